/* Automata over bit vectors. A symbol is a valuation of Boolean variables, and valuations are
 * numbered with the first variable, in natural order, as the lowest bit. With few variables the
 * symbol is named by that number in decimal; with many it is the character of that number.
 *
 * An automaton does not care about a variable that it never mentions, so a question widens each
 * operand's symbols to the variables of all. */
#ifndef RP_LANGUAGE_VALUATIONS_H
#define RP_LANGUAGE_VALUATIONS_H

#include "language/machine.h"

enum { MOST_NAMED_VARIABLES = 8, MOST_VARIABLES = 20 };

/* Adds more variables to a table, and leaves it in natural order. */
bool rp_variables_merge(Pool *pool, Names *variables, const Names *more);

/* Adds the names, if any, of the valuations of this many variables. */
bool rp_valuations_name(Pool *pool, Names *names, uint32_t variables);

/* Appends the symbol of a valuation. `names` has been through rp_valuations_name. */
bool rp_valuation_add(Pool *pool, Ranges *symbols, const Names *names, uint32_t variables,
                      uint32_t valuation);

/* Appends the valuations of `variables` that agree with one of the machine's `symbols`. */
bool rp_valuations_widen(Pool *pool, const Machine *machine, RangeSet symbols,
                         const Names *variables, const Names *names, Ranges *widened);

#endif
