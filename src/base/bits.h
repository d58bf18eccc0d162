/* Finding bits in a word. */
#ifndef RP_BASE_BITS_H
#define RP_BASE_BITS_H

#include <stdint.h>

/* The position of the lowest set bit. `word` must not be 0. */
static inline uint32_t rp_lowest_bit(uint64_t word) {
#if defined(__GNUC__)
    return (uint32_t)__builtin_ctzll(word);
#else
    uint32_t position = 0;
    for (; (word & 1) == 0; word >>= 1)
        position++;
    return position;
#endif
}

static inline void rp_set_bit(uint64_t *set, uint32_t bit) {
    set[bit / 64] |= (uint64_t)1 << bit % 64;
}

#endif
