/* Reversal, as a counting sort of the edges by target. */
#include "automaton/operations.h"

#include "base/sort.h"

bool rp_reverse(Pool *pool, const Nfa *nfa, Nfa *reversed) {
    uint32_t states = rp_nfa_states(nfa);
    TRY(rp_numbers_extend(pool, &reversed->outputs, states, 0));
    TRY(rp_numbers_extend(pool, &reversed->ends, states, 0));
    TRY(RESERVE(pool, reversed->edges, nfa->edges.count));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        reversed->outputs.items[nfa->initial.items[i]] = 1;

    uint32_t *next = reversed->ends.items;
    for (uint32_t i = 0; i < nfa->edges.count; i++)
        next[nfa->edges.items[i].target]++;
    rp_counts_to_starts(next, states);
    for (uint32_t state = 0; state < states; state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++)
            reversed->edges.items[next[edges.items[i].target]++] =
                (Edge){edges.items[i].label, state};
        if (nfa->outputs.items[state])
            TRY(PUSH(pool, reversed->initial, state));
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    reversed->edges.count = nfa->edges.count;
    return true;
}
