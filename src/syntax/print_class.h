/* Writing a set of symbols as one atom of a pattern. */
#ifndef RP_SYNTAX_PRINT_CLASS_H
#define RP_SYNTAX_PRINT_CLASS_H

#include "alphabet/ranges.h"

/* Appends the shortest readable atom whose members within `alphabet` are `symbols`, such as a, \.,
 * [a-z], [^\n] or \d. It is meant to be read with no flags, with or without -X. Neither set may
 * hold named symbols. The literal dialect can write only a single symbol. */
bool rp_print_class(Pool *pool, Text *out, RangeSet symbols, RangeSet alphabet, rp_dialect dialect,
                    bool bytes);

#endif
