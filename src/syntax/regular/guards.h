/* The nodes from which atomic.c builds, made without what plainly changes nothing.
 *
 * A look-ahead is a burden on every search that carries it, and most that the translation calls for
 * are needless, because the next symbol decides. So each node gets a summary of how it can start.
 *
 * All these give NONE if they are given it. */
#ifndef RP_SYNTAX_REGULAR_GUARDS_H
#define RP_SYNTAX_REGULAR_GUARDS_H

#include "syntax/tree.h"

typedef struct Start {
    uint64_t symbols[2]; /* a bit for each of ASCII; all other symbols share the last */
    bool may_be_empty;
} Start;

typedef struct Guards {
    Pool *pool;
    Tree *tree;
    uint32_t first_node; /* nothing is known of earlier ones */
    VECTOR(Start) starts;
    uint32_t empty, nothing, not_empty; /* the empty word, no word, and all other words */
} Guards;

bool rp_guards_init(Guards *guards, Pool *pool, Tree *tree, uint32_t first_node);

/* It may be true of a node that never is. */
bool rp_node_may_be_empty(Guards *guards, uint32_t node);

uint32_t rp_node_then(Guards *guards, uint32_t first, uint32_t second);
uint32_t rp_node_either(Guards *guards, uint32_t left, uint32_t right);
uint32_t rp_node_rounds(Guards *guards, uint32_t body, uint32_t min, uint32_t max);

/* `first`, and then one of two nodes, by whether it matched any symbol. */
uint32_t rp_node_then_by_length(Guards *guards, uint32_t first, uint32_t if_empty,
                                uint32_t otherwise);

/* (?!preferred), for a place at which `taken` is going to match. */
uint32_t rp_node_unless(Guards *guards, uint32_t preferred, uint32_t taken);

#endif
