/* The cursor, the modes and the growing list that the readers of rules share. */
#include "rules/reader.h"

#include "base/utf8.h"
#include "syntax/definitions.h"

#include <stdio.h>
#include <string.h>

bool rp_rules_next_line(RuleReader *reader) {
    if (!rp_source_next_line(&reader->source))
        return false;
    reader->rest = reader->source.last;
    return rp_tick(reader->source.context, 4 + reader->rest.length);
}

bool rp_rules_accept(RuleReader *reader, const char *text) {
    return rp_strip_prefix(&reader->rest, text);
}

bool rp_rules_accept_blanks(RuleReader *reader) {
    size_t length = 0;
    while (length < reader->rest.length && rp_is_blank(reader->rest.text[length]))
        length++;
    return rp_rules_take(reader, length).length > 0;
}

String rp_rules_take_identifier(RuleReader *reader) {
    return rp_rules_take(reader, rp_identifier_length(reader->rest));
}

bool rp_rules_expected(RuleReader *reader, const char *what) {
    String next = {reader->rest.text, reader->rest.length > 0};
    while (next.length < reader->rest.length && rp_utf8_continues(next.text[next.length]))
        next.length++;
    return RULES_ERROR(reader, next, "expected %s", what);
}

bool rp_rules_add_mode(RuleReader *reader, String name, bool is_exclusive) {
    rp_rules *rules = reader->rules;
    Mode mode = {0};
    uint32_t number;
    TRY(rp_names_add(reader->scratch, &reader->mode_names, name, &number));
    if (number < rules->modes.count)
        return RULES_ERROR(reader, name, "this mode has been declared already");
    return rp_names_add(reader->pool, &rules->names, name, &mode.name) &&
           PUSH(reader->pool, rules->modes, mode) &&
           (is_exclusive || PUSH(reader->scratch, reader->inclusive, number));
}

bool rp_rules_add_initial_mode(RuleReader *reader) {
    return rp_rules_add_mode(reader, rp_string_of("INITIAL"), false);
}

bool rp_rules_read_declaration(RuleReader *reader, bool is_exclusive) {
    if (reader->rules->rules.count > 0 || reader->scopes.count > 0)
        return RULES_ERROR(reader, reader->source.last, "modes must be declared before the rules");
    rp_rules_accept_blanks(reader);
    do {
        String name = rp_rules_take_identifier(reader);
        if (name.length == 0)
            return rp_rules_expected(reader, "the name of a mode");
        TRY(rp_rules_add_mode(reader, name, is_exclusive));
        rp_rules_accept_blanks(reader);
    } while (reader->rest.length > 0);
    return true;
}

bool rp_rules_read_mode(RuleReader *reader, uint32_t *mode) {
    String name = rp_rules_take_identifier(reader);
    *mode = rp_names_find(&reader->mode_names, name);
    if (name.length == 0)
        return rp_rules_expected(reader, "the name of a mode");
    return *mode != NONE || RULES_ERROR(reader, name, "this mode has no %%s or %%x before it");
}

/* A list of modes may go on in the next line. */
static void skip_space(RuleReader *reader) {
    do
        rp_rules_accept_blanks(reader);
    while (reader->rest.length == 0 && rp_rules_next_line(reader));
}

bool rp_rules_read_prefix(RuleReader *reader) {
    if (rp_rules_accept(reader, "*>")) {
        for (uint32_t mode = 0; mode < reader->rules->modes.count; mode++)
            TRY(PUSH(reader->scratch, reader->chosen, mode));
        return true;
    }
    do {
        uint32_t mode;
        skip_space(reader);
        TRY(rp_rules_read_mode(reader, &mode) && PUSH(reader->scratch, reader->chosen, mode));
        skip_space(reader);
    } while (rp_rules_accept(reader, ","));
    return rp_rules_accept(reader, ">") || rp_rules_expected(reader, "a comma or >");
}

bool rp_rules_open_scope(RuleReader *reader) {
    return PUSH(reader->scratch, reader->scopes,
                (struct Scope){reader->chosen.count, reader->source.line});
}

bool rp_rules_drop_prefix(RuleReader *reader) {
    uint32_t before = reader->chosen.count;
    reader->chosen.count = reader->scopes.count ? LAST(reader->scopes).chosen : 0;
    return reader->chosen.count < before;
}

