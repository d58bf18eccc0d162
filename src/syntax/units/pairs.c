/* See pairs.h. */
#include "syntax/units/pairs.h"

bool rp_add_pairs(Pool *pool, Ranges *characters, RangeSet high, RangeSet low) {
    bool takes_all = rp_set_size(low) == LOW_UNITS;
    for (uint32_t i = 0; takes_all && i < high.count; i++)
        TRY(rp_ranges_add(pool, characters, rp_join_units(high.items[i].first, FIRST_LOW_UNIT),
                          rp_join_units(high.items[i].last, LAST_SURROGATE)));
    if (takes_all || low.count == 0)
        return true;
    FOR_EACH_MEMBER (unit, high)
        for (uint32_t i = 0; i < low.count; i++)
            TRY(rp_ranges_add(pool, characters, rp_join_units(unit, low.items[i].first),
                              rp_join_units(unit, low.items[i].last)));
    return rp_tick(pool->context, rp_set_size(high) * low.count);
}

bool rp_split_pairs(Pool *pool, RangeSet characters, SetTable *low_sets,
                    uint32_t low_set_of[LOW_UNITS]) {
    Ranges low = {0};
    for (uint32_t high = 0, next = 0; high < LOW_UNITS; high++) {
        uint32_t first = rp_join_units(FIRST_SURROGATE + high, FIRST_LOW_UNIT);
        uint32_t last = first + LOW_UNITS - 1;
        while (next < characters.count && characters.items[next].last < first)
            next++;
        low.count = 0;
        for (uint32_t i = next; i < characters.count && characters.items[i].first <= last; i++) {
            rp_range range = characters.items[i];
            TRY(rp_ranges_add(pool, &low, rp_low_unit(range.first > first ? range.first : first),
                              rp_low_unit(range.last < last ? range.last : last)));
        }
        low_set_of[high] = NONE;
        TRY(low.count == 0 ||
            rp_sets_add(pool, low_sets, (RangeSet){low.items, low.count}, &low_set_of[high]));
    }
    return true;
}
