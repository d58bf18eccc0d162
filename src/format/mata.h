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

/* The formulas on the transitions of an @NFA-bits file. */
typedef struct Formulas {
    Names variables;
    Lists all;
    Numbers postfix, pending;
} Formulas;

/* Equal formulas get the same id. */
bool rp_formulas_add(Pool *pool, Formulas *formulas, const Token *tokens, uint32_t count,
                     uint32_t *id);

/* Gives the machine its alphabet, and each formula a label, or NONE if nothing satisfies it. */
bool rp_formulas_label(Pool *scratch, Formulas *formulas, rp_language *language, uint32_t *labels);

static inline bool rp_token_is(Token token, const char *word) {
    return !token.quoted && rp_string_is(token.text, word);
}

#endif
