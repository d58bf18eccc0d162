/* Hopcroft's partition refinement, in O(m log n), keeping the blocks in a row.
 *
 * The order in which the gaps between blocks are dealt with is exactly what a certificate of
 * minimality needs: see "Order" in docs/certificate-format.md. */
#ifndef RP_AUTOMATON_REFINE_H
#define RP_AUTOMATON_REFINE_H

#include "automaton/nfa.h"

typedef struct Ordering {
    uint32_t *states;
    uint32_t *ranks; /* of the gap before each position; NONE inside a block */
} Ordering;

/* Splits blocks of a DFA until each is a set of states with the same future. The DFA is complete,
 * or all its states are live. `block_of` starts with numbers below the state count, in the order
 * that the blocks are to lie in, and must separate different outputs and no equivalent states. */
bool rp_refine(Pool *pool, const Nfa *dfa, Labels *labels, uint32_t *block_of, Ordering *ordering);

#endif
