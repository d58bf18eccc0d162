/* The javascript dialect: RegExp as ECMAScript 2025 has it, with Annex B. It reads what js reads,
 * and adds modifier groups, repeated names, and the classes of the flag v. Without u or v, its
 * symbols are UTF-16 units. */
#include "syntax/dialects/js.h"

/* ---- Modifier groups ---- */

/* Takes the letters on one side of the hyphen. `seen` has those of both sides. */
static bool read_modifiers(Parser *parser, unsigned *seen, unsigned *flags) {
    for (*flags = 0; rp_is_one_of(rp_peek(parser), "ims"); parser->at++) {
        unsigned flag = rp_flag_of(parser->pattern->dialect, rp_peek(parser));
        if (*seen & flag)
            return rp_error_at(parser, parser->at, "this group has named this flag already");
        *seen |= flag;
        *flags |= flag;
    }
    return true;
}

/* After "(?". */
static bool read_modifier_group(Parser *parser) {
    unsigned seen = 0;
    unsigned added;
    unsigned removed = 0;
    TRY(read_modifiers(parser, &seen, &added));
    TRY(!rp_accept(parser, '-') || read_modifiers(parser, &seen, &removed));
    if (seen != 0 && rp_accept(parser, ')'))
        return SYNTAX_ERROR(parser, parser->token,
                            "javascript sets flags only for a group, as in (?i:abc); for the "
                            "whole pattern, use --flags");
    if (!rp_accept(parser, ':'))
        return rp_unknown_flag(parser);
    if (seen == 0)
        return SYNTAX_ERROR(parser, parser->token, "this group names no flag");
    TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->flags = (parser->flags | added) & ~removed;
    return true;
}

/* ---- Repeated names ---- */

/* Is an earlier capture in another alternative than the group that has just been opened? That is
 * settled by the innermost open group that has them both. */
static bool is_in_other_alternative(const Parser *parser, uint32_t capture) {
    const Group *groups = parser->outer_groups.items;
    uint32_t both = 0;
    for (uint32_t end = parser->outer_groups.count; both + 1 < end;) {
        uint32_t middle = both + (end - both) / 2;
        if (groups[middle].captures_before < capture)
            both = middle;
        else
            end = middle;
    }
    bool is_itself =
        groups[both].kind == GROUP_CAPTURE && groups[both].captures_before + 1 == capture;
    return !is_itself && capture <= groups[both].most_captures;
}

/* After "(?<". If each group is apart from the one before it with the same name, all are apart. */
static bool read_named_group(Parser *parser) {
    Numbers *latest = &rp_js_state(parser)->latest_of_name;
    String name = {0};
    TRY(rp_js_read_name(parser, &name) && rp_open_named(parser, name, parser->token));
    uint32_t id = rp_names_find(&parser->pattern->names, name);
    TRY(rp_numbers_extend(parser->scratch, latest, id + 1, NONE));
    if (latest->items[id] != NONE && !is_in_other_alternative(parser, latest->items[id]))
        return SYNTAX_ERROR(parser, parser->token,
                            "an earlier group has this name, and is not in another alternative");
    latest->items[id] = parser->captures;
    return true;
}

/* ---- Tokens ---- */

static bool read_token(Parser *parser) {
    GroupKind kind;
    if ((parser->flags & FLAG_CLASS_SETS) && rp_js_starts_class_set(parser))
        return rp_js_read_class_set(parser);
    if (!rp_accept_text(parser, "(?"))
        return rp_js_read_token(parser);
    if (rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    return rp_accept(parser, '<') ? read_named_group(parser) : read_modifier_group(parser);
}

static bool add_search_start(Parser *parser) { return rp_add_anchor(parser, ANCHOR_SEARCH_START); }

static bool read_end(Parser *parser) {
    return !(parser->flags & FLAG_STICKY) || rp_add_before_all(parser, add_search_start);
}

static const char *flag_clash(unsigned flags) {
    return (flags & FLAG_UNICODE) && (flags & FLAG_CLASS_SETS)
               ? "javascript cannot have both of the flags u and v"
               : NULL;
}

const Dialect rp_javascript_dialect = {
    .name = "javascript",
    .aliases = "node nodejs ecmascript typescript ",
    .engine = "Node.js 26",
    .host = HOST_JAVASCRIPT,
    .flags = {{'d', .flag = FLAG_NO_EFFECT},
              {'g', .flag = FLAG_NO_EFFECT},
              {'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_MULTILINE},
              {'s', .flag = FLAG_DOT_ALL},
              {'u', .flag = FLAG_UNICODE},
              {'v', .flag = FLAG_CLASS_SETS},
              {'y', .flag = FLAG_STICKY}},
    .implied_flags = FLAG_SAME_NAMES,
    .flag_clash = flag_clash,
    .unicode = UNICODE_17,
    .case_rule = CASE_FOLD_17,
    /* After a group that changes the flag i, V8 can read a class under the wrong one. */
    .demands = {.spurned = "(?i (?-i (?mi (?si "},
    .over_units_unless = JS_UNICODE_FLAGS,
    .lacks_bytes = true,
    .operators = USUAL_OPERATORS,
    .read_token = read_token,
    .read_end = read_end,
    .state_size = sizeof(JsState),
    .running = JS_RUNNING,
    .printing = {NOTATION_PERL, NUMBERS_AS_UNITS, .needs_backslash = rp_perl_needs_backslash},
};
