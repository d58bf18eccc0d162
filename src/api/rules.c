/* Reading lists of rules, and looking at them. */
#include "api/api.h"
#include "rules/read.h"

rp_status rp_rules_read(rp_context *context, const char *data, size_t length, rp_format format,
                        const rp_syntax *syntax, rp_rules **rules) {
    rp_syntax taken;
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, rules, "a place for the rules"))
        return rp_status_of(context);
    *rules = NULL;
    bool has_rules = format == RP_FORMAT_LIST || format == RP_FORMAT_RULES ||
                     format == RP_FORMAT_FLEX || rp_is_keyed_format(format);
    bool is_sound = rp_require(context, has_rules, "a list of patterns, .rules or a flex file") &&
                    rp_take_input(context, data, length, syntax, &text, &taken) &&
                    rp_require_key_applies(context, &taken, format);
    rp_rules *made = is_sound ? rp_handle_new(context, sizeof *made) : NULL;
    Pool scratch;
    rp_pool_init(&scratch, context);
    if (made && rp_read_rules(made, &scratch, text, format, &taken))
        *rules = made;
    else
        rp_rules_free(made);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

void rp_rules_free(rp_rules *rules) { rp_handle_free((Handle *)rules); }

unsigned rp_rules_flags(const rp_rules *rules) {
    return (rules->is_scanner ? RP_RULES_SCANNER : 0U) |
           (rules->language.bytes ? RP_RULES_BYTES : 0U);
}

uint32_t rp_rules_count(const rp_rules *rules) { return rules->rules.count; }

const char *rp_rules_name(const rp_rules *rules, uint32_t rule) {
    return rule < rules->rules.count
               ? rp_names_get(&rules->names, rules->rules.items[rule].name).text
               : NULL;
}

size_t rp_rules_line(const rp_rules *rules, uint32_t rule) {
    return rule < rules->rules.count ? rules->rules.items[rule].line : 0;
}

const rp_error *rp_rules_error(const rp_rules *rules, uint32_t rule) {
    return rule < rules->rules.count ? rules->rules.items[rule].error : NULL;
}

uint32_t rp_rules_modes(const rp_rules *rules) { return rules->modes.count; }

const char *rp_rules_mode_name(const rp_rules *rules, uint32_t mode) {
    return mode < rules->modes.count
               ? rp_names_get(&rules->names, rules->modes.items[mode].name).text
               : NULL;
}

bool rp_rules_in_mode(const rp_rules *rules, uint32_t rule, uint32_t mode) {
    return mode < rules->modes.count &&
           rp_sorted_has(SPAN_OF(rules->modes.items[mode].rules), rule);
}

const uint32_t *rp_rules_of_mode(const rp_rules *rules, uint32_t mode, size_t *count) {
    Numbers members = mode < rules->modes.count ? rules->modes.items[mode].rules : (Numbers){0};
    *count = members.count;
    return members.items;
}
