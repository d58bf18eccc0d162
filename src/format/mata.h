/* Between the files that read and write Mata's format. */
#ifndef RP_FORMAT_MATA_H
#define RP_FORMAT_MATA_H

#include "format/formats.h"
#include "format/source.h"

/* libmata's ε is the largest of its numbers for symbols, and it prints that like any other. */
#define MATA_EPSILON "4294967295"

typedef struct Token {
    String text; /* without its quotes and escapes */
    Place place;
    bool quoted;
} Token;

typedef VECTOR(Token) Tokens;

/* A line and those that continue it. */
typedef struct MataLine {
    Tokens tokens;
    Tokens spare;
    Text unescaped;
} MataLine;

/* Splits the line that the source has just read at blanks, reading on after a backslash. */
bool rp_mata_split(Source *source, Pool *pool, MataLine *line);

/* The operators and parentheses of a formula, in order of binding. They need no blanks around them.
 */
#define MATA_SIGNS "(|&!)"

/* Takes a sign, or a name up to the next sign, off the front of a token. A quoted token is one
 * name. */
Token rp_mata_take_piece(Token *token);

/* Splits the tokens of a line at their signs. */
bool rp_mata_split_at_signs(Pool *pool, MataLine *line);

/* The first sign in a text, or NULL. */
const char *rp_mata_find_sign(String text);

static inline bool rp_token_is_sign(Token token) {
    return !token.quoted && token.text.length == 1 && rp_mata_find_sign(token.text);
}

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
