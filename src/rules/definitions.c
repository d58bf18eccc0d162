/* A use of a definition is taken between the dialect's tokens, so \p{L}, [{a}] and \{a} keep their
 * meaning, and a definition is parsed once however often it is used. */
#include "rules/definitions.h"

#include "syntax/assertions.h"

typedef struct Use {
    uint32_t node, root;
} Use;

typedef struct Reading {
    Parser parser; /* first, so that a token reader can find the rest */
    const Definitions *definitions;
    unsigned given_flags;
    VECTOR(Use) uses;
    const char *refusal; /* the first */
    Place refusal_place;
    bool is_unbounded;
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
        WARN_SINCE(parser, "definition-flags", parser->token,
                   "a definition keeps its own flags, so case matters here");
    Use use = {rp_empty_word(parser), used.root};
    return rp_add_atom(parser, use.node) && PUSH(parser->scratch, reading->uses, use);
}

static bool is_positive(const Group *group) {
    return group->complements == 0 && (group->kind == GROUP_PLAIN || group->kind == GROUP_AHEAD ||
                                       group->kind == GROUP_BEHIND);
}

/* Makes the token just refused match all that it could, where that can only add words. An atomic
 * group or a possessive quantifier has been read as a plain one, which does so already. */
static bool widen_refused(Reading *reading, bool was_positive) {
    Parser *parser = &reading->parser;
    const char *refusal = parser->refusal;
    if (!reading->refusal) {
        reading->refusal = refusal;
        reading->refusal_place = parser->refusal_place;
    }
    parser->refusal = NULL;
    for (uint32_t i = 0; i < parser->outer_groups.count; i++)
        was_positive &= is_positive(&parser->outer_groups.items[i]);
    bool is_reference = strcmp(refusal, BACK_REFERENCE) == 0;
    reading->is_unbounded |=
        !was_positive || !(is_reference || strcmp(refusal, ATOMIC_GROUP) == 0 ||
                           strcmp(refusal, POSSESSIVE_QUANTIFIER) == 0);
    if (is_reference)
        LAST(parser->items) = rp_tree_anything(parser->tree);
    return rp_tick(parser->scratch->context, parser->outer_groups.count);
}

static bool read_token(Parser *parser) {
    Reading *reading = (Reading *)parser;
    bool was_positive = is_positive(&parser->group);
    String name;
    if (parser->at == 0)
        reading->given_flags = parser->flags;
    TRY(reading->definitions && rp_accept_defined_name(parser, &name) ? add_use(reading, name)
                                                                      : rp_read_token(parser));
    return !parser->refusal || widen_refused(reading, was_positive);
}

static bool read_all(Reading *reading, Definition *result) {
    Tree *tree = reading->parser.tree;
    rp_context *context = tree->pool->context;
    uint32_t root;
    TRY(rp_read_pattern(&reading->parser, read_token, &root) && !rp_failed(context));
    result->ignores_case = reading->parser.flags & FLAG_IGNORE_CASE;
    for (uint32_t i = 0; i < reading->uses.count; i++) {
        Use use = reading->uses.items[i];
        tree->nodes.items[use.node] =
            (Node){.kind = NODE_SEQUENCE, .count = 1, .first = tree->children.count};
        TRY(PUSH(tree->pool, tree->children, use.root));
    }
    result->root = reading->is_unbounded ? NONE : root;
    return !reading->refusal || rp_fail_at(context, RP_ERROR_UNSUPPORTED, reading->refusal_place,
                                           "%s", reading->refusal);
}

bool rp_parse_with_definitions(Tree *tree, const Definitions *definitions, Place place,
                               const rp_syntax *syntax, Definition *result) {
    Pool scratch;
    result->root = NONE;
    rp_pool_init(&scratch, tree->pool->context);
    Reading reading = {.parser = {tree,
                                  &scratch,
                                  syntax,
                                  {place.text + place.offset, place.length},
                                  place.line,
                                  .first_node = tree->nodes.count},
                       .definitions = definitions};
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
