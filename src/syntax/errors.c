/* The messages that every dialect needs. */
#include "syntax/errors.h"

bool rp_error_at(Parser *parser, size_t at, const char *message) {
    parser->at = at;
    rp_next_symbol(parser);
    return SYNTAX_ERROR(parser, at, "%s", message);
}

bool rp_unknown_escape(Parser *parser, size_t from) {
    String escape = rp_text_since(parser, from);
    return SYNTAX_ERROR(parser, from, "unknown escape %.*s",
                        escape.length < 40 ? (int)escape.length : 40, escape.text);
}

bool rp_unclosed_group(Parser *parser, size_t at) {
    return rp_error_at(parser, at, "this ( is never closed");
}

bool rp_trailing_backslash(Parser *parser) {
    return rp_error_at(parser, parser->text.length - 1, "the pattern ends in a backslash");
}

bool rp_unknown_flag(Parser *parser) {
    return rp_peek(parser) == END
               ? rp_unclosed_group(parser, parser->token)
               : rp_error_at(parser, parser->at, "unknown flag or kind of group");
}

bool rp_bad_name(Parser *parser, size_t at, char terminator) {
    if (at == parser->text.length)
        return SYNTAX_ERROR(parser, parser->token, "a %c is missing after the group name",
                            terminator);
    return rp_error_at(parser, at,
                       parser->text.text[at] == terminator
                           ? "a group name is missing here"
                           : "a group name cannot have this character here");
}

bool rp_check_in_alphabet(Parser *parser, size_t from, uint32_t symbol) {
    return symbol <= rp_last_symbol(parser) ||
           SYNTAX_ERROR(parser, from, "the last %s is \\x{%X}",
                        parser->syntax->bytes ? "byte" : "character",
                        (unsigned)rp_last_symbol(parser));
}

void rp_refuse(Parser *parser, size_t from, const char *why) {
    if (!parser->pattern->refusal.why)
        parser->pattern->refusal = (Refusal){why, rp_place_since(parser, from)};
}

void rp_note_unmodelled(Parser *parser, const char *why) {
    if (!parser->pattern->unmodelled.why)
        parser->pattern->unmodelled = (Refusal){why, rp_place_since(parser, parser->token)};
}
