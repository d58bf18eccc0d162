/* The quotient, in place: no class gets a higher number, or more edges, than its first member. */
#include "automaton/joiner.h"
#include "automaton/operations.h"
#include "base/sort.h"

static bool rewrite(Nfa *nfa, Joiner *joiner, const uint32_t *class_of) {
    uint32_t states = rp_nfa_states(nfa);
    uint32_t classes = 0;
    uint32_t written = 0;
    Edge *edges = nfa->edges.items;
    for (uint32_t state = 0, start = 0, end; state < states; state++, start = end) {
        end = nfa->ends.items[state];
        if (class_of && class_of[state] != classes)
            continue;
        uint32_t count = 0;
        for (uint32_t i = start; i < end; i++) {
            uint32_t target = class_of ? class_of[edges[i].target] : edges[i].target;
            if (target != NONE)
                edges[written + count++] = (Edge){edges[i].label, target};
        }
        if (count > 1)
            TRY(rp_join(joiner, edges + written, &count, states));
        written += count;
        nfa->ends.items[classes] = written;
        nfa->outputs.items[classes++] = nfa->outputs.items[state];
        TRY(rp_tick(joiner->pool->context, end - start + 1));
    }
    nfa->edges.count = written;
    nfa->ends.count = nfa->outputs.count = classes;

    Numbers *initial = &nfa->initial;
    for (uint32_t i = 0; class_of && i < initial->count; i++)
        initial->items[i] = class_of[initial->items[i]];
    initial->count = rp_sort_unique(initial->items, initial->count);
    initial->count -= initial->count > 0 && LAST(*initial) == NONE;
    return true;
}

bool rp_quotient(Nfa *nfa, Labels *labels, const StateMap *map) {
    Pool scratch;
    rp_pool_init(&scratch, labels->pool->context);
    Joiner joiner = {.pool = &scratch, .labels = labels};
    bool ok = rewrite(nfa, &joiner, map ? map->class_of : NULL);
    rp_pool_release(&scratch);
    return ok;
}

bool rp_number_classes(Pool *pool, StateMap *map, uint32_t states, uint32_t blocks) {
    uint32_t *number;
    TRY(NEW_ALL_NONE(pool, number, blocks));
    map->classes = 0;
    for (uint32_t state = 0; state < states; state++) {
        uint32_t block = map->class_of[state];
        if (block == NONE)
            continue;
        if (number[block] == NONE)
            number[block] = map->classes++;
        map->class_of[state] = number[block];
    }
    rp_deallocate(pool, number);
    return true;
}
