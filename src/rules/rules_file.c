/* The .rules format, as docs/rules.md defines it. */
#include "rules/reader.h"

#include "base/utf8.h"
#include "rules/list.h"

#include <string.h>

typedef struct Skipped {
    String name;
    Place place;
} Skipped;

typedef struct RulesFile {
    RuleReader *reader;
    Names defined;
    Numbers defined_roots;
    VECTOR(bool) defined_ignore_case;
    VECTOR(Skipped) skipped;
    VECTOR(bool) looks; /* for each node: is there look-around in it? */
    bool has_symbols;   /* a pattern in a dialect that does not bring its own alphabet */
} RulesFile;

/* Names are printed as they are, so none may hold a control, a space or a change of direction. */
static bool is_name_character(uint32_t symbol) {
    static const rp_range allowed[] = {{'-', '.'},       {'0', '9'},
                                       {'A', 'Z'},       {'_', '_'},
                                       {'a', 'z'},       {0xA1, 0x1FFF},
                                       {0x2010, 0x2027}, {0x2030, 0x205E},
                                       {0x2070, 0xFEFE}, {0xFF00, LAST_CODE_POINT}};
    return rp_set_contains((RangeSet){allowed, COUNT_OF(allowed)}, symbol);
}

static bool read_rule_name(RuleReader *reader, String *name) {
    size_t length = 0;
    while (length < reader->rest.length) {
        String rest = {reader->rest.text + length, reader->rest.length - length};
        uint32_t symbol = 0;
        size_t size = rp_utf8_decode(rest.text, rest.length, &symbol);
        if (size == 0 || !is_name_character(symbol) || rp_string_starts(rest, "->"))
            break;
        length += size;
    }
    *name = rp_rules_take(reader, length);
    return length > 0 || rp_rules_expected(reader, "the name of a rule");
}

static void warn_of_comment(RuleReader *reader) {
    String pattern = reader->rest;
    if (reader->syntax.flags_length &&
        memchr(reader->syntax.flags, 'x', reader->syntax.flags_length))
        return;
    for (size_t at = 1; at + 1 < pattern.length; at++) {
        if (pattern.text[at] == '#' && rp_is_blank(pattern.text[at - 1]) &&
            pattern.text[at + 1] == ' ') {
            rp_warn_at(reader->source.context, "comment",
                       rp_source_place(&reader->source, (String){pattern.text + at, 1}),
                       "this is part of the pattern; a comment needs a line of its own, and \\# "
                       "avoids this warning");
            return;
        }
    }
}

static void warn_of_definitions(const RulesFile *file, const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_DEFINITION && (part->flags & ~pattern->flags & FLAG_IGNORE_CASE) &&
            !file->defined_ignore_case.items[part->definition])
            rp_warn_at(pattern->pool->context, "definition-flags",
                       rp_pattern_place(pattern, part->extent),
                       "a definition keeps its own flags, so case matters here");
    }
}

/* Parses the rest of the line, as the reader's latest pattern. */
static bool read_pattern(RulesFile *file) {
    RuleReader *reader = file->reader;
    Pattern *pattern = rp_rules_new_pattern(reader);
    if (!rp_rules_accept_blanks(reader) || reader->rest.length == 0)
        return rp_rules_expected(reader, "a blank and then a pattern");
    warn_of_comment(reader);
    file->has_symbols |= !rp_dialect_numbered(reader->syntax.dialect)->brings_alphabet;
    Given given = {rp_source_place(&reader->source, reader->rest), .definitions = &file->defined};
    TRY(rp_read_given(pattern, given, &reader->syntax));
    rp_doubt_rule(pattern, reader->rules->is_scanner);
    warn_of_definitions(file, pattern);
    return rp_rules_lower(reader, SPAN_OF(file->defined_roots)) &&
           (!reader->rules->is_scanner ||
            rp_check_not_refused(reader->source.context, pattern->unmodelled));
}

static bool find_looks(RulesFile *file) {
    const Tree *tree = &file->reader->language->tree;
    TRY(RESERVE(file->reader->scratch, file->looks, tree->nodes.count - file->looks.count) &&
        file->looks.items);
    for (uint32_t node = file->looks.count; node < tree->nodes.count; node++) {
        NodeKind kind = tree->nodes.items[node].kind;
        bool looks = kind == NODE_AHEAD || kind == NODE_BEHIND;
        Span children = rp_tree_children(tree, node);
        for (uint32_t i = 0; i < children.count; i++)
            looks |= file->looks.items[children.items[i]];
        file->looks.items[file->looks.count++] = looks;
    }
    return true;
}

/* Unlike in flex, a rule does not win with an empty token just because its context is there. */
static uint32_t with_nonempty_token(Tree *tree, const Rule *rule) {
    uint32_t nonempty = rp_tree_unary(tree, NODE_COMPLEMENT, rp_tree_empty_word(tree));
    uint32_t token = rp_tree_binary(tree, NODE_INTERSECTION, rule->head, nonempty);
    return rp_tree_binary(tree, NODE_SEQUENCE, token, rule->trail);
}

