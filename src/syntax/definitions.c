/* A use is taken between the dialect's tokens, so \p{L}, [{a}] and \{a} keep their meaning. */
#include "syntax/definitions.h"

#include "syntax/structure.h"

size_t rp_identifier_length(String text) {
    size_t at = 0;
    while (at < text.length && (rp_is_letter(text.text[at]) || text.text[at] == '_' ||
                                (at > 0 && (rp_is_digit(text.text[at]) || text.text[at] == '-'))))
        at++;
    return at;
}

bool rp_accept_defined_name(Parser *parser, String *name) {
    if (rp_peek(parser) != '{' || parser->quoting ||
        !rp_is_one_of('{', parser->pattern->dialect->operators))
        return false;
    *name = rp_string_after(parser->text, parser->at + 1);
    name->length = rp_identifier_length(*name);
    if (name->length == 0 || rp_peek_at(parser, name->length + 1) != '}')
        return false;
    parser->at += name->length + 2;
    return true;
}

bool rp_add_definition(Parser *parser, const Names *definitions, String name) {
    Part use = {PART_DEFINITION, .definition = rp_names_find(definitions, name)};
    if (use.definition == NONE)
        return SYNTAX_ERROR(parser, parser->token,
                            "this name has no %%define before it; write \\{ for a brace");
    return rp_add_atom(parser, rp_token_part(parser, use));
}
