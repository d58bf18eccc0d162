/* The string literals of the programming languages that patterns are written in. */
#ifndef RP_SYNTAX_SOURCE_STRINGS_H
#define RP_SYNTAX_SOURCE_STRINGS_H

#include "syntax/parser.h"

/* What a backslash does before a character that has no meaning after it. */
typedef enum StrayBackslash { STRAY_IS_ERROR, STRAY_IS_KEPT, STRAY_IS_DROPPED } StrayBackslash;

typedef struct Escapes {
    const char *controls;  /* the letters that stand for control characters; NULL in a raw string */
    const char *verbatim;  /* the characters that stand for themselves, besides the quote */
    const char *expansion; /* what starts code that the program would put in, or NULL */
    StrayBackslash stray;
    bool has_octal;
    uint8_t most_hex_digits; /* after \x; 0 if there is no \x */
    bool numbers_are_bytes;  /* octal and \x give a byte of UTF-8, not a character */
    bool has_u, has_long_u, has_braced_u;
    bool has_names;   /* \N{...} */
    bool joins_lines; /* a backslash removes a line break */
} Escapes;

/* Reads up to `closer`, and appends what the string stands for. The token starts at its opener. In
 * a raw string, a backslash keeps a quote from closing it if `stray` is STRAY_IS_KEPT. */
bool rp_read_string_body(Parser *reader, const Escapes *escapes, const char *closer, Text *text);

#endif
