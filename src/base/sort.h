/* Sorting numbers in place, without allocation or recursion. */
#ifndef RP_BASE_SORT_H
#define RP_BASE_SORT_H

#include <stdint.h>

void rp_sort(uint32_t *items, uint32_t count);
void rp_sort_wide(uint64_t *items, uint32_t count);

/* Sorts, drops repeats, and returns the new count. */
uint32_t rp_sort_unique(uint32_t *items, uint32_t count);
uint32_t rp_sort_unique_wide(uint64_t *items, uint32_t count);

/* The middle step of a counting sort: each count becomes the sum of those before it. */
static inline void rp_counts_to_starts(uint32_t *counts, uint32_t size) {
    for (uint32_t i = 0, start = 0; i < size; i++) {
        uint32_t count = counts[i];
        counts[i] = start;
        start += count;
    }
}

/* A pair that sorts by its high half first. */
static inline uint64_t rp_pair(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }
static inline uint32_t rp_high(uint64_t pair) { return (uint32_t)(pair >> 32); }
static inline uint32_t rp_low(uint64_t pair) { return (uint32_t)pair; }

#endif
