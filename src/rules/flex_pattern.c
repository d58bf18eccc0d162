/* flex's patterns, on the parser core.
 *
 * Parser.text is the line in hand: the rule's own, or that of a definition being read. The
 * lines that wait for a definition to end are on a stack, so errors point at the text at fault. */
#include "rules/flex_pattern.h"

#include "rules/flex_class.h"
#include "syntax/definitions.h"

/* It has no row in the table of dialects, as it needs the rest of its file. */
static const Dialect flex_dialect = {
    .name = "flex",
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'s', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED}},
    .operators = USUAL_OPERATORS,
};

typedef struct Waiting {
    Place place; /* where to go on */
    uint32_t definition;
    bool is_grouped;
} Waiting;

typedef struct FlexParser {
    Parser parser;
    FlexSyntax *syntax;
    FlexPattern *result;
    VECTOR(Waiting) waiting;
    uint32_t last_byte;
    bool has_begun;
} FlexParser;

static void go_to(Parser *parser, Place place) {
    parser->text = (String){place.text, place.text_length};
    parser->pattern->source = rp_place_of(parser->text, place.line);
    parser->at = parser->token = place.offset;
}

static bool is_space(int byte) { return byte == ' ' || byte == '\t' || byte == END; }

/* Does a blank or the end of the line come next, once definitions are put in place? */
static bool space_follows(const FlexParser *flex) {
    int next = rp_peek(&flex->parser);
    for (uint32_t i = flex->waiting.count; next == END && i-- > 0;) {
        Place place = flex->waiting.items[i].place;
        if (flex->waiting.items[i].is_grouped)
            return false;
        next = place.offset < place.text_length ? (unsigned char)place.text[place.offset] : END;
    }
    return is_space(next);
}

static bool is_spaced(const FlexParser *flex) { return flex->parser.flags & FLAG_SPACED; }

static bool end_branch(Parser *parser) {
    return parser->previous != AFTER_NOTHING ||
           SYNTAX_ERROR(parser, parser->token, "a pattern is missing here; \"\" is the empty one");
}

static bool close_group(Parser *parser) {
    return (parser->outer_groups.count == 0 || end_branch(parser)) && rp_close_group(parser);
}

static bool next_line(FlexParser *flex) {
    Place line;
    if (flex->waiting.count > 0 || !flex->result->next_line(flex->result->user, &line))
        return SYNTAX_ERROR(&flex->parser, flex->parser.token,
                            "a group or comment is never closed");
    go_to(&flex->parser, line);
    return true;
}

static bool skip_comment(FlexParser *flex, const char *terminator) {
    Parser *parser = &flex->parser;
    while (!rp_accept_text(parser, terminator))
        TRY(rp_next_symbol(parser) != NONE || next_line(flex));
    return true;
}

static bool begin_definition(FlexParser *flex, String name) {
    Parser *parser = &flex->parser;
    Waiting waiting = {rp_place_since(parser, parser->at),
                       rp_names_find(&flex->syntax->names, name), false};
    if (waiting.definition == NONE)
        return SYNTAX_ERROR(parser, parser->token, "this name is not defined");
    FlexDefinition *definition = &flex->syntax->definitions.items[waiting.definition];
    if (definition->is_open)
        return SYNTAX_ERROR(parser, parser->token, "this name is defined in terms of itself");
    Place text = definition->text;
    /* The cases in which flex leaves out the parentheses. */
    waiting.is_grouped = !flex->syntax->lex_compat && text.text[text.offset] != '^' &&
                         text.text[text.text_length - 1] != '$' &&
                         !(flex->result->head != NONE && space_follows(flex) && !is_spaced(flex));
    TRY(!waiting.is_grouped || rp_open_group(parser, GROUP_PLAIN));
    TRY(PUSH(parser->scratch, flex->waiting, waiting));
    definition->is_open = true;
    go_to(parser, text);
    return true;
}

static bool end_definition(FlexParser *flex) {
    Waiting waiting = POP(flex->waiting);
    flex->syntax->definitions.items[waiting.definition].is_open = false;
    TRY(!waiting.is_grouped || close_group(&flex->parser));
    go_to(&flex->parser, waiting.place);
    return true;
}

static bool read_counts(FlexParser *flex) {
    Parser *parser = &flex->parser;
    Quantifier counts;
    if (!rp_is_digit(rp_peek(parser)) || !rp_accept_quantifier(parser, '{', false, &counts))
        return SYNTAX_ERROR(parser, parser->token,
                            "this { starts neither a name nor a count, nor joins two classes");
    if (counts.min == 0 && (counts.max == 0 || counts.max == UNBOUNDED))
        return SYNTAX_ERROR(parser, parser->token, "in flex this count must be positive");
    /* In lex, ab{2} is (ab){2}. */
    if ((flex->syntax->lex_compat || flex->syntax->posix_compat) &&
        parser->previous != AFTER_NOTHING)
        TRY(rp_join_atoms(parser));
    return rp_add_repeat(parser, counts);
}

static bool read_braces(FlexParser *flex) {
    Parser *parser = &flex->parser;
    String name;
    parser->at--;
    if (rp_accept_defined_name(parser, &name))
        return begin_definition(flex, name);
    parser->at++;
    return read_counts(flex);
}

static bool read_group(FlexParser *flex) {
    Parser *parser = &flex->parser;
    bool is_extended = !flex->syntax->lex_compat && !flex->syntax->posix_compat;
    if (is_extended && rp_accept_text(parser, "?#"))
        return skip_comment(flex, ")");
    TRY(rp_open_group(parser, GROUP_PLAIN));
    if (!is_extended || !rp_accept(parser, '?'))
        return true;
    for (bool clears = false; !rp_accept(parser, ':'); parser->at++) {
        if (!clears && rp_peek(parser) == '-') {
            clears = true;
            continue;
        }
        unsigned flag = rp_flag_of(&flex_dialect, rp_peek(parser));
        if (flag == 0)
            return rp_unknown_flag(parser);
        parser->flags = clears ? parser->flags & ~flag : parser->flags | flag;
    }
    return true;
}

