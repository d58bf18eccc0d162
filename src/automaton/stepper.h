/* The successors of a set of states, on all letters at once.
 *
 * The edges of the set are dropped into one bucket for each label. The labels met then cut the
 * letters into blocks that behave alike, and each block's successor is the union of its labels'
 * buckets. The cost follows the number of edges and blocks, not the size of the alphabet.
 *
 * Two sets can be stepped together: add the left one, switch sides, and add the right one. */
#ifndef RP_AUTOMATON_STEPPER_H
#define RP_AUTOMATON_STEPPER_H

#include "automaton/nfa.h"
#include "automaton/state_set.h"

#include <string.h>

typedef enum Side { LEFT_SIDE, RIGHT_SIDE, BOTH_SIDES } Side;

typedef struct Bucket {
    Numbers targets;
    uint32_t left; /* how many of them were added before the switch */
} Bucket;

typedef struct Block {
    uint32_t label;
    uint32_t first, count; /* the labels that contain it, in Stepper.members */
} Block;

typedef struct Cut {
    uint32_t parent, label; /* the letters of `parent` that are in `label` */
    uint32_t cut_by, child; /* the latest label to meet it, and the result */
    uint32_t first_letter, last_letter;
} Cut;

/* Zeroed but for its first two fields, a stepper is ready. */
typedef struct Stepper {
    Pool *pool;
    Labels *labels;
    Edges pending;
    uint32_t left_edges;
    VECTOR(Bucket) buckets;
    Numbers touched; /* the labels whose buckets are in use */

    /* The result of rp_stepper_cut, in order of first letters. Letters on no edge are in none. */
    const Block *blocks;
    uint32_t block_count;
    const uint32_t *members;

    Lists plans; /* lists of labels that have been cut before */
    Numbers plan_ends;
    VECTOR(Block) plan_blocks;
    Numbers plan_members;
    Block *single_blocks;
    VECTOR(Cut) cuts;
    uint32_t *cut_of_letter, *next_letter;
    Ranges scratch;
} Stepper;

static inline void rp_stepper_reset(Stepper *stepper) {
    for (uint32_t i = 0; i < stepper->touched.count; i++) {
        Bucket *bucket = &stepper->buckets.items[stepper->touched.items[i]];
        bucket->targets.count = bucket->left = 0;
    }
    stepper->touched.count = stepper->pending.count = stepper->left_edges = 0;
}

/* Adds `count` edges from `first` on in an array. Most rows are short, and copying a fixed number
 * of edges is quicker than a loop whose length cannot be predicted. */
static inline bool rp_stepper_add_row(Stepper *stepper, const Edges *all, uint32_t first,
                                      uint32_t count) {
    enum { USUAL = 4 };
    Edges *pending = &stepper->pending;
    if (count > USUAL || pending->capacity - pending->count < USUAL || all->count - first < USUAL)
        return count == 0 ||
               rp_edges_append(stepper->pool, pending, (EdgeSpan){all->items + first, count});
    memcpy(pending->items + pending->count, all->items + first, USUAL * sizeof(Edge));
    pending->count += count;
    return true;
}

static inline bool rp_stepper_add_state(Stepper *stepper, const Nfa *nfa, uint32_t state) {
    uint32_t first = state ? nfa->ends.items[state - 1] : 0;
    return rp_stepper_add_row(stepper, &nfa->edges, first, nfa->ends.items[state] - first);
}

static inline bool rp_stepper_add(Stepper *stepper, EdgeSpan edges) {
    return rp_edges_append(stepper->pool, &stepper->pending, edges);
}

static inline void rp_stepper_switch_sides(Stepper *stepper) {
    stepper->left_edges = stepper->pending.count;
}

/* Finds the blocks, once all edges are in. It may add labels. */
bool rp_stepper_cut(Stepper *stepper);

/* The targets under the `member`th label that contains a block. They may repeat. */
static inline Span rp_stepper_targets(const Stepper *stepper, Block block, uint32_t member,
                                      Side side) {
    const Bucket *bucket = &stepper->buckets.items[stepper->members[block.first + member]];
    uint32_t start = side == RIGHT_SIDE ? bucket->left : 0;
    uint32_t end = side == LEFT_SIDE ? bucket->left : bucket->targets.count;
    return (Span){bucket->targets.items + start, end - start};
}

/* Makes `successor` the targets on a block, which are below `states`. */
static inline bool rp_stepper_gather(const Stepper *stepper, Block block, Side side,
                                     uint32_t states, StateSet *successor) {
    TRY(rp_state_set_reset(stepper->pool, successor, states));
    uint64_t steps = 4;
    for (uint32_t member = 0; member < block.count; member++) {
        Span targets = rp_stepper_targets(stepper, block, member, side);
        rp_state_set_add_all(successor, targets);
        steps += targets.count + 1;
    }
    return rp_tick(stepper->pool->context, steps);
}

#endif
