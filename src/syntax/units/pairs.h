/* Between sets of UTF-16 units and sets of the characters that are written as a pair of them: a
 * high unit, then a low one. */
#ifndef RP_SYNTAX_UNITS_PAIRS_H
#define RP_SYNTAX_UNITS_PAIRS_H

#include "alphabet/ranges.h"
#include "alphabet/units.h"

#define ONE_RANGE(first, last) ((RangeSet){&(rp_range){first, last}, 1})
#define ALL_UNITS ONE_RANGE(0, FIRST_PAIRED - 1)
#define ALL_HIGH ONE_RANGE(FIRST_SURROGATE, FIRST_LOW_UNIT - 1)
#define ALL_LOW ONE_RANGE(FIRST_LOW_UNIT, LAST_SURROGATE)
#define ALL_PAIRED ONE_RANGE(FIRST_PAIRED, LAST_CODE_POINT)

/* Appends, in order, each character whose units are in these sets. */
bool rp_add_pairs(Pool *pool, Ranges *characters, RangeSet high, RangeSet low);

/* The other way, for a set of paired characters. Each high unit gets the number in `low_sets` of
 * the units that may follow it, or NONE if none may. */
bool rp_split_pairs(Pool *pool, RangeSet characters, SetTable *low_sets,
                    uint32_t low_set_of[LOW_UNITS]);

#endif