/* Makes the rule's root the pattern without a ^ at its start or a (?=...) at its end. */
static bool take_token(RuleReader *reader, Rule *rule) {
    const Pattern *pattern = &reader->pattern;
    const uint32_t *nodes = reader->lowered.nodes;
    Tree *tree = &reader->language->tree;
    Roots roots;
    Span factors = rp_pattern_factors(pattern, &pattern->root);
    const Part *first = rp_part(pattern, factors.items[0]);
    const Part *last =
        rp_part(pattern, rp_pattern_unwrap(pattern, factors.items[factors.count - 1]));
    rule->at_line_start =
        first->kind == PART_ANCHOR && rp_place_text(pattern->source).text[0] == '^';
    if (last->kind == PART_LOOK && !last->look.is_behind && !last->look.is_negated) {
        TRY(rp_roots_of_node(tree, pattern, &reader->lowered, nodes[rp_part_body(pattern, last)],
                             &roots));
        rule->trail = roots.start;
        factors.count--;
    }
    Numbers token = {0};
    for (uint32_t i = rule->at_line_start; i < factors.count; i++)
        TRY(PUSH(pattern->pool, token, nodes[factors.items[i]]));
    TRY(rp_roots_of_node(tree, pattern, &reader->lowered,
                         rp_tree_node(tree, NODE_SEQUENCE, SPAN_OF(token)), &roots));
    rule->root = roots.full;
    return rule->root != NONE;
}

static bool refuse_rewritten(RulesFile *file, Rule *rule) {
    RuleReader *reader = file->reader;
    TRY(rp_lower_bound(&reader->language->tree, &reader->pattern, SPAN_OF(file->defined_roots),
                       &reader->lowered));
    rule->root = reader->lowered.root;
    return rp_fail_at(reader->source.context, RP_ERROR_UNSUPPORTED,
                      rp_source_place(&reader->source, reader->rest),
                      "a token cannot have an atomic group or a possessive quantifier, which looks "
                      "ahead, or a reference together with an anchor or look-around");
}

/* A scanner sees no more around a token than flex's ^ and / do. Takes those out of the pattern. */
static bool split_context(RulesFile *file, Rule *rule) {
    RuleReader *reader = file->reader;
    Tree *tree = &reader->language->tree;
    TRY(find_looks(file));
    if (!file->looks.items[rule->root])
        return true;
    if (reader->lowered.is_rewritten)
        return refuse_rewritten(file, rule);
    TRY(take_token(reader, rule));
    if (rule->trail != NONE) {
        rule->head = rule->root;
        rule->root = rp_tree_binary(tree, NODE_SEQUENCE, rule->head, rule->trail);
        rule->bound = with_nonempty_token(tree, rule);
    }
    TRY(!rp_failed(reader->source.context) && find_looks(file));
    return !file->looks.items[rule->root] ||
           rp_fail_at(reader->source.context, RP_ERROR_UNSUPPORTED,
                      rp_source_place(&reader->source, reader->rest),
                      "a token cannot have anchors or look-around, except for ^ at its start and "
                      "(?=...) at its end; a definition that is atomic or possessive looks ahead");
}

static bool read_rule(RulesFile *file) {
    RuleReader *reader = file->reader;
    Rule rule = rp_rules_new_rule(reader);
    String name;
    TRY(read_rule_name(reader, &name));
    TRY(!rp_rules_accept(reader, "->") || rp_rules_read_mode(reader, &rule.next_mode));
    bool is_read = read_pattern(file);
    rule.root = rp_root_in_mode(&reader->lowered, &reader->syntax);
    if (!is_read || (reader->rules->is_scanner && !split_context(file, &rule))) {
        TRY(rp_rules_keep_refused(reader, &rule) && find_looks(file));
        /* What its look-around would see is not in the token, so such a pattern bounds nothing. */
        if (reader->rules->is_scanner && file->looks.items[rule.bound])
            rule.bound = rp_tree_anything(&reader->language->tree);
    }
    return rp_rules_add(reader, rule, name);
}

static bool read_definition(RulesFile *file) {
    RuleReader *reader = file->reader;
    String name = rp_rules_take_identifier(reader);
    if (name.length == 0)
        return rp_rules_expected(reader, "a name to define");
    if (rp_names_find(&file->defined, name) != NONE)
        return RULES_ERROR(reader, name, "this name has been defined already");
    uint32_t id;
    TRY(read_pattern(file) && rp_names_add(reader->scratch, &file->defined, name, &id));
    bool ignores_case = rp_part(&reader->pattern, reader->pattern.root)->flags & FLAG_IGNORE_CASE;
    return PUSH(reader->scratch, file->defined_roots, reader->lowered.root) &&
           PUSH(reader->scratch, file->defined_ignore_case, ignores_case);
}

