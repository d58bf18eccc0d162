/* Joining parallel edges: those with the same target become one, with the union of their labels. */
#ifndef RP_AUTOMATON_JOINER_H
#define RP_AUTOMATON_JOINER_H

#include "automaton/nfa.h"

/* Zeroed but for its first two fields, a joiner is ready. */
typedef struct Joiner {
    Pool *pool;
    Labels *labels;
    Numbers latest;  /* for each target, its latest edge; all NONE between calls */
    Numbers earlier; /* for each edge, the one before it with the same target */
    Numbers parts;
} Joiner;

/* Works in place, keeps targets in order of first appearance, and lowers `count`. Targets are below
 * `states`. */
bool rp_join(Joiner *joiner, Edge *edges, uint32_t *count, uint32_t states);

#endif
