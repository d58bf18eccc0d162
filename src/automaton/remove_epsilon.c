/* ε-removal by one search from each state. The result can have quadratically many edges. */
#include "automaton/operations.h"
#include "automaton/state_set.h"

static bool add_closure(Pool *pool, const Nfa *nfa, uint32_t epsilon, StateSet *closure,
                        Nfa *result) {
    uint32_t output = 0;
    for (uint32_t i = 0; i < closure->count; i++) {
        uint32_t state = closure->members[i];
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        output = rp_better_output(output, nfa->outputs.items[state]);
        for (uint32_t j = 0; j < edges.count; j++) {
            if (edges.items[j].label == epsilon)
                rp_state_set_add(closure, edges.items[j].target);
            else
                TRY(PUSH(pool, result->edges, edges.items[j]));
        }
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    return rp_nfa_end_state(pool, result, output);
}

bool rp_remove_epsilon(Pool *pool, const Nfa *nfa, uint32_t epsilon, Nfa *result) {
    StateSet closure = {0};
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        TRY(rp_state_set_reset(pool, &closure, rp_nfa_states(nfa)));
        rp_state_set_add(&closure, state);
        TRY(add_closure(pool, nfa, epsilon, &closure, result));
    }
    rp_state_set_discard(pool, &closure);
    return rp_numbers_append(pool, &result->initial, nfa->initial.items, nfa->initial.count);
}
