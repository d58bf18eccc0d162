/* UTF-16, for the patterns that read a character beyond U+FFFF as two units. */
#ifndef RP_ALPHABET_UNITS_H
#define RP_ALPHABET_UNITS_H

#include "base/utf8.h"

enum { FIRST_PAIRED = 0x10000, FIRST_LOW_UNIT = 0xDC00, LOW_UNITS = 0x400 };

static inline uint32_t rp_high_unit(uint32_t symbol) {
    return FIRST_SURROGATE + (symbol - FIRST_PAIRED) / LOW_UNITS;
}

static inline uint32_t rp_low_unit(uint32_t symbol) { return FIRST_LOW_UNIT + symbol % LOW_UNITS; }

static inline uint32_t rp_join_units(uint32_t high, uint32_t low) {
    return FIRST_PAIRED + (high - FIRST_SURROGATE) * LOW_UNITS + (low - FIRST_LOW_UNIT);
}

#endif
