/* Sets of states that are never sorted.
 *
 * The set being built marks its members in an array of stamps, so clearing, adding and testing take
 * constant time. Stored sets are plain lists: their hash ignores order, and they are compared with
 * the set being built by looking at its marks. */
#ifndef RP_AUTOMATON_STATE_SET_H
#define RP_AUTOMATON_STATE_SET_H

#include "base/intern.h"

/* Zeroed, it must be reset before use. */
typedef struct StateSet {
    uint32_t *members, *stamps;
    uint32_t count, stamp, capacity;
} StateSet;

bool rp_state_set_renew(Pool *pool, StateSet *set, uint32_t states);
void rp_state_set_discard(Pool *pool, StateSet *set);

/* Empties the set and makes room for the states below `states`. */
static inline bool rp_state_set_reset(Pool *pool, StateSet *set, uint32_t states) {
    set->count = 0;
    return (states < set->capacity && ++set->stamp != 0) || rp_state_set_renew(pool, set, states);
}

static inline bool rp_state_set_has(const StateSet *set, uint32_t state) {
    return set->stamps[state] == set->stamp;
}

static inline void rp_state_set_add_all(StateSet *set, Span states) {
    uint32_t *restrict members = set->members;
    uint32_t *restrict stamps = set->stamps;
    uint32_t count = set->count;
    uint32_t stamp = set->stamp;
    for (uint32_t i = 0; i < states.count; i++) {
        /* No branch: whether a state is new cannot be predicted. */
        uint32_t state = states.items[i];
        members[count] = state;
        count += stamps[state] != stamp;
        stamps[state] = stamp;
    }
    set->count = count;
}

static inline void rp_state_set_add(StateSet *set, uint32_t state) {
    rp_state_set_add_all(set, (Span){&state, 1});
}

static inline bool rp_state_set_includes(const StateSet *set, Span states) {
    for (uint32_t i = 0; i < states.count; i++)
        if (!rp_state_set_has(set, states.items[i]))
            return false;
    return true;
}

static inline Span rp_state_set_span(const StateSet *set) {
    return (Span){set->members, set->count};
}

/* Drops all members but this one. */
void rp_state_set_keep_only(StateSet *set, uint32_t state);

/* Within a family, each state accepts all that those of lower rank accept. */
typedef struct Rank {
    uint32_t family; /* or NONE */
    uint32_t rank;
} Rank;

/* Keeps only the highest member of each family. `best` has an entry for each family, all NONE
 * before and after. Returns whether anything was dropped. */
bool rp_state_set_prune(StateSet *set, const Rank *ranks, uint32_t *best);

/* Interns the set in a table that is used for nothing else. Equal sets must come with the same
 * index. */
bool rp_subsets_add_to(Pool *pool, Lists *subsets, Index *index, const StateSet *set, uint32_t *id);

static inline bool rp_subsets_add(Pool *pool, Lists *subsets, const StateSet *set, uint32_t *id) {
    return rp_subsets_add_to(pool, subsets, &subsets->index, set, id);
}

/* The lower of two outputs, where 0 means none and so loses. */
static inline uint32_t rp_better_output(uint32_t a, uint32_t b) { return a - 1 < b - 1 ? a : b; }

#endif
