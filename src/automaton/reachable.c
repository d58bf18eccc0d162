/* The reachable part. For a DFA, breadth-first numbering depends only on its shape. */
#include "automaton/operations.h"

static uint32_t number_of(uint32_t state, uint32_t *numbers, Numbers *queue) {
    if (numbers[state] == NONE) {
        numbers[state] = queue->count;
        queue->items[queue->count++] = state;
    }
    return numbers[state];
}

bool rp_reachable(Pool *pool, const Nfa *nfa, Nfa *result, Numbers *old_states) {
    uint32_t states = rp_nfa_states(nfa);
    uint32_t *numbers;
    Numbers queue = {0};
    TRY(NEW_ALL_NONE(pool, numbers, states) && RESERVE(pool, queue, states + 1U));
    TRY(RESERVE(pool, result->edges, nfa->edges.count) && RESERVE(pool, result->ends, states) &&
        RESERVE(pool, result->outputs, states));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        TRY(PUSH(pool, result->initial, number_of(nfa->initial.items[i], numbers, &queue)));
    for (uint32_t next = 0; next < queue.count; next++) {
        EdgeSpan edges = rp_nfa_edges(nfa, queue.items[next]);
        for (uint32_t i = 0; i < edges.count; i++)
            result->edges.items[result->edges.count++] =
                (Edge){edges.items[i].label, number_of(edges.items[i].target, numbers, &queue)};
        TRY(rp_nfa_end_state(pool, result, nfa->outputs.items[queue.items[next]]));
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    rp_deallocate(pool, numbers);
    if (old_states)
        *old_states = queue;
    else
        DISCARD(pool, queue);
    return true;
}
