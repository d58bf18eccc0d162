/* There are few enough valuations to go through them one by one. */
#include "language/valuations.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

static bool precedes(String a, String b) {
    return a.length != b.length ? a.length < b.length : memcmp(a.text, b.text, a.length) < 0;
}

bool rp_variables_merge(Pool *pool, Names *variables, const Names *more) {
    Names all = *variables;
    String sorted[MOST_VARIABLES];
    *variables = (Names){0};
    for (uint32_t i = 0, id; i < more->ends.count; i++)
        TRY(rp_names_add(pool, &all, rp_names_get(more, i), &id));
    if (all.ends.count > MOST_VARIABLES)
        return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                       "@NFA-bits is supported with up to %d variables in all", MOST_VARIABLES);
    for (uint32_t i = 0; i < all.ends.count; i++) {
        uint32_t at = i;
        for (; at > 0 && precedes(rp_names_get(&all, i), sorted[at - 1]); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = rp_names_get(&all, i);
    }
    for (uint32_t i = 0, id; i < all.ends.count; i++)
        TRY(rp_names_add(pool, variables, sorted[i], &id));
    return true;
}

static String decimal(uint32_t number, char digits[12]) {
    return (String){digits, (size_t)snprintf(digits, 12, "%u", (unsigned)number)};
}

bool rp_valuations_name(Pool *pool, Names *names, uint32_t variables) {
    for (uint32_t valuation = 10, id;
         variables <= MOST_NAMED_VARIABLES && valuation >> variables == 0; valuation++)
        TRY(rp_names_add(pool, names, decimal(valuation, (char[12]){0}), &id));
    return true;
}

static uint32_t symbol_of(const Names *names, uint32_t variables, uint32_t valuation) {
    if (variables > MOST_NAMED_VARIABLES) {
        /* Surrogates are not symbols, so they move to the very end, which 20 bits do not reach. */
        bool is_surrogate = valuation >= FIRST_SURROGATE && valuation <= LAST_SURROGATE;
        return is_surrogate ? valuation + (LAST_CODE_POINT - LAST_SURROGATE) : valuation;
    }
    return valuation < 10 ? '0' + valuation
                          : RP_FIRST_NAME + rp_names_find(names, decimal(valuation, (char[12]){0}));
}

bool rp_valuation_add(Pool *pool, Ranges *symbols, const Names *names, uint32_t variables,
                      uint32_t valuation) {
    uint32_t symbol = symbol_of(names, variables, valuation);
    if (symbols->count == 0 || LAST(*symbols).last + 1 != symbol)
        return rp_ranges_add(pool, symbols, symbol, symbol);
    LAST(*symbols).last = symbol;
    return true;
}

bool rp_valuations_widen(Pool *pool, const Machine *machine, RangeSet symbols,
                         const Names *variables, const Names *names, Ranges *widened) {
    uint32_t own_count = machine->variables.ends.count;
    uint32_t count = variables->ends.count;
    uint32_t bits[MOST_VARIABLES];
    for (uint32_t i = 0; i < own_count; i++)
        bits[i] = rp_names_find(variables, rp_names_get(&machine->variables, i));
    for (uint32_t valuation = 0; valuation >> count == 0; valuation++) {
        uint32_t own = 0;
        for (uint32_t i = 0; i < own_count; i++)
            own |= (valuation >> bits[i] & 1) << i;
        if (rp_set_contains(symbols, symbol_of(&machine->symbol_names, own_count, own)))
            TRY(rp_valuation_add(pool, widened, names, count, valuation));
        TRY(rp_tick(pool->context, 8));
    }
    return true;
}
