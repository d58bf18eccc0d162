/* What a parser reports, with its place: errors, warnings and refusals. */
#ifndef RP_SYNTAX_ERRORS_H
#define RP_SYNTAX_ERRORS_H

#include "syntax/cursor.h"

/* From `from` up to the next byte to read. */
static inline Place rp_place_since(const Parser *parser, size_t from) {
    return rp_pattern_place(parser->pattern, rp_extent_since(parser, from));
}

#define FAIL_SINCE(parser, kind, from, ...)                                                        \
    (rp_fail_at((parser)->scratch->context, kind, rp_place_since(parser, from), __VA_ARGS__), false)
#define SYNTAX_ERROR(parser, from, ...) FAIL_SINCE(parser, RP_ERROR_SYNTAX, from, __VA_ARGS__)
#define WARN_SINCE(parser, code, from, ...)                                                        \
    rp_warn_at((parser)->scratch->context, code, rp_place_since(parser, from), __VA_ARGS__)

/* Syntax errors. The first is about the one character at `at`. */
bool rp_error_at(Parser *parser, size_t at, const char *message);
bool rp_unknown_escape(Parser *parser, size_t from);
bool rp_unclosed_group(Parser *parser, size_t at);
bool rp_trailing_backslash(Parser *parser);

/* The next character is not a flag. */
bool rp_unknown_flag(Parser *parser);

/* The character at `at` can neither continue a group name nor end it. */
bool rp_bad_name(Parser *parser, size_t at, char terminator);

/* Fails if a numeric escape is beyond the last symbol. */
bool rp_check_in_alphabet(Parser *parser, size_t from, uint32_t symbol);

/* Notes a construct that no part can represent. Reading goes on, so that a malformed pattern is
 * called that. What has a part, such as a back-reference, is refused when it is lowered. */
void rp_refuse(Parser *parser, size_t from, const char *why);

/* Notes that the token's parts have the right words, but not the engine's match. */
void rp_note_unmodelled(Parser *parser, const char *why);

#define MOVES_THE_START                                                                            \
    "\\K, which moves the start of a match, is supported only in questions about which words "     \
    "match"
#define SPLITS_A_CHARACTER "\\C, which can split a character, is not supported"

#endif
