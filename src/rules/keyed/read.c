/* Rules from YAML, JSON or CSV. Each list in the file is a mode, so it is audited by itself. */
#include "rules/keyed/select.h"
#include "rules/reader.h"

static bool add_modes(RuleReader *reader, const Names *lists) {
    if (lists->ends.count <= 1)
        return rp_rules_add_initial_mode(reader);
    for (uint32_t list = 0; list < lists->ends.count; list++)
        TRY(rp_rules_add_mode(reader, rp_names_get(lists, list), true));
    return true;
}

/* YAML's | and > end the text with a line feed, which few who write them mean. */
static void doubt_line_feed(const RuleReader *reader, Entry entry) {
    const Pattern *pattern = &reader->pattern;
    Span factors = rp_pattern_factors(pattern, &pattern->root);
    const Part *last = factors.count ? rp_part(pattern, factors.items[factors.count - 1]) : NULL;
    if (last && entry.pattern.length > 1 && entry.pattern.text[entry.pattern.length - 1] == '\n' &&
        last->extent.end == pattern->source.length && !reader->syntax.source)
        rp_warn_at(
            reader->source.context, "stray-blank", (Place){.line = entry.line},
            "this pattern ends in a line feed; write |- or >- to drop it, or \\n if it is meant");
}

bool rp_read_keyed_file(RuleReader *reader, rp_format format) {
    const rp_syntax *syntax = &reader->syntax;
    Document document = {.pool = reader->scratch};
    Selection selection = {&document,
                           {syntax->key, syntax->key_length},
                           .flags_key = {syntax->flags_key, syntax->flags_key_length}};
    TRY(format == RP_FORMAT_YAML ? rp_load_yaml(&document, reader->source)
        : format == RP_FORMAT_JSON
            ? rp_load_json(&document, reader->source)
            : rp_load_csv(&document, reader->source, selection.key, selection.flags_key));
    TRY(rp_select_patterns(&selection) && add_modes(reader, &selection.lists));
    reader->rules->has_unordered = selection.unordered > 1;
    for (uint32_t i = 0; i < selection.entries.count; i++) {
        Entry entry = selection.entries.items[i];
        TRY(PUSH(reader->scratch, reader->chosen, entry.list) &&
            rp_rules_add_pattern(
                reader, (Given){rp_place_of(entry.pattern, entry.line), .flags = entry.flags}));
        if (format == RP_FORMAT_YAML && LAST(reader->rules->rules).root != NONE)
            doubt_line_feed(reader, entry);
    }
    return true;
}
