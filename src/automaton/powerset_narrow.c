/* The subset construction where a set is one machine word.
 *
 * A table gives the successors of each value of each byte of the word, so a step is a few ORs. What
 * is left is waiting for the index, so successors are worked out a batch ahead and prefetched. */
#include "automaton/powerset.h"

#include "base/bits.h"

#include <string.h>

enum { BATCH_EDGES = 64 };

struct NarrowPowerset {
    uint32_t bytes, blocks;
    uint32_t *labels; /* of the blocks: letters that no edge tells apart */
    uint64_t *table;  /* by byte, value and block */
    uint64_t accepting, universal;
    uint64_t *batch;
    VECTOR(uint64_t) sets;
    Index index;
};

static uint64_t *table_row(const NarrowPowerset *narrow, uint32_t byte, uint32_t value) {
    return narrow->table + ((size_t)byte * 256 + value) * narrow->blocks;
}

static bool build_table(Powerset *powerset, NarrowPowerset *narrow) {
    Pool *pool = &powerset->pool;
    Stepper *stepper = &powerset->stepper;
    const Nfa *nfa = powerset->nfa;
    rp_stepper_reset(stepper);
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            Edge both_ends = {edges.items[i].label, state * 64 + edges.items[i].target};
            TRY(rp_stepper_add(stepper, (EdgeSpan){&both_ends, 1}));
        }
        narrow->accepting |= (uint64_t)(nfa->outputs.items[state] != 0) << state;
    }
    TRY(rp_stepper_cut(stepper));
    uint32_t blocks = narrow->blocks = stepper->block_count;
    narrow->bytes = (rp_nfa_states(nfa) + 7) / 8;
    TRY(NEW_ZEROED(pool, narrow->table, (size_t)narrow->bytes * 256 * blocks));
    TRY(NEW(pool, narrow->labels, blocks) && NEW(pool, narrow->batch, BATCH_EDGES + blocks));
    for (uint32_t block = 0; block < blocks; block++) {
        narrow->labels[block] = stepper->blocks[block].label;
        for (uint32_t member = 0; member < stepper->blocks[block].count; member++) {
            Span ends = rp_stepper_targets(stepper, stepper->blocks[block], member, BOTH_SIDES);
            for (uint32_t i = 0; i < ends.count; i++) {
                uint32_t source = ends.items[i] / 64;
                table_row(narrow, source / 8, 1U << source % 8)[block] |= (uint64_t)1
                                                                          << ends.items[i] % 64;
            }
        }
    }
    for (uint32_t byte = 0; byte < narrow->bytes; byte++)
        for (uint32_t value = 1; value < 256; value++)
            for (uint32_t block = 0; block < blocks; block++)
                table_row(narrow, byte, value)[block] =
                    table_row(narrow, byte, value & (value - 1))[block] |
                    table_row(narrow, byte, value & (0 - value))[block];
    return true;
}

static inline bool find_or_add(Pool *pool, NarrowPowerset *narrow, uint64_t set, uint32_t *state) {
    uint32_t hash = (uint32_t)rp_mix(set);
    TRY(rp_index_reserve(pool, &narrow->index));
    Slot *slot = rp_index_first(&narrow->index, hash);
    while (slot->id != NONE && narrow->sets.items[slot->id] != set)
        slot = rp_index_next(&narrow->index, slot, hash);
    if (slot->id == NONE) {
        TRY(PUSH(pool, narrow->sets, set));
        rp_index_fill(&narrow->index, slot, hash, narrow->sets.count - 1);
    }
    *state = slot->id;
    return true;
}

bool rp_powerset_go_narrow(Powerset *powerset) {
    NarrowPowerset *narrow;
    TRY(NEW_ZEROED(&powerset->pool, narrow, 1) && build_table(powerset, narrow));
    if (powerset->dominance.universal != NONE)
        narrow->universal = (uint64_t)1 << powerset->dominance.universal;
    for (uint32_t id = 0, same; id < rp_lists_count(&powerset->subsets); id++) {
        Span members = rp_lists_get(&powerset->subsets, id);
        uint64_t set = 0;
        for (uint32_t i = 0; i < members.count; i++)
            set |= (uint64_t)1 << members.items[i];
        TRY(find_or_add(&powerset->pool, narrow, set, &same));
    }
    powerset->narrow = narrow;
    return true;
}

static void step_ahead(const NarrowPowerset *narrow, uint64_t set, uint64_t *restrict successors) {
    const uint64_t *rows[8];
    for (uint32_t byte = 0; byte < narrow->bytes; byte++)
        rows[byte] = table_row(narrow, byte, (uint32_t)(set >> 8 * byte) & 255);
    for (uint32_t block = 0; block < narrow->blocks; block++) {
        uint64_t successor = 0;
        for (uint32_t byte = 0; byte < narrow->bytes; byte++)
            successor |= rows[byte][block];
        successor = successor & narrow->universal ? narrow->universal : successor;
        successors[block] = successor;
        PREFETCH(&narrow->index.slots[(uint32_t)rp_mix(successor) & narrow->index.mask]);
    }
}

static uint32_t output_of(const Nfa *nfa, uint64_t accepting_members) {
    uint32_t output = 0;
    for (uint64_t rest = accepting_members; rest != 0 && output != 1; rest &= rest - 1)
        output = rp_better_output(output, nfa->outputs.items[rp_lowest_bit(rest)]);
    return output;
}

bool rp_powerset_run_narrow(Powerset *powerset, uint64_t stop) {
    Pool *pool = &powerset->pool;
    NarrowPowerset *narrow = powerset->narrow;
    Nfa *dfa = &powerset->dfa;
    while (!powerset->done && pool->context->work < stop) {
        uint32_t first = rp_nfa_states(dfa);
        uint32_t end = first;
        uint32_t edges = 0;
        for (; end < narrow->sets.count && edges < BATCH_EDGES; end++, edges += narrow->blocks)
            step_ahead(narrow, narrow->sets.items[end], narrow->batch + edges);

        TRY(RESERVE(pool, dfa->edges, edges));
        const uint64_t *successor = narrow->batch;
        for (uint32_t state = first; state < end; state++) {
            for (uint32_t block = 0, target; block < narrow->blocks; block++, successor++) {
                if (*successor == 0)
                    continue;
                TRY(find_or_add(pool, narrow, *successor, &target));
                dfa->edges.items[dfa->edges.count++] = (Edge){narrow->labels[block], target};
            }
            uint64_t accepting = narrow->sets.items[state] & narrow->accepting;
            TRY(rp_nfa_end_state(pool, dfa, output_of(powerset->nfa, accepting)));
        }
        powerset->done = end == narrow->sets.count;
        TRY(rp_tick(pool->context, 6 * (uint64_t)edges));
    }
    return true;
}
