/* The NFA of partial derivatives, written out: its states are the terms reachable from some. */
#ifndef RP_COMPILE_TERM_NFA_H
#define RP_COMPILE_TERM_NFA_H

#include "automaton/operations.h"
#include "automaton/powerset.h"
#include "term/terms.h"

typedef struct TermNfa {
    Nfa nfa;
    Numbers terms; /* of each state */
    bool complete; /* false if the budget ran out first */
    /* For each term, the one that stands for it now, or NOTHING. Empty until a reduction. */
    Numbers merged;
} TermNfa;

/* `result` starts zeroed. */
bool rp_term_nfa(Pool *pool, Terms *terms, Span initial, uint64_t budget, TermNfa *result);

/* Takes the quotient, and records which terms were merged. */
bool rp_term_nfa_reduce(Pool *pool, Terms *terms, TermNfa *automaton, const StateMap *map);

bool rp_term_nfa_dominance(Pool *pool, Terms *terms, const TermNfa *automaton,
                           Dominance *dominance);

#endif
