/* A use of a definition is taken between the dialect's tokens, so \p{L}, [{a}] and \{a} keep their
 * meaning, and a definition is parsed once however often it is used. */
#include "syntax/rules_pattern.h"

#include "syntax/assertions.h"

typedef struct Use {
    uint32_t node, root;
} Use;

typedef struct Reading {
    Parser parser;
    const Definitions *definitions;
    unsigned given_flags;
    VECTOR(Use) uses;
} Reading;

size_t rp_identifier_length(String text) {
    size_t at = 0;
    while (at < text.length && (rp_is_letter(text.text[at]) || text.text[at] == '_' ||
                                (at > 0 && (rp_is_digit(text.text[at]) || text.text[at] == '-'))))
        at++;
    return at;
}

bool rp_restate_error(rp_context *context, rp_status kind, Place place) {
    Report report = context->report;
    rp_recover(context);
    return rp_fail_at(context, kind, place, "%s", report.message);
}

bool rp_accept_defined_name(Parser *parser, String *name) {
    TRY(rp_peek(parser) == '{' && !parser->quoting &&
        parser->syntax->dialect != RP_DIALECT_LITERAL);
    *name =
        (String){parser->pattern.text + parser->at + 1, parser->pattern.length - parser->at - 1};
    name->length = rp_identifier_length(*name);
    TRY(name->length > 0 && rp_peek_at(parser, name->length + 1) == '}');
    parser->at += name->length + 2;
    return true;
}

/* An empty word stands in until the end, as a dialect expects to meet only its own nodes. */
static bool add_use(Reading *reading, String name) {
    Parser *parser = &reading->parser;
    uint32_t id = rp_names_find(&reading->definitions->names, name);
    if (id == NONE)
        return SYNTAX_ERROR(parser, parser->token,
                            "this name has no %%define before it; write \\{ for a brace");
    Definition used = reading->definitions->patterns.items[id];
    if ((parser->flags & ~reading->given_flags & FLAG_IGNORE_CASE) && !used.ignores_case)
        WARN_SINCE(parser, parser->token, "a definition keeps its own flags, so case matters here");
    Use use = {rp_empty_word(parser), used.root};
    return rp_add_atom(parser, use.node) && PUSH(parser->scratch, reading->uses, use);
}

static bool read_next(Reading *reading) {
    static bool (*const readers[])(Parser *) = {
        [RP_DIALECT_PCRE] = rp_read_pcre, [RP_DIALECT_LITERAL] = rp_read_literal,
        [RP_DIALECT_MATH] = rp_read_math, [RP_DIALECT_PYTHON] = rp_read_python,
        [RP_DIALECT_JS] = rp_read_js,     [RP_DIALECT_RE2] = rp_read_re2,
        [RP_DIALECT_ERE] = rp_read_ere};
    String name;
    return rp_accept_defined_name(&reading->parser, &name)
               ? add_use(reading, name)
               : readers[reading->parser.syntax->dialect](&reading->parser);
}

static unsigned flags_of(const rp_syntax *syntax) {
    unsigned flags = syntax->ignore_case ? FLAG_IGNORE_CASE : 0;
    for (size_t i = 0; i < syntax->flags_length; i++) {
        unsigned flag = rp_flag_of(syntax->dialect, syntax->flags[i]);
        bool is_doubled = syntax->dialect == RP_DIALECT_PCRE && (flag & flags & FLAG_SPACED);
        flags |= is_doubled ? FLAG_SPACED_CLASSES : flag;
    }
    return syntax->bytes && syntax->dialect == RP_DIALECT_PYTHON ? flags | FLAG_ASCII : flags;
}

static bool read_all(Reading *reading, Definition *result) {
    Parser *parser = &reading->parser;
    Tree *tree = parser->tree;
    rp_context *context = tree->pool->context;
    parser->flags = reading->given_flags;
    for (; rp_peek(parser) != END; parser->token = parser->at)
        TRY(read_next(reading) && rp_tick(context, 4 + parser->at - parser->token));
    if (parser->syntax->dialect == RP_DIALECT_MATH && parser->outer_groups.count == 0)
        TRY(rp_math_end_operand(parser));
    result->ignores_case = parser->flags & FLAG_IGNORE_CASE;
    TRY(rp_finish_structure(parser, &result->root) && rp_check_references(parser, 0));
    if (parser->refusal)
        return rp_fail_at(context, RP_ERROR_UNSUPPORTED, parser->refusal_place, "%s",
                          parser->refusal);
    for (uint32_t i = 0; i < reading->uses.count; i++) {
        Use use = reading->uses.items[i];
        tree->nodes.items[use.node] =
            (Node){.kind = NODE_SEQUENCE, .count = 1, .first = tree->children.count};
        TRY(PUSH(tree->pool, tree->children, use.root));
    }
    return true;
}

bool rp_parse_with_definitions(Tree *tree, const Definitions *definitions, Place place,
                               const rp_syntax *syntax, Definition *result) {
    Pool scratch;
    rp_pool_init(&scratch, tree->pool->context);
    Reading reading = {.parser = {tree,
                                  &scratch,
                                  syntax,
                                  {place.text + place.offset, place.length},
                                  place.line,
                                  .first_node = tree->nodes.count},
                       .definitions = definitions,
                       .given_flags = flags_of(syntax)};
    bool done = read_all(&reading, result);
    rp_pool_release(&scratch);
    rp_context *context = tree->pool->context;
    rp_error error = context->report.error;
    if (done || error.offset == RP_NO_OFFSET)
        return done;
    /* A dialect counts from the start of the pattern, but an error from that of the line. */
    place.offset += error.offset;
    place.length = error.length;
    return rp_restate_error(context, error.kind, place);
}