static bool read_skipped(RulesFile *file) {
    RuleReader *reader = file->reader;
    do {
        Skipped skipped;
        TRY(read_rule_name(reader, &skipped.name));
        skipped.place = rp_source_place(&reader->source, skipped.name);
        TRY(PUSH(reader->scratch, file->skipped, skipped));
        rp_rules_accept_blanks(reader);
    } while (reader->rest.length > 0);
    return true;
}

static bool mark_skipped(RulesFile *file) {
    rp_rules *rules = file->reader->rules;
    enum { NAMES_A_RULE = 1, IS_SKIPPED = 2 };
    uint8_t *marks;
    TRY(NEW_ZEROED(file->reader->scratch, marks, rules->names.ends.count));
    for (uint32_t i = 0; i < rules->rules.count; i++)
        marks[rules->rules.items[i].name] = NAMES_A_RULE;
    for (uint32_t i = 0; i < file->skipped.count; i++) {
        uint32_t name = rp_names_find(&rules->names, file->skipped.items[i].name);
        if (name == NONE || marks[name] == 0)
            return rp_fail_at(file->reader->source.context, RP_ERROR_SYNTAX,
                              file->skipped.items[i].place, "no rule has this name");
        marks[name] = IS_SKIPPED;
    }
    for (uint32_t i = 0; i < rules->rules.count; i++)
        rules->rules.items[i].skip = marks[rules->rules.items[i].name] == IS_SKIPPED;
    return true;
}

/* What would be a usage error in an option is a syntax error in this line. */
static bool check_syntax(RuleReader *reader) {
    return rp_validate_at(reader->source.context, &reader->syntax,
                          rp_source_place(&reader->source, reader->source.last));
}

/* A dialect without operators gets no & and ~ either, so that a list of operators can be written
 * as it is. */
static bool takes_boolean(const RuleReader *reader) {
    return rp_dialect_numbered(reader->syntax.dialect)->operators[0] != '\0';
}

static bool read_dialect(RuleReader *reader) {
    TRY(rp_find_dialect(reader->source.context, RP_ERROR_SYNTAX,
                        rp_source_place(&reader->source, reader->rest), &reader->syntax.dialect));
    reader->syntax.flags_length = 0;
    reader->syntax.boolean = takes_boolean(reader);
    return check_syntax(reader);
}

static bool read_bytes(RuleReader *reader) {
    if (reader->rest.length > 0)
        return rp_rules_expected(reader, "the end of the line");
    if (reader->language->tree.nodes.count > 0)
        return RULES_ERROR(reader, reader->source.last, "%%bytes must come before any pattern");
    reader->syntax.bytes = true;
    return check_syntax(reader);
}

static bool read_directive(RulesFile *file) {
    RuleReader *reader = file->reader;
    String name = rp_rules_take_identifier(reader);
    rp_rules_accept_blanks(reader);
    if (rp_string_is(name, "define"))
        return read_definition(file);
    if (rp_string_is(name, "skip"))
        return read_skipped(file);
    if (rp_string_is(name, "s") || rp_string_is(name, "x"))
        return rp_rules_read_declaration(reader, name.text[0] == 'x');
    if (rp_string_is(name, "dialect"))
        return read_dialect(reader);
    if (rp_string_is(name, "bytes"))
        return read_bytes(reader);
    if (!rp_string_is(name, "flags"))
        return RULES_ERROR(reader, ((String){name.text - 1, name.length + 1}),
                           "the directives are %%define, %%skip, %%s, %%x, %%dialect, %%flags and "
                           "%%bytes; for a flex file use --input-format flex");
    reader->syntax.flags = reader->rest.text;
    reader->syntax.flags_length = reader->rest.length;
    return check_syntax(reader);
}

static bool read_line(RulesFile *file) {
    RuleReader *reader = file->reader;
    reader->rest = rp_without_final_blanks(reader->rest);
    rp_rules_accept_blanks(reader);
    if (reader->rest.length == 0 || reader->rest.text[0] == '#')
        return true;
    if (rp_rules_accept(reader, "%"))
        return read_directive(file);
    if (rp_string_is(reader->rest, "}"))
        return rp_rules_close_scope(reader);
    if (rp_rules_accept(reader, "<")) {
        TRY(rp_rules_read_prefix(reader));
        reader->rest = rp_without_final_blanks(reader->rest);
        rp_rules_accept_blanks(reader);
        if (rp_string_is(reader->rest, "{"))
            return rp_rules_open_scope(reader);
    }
    return read_rule(file);
}

bool rp_read_rules_file(RuleReader *reader) {
    RulesFile file = {.reader = reader};
    reader->syntax.boolean |= takes_boolean(reader);
    while (rp_rules_next_line(reader))
        TRY(read_line(&file));
    reader->language->brings_alphabet = !file.has_symbols && reader->rules->rules.count > 0;
    return !rp_failed(reader->source.context) && mark_skipped(&file);
}
