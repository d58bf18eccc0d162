/* Automata as flat arrays with 32-bit states.
 *
 * A state's edges lie together, and each carries a label: normally a set of letters, numbered by a
 * Labels table. A DFA is the same structure, with at most one initial state, 0, and with each
 * state's labels disjoint and ordered by their first letters. It may leave out its dead state. */
#ifndef RP_AUTOMATON_NFA_H
#define RP_AUTOMATON_NFA_H

#include "alphabet/labels.h"

typedef struct Edge {
    uint32_t label, target;
} Edge;

typedef VECTOR(Edge) Edges;

typedef struct EdgeSpan {
    const Edge *items;
    uint32_t count;
} EdgeSpan;

/* A zeroed automaton has no states. */
typedef struct Nfa {
    Numbers outputs; /* 0 if the state does not accept; where several meet, the lowest wins */
    Numbers ends;    /* where each state's edges end */
    Edges edges;
    Numbers initial;
} Nfa;

static inline uint32_t rp_nfa_states(const Nfa *nfa) { return nfa->outputs.count; }

static inline EdgeSpan rp_nfa_edges(const Nfa *nfa, uint32_t state) {
    uint32_t start = state ? nfa->ends.items[state - 1] : 0;
    uint32_t count = nfa->ends.items[state] - start;
    return (EdgeSpan){count ? nfa->edges.items + start : NULL, count};
}

/* Adds the next state, whose edges are those pushed since the state before it. */
static inline bool rp_nfa_end_state(Pool *pool, Nfa *nfa, uint32_t output) {
    return PUSH(pool, nfa->ends, nfa->edges.count) && PUSH(pool, nfa->outputs, output);
}

bool rp_edges_append(Pool *pool, Edges *edges, EdgeSpan more);

typedef struct Arc {
    uint32_t source, label, target;
} Arc;

typedef VECTOR(Arc) Arcs;

/* Gives edges, in their order here, to an automaton that so far has only its outputs. */
bool rp_nfa_set_arcs(Pool *pool, Nfa *nfa, const Arc *arcs, uint32_t count);

/* `copy` starts zeroed. */
bool rp_nfa_copy(Pool *pool, const Nfa *nfa, Nfa *copy);

/* Moves the arrays to another pool and gives back their spare room. */
bool rp_nfa_move(Pool *pool, Nfa *nfa);
void rp_nfa_discard(Pool *pool, Nfa *nfa);

#endif
