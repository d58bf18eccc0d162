/* Live states: a search backwards from the accepting ones. */
#include "automaton/operations.h"

bool rp_find_live(Pool *pool, const Nfa *nfa, StateMap *map) {
    uint32_t states = rp_nfa_states(nfa);
    Nfa reversed = {0};
    TRY(rp_reverse(pool, nfa, &reversed) && NEW_ALL_NONE(pool, map->class_of, states));
    Numbers *found = &reversed.initial;
    for (uint32_t i = 0; i < found->count; i++)
        map->class_of[found->items[i]] = 0;
    while (found->count > 0) {
        EdgeSpan edges = rp_nfa_edges(&reversed, POP(*found));
        for (uint32_t i = 0; i < edges.count; i++) {
            uint32_t source = edges.items[i].target;
            if (map->class_of[source] == NONE) {
                map->class_of[source] = 0;
                TRY(PUSH(pool, *found, source));
            }
        }
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    rp_nfa_discard(pool, &reversed);
    map->classes = 0;
    for (uint32_t state = 0; state < states; state++)
        if (map->class_of[state] != NONE)
            map->class_of[state] = map->classes++;
    return true;
}
