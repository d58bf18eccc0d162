/* Warnings about a pattern that is valid in its dialect, but seems to be written for another. */
#ifndef RP_SYNTAX_DOUBTS_H
#define RP_SYNTAX_DOUBTS_H

#include "syntax/pattern.h"

/* Syntax of another engine, a later version, a router or a template. In doubts_foreign.c. */
void rp_doubt_foreign_syntax(const Pattern *pattern);

/* Textbook notation in a programmer's dialect, and signs in `math` that are only symbols. In
 * doubts_textbook.c. */
void rp_doubt_notation(const Pattern *pattern);

/* Could this text be a textbook's expression, in which + is union? */
bool rp_may_be_textbook(const Pattern *pattern);

/* The character of a part that is written as just that character, without an escape; or NONE. */
static inline uint32_t rp_bare_symbol(const Pattern *pattern, const Part *part) {
    bool is_bare = part->kind == PART_SYMBOL && !part->is_spelt_out &&
                   rp_pattern_text(pattern, part->extent).text[0] != '\\';
    return is_bare ? part->symbol : NONE;
}

/* The pattern's text from this offset on. */
static inline String rp_pattern_rest(const Pattern *pattern, uint32_t from) {
    return rp_pattern_text(pattern, (Extent){from, (uint32_t)pattern->source.length});
}

#endif
