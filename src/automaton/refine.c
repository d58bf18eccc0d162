/* A gap gets its rank when it has been used as a splitter. The ranked gaps cut the row into
 * stretches, and on each letter a block's states all go into the same stretch. While a stretch
 * holds several blocks, its smaller end block is peeled off and that block's predecessors are moved
 * towards the same side of their own blocks. The smaller end is at most half of the stretch, which
 * gives the logarithm. */
#include "automaton/refine.h"

#include "automaton/operations.h"
#include "automaton/stepper.h"

typedef struct Stretch {
    uint32_t first, end;
} Stretch;

typedef struct Part {
    uint32_t first, end, moved;
} Part;

typedef struct Refiner {
    Pool pool;
    Nfa reversed;
    Stepper stepper;
    uint32_t *states, *ranks, *position, *block_of;
    Part *blocks;
    uint32_t block_count;
    Numbers touched;
    VECTOR(Stretch) pending; /* the stretches of more than one block */
} Refiner;

static bool lay_out(Refiner *refiner, uint32_t count) {
    uint32_t *number;
    TRY(NEW_ZEROED(&refiner->pool, number, count));
    for (uint32_t state = 0; state < count; state++)
        number[refiner->block_of[state]]++;
    for (uint32_t given = 0, start = 0; given < count; given++) {
        if (number[given] == 0)
            continue;
        refiner->blocks[refiner->block_count] = (Part){start, start, 0};
        start += number[given];
        number[given] = refiner->block_count++;
    }
    for (uint32_t state = 0; state < count; state++) {
        uint32_t block = refiner->block_of[state] = number[refiner->block_of[state]];
        refiner->position[state] = refiner->blocks[block].end++;
        refiner->states[refiner->position[state]] = state;
    }
    rp_deallocate(&refiner->pool, number);
    refiner->ranks[0] = refiner->ranks[count] = 0;
    return refiner->block_count == 1 || PUSH(&refiner->pool, refiner->pending, (Stretch){0, count});
}

static void move_to_side(Refiner *refiner, uint32_t state, Side side) {
    Part *block = &refiner->blocks[refiner->block_of[state]];
    if (block->end - block->first == 1)
        return;
    if (block->moved == 0)
        refiner->touched.items[refiner->touched.count++] = refiner->block_of[state];
    uint32_t to = side == LEFT_SIDE ? block->first + block->moved : block->end - 1 - block->moved;
    uint32_t from = refiner->position[state];
    uint32_t other = refiner->states[to];
    refiner->states[from] = other;
    refiner->position[other] = from;
    refiner->states[to] = state;
    refiner->position[state] = to;
    block->moved++;
}

static bool split_touched(Refiner *refiner, Side side) {
    while (refiner->touched.count > 0) {
        Part *block = &refiner->blocks[POP(refiner->touched)];
        uint32_t moved = block->moved;
        block->moved = 0;
        if (moved == block->end - block->first)
            continue;
        if (refiner->ranks[block->first] != NONE && refiner->ranks[block->end] != NONE)
            TRY(PUSH(&refiner->pool, refiner->pending, (Stretch){block->first, block->end}));
        uint32_t first = side == LEFT_SIDE ? block->first : block->end - moved;
        if (side == LEFT_SIDE)
            block->first += moved;
        else
            block->end -= moved;
        for (uint32_t at = first; at < first + moved; at++)
            refiner->block_of[refiner->states[at]] = refiner->block_count;
        refiner->blocks[refiner->block_count++] = (Part){first, first + moved, 0};
    }
    return true;
}

static bool split_by(Refiner *refiner, Stretch splitter, Side side) {
    Stepper *stepper = &refiner->stepper;
    uint64_t steps = 8;
    rp_stepper_reset(stepper);
    for (uint32_t at = splitter.first; at < splitter.end; at++)
        TRY(rp_stepper_add_state(stepper, &refiner->reversed, refiner->states[at]));
    TRY(rp_stepper_cut(stepper));
    for (uint32_t i = 0; i < stepper->block_count; i++) {
        for (uint32_t member = 0; member < stepper->blocks[i].count; member++) {
            /* No source repeats, as the automaton is deterministic. */
            Span sources = rp_stepper_targets(stepper, stepper->blocks[i], member, BOTH_SIDES);
            for (uint32_t j = 0; j < sources.count; j++)
                move_to_side(refiner, sources.items[j], side);
            steps += 4 * (uint64_t)sources.count;
        }
        TRY(split_touched(refiner, side));
    }
    return rp_tick(refiner->pool.context, steps);
}

static bool refine(Refiner *refiner, const Nfa *dfa) {
    Pool *pool = &refiner->pool;
    uint32_t count = rp_nfa_states(dfa);
    TRY(NEW(pool, refiner->position, count) && NEW(pool, refiner->blocks, count));
    TRY(RESERVE(pool, refiner->touched, count) && lay_out(refiner, count));
    TRY(rp_reverse(pool, dfa, &refiner->reversed));
    /* Having an edge at all is the first difference. It makes none in a complete DFA. */
    TRY(split_by(refiner, (Stretch){0, count}, LEFT_SIDE));
    for (uint32_t rank = 1; refiner->pending.count > 0; rank++) {
        Stretch rest = POP(refiner->pending);
        Part left = refiner->blocks[refiner->block_of[refiner->states[rest.first]]];
        Part right = refiner->blocks[refiner->block_of[refiner->states[rest.end - 1]]];
        Side side = left.end - left.first <= right.end - right.first ? LEFT_SIDE : RIGHT_SIDE;
        Part peeled = side == LEFT_SIDE ? left : right;
        if (side == LEFT_SIDE)
            refiner->ranks[rest.first = left.end] = rank;
        else
            refiner->ranks[rest.end = right.first] = rank;
        if (left.end != right.first)
            TRY(PUSH(pool, refiner->pending, rest));
        TRY(split_by(refiner, (Stretch){peeled.first, peeled.end}, side));
    }
    return true;
}

bool rp_refine(Pool *pool, const Nfa *dfa, Labels *labels, uint32_t *block_of, Ordering *ordering) {
    uint32_t count = rp_nfa_states(dfa);
    TRY(NEW(pool, ordering->states, count) && NEW_ALL_NONE(pool, ordering->ranks, count + 1U));
    Refiner refiner = {.stepper = {.pool = &refiner.pool, .labels = labels},
                       .states = ordering->states,
                       .ranks = ordering->ranks};
    refiner.block_of = block_of;
    rp_pool_init(&refiner.pool, pool->context);
    bool ok = count == 0 || refine(&refiner, dfa);
    rp_pool_release(&refiner.pool);
    return ok;
}