bool rp_rules_close_scope(RuleReader *reader) {
    String brace = rp_rules_take(reader, 1);
    if (reader->scopes.count == 0)
        return RULES_ERROR(reader, brace, "this } closes no scope");
    reader->scopes.count--;
    rp_rules_drop_prefix(reader);
    return true;
}

Rule rp_rules_new_rule(const RuleReader *reader) {
    return (Rule){.root = NONE,
                  .bound = NONE,
                  .start_bound = NONE,
                  .search_bound = NONE,
                  .head = NONE,
                  .trail = NONE,
                  .next_mode = NONE,
                  .line = reader->source.line};
}

Pattern *rp_rules_new_pattern(RuleReader *reader) {
    rp_pool_release(&reader->pattern_pool);
    reader->pattern = (Pattern){.pool = &reader->pattern_pool};
    reader->lowered = (Lowered){.root = NONE};
    return &reader->pattern;
}

bool rp_rules_lower(RuleReader *reader, Span definitions) {
    return rp_lower_pattern(&reader->language->tree, &reader->pattern, definitions,
                            &reader->lowered) &&
           rp_check_not_refused(reader->source.context, reader->lowered.refusal);
}

static bool can_keep(const RuleReader *reader, const rp_error *error) {
    /* A limit with a place is one on the pattern, not on time or memory. */
    return reader->keeps_refused &&
           (error->kind == RP_ERROR_UNSUPPORTED ||
            (error->kind == RP_ERROR_LIMIT && error->offset != RP_NO_OFFSET) ||
            (error->kind == RP_ERROR_SYNTAX && reader->syntax.keep_malformed));
}

bool rp_rules_keep_refused(RuleReader *reader, Rule *rule) {
    rp_context *context = reader->source.context;
    Tree *tree = &reader->language->tree;
    Report failure = context->report;
    Report *kept;
    if (!can_keep(reader, &failure.error))
        return false;
    rp_recover(context);
    TRY(NEW(reader->pool, kept, 1));
    *kept = failure;
    kept->error.message = kept->message;
    kept->error.excerpt = kept->error.excerpt_length ? kept->excerpt : "";
    /* No engine would run a malformed rule, so it takes no words from the others. */
    if (failure.error.kind == RP_ERROR_SYNTAX)
        rule->bound = rp_tree_node(tree, NODE_UNION, (Span){0});
    else
        rule->bound = rule->root != NONE ? rule->root : rp_tree_anything(tree);
    rule->root = rule->head = rule->trail = NONE;
    rule->error = &kept->error;
    rule->refusal = kept->error.kind;
    rule->why = kept->message;
    return rule->bound != NONE;
}

bool rp_rules_add(RuleReader *reader, Rule rule, String name) {
    rp_rules *rules = reader->rules;
    uint32_t number = rules->rules.count;
    char digits[16];
    rule.bound = rule.bound != NONE ? rule.bound : rule.root;
    if (name.length == 0)
        name = (String){digits, (size_t)snprintf(digits, sizeof digits, "%lu", number + 1UL)};
    TRY(rp_names_add(reader->pool, &rules->names, name, &rule.name));
    TRY(PUSH(reader->pool, rules->rules, rule));
    Span modes = reader->chosen.count ? SPAN_OF(reader->chosen) : SPAN_OF(reader->inclusive);
    for (uint32_t i = 0; i < modes.count; i++) {
        Numbers *members = &rules->modes.items[modes.items[i]].rules;
        if (members->count == 0 || LAST(*members) != number)
            TRY(PUSH(reader->pool, *members, number));
    }
    rp_rules_drop_prefix(reader);
    return rp_tick(reader->source.context, modes.count);
}

bool rp_rules_add_pattern(RuleReader *reader, Given given) {
    Rule rule = rp_rules_new_rule(reader);
    bool is_read = rp_read_given(rp_rules_new_pattern(reader), given, &reader->syntax) &&
                   rp_rules_lower(reader, (Span){0});
    rule.line = given.source.line;
    rule.root = rp_root_in_mode(&reader->lowered, &reader->syntax);
    if (rule.root != NONE) {
        rule.start_bound = reader->lowered.roots.start;
        rule.search_bound = reader->lowered.roots.search;
    }
    rule.looks = rp_pattern_looks(&reader->pattern);
    return (is_read || rp_rules_keep_refused(reader, &rule)) &&
           rp_rules_add(reader, rule, (String){0});
}
