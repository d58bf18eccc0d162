/* Growing, pruning and interning sets of states. Stamp 0 is never current, so it unmarks. */
#include "automaton/state_set.h"

#include <string.h>

void rp_state_set_discard(Pool *pool, StateSet *set) {
    rp_deallocate(pool, set->members);
    *set = (StateSet){0};
}

bool rp_state_set_renew(Pool *pool, StateSet *set, uint32_t states) {
    uint64_t wanted = (uint64_t)states + (set->capacity ? states / 2 : 0) + 16;
    uint32_t capacity = wanted < NONE ? (uint32_t)wanted : NONE;
    rp_state_set_discard(pool, set);
    uint32_t *block = rp_allocate(pool, capacity, 2 * sizeof *block);
    TRY(block);
    memset(block + capacity, 0, capacity * sizeof *block);
    *set = (StateSet){block, block + capacity, .stamp = 1, .capacity = capacity};
    return true;
}

void rp_state_set_keep_only(StateSet *set, uint32_t state) {
    for (uint32_t i = 0; i < set->count; i++)
        set->stamps[set->members[i]] = 0;
    set->count = 0;
    rp_state_set_add(set, state);
}

bool rp_state_set_prune(StateSet *set, const Rank *ranks, uint32_t *best) {
    uint32_t before = set->count;
    for (uint32_t i = 0; i < before; i++) {
        Rank rank = ranks[set->members[i]];
        if (rank.family != NONE &&
            (best[rank.family] == NONE || ranks[best[rank.family]].rank < rank.rank))
            best[rank.family] = set->members[i];
    }
    set->count = 0;
    for (uint32_t i = 0; i < before; i++) {
        uint32_t state = set->members[i];
        uint32_t family = ranks[state].family;
        if (family != NONE && best[family] != state) {
            set->stamps[state] = 0;
            continue;
        }
        if (family != NONE)
            best[family] = NONE;
        set->members[set->count++] = state;
    }
    return set->count < before;
}

bool rp_subsets_add_to(Pool *pool, Lists *subsets, Index *index, const StateSet *set,
                       uint32_t *id) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        uint64_t spread = (set->members[i] + (uint64_t)1) * 0x9E3779B97F4A7C15U;
        sum += spread ^ spread >> 29;
    }
    uint32_t hash = (uint32_t)rp_mix(sum);

    TRY(rp_index_reserve(pool, index));
    Slot *slot = rp_index_first(index, hash);
    for (; slot->id != NONE; slot = rp_index_next(index, slot, hash)) {
        Span known = rp_lists_get(subsets, slot->id);
        if (known.count == set->count && rp_state_set_includes(set, known))
            break;
    }
    if (slot->id == NONE)
        TRY(rp_lists_store(pool, subsets, rp_state_set_span(set), index, slot, hash));
    *id = slot->id;
    return true;
}
