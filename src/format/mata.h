/* Between the files that read Mata's format. */
#ifndef RP_FORMAT_MATA_H
#define RP_FORMAT_MATA_H

#include "format/formats.h"
#include "format/source.h"

typedef struct Token {
    String text; /* without its quotes and escapes */
    Place place;
    bool quoted;
} Token;

/* A line and those that continue it. */
typedef struct MataLine {
    VECTOR(Token) tokens;
    Text unescaped;
} MataLine;

/* Splits the line that the source has just read at blanks, reading on after a backslash. */
bool rp_mata_split(Source *source, Pool *pool, MataLine *line);

static inline bool rp_token_is(Token token, const char *word) {
    return !token.quoted && rp_string_is(token.text, word);
}

#endif
