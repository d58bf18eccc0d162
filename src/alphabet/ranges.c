/* Set operations as merges of ascending ranges. Members stay below NONE, so last + 1 is safe. */
#include "alphabet/ranges.h"

#include "base/sort.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

bool rp_ranges_add(Pool *pool, Ranges *ranges, uint32_t first, uint32_t last) {
    if (ranges->count > 0 && LAST(*ranges).last + 1 == first) {
        LAST(*ranges).last = last;
        return true;
    }
    return PUSH(pool, *ranges, (rp_range){first, last});
}

bool rp_ranges_add_set(Pool *pool, Ranges *ranges, RangeSet set) {
    for (uint32_t i = 0; i < set.count; i++)
        TRY(rp_ranges_add(pool, ranges, set.items[i].first, set.items[i].last));
    return true;
}

bool rp_ranges_add_intersection(Pool *pool, Ranges *ranges, RangeSet a, RangeSet b) {
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        rp_range x = a.items[i];
        rp_range y = b.items[j];
        uint32_t first = x.first > y.first ? x.first : y.first;
        uint32_t last = x.last < y.last ? x.last : y.last;
        if (first <= last)
            TRY(rp_ranges_add(pool, ranges, first, last));
        i += x.last == last;
        j += y.last == last;
    }
    return true;
}

bool rp_ranges_add_difference(Pool *pool, Ranges *ranges, RangeSet a, RangeSet b) {
    for (uint32_t i = 0, j = 0; i < a.count; i++) {
        uint32_t from = a.items[i].first;
        uint32_t last = a.items[i].last;
        while (j < b.count && b.items[j].last < from)
            j++;
        for (uint32_t k = j; k < b.count && b.items[k].first <= last; k++) {
            if (b.items[k].first > from)
                TRY(rp_ranges_add(pool, ranges, from, b.items[k].first - 1));
            from = b.items[k].last + 1;
        }
        if (from <= last)
            TRY(rp_ranges_add(pool, ranges, from, last));
    }
    return true;
}

static int by_first(const void *a, const void *b) {
    uint32_t x = ((const rp_range *)a)->first;
    uint32_t y = ((const rp_range *)b)->first;
    return (x > y) - (x < y);
}

static void sort_ranges(rp_range *items, uint32_t count) {
    enum { FEW = 48 };
    for (uint32_t i = 1; i < count; i++) {
        rp_range range = items[i];
        if (items[i - 1].first <= range.first)
            continue;
        if (count > FEW) {
            qsort(items, count, sizeof *items, by_first);
            return;
        }
        uint32_t at = i;
        for (; at > 0 && items[at - 1].first > range.first; at--)
            items[at] = items[at - 1];
        items[at] = range;
    }
}

RangeSet rp_ranges_normalise(Ranges *ranges) {
    rp_range *items = ranges->items;
    sort_ranges(items, ranges->count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < ranges->count; i++) {
        if (kept == 0 || items[i].first > items[kept - 1].last + 1)
            items[kept++] = items[i];
        else if (items[i].last > items[kept - 1].last)
            items[kept - 1].last = items[i].last;
    }
    ranges->count = kept;
    return (RangeSet){items, kept};
}

bool rp_set_contains(RangeSet set, uint32_t number) {
    uint32_t low = 0;
    uint32_t high = set.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (set.items[middle].last < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set.count && set.items[low].first <= number;
}

uint64_t rp_set_size(RangeSet set) {
    uint64_t size = 0;
    for (uint32_t i = 0; i < set.count; i++)
        size += set.items[i].last - set.items[i].first + 1;
    return size;
}

static bool same_set(RangeSet a, RangeSet b) {
    if (a.count != b.count)
        return false;
    for (uint32_t i = 0; i < a.count; i++)
        if (a.items[i].first != b.items[i].first || a.items[i].last != b.items[i].last)
            return false;
    return true;
}

bool rp_sets_add(Pool *pool, SetTable *sets, RangeSet set, uint32_t *id) {
    uint64_t running = set.count;
    for (uint32_t i = 0; i < set.count; i++)
        running = rp_hash_step(running, rp_pair(set.items[i].first, set.items[i].last));
    uint32_t hash = (uint32_t)rp_mix(running);

    TRY(rp_index_reserve(pool, &sets->index));
    Slot *slot = rp_index_first(&sets->index, hash);
    while (slot->id != NONE && !same_set(rp_sets_get(sets, slot->id), set))
        slot = rp_index_next(&sets->index, slot, hash);
    if (slot->id == NONE) {
        /* One spare range, so that even the empty set has an address. */
        TRY(RESERVE(pool, sets->ends, 1) && RESERVE(pool, sets->ranges, set.count + 1U));
        if (set.count > 0)
            memcpy(sets->ranges.items + sets->ranges.count, set.items,
                   set.count * sizeof *set.items);
        sets->ranges.count += set.count;
        rp_index_fill(&sets->index, slot, hash, sets->ends.count);
        sets->ends.items[sets->ends.count++] = sets->ranges.count;
    }
    *id = slot->id;
    return true;
}

RangeSet rp_all_characters(bool bytes) {
    static const rp_range all_bytes[] = {{0, 255}};
    static const rp_range scalars[] = {{0, FIRST_SURROGATE - 1},
                                       {LAST_SURROGATE + 1, LAST_CODE_POINT}};
    return bytes ? (RangeSet){all_bytes, 1} : (RangeSet){scalars, 2};
}
