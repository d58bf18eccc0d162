/* Nipkow's automata as functions, and the DFA of a Nerode partition: automata that exist only as
 * answers from the caller. Whatever fails leaves the tables as they were. */
#ifndef RP_TEXTBOOK_FUNCTIONAL_H
#define RP_TEXTBOOK_FUNCTIONAL_H

#include "language/machine.h"

struct rp_states {
    Pool *pool;
    Names known;   /* every state so far, as its bytes */
    Numbers added; /* by the callbacks, lately */
};

typedef struct Functional {
    rp_functions functions;
    rp_states states;
    Text current;  /* a copy of the state that a callback is asked about */
    Lists subsets; /* the states of the DFA */
    Numbers accepts;
    Lists moves; /* pairs of such a state and a symbol */
    Numbers targets;
    Numbers seen; /* for each state, 1 while it is in the set being closed */
} Functional;

/* `f` starts zeroed. State 0 of the DFA is the start. */
bool rp_functional_start(Functional *f, Pool *pool, const rp_functions *functions);
bool rp_functional_move(Functional *f, uint32_t *state, uint32_t symbol);

static inline bool rp_functional_is_stuck(const Functional *f, uint32_t state) {
    return rp_lists_get(&f->subsets, state).count == 0;
}

/* The reachable states themselves, not their sets. `machine` starts with only its alphabet. */
bool rp_functional_machine(Functional *f, Pool *scratch, Pool *pool, Machine *machine);

/* Likewise. In partition.c. */
bool rp_partition_machine(const rp_partition *partition, Pool *scratch, Pool *pool,
                          Machine *machine);

/* Gives the state that is being added an edge on one symbol, or on none for NONE. */
bool rp_add_symbol_edge(Pool *pool, Machine *machine, uint32_t symbol, uint32_t target);

#endif
