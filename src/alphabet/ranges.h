/* Sets of numbers as ranges: the symbols of a class, or the letters on an edge.
 *
 * A set is *normal* when its ranges ascend and neither touch nor overlap; equal sets are then equal
 * arrays. A RangeSet is always normal. A Ranges is a set being built. */
#ifndef RP_ALPHABET_RANGES_H
#define RP_ALPHABET_RANGES_H

#include "base/intern.h"

typedef struct RangeSet {
    const rp_range *items;
    uint32_t count;
} RangeSet;

typedef VECTOR(rp_range) Ranges;

/* These append, in any order. */
bool rp_ranges_add(Pool *pool, Ranges *ranges, uint32_t first, uint32_t last);
bool rp_ranges_add_set(Pool *pool, Ranges *ranges, RangeSet set);
bool rp_ranges_add_intersection(Pool *pool, Ranges *ranges, RangeSet a, RangeSet b);
bool rp_ranges_add_difference(Pool *pool, Ranges *ranges, RangeSet a, RangeSet b);

/* Sorts and merges in place. The result points into `ranges`. */
RangeSet rp_ranges_normalise(Ranges *ranges);

bool rp_set_contains(RangeSet set, uint32_t number);
uint64_t rp_set_size(RangeSet set);

/* All bytes, or all Unicode scalar values. */
RangeSet rp_all_characters(bool bytes);

/* Interned sets. A zeroed table is empty; pointers behave as in base/intern.h. */
typedef struct SetTable {
    Ranges ranges;
    Numbers ends;
    Index index;
} SetTable;

bool rp_sets_add(Pool *pool, SetTable *sets, RangeSet set, uint32_t *id);

static inline uint32_t rp_sets_count(const SetTable *sets) { return sets->ends.count; }

static inline RangeSet rp_sets_get(const SetTable *sets, uint32_t id) {
    uint32_t start = id ? sets->ends.items[id - 1] : 0;
    return (RangeSet){sets->ranges.items + start, sets->ends.items[id] - start};
}

/* Runs its statement with `number` set to each member of `set`, a variable. */
#define FOR_EACH_MEMBER(number, set)                                                               \
    for (uint32_t number##_range = 0; number##_range < (set).count; number##_range++)              \
        for (uint32_t number = (set).items[number##_range].first;                                  \
             (number) <= (set).items[number##_range].last; (number)++)

#endif
