/* Laying out and moving an automaton's arrays. */
#include "automaton/nfa.h"

#include "base/sort.h"

#include <string.h>

bool rp_edges_append(Pool *pool, Edges *edges, EdgeSpan more) {
    if (more.count == 0)
        return true;
    TRY(RESERVE(pool, *edges, more.count));
    memcpy(edges->items + edges->count, more.items, more.count * sizeof *more.items);
    edges->count += more.count;
    return true;
}

bool rp_nfa_set_arcs(Pool *pool, Nfa *nfa, const Arc *arcs, uint32_t count) {
    uint32_t states = rp_nfa_states(nfa);
    TRY(rp_numbers_extend(pool, &nfa->ends, states, 0) && RESERVE(pool, nfa->edges, count));
    uint32_t *next = nfa->ends.items;
    for (uint32_t i = 0; i < count; i++)
        next[arcs[i].source]++;
    rp_counts_to_starts(next, states);
    for (uint32_t i = 0; i < count; i++)
        nfa->edges.items[next[arcs[i].source]++] = (Edge){arcs[i].label, arcs[i].target};
    nfa->edges.count = count;
    return rp_tick(pool->context, count);
}

bool rp_nfa_copy(Pool *pool, const Nfa *nfa, Nfa *copy) {
    return rp_numbers_append(pool, &copy->outputs, nfa->outputs.items, nfa->outputs.count) &&
           rp_numbers_append(pool, &copy->ends, nfa->ends.items, nfa->ends.count) &&
           rp_numbers_append(pool, &copy->initial, nfa->initial.items, nfa->initial.count) &&
           rp_edges_append(pool, &copy->edges, (EdgeSpan){nfa->edges.items, nfa->edges.count});
}

static bool move_numbers(Pool *pool, Numbers *numbers) {
    uint32_t *moved = rp_reallocate(pool, numbers->items, numbers->count, sizeof *moved);
    TRY(moved);
    *numbers = (Numbers){moved, numbers->count, numbers->count};
    return true;
}

bool rp_nfa_move(Pool *pool, Nfa *nfa) {
    Edge *moved = rp_reallocate(pool, nfa->edges.items, nfa->edges.count, sizeof *moved);
    TRY(moved);
    nfa->edges = (Edges){moved, nfa->edges.count, nfa->edges.count};
    return move_numbers(pool, &nfa->outputs) && move_numbers(pool, &nfa->ends) &&
           move_numbers(pool, &nfa->initial);
}

void rp_nfa_discard(Pool *pool, Nfa *nfa) {
    DISCARD(pool, nfa->outputs);
    DISCARD(pool, nfa->ends);
    DISCARD(pool, nfa->edges);
    DISCARD(pool, nfa->initial);
}
