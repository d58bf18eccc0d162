/* The subset construction, in instalments, so that several can race.
 *
 * States are numbered breadth first and the empty set gets none. Parallel edges are not joined. */
#ifndef RP_AUTOMATON_POWERSET_H
#define RP_AUTOMATON_POWERSET_H

#include "automaton/stepper.h"

/* What is known about an NFA's states that makes some members of a set needless. */
typedef struct Dominance {
    uint32_t universal; /* a state that accepts every word, or NONE */
    const Rank *ranks;  /* for each state, or NULL */
    uint32_t families;
} Dominance;

#define NO_DOMINANCE ((Dominance){.universal = NONE})

typedef struct BitPowerset BitPowerset;

typedef struct Powerset {
    Pool pool;
    const Nfa *nfa;
    Dominance dominance;
    Nfa dfa;
    bool done;
    bool pruned; /* ranks have dropped a member of some set */
    uint64_t work;

    Stepper stepper;
    StateSet successor;
    Lists subsets;
    Index *indexes;
    uint32_t *best_of_family;
    BitPowerset *bits; /* once bit sets have taken over from the lists */
} Powerset;

/* Release `pool` afterwards, whatever the result. */
bool rp_powerset_start(Powerset *powerset, const Nfa *nfa, Labels *labels, Dominance dominance);

/* Goes on until it is done or has taken about `budget` more steps. */
bool rp_powerset_run(Powerset *powerset, uint64_t budget);

/* Moves the finished DFA into `pool` and frees the rest. */
bool rp_powerset_finish(Powerset *powerset, Pool *pool, Nfa *dfa);

/* In powerset_bits.c: takes over if the sets so far suit it; and adds a few more states. */
bool rp_powerset_consider_bits(Powerset *powerset);
bool rp_powerset_run_bits(Powerset *powerset);

#endif