static bool read_symbol(FlexParser *flex) {
    uint32_t byte;
    return rp_flex_read_byte(&flex->parser, flex->last_byte, &byte) &&
           rp_add_symbol(&flex->parser, byte);
}

static bool read_string(FlexParser *flex) {
    Parser *parser = &flex->parser;
    TRY(rp_open_group(parser, GROUP_PLAIN));
    while (!rp_accept(parser, '"')) {
        if (rp_peek(parser) == END)
            return rp_error_at(parser, parser->token, "this \" is never closed");
        TRY(read_symbol(flex));
    }
    return rp_close_group(parser);
}

static bool read_dot(FlexParser *flex) {
    Parser *parser = &flex->parser;
    return (flex->last_byte == 0xFF || rp_class_add_range(parser, flex->last_byte + 1, 0xFF)) &&
           rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
}

/* Ends the token, at a / or $. What is read next is its trailing context. */
static bool end_head(FlexParser *flex) {
    Parser *parser = &flex->parser;
    if (flex->result->head != NONE)
        return SYNTAX_ERROR(parser, parser->token, "a rule can have trailing context only once");
    if (parser->outer_groups.count > 0)
        return SYNTAX_ERROR(parser, parser->token,
                            "trailing context cannot start inside a group or a definition");
    TRY(end_branch(parser) && rp_finish_structure(parser, &flex->result->head));
    parser->group = (Group){0};
    return true;
}

static bool read_caret(FlexParser *flex) {
    Parser *parser = &flex->parser;
    if (!flex->has_begun && parser->outer_groups.count == 0 && !flex->result->at_line_start) {
        flex->result->at_line_start = true;
        return true;
    }
    if (flex->waiting.count > 0 &&
        parser->token ==
            flex->syntax->definitions.items[LAST(flex->waiting).definition].text.offset)
        return SYNTAX_ERROR(parser, parser->token,
                            "a definition that starts with ^ can only start a rule");
    return rp_add_symbol(parser, '^');
}

static bool read_token(FlexParser *flex) {
    Parser *parser = &flex->parser;
    if (is_spaced(flex) && rp_accept_text(parser, "/*"))
        return skip_comment(flex, "*/");
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    switch (symbol) {
    case NONE:
        return next_line(flex);
    case ' ':
    case '\t':
        return is_spaced(flex) ||
               SYNTAX_ERROR(parser, parser->token,
                            "a blank in a definition ends the pattern that uses it; quote it");
    case '*':
    case '+':
    case '?':
        return rp_accept_quantifier(parser, symbol, false, &quantifier) &&
               rp_add_repeat(parser, quantifier);
    case '{':
        return read_braces(flex);
    case '}':
        return SYNTAX_ERROR(parser, parser->token, "this } closes nothing; write \\} for a brace");
    case '(':
        return read_group(flex);
    case ')':
        return close_group(parser);
    case '|':
        return end_branch(parser) && rp_next_branch(parser);
    case '"':
        return read_string(flex);
    case '[':
        return rp_flex_read_class(parser, flex->last_byte);
    case '.':
        return read_dot(flex);
    case '^':
        return read_caret(flex);
    case '/':
        return end_head(flex);
    case '$':
        return space_follows(flex) ? end_head(flex) && rp_add_symbol(parser, '\n')
                                   : rp_add_symbol(parser, '$');
    default:
        parser->at--;
        return read_symbol(flex);
    }
}

static bool read_rule_pattern(FlexParser *flex) {
    Parser *parser = &flex->parser;
    FlexPattern *result = flex->result;
    for (; flex->waiting.count > 0 || is_spaced(flex) || !is_space(rp_peek(parser));
         parser->token = parser->at) {
        TRY(flex->waiting.count > 0 && rp_peek(parser) == END ? end_definition(flex)
                                                              : read_token(flex));
        TRY(rp_tick(parser->scratch->context, 8));
        flex->has_begun |= parser->items.count > 0;
    }
    if (parser->outer_groups.count > 0)
        return SYNTAX_ERROR(parser, parser->at, "the pattern ends here, with a ( still open");
    Pattern *pattern = parser->pattern;
    TRY(end_branch(parser) && rp_finish_structure(parser, &pattern->root));
    if (result->head != NONE) {
        result->trail = pattern->root;
        pattern->root = rp_pattern_add(pattern, (Part){.kind = PART_SEQUENCE},
                                       (Span){(uint32_t[]){result->head, result->trail}, 2});
    }
    result->place = rp_place_since(parser, parser->at);
    return pattern->root != NONE;
}

bool rp_read_flex_pattern(Pattern *pattern, FlexSyntax *syntax, FlexPattern *rule) {
    static const rp_syntax over_bytes = {.bytes = true};
    pattern->dialect = &flex_dialect;
    pattern->bytes = true;
    pattern->flags = syntax->ignores_case ? FLAG_IGNORE_CASE : 0;
    FlexParser flex = {.parser = {pattern, pattern->pool, &over_bytes, .flags = pattern->flags},
                       .syntax = syntax,
                       .result = rule,
                       .last_byte = syntax->seven_bit ? 0x7F : 0xFF};
    rule->head = rule->trail = NONE;
    go_to(&flex.parser, rule->place);
    bool done = read_rule_pattern(&flex);
    while (flex.waiting.count > 0)
        syntax->definitions.items[POP(flex.waiting).definition].is_open = false;
    return done;
}
