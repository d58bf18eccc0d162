/* The way in to the readers of rules, and the simplest of them: one pattern a line. */
#include "rules/reader.h"

static bool read_plain_list(RuleReader *reader) {
    rp_warn_unless_list(reader->source);
    reader->language->brings_alphabet =
        rp_dialect_numbered(reader->syntax.dialect)->brings_alphabet;
    while (rp_rules_next_line(reader)) {
        if (reader->rest.length == 0)
            continue;
        Rule rule = rp_rules_new_rule(reader);
        bool is_read = rp_read_pattern(rp_rules_new_pattern(reader),
                                       rp_source_place(&reader->source, reader->rest),
                                       &reader->syntax, NULL) &&
                       rp_rules_lower(reader, (Span){0});
        rule.root = reader->lowered.root;
        TRY(is_read || rp_rules_keep_refused(reader, &rule));
        TRY(rp_rules_add(reader, rule, (String){0}));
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
        TRY(PUSH(reader->scratch, roots, root));
    }
    language->root = rp_tree_node(&language->tree, NODE_UNION, SPAN_OF(roots));
    return language->root != NONE;
}

static bool read_all(RuleReader *reader, String data, rp_format format) {
    rp_context *context = reader->scratch->context;
    rp_language *language = reader->language;
    language->tree.pool = &language->handle.pool;
    language->search = reader->syntax.search;
    reader->syntax.bytes |= format == RP_FORMAT_FLEX;
    reader->rules->is_scanner = format != RP_FORMAT_LIST && !language->search;
    TRY(rp_source_open(&reader->source, reader->scratch, data, reader->syntax.bytes));
    TRY(rp_rules_add_mode(reader, (String){"INITIAL", sizeof "INITIAL" - 1}, false));
    TRY(format == RP_FORMAT_LIST   ? read_plain_list(reader)
        : format == RP_FORMAT_FLEX ? rp_read_flex_file(reader)
                                   : rp_read_rules_file(reader));
    TRY(!rp_failed(context));
    if (reader->scopes.count > 0)
        return rp_fail_at(context, RP_ERROR_SYNTAX, (Place){.line = LAST(reader->scopes).line},
                          "the scope that opens here is never closed");
    if (reader->rules->rules.count == 0)
        rp_warn(context, "no-rules", "the file has no rules");
    language->bytes = reader->syntax.bytes;
    return make_union(reader);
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

static bool read_union(rp_language *language, Pool *scratch, String data, rp_format format,
                       const rp_syntax *syntax) {
    rp_rules rules = {0};
    RuleReader reader = {&rules, language, scratch, scratch, *syntax, .keeps_refused = false};
    return read_any(&reader, data, format);
}

bool rp_read_rules_union(rp_language *language, Pool *scratch, String data,
                         const rp_syntax *syntax) {
    return read_union(language, scratch, data, RP_FORMAT_RULES, syntax);
}

bool rp_read_flex_union(rp_language *language, Pool *scratch, String data,
                        const rp_syntax *syntax) {
    return read_union(language, scratch, data, RP_FORMAT_FLEX, syntax);
}
