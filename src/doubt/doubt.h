/* Warnings about an answer that is right, but perhaps to another question than was meant.
 *
 * Each looks for evidence by asking a second question under a budget in steps, so the warnings are
 * the same on every machine. The answer has been found already, so a limit only ends the looking.
 */
#ifndef RP_DOUBT_DOUBT_H
#define RP_DOUBT_DOUBT_H

#include "decide/comparison.h"

typedef struct Answered {
    Question *question; /* still open */
    Comparison comparison;
    Operands operands;
    const Term *terms; /* of the operands */
    const rp_options *options;
    const rp_answer *answer;
} Answered;

void rp_doubt_comparison(const Answered *answered);
void rp_doubt_match(const rp_language *language, String word, const rp_options *options,
                    bool matches);

/* These say whether they have warned. They are in route.c. */
bool rp_doubt_path_found(const rp_language *routes, const rp_word *witness, size_t line);
bool rp_doubt_path_given(const rp_language *routes, String word, const rp_options *options);

#endif
