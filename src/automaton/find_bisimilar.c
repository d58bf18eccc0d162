/* The coarsest bisimulation, by signatures.
 *
 * A state's signature is its block and the letters that lead into each block. Each round signs only
 * the states with a successor that has just changed block, so a long chain takes linear time. Such
 * a state always differs from those left alone, which cannot mention a new block. */
#include "automaton/joiner.h"
#include "automaton/operations.h"
#include "automaton/state_set.h"
#include "base/sort.h"

typedef struct Group {
    uint32_t old_block, size, new_block;
} Group;

typedef struct BlockTally {
    uint32_t size, signed_now, largest_group;
} BlockTally;

typedef struct Bisimulation {
    Pool pool;
    const Nfa *nfa;
    Nfa reversed;
    Joiner joiner;
    uint32_t *block_of;
    VECTOR(BlockTally) blocks;
    StateSet dirty;
    Lists signatures;
    VECTOR(Group) groups; /* one for each signature */
    Numbers states, group_of, signature;
    Edges edges;
    VECTOR(uint64_t) sorted;
} Bisimulation;

static bool sign(Bisimulation *b, uint32_t state) {
    Pool *pool = &b->pool;
    EdgeSpan edges = rp_nfa_edges(b->nfa, state);
    TRY(RESERVE(pool, b->edges, edges.count) && RESERVE(pool, b->sorted, edges.count));
    TRY(RESERVE(pool, b->signature, 2 * (uint64_t)edges.count + 2));
    uint32_t count = 0;
    for (uint32_t i = 0; i < edges.count; i++)
        if (b->block_of[edges.items[i].target] != NONE)
            b->edges.items[count++] =
                (Edge){edges.items[i].label, b->block_of[edges.items[i].target]};
    TRY(rp_join(&b->joiner, b->edges.items, &count, b->blocks.count));
    for (uint32_t i = 0; i < count; i++)
        b->sorted.items[i] = rp_pair(b->edges.items[i].target, b->edges.items[i].label);
    rp_sort_wide(b->sorted.items, count);

    uint32_t block = b->block_of[state];
    uint32_t *signature = b->signature.items;
    signature[0] = block;
    signature[1] = b->nfa->outputs.items[state];
    for (uint32_t i = 0; i < count; i++) {
        signature[2 * i + 2] = rp_high(b->sorted.items[i]);
        signature[2 * i + 3] = rp_low(b->sorted.items[i]);
    }
    uint32_t group;
    TRY(rp_lists_add(pool, &b->signatures, (Span){signature, 2 * count + 2}, &group));
    if (group == b->groups.count)
        TRY(PUSH(pool, b->groups, (Group){.old_block = block}));
    BlockTally *tally = &b->blocks.items[block];
    b->groups.items[group].size++;
    if (tally->signed_now++ == 0 ||
        b->groups.items[group].size > b->groups.items[tally->largest_group].size)
        tally->largest_group = group;
    return PUSH(pool, b->states, state) && PUSH(pool, b->group_of, group) &&
           rp_tick(pool->context, 8 * (uint64_t)edges.count + 16);
}

/* When a block splits, the states that were not signed in this round keep its number. If all were
 * signed, the largest group keeps it, so that the fewest states change block. */
static bool number_groups(Bisimulation *b) {
    for (uint32_t i = 0; i < b->groups.count; i++) {
        Group *group = &b->groups.items[i];
        BlockTally tally = b->blocks.items[group->old_block];
        bool stays = tally.signed_now == tally.size && tally.largest_group == i;
        group->new_block = stays ? group->old_block : b->blocks.count;
        if (!stays)
            TRY(PUSH(&b->pool, b->blocks, (BlockTally){.size = group->size}));
    }
    for (uint32_t i = 0; i < b->groups.count; i++) {
        Group group = b->groups.items[i];
        b->blocks.items[group.old_block].signed_now = 0;
        if (group.new_block != group.old_block)
            b->blocks.items[group.old_block].size -= group.size;
    }
    return true;
}

static bool run_round(Bisimulation *b) {
    if (b->signatures.index.mask > 8 * (uint64_t)b->dirty.count + 64)
        rp_index_discard(&b->pool, &b->signatures.index); /* clearing it would outweigh the round */
    rp_lists_clear(&b->signatures);
    b->groups.count = b->states.count = b->group_of.count = 0;
    for (uint32_t i = 0; i < b->dirty.count; i++)
        if (b->blocks.items[b->block_of[b->dirty.members[i]]].size > 1)
            TRY(sign(b, b->dirty.members[i]));
    TRY(number_groups(b) && rp_state_set_reset(&b->pool, &b->dirty, rp_nfa_states(b->nfa)));
    for (uint32_t i = 0; i < b->states.count; i++) {
        uint32_t state = b->states.items[i];
        uint32_t block = b->groups.items[b->group_of.items[i]].new_block;
        if (block == b->block_of[state])
            continue;
        b->block_of[state] = block;
        EdgeSpan sources = rp_nfa_edges(&b->reversed, state);
        for (uint32_t j = 0; j < sources.count; j++)
            rp_state_set_add(&b->dirty, sources.items[j].target);
    }
    return true;
}

static bool run(Bisimulation *b, uint32_t live, uint64_t budget) {
    uint32_t states = rp_nfa_states(b->nfa);
    TRY(rp_reverse(&b->pool, b->nfa, &b->reversed));
    TRY(PUSH(&b->pool, b->blocks, (BlockTally){.size = live}));
    TRY(rp_state_set_reset(&b->pool, &b->dirty, states));
    for (uint32_t state = 0; state < states; state++)
        if (b->block_of[state] != NONE) {
            b->block_of[state] = 0;
            rp_state_set_add(&b->dirty, state);
        }
    for (uint64_t start = b->pool.context->work;
         b->dirty.count > 0 && b->pool.context->work - start < budget;)
        TRY(run_round(b));
    return true;
}

bool rp_find_bisimilar(Pool *pool, const Nfa *nfa, Labels *labels, uint64_t budget, StateMap *map) {
    TRY(rp_find_live(pool, nfa, map));
    Bisimulation b = {
        .nfa = nfa, .joiner = {.pool = &b.pool, .labels = labels}, .block_of = map->class_of};
    rp_pool_init(&b.pool, pool->context);
    bool ok = run(&b, map->classes, budget);
    rp_pool_release(&b.pool);
    if (!ok || b.dirty.count == 0)
        return ok && rp_number_classes(pool, map, rp_nfa_states(nfa), b.blocks.count);
    rp_deallocate(pool, map->class_of);
    *map = (StateMap){0};
    return true;
}
