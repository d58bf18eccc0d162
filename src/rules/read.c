/* The way in to the readers of rules, and the simplest of them: one pattern a line. */
#include "rules/reader.h"

#include "rules/list.h"

static bool read_plain_list(RuleReader *reader) {
    rp_doubt_list(reader->source, &reader->syntax);
    while (rp_rules_next_line(reader)) {
        String text = rp_list_pattern(reader->rest, &reader->syntax);
        TRY(text.length == 0 || rp_rules_add_pattern(reader, (Given){.source = rp_source_place(
                                                                         &reader->source, text)}));
    }
    return true;
}

/* In a search, and grep may make one of any union, a rule that is tied to the start of a line has
 * to say so itself. */
static uint32_t after_line_start(Tree *tree, uint32_t root) {
    uint32_t anything = rp_tree_anything(tree);
    uint32_t lines = rp_tree_binary(tree, NODE_SEQUENCE, anything, rp_tree_symbol(tree, '\n'));
    uint32_t edge = rp_tree_unary(tree, NODE_BEHIND, rp_tree_repeat(tree, lines, 0, 1));
    return rp_tree_binary(tree, NODE_SEQUENCE, edge, root);
}

static bool make_union(RuleReader *reader) {
    rp_language *language = reader->language;
    Numbers roots = {0};
    Numbers search_roots = {0};
    for (uint32_t i = 0; i < reader->rules->rules.count; i++) {
        Rule *rule = &reader->rules->rules.items[i];
        if (rule->root == NONE)
            continue;
        uint32_t root =
            rule->at_line_start ? after_line_start(&language->tree, rule->root) : rule->root;
        if (rule->at_line_start && language->search) {
            rule->root = rule->bound = root;
            rule->at_line_start = false;
        }
        TRY(PUSH(reader->scratch, roots, root) &&
            PUSH(reader->scratch, search_roots,
                 rule->search_bound == NONE ? root : rule->search_bound));
    }
    language->root = rp_tree_node(&language->tree, NODE_UNION, SPAN_OF(roots));
    return language->root != NONE &&
           rp_unite_search_roots(language, SPAN_OF(roots), SPAN_OF(search_roots));
}

/* The union stays as it is, since its language says `start`. The rules are used one by one. */
static bool allow_any_ending(RuleReader *reader) {
    Tree *tree = &reader->language->tree;
    uint32_t anything = rp_tree_anything(tree);
    for (uint32_t i = 0; i < reader->rules->rules.count; i++) {
        Rule *rule = &reader->rules->rules.items[i];
        rule->bound = rp_tree_binary(tree, NODE_SEQUENCE, rule->bound, anything);
        rule->root = rule->root == NONE ? NONE : rule->bound;
        rule->at_line_start = false;
    }
    return !rp_failed(reader->source.context);
}

static bool read_format(RuleReader *reader, String data, rp_format format) {
    bool has_scanner_format = format == RP_FORMAT_RULES || format == RP_FORMAT_FLEX;
    reader->syntax.bytes |= format == RP_FORMAT_FLEX;
    reader->rules->is_scanner =
        has_scanner_format && !reader->syntax.search && !reader->syntax.start;
    reader->language->brings_alphabet =
        rp_dialect_numbered(reader->syntax.dialect)->brings_alphabet;
    if (rp_is_keyed_format(format))
        return rp_source_open_unicode(&reader->source, reader->scratch, data) &&
               rp_read_keyed_file(reader, format);
    TRY(rp_source_open(&reader->source, reader->scratch, data, reader->syntax.bytes) &&
        rp_rules_add_initial_mode(reader));
    if (!has_scanner_format)
        return read_plain_list(reader);
    return format == RP_FORMAT_FLEX ? rp_read_flex_file(reader) : rp_read_rules_file(reader);
}

static bool read_all(RuleReader *reader, String data, rp_format format) {
    rp_context *context = reader->scratch->context;
    rp_language *language = reader->language;
    language->tree.pool = &language->handle.pool;
    rp_set_mode(language, &reader->syntax);
    TRY(read_format(reader, data, format) && !rp_failed(context));
    if (reader->scopes.count > 0)
        return rp_fail_at(context, RP_ERROR_SYNTAX, (Place){.line = LAST(reader->scopes).line},
                          "the scope that opens here is never closed");
    if (reader->rules->rules.count == 0)
        rp_warn(context, "no-rules", "the file has no rules");
    language->bytes = reader->syntax.bytes;
    return make_union(reader) && (!language->start || allow_any_ending(reader));
}

static bool read_any(RuleReader *reader, String data, rp_format format) {
    rp_pool_init(&reader->pattern_pool, reader->scratch->context);
    bool done = read_all(reader, data, format);
    rp_pool_release(&reader->pattern_pool);
    return done;
}

bool rp_read_rules(rp_rules *rules, Pool *scratch, String data, rp_format format,
                   const rp_syntax *syntax) {
    rp_language *language = &rules->language;
    RuleReader reader = {rules,   language, &language->handle.pool,
                         scratch, *syntax,  .keeps_refused = true};
    return read_any(&reader, data, format);
}

bool rp_read_union(rp_language *language, Pool *scratch, String data, rp_format format,
                   const rp_syntax *syntax) {
    rp_rules rules = {0};
    RuleReader reader = {&rules, language, scratch, scratch, *syntax, .keeps_refused = false};
    return read_any(&reader, data, format);
}
