/* Most lists here are short or nearly sorted, which suits insertion sort. When it has moved too
 * many items, heapsort takes over and keeps the bound at n log n. */
#include "base/sort.h"

#include <stddef.h>

#define DEFINE_SORT(sort, sort_unique, Item)                                                       \
    static void sort##_sift(Item items[], size_t at, size_t count) {                               \
        Item item = items[at];                                                                     \
        for (size_t child; (child = 2 * at + 1) < count; at = child) {                             \
            child += child + 1 < count && items[child + 1] > items[child];                         \
            if (items[child] <= item)                                                              \
                break;                                                                             \
            items[at] = items[child];                                                              \
        }                                                                                          \
        items[at] = item;                                                                          \
    }                                                                                              \
                                                                                                   \
    void sort(Item items[], uint32_t count) {                                                      \
        uint64_t moves = 0;                                                                        \
        uint32_t sorted = 1;                                                                       \
        for (; sorted < count && moves < 8 * (uint64_t)sorted + 256; sorted++) {                   \
            Item item = items[sorted];                                                             \
            uint32_t at = sorted;                                                                  \
            for (; at > 0 && items[at - 1] > item; at--)                                           \
                items[at] = items[at - 1];                                                         \
            items[at] = item;                                                                      \
            moves += sorted - at;                                                                  \
        }                                                                                          \
        if (sorted >= count)                                                                       \
            return;                                                                                \
        for (size_t at = count / 2; at-- > 0;)                                                     \
            sort##_sift(items, at, count);                                                         \
        for (size_t end = count - 1; end > 0; end--) {                                             \
            Item largest = items[0];                                                               \
            items[0] = items[end];                                                                 \
            items[end] = largest;                                                                  \
            sort##_sift(items, 0, end);                                                            \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    uint32_t sort_unique(Item items[], uint32_t count) {                                           \
        sort(items, count);                                                                        \
        uint32_t kept = count > 0;                                                                 \
        for (uint32_t i = 1; i < count; i++)                                                       \
            if (items[i] != items[kept - 1])                                                       \
                items[kept++] = items[i];                                                          \
        return kept;                                                                               \
    }

DEFINE_SORT(rp_sort, rp_sort_unique, uint32_t)
DEFINE_SORT(rp_sort_wide, rp_sort_unique_wide, uint64_t)
