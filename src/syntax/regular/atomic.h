/* Atomic groups and possessive repeats as ordinary nodes, by means of look-ahead. */
#ifndef RP_SYNTAX_REGULAR_ATOMIC_H
#define RP_SYNTAX_REGULAR_ATOMIC_H

#include "syntax/pattern.h"

typedef struct Atomics Atomics;

/* For a pattern that has no references, calls or tests of groups. `nodes` will hold the node of
 * each part, none of them before `first_node`. Returns NULL on failure. */
Atomics *rp_atomics_new(Pool *pool, Tree *tree, const Pattern *pattern, const uint32_t *nodes,
                        uint32_t first_node);

/* The node for a part that is atomic, once all parts inside it have theirs. NONE is a failure,
 * unless `refusal` is set. */
uint32_t rp_lower_atomic(Atomics *atomics, uint32_t part, Refusal *refusal);

#endif
