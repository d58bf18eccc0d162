/* The .rules format, as docs/rules.md defines it. */
#include "rules/reader.h"

#include "base/utf8.h"
#include "rules/definitions.h"

#include <string.h>

typedef struct Skipped {
    String name;
    Place place;
} Skipped;

typedef struct RulesFile {
    RuleReader *reader;
    Definitions definitions;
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

/* Blanks at the end of a line cannot be seen, so they count only after a backslash. */
static void trim(String *line) {
    size_t length = line->length;
    size_t backslashes = 0;
    while (length > 0 && rp_is_blank(line->text[length - 1]))
        length--;
    while (backslashes < length && line->text[length - 1 - backslashes] == '\\')
        backslashes++;
    line->length = length + (backslashes % 2 == 1 && length < line->length);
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

/* Parses the rest of the line. */
static bool read_pattern(RulesFile *file, Definition *pattern) {
    RuleReader *reader = file->reader;
    if (!rp_rules_accept_blanks(reader) || reader->rest.length == 0)
        return rp_rules_expected(reader, "a blank and then a pattern");
    warn_of_comment(reader);
    file->has_symbols |= reader->syntax.dialect != RP_DIALECT_MATH;
    return rp_parse_with_definitions(&reader->language->tree, &file->definitions,
                                     rp_source_place(&reader->source, reader->rest),
                                     &reader->syntax, pattern);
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

/* The r of a node that spells (?=r), or NONE. */
static uint32_t look_ahead_body(const Tree *tree, uint32_t node) {
    if (tree->nodes.items[node].kind != NODE_AHEAD)
        return NONE;
    uint32_t rest = rp_tree_children(tree, node).items[0];
    Span parts = rp_tree_children(tree, rest);
    return tree->nodes.items[rest].kind == NODE_SEQUENCE && parts.count == 2 ? parts.items[0]
                                                                             : NONE;
}

/* Unlike in flex, a rule does not win with an empty token just because its context is there. */
static uint32_t with_nonempty_token(Tree *tree, const Rule *rule) {
    uint32_t nonempty =
        rp_tree_unary(tree, NODE_COMPLEMENT, rp_tree_node(tree, NODE_SEQUENCE, (Span){0}));
    uint32_t token = rp_tree_binary(tree, NODE_INTERSECTION, rule->head, nonempty);
    return rp_tree_binary(tree, NODE_SEQUENCE, token, rule->trail);
}

/* A scanner sees no more around a token than flex's ^ and / do. Takes those out of the pattern. */
static bool split_context(RulesFile *file, Rule *rule) {
    RuleReader *reader = file->reader;
    Tree *tree = &reader->language->tree;
    TRY(find_looks(file));
    if (!file->looks.items[rule->root])
        return true;
    Numbers parts = {0};
    Span token = tree->nodes.items[rule->root].kind == NODE_SEQUENCE
                     ? rp_tree_children(tree, rule->root)
                     : (Span){&rule->root, 1};
    TRY(rp_numbers_append(reader->scratch, &parts, token.items, token.count));
    token = SPAN_OF(parts);
    rule->at_line_start =
        reader->rest.text[0] == '^' && tree->nodes.items[token.items[0]].kind == NODE_BEHIND;
    rule->trail = look_ahead_body(tree, token.items[token.count - 1]);
    token.items += rule->at_line_start;
    token.count -= (uint32_t)rule->at_line_start + (rule->trail != NONE);
    rule->root = rp_tree_node(tree, NODE_SEQUENCE, token);
    if (rule->trail != NONE) {
        rule->head = rule->root;
        rule->root = rp_tree_binary(tree, NODE_SEQUENCE, rule->head, rule->trail);
        rule->bound = with_nonempty_token(tree, rule);
    }
    DISCARD(reader->scratch, parts);
    TRY(!rp_failed(reader->source.context) && find_looks(file));
    return !file->looks.items[rule->root] ||
           rp_fail_at(reader->source.context, RP_ERROR_UNSUPPORTED,
                      rp_source_place(&reader->source, reader->rest),
                      "a token cannot have anchors or look-around, except for ^ at its start and "
                      "(?=...) at its end");
}

static bool read_rule(RulesFile *file) {
    RuleReader *reader = file->reader;
    Rule rule = rp_rules_new_rule(reader);
    String name;
    TRY(read_rule_name(reader, &name));
    TRY(!rp_rules_accept(reader, "->") || rp_rules_read_mode(reader, &rule.next_mode));
    Definition pattern = {.root = NONE};
    bool is_read = read_pattern(file, &pattern);
    rule.root = pattern.root;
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
    Definitions *definitions = &file->definitions;
    String name = rp_rules_take_identifier(reader);
    if (name.length == 0)
        return rp_rules_expected(reader, "a name to define");
    if (rp_names_find(&definitions->names, name) != NONE)
        return RULES_ERROR(reader, name, "this name has been defined already");
    Definition pattern;
    uint32_t id;
    return read_pattern(file, &pattern) &&
           rp_names_add(reader->scratch, &definitions->names, name, &id) &&
           PUSH(reader->scratch, definitions->patterns, pattern);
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
    rp_context *context = reader->source.context;
    return rp_syntax_validate(context, &reader->syntax) ||
           rp_restate_error(context, RP_ERROR_SYNTAX,
                            rp_source_place(&reader->source, reader->source.last));
}

static bool read_dialect(RuleReader *reader) {
    static const char names[][8] = {[RP_DIALECT_PCRE] = "pcre", [RP_DIALECT_LITERAL] = "literal",
                                    [RP_DIALECT_MATH] = "math", [RP_DIALECT_PYTHON] = "python",
                                    [RP_DIALECT_JS] = "js",     [RP_DIALECT_RE2] = "re2",
                                    [RP_DIALECT_ERE] = "ere"};
    for (unsigned dialect = 0; dialect < COUNT_OF(names); dialect++) {
        if (rp_string_is(reader->rest, names[dialect])) {
            reader->syntax.dialect = (rp_dialect)dialect;
            reader->syntax.flags_length = 0;
            /* Otherwise a list of operators could not be written as it is. */
            reader->syntax.boolean = dialect != RP_DIALECT_LITERAL;
            return check_syntax(reader);
        }
    }
    return RULES_ERROR(reader, reader->rest,
                       "the dialects are pcre, python, js, re2, ere, literal and math");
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
    trim(&reader->rest);
    rp_rules_accept_blanks(reader);
    if (reader->rest.length == 0 || reader->rest.text[0] == '#')
        return true;
    if (rp_rules_accept(reader, "%"))
        return read_directive(file);
    if (rp_string_is(reader->rest, "}"))
        return rp_rules_close_scope(reader);
    if (rp_rules_accept(reader, "<")) {
        TRY(rp_rules_read_prefix(reader));
        trim(&reader->rest);
        rp_rules_accept_blanks(reader);
        if (rp_string_is(reader->rest, "{"))
            return rp_rules_open_scope(reader);
    }
    return read_rule(file);
}

bool rp_read_rules_file(RuleReader *reader) {
    RulesFile file = {.reader = reader};
    reader->syntax.boolean |= reader->syntax.dialect != RP_DIALECT_LITERAL;
    while (rp_rules_next_line(reader))
        TRY(read_line(&file));
    reader->language->brings_alphabet = !file.has_symbols && reader->rules->rules.count > 0;
    return !rp_failed(reader->source.context) && mark_skipped(&file);
}
