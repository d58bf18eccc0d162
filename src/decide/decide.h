/* Deciding whether some terms are all empty. Every question about two languages comes to this. */
#ifndef RP_DECIDE_DECIDE_H
#define RP_DECIDE_DECIDE_H

#include "decide/search.h"
#include "proof/proof.h"

typedef struct Effort {
    uint64_t budget;  /* in steps, after which the outcome is UNDECIDED; 0 for none */
    bool any_witness; /* do not go on to look for a shorter or more readable one */
} Effort;

enum { RACERS = 6 };

typedef struct Decision {
    Outcome outcome;
    /* With WITNESS_FOUND: */
    Numbers symbols;
    uint32_t goal; /* that has the witness */
    bool shortest;

    Pool pool;
    Search searches[RACERS];
    Search *winner;
} Decision;

/* The goal that is empty exactly if `left` is included in `right`. */
static inline Term rp_difference(Terms *terms, Term left, Term right) {
    return rp_term_both(terms, left, rp_term_not(terms, right));
}

/* `decision` must not move. Close it afterwards, whatever the result. */
bool rp_decide(Decision *decision, Question *question, Span goals, Effort effort);
void rp_decision_close(Decision *decision);

/* Writes the proof by claims for an outcome of NO_WITNESS. In claims.c. */
bool rp_decision_prove(Decision *decision, Proof *proof);

#endif
