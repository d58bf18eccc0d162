/* The second questions behind warnings. */
#ifndef RP_DOUBT_ASK_H
#define RP_DOUBT_ASK_H

#include "decide/comparison.h"

typedef struct Opinion {
    Outcome outcome;  /* UNDECIDED after any failure too */
    char witness[64]; /* quoted, and cut short if it is long */
} Opinion;

/* Asks in a question that is open. */
Opinion rp_ask_briefly(Question *question, Comparison comparison, const Term terms[2]);

/* Asks about other operands, with the alphabet of `options`. */
Opinion rp_ask_anew(Comparison comparison, Operands operands, const rp_options *options);

/* WITNESS_FOUND if the word matches, and NO_WITNESS if it does not. */
Outcome rp_match_briefly(const rp_language *language, String word, const rp_options *options);

/* The operand, which is one pattern, as another dialect reads it, or NULL if that cannot. The
 * caller frees its handle. */
rp_language *rp_read_otherwise(const rp_language *language, rp_dialect dialect);

/* False only if a glance at the operand shows that it has a word. In glance.c. */
bool rp_may_match_nothing(const rp_language *language);

#endif
