/* Classes are spelt out, and what cannot be is refused before anything is written. */
#include "format/explicit.h"

#include "base/utf8.h"
#include "format/controls.h"
#include "format/source.h"

#include <stdio.h>
#include <string.h>

static uint64_t characters_in(RangeSet set) {
    uint64_t count = 0;
    for (uint32_t i = 0; i < set.count && set.items[i].first < RP_FIRST_NAME; i++)
        count += (set.items[i].last < RP_FIRST_NAME ? set.items[i].last + 1 : RP_FIRST_NAME) -
                 set.items[i].first;
    return count;
}

bool rp_used_symbols(Pool *pool, const Machine *machine, const char *format, RangeSet *symbols) {
    Ranges used = {0};
    bool *seen;
    TRY(NEW_ZEROED(pool, seen, rp_sets_count(&machine->labels)));
    for (uint32_t i = 0; i < machine->nfa.edges.count; i++) {
        uint32_t label = machine->nfa.edges.items[i].label;
        if (seen[label])
            continue;
        seen[label] = true;
        RangeSet set = rp_sets_get(&machine->labels, label);
        if (characters_in(set) > MOST_SPELT_OUT)
            return rp_fail(
                pool->context, RP_ERROR_UNSUPPORTED,
                "%s has one symbol on each edge, and a class here has %llu (the most is "
                "%d); narrow it with --alphabet, such as --alphabet '[ -~]', or write JSON",
                format, (unsigned long long)characters_in(set), MOST_SPELT_OUT);
        TRY(rp_ranges_add_set(pool, &used, set) && rp_tick(pool->context, set.count));
    }
    *symbols = rp_ranges_normalise(&used);
    return true;
}

bool rp_one_initial_state(Pool *pool, const Nfa *nfa, Nfa *result) {
    if (nfa->initial.count == 1) {
        *result = *nfa;
        return true;
    }
    *result = (Nfa){0};
    TRY(rp_nfa_copy(pool, nfa, result));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        TRY(PUSH(pool, result->edges, (Edge){NONE, nfa->initial.items[i]}));
    result->initial.count = 0;
    return PUSH(pool, result->initial, rp_nfa_states(nfa)) && rp_nfa_end_state(pool, result, 0);
}

String rp_spell_symbol(const rp_language *language, uint32_t symbol, Spelling *storage) {
    if (symbol >= RP_FIRST_NAME)
        return rp_names_get(&language->machine.symbol_names, symbol - RP_FIRST_NAME);
    String spelt = {storage->text, 1};
    storage->text[0] = (char)symbol;
    if (rp_is_control(symbol))
        spelt.length =
            (size_t)snprintf(storage->text, sizeof storage->text, "@_U+%04X_@", (unsigned)symbol);
    else if (!language->bytes)
        spelt.length = rp_utf8_encode(symbol, storage->text);
    return spelt;
}

/* NONE unless the field is how a control character is spelt. */
static uint32_t control_of(String field) {
    static const char digits[16] = "0123456789ABCDEF";
    if (field.length != strlen("@_U+0000_@") || !rp_string_starts(field, "@_U+00") ||
        memcmp(field.text + 8, "_@", 2) != 0)
        return NONE;
    const char *high = memchr(digits, field.text[6], sizeof digits);
    const char *low = memchr(digits, field.text[7], sizeof digits);
    uint32_t symbol = high && low ? (uint32_t)((high - digits) * 16 + (low - digits)) : NONE;
    return rp_is_control(symbol) ? symbol : NONE;
}

bool rp_symbol_of_field(rp_language *language, String field, uint32_t *symbol) {
    *symbol = control_of(field);
    return *symbol != NONE || rp_machine_symbol(&language->handle.pool, &language->machine, field,
                                                language->bytes, symbol);
}

bool rp_check_names(Pool *pool, const rp_language *language, RangeSet symbols, const char *format,
                    bool (*is_reserved)(String name)) {
    FOR_EACH_MEMBER (symbol, symbols) {
        if (symbol < RP_FIRST_NAME)
            continue;
        String name = rp_names_get(&language->machine.symbol_names, symbol - RP_FIRST_NAME);
        bool is_bad = control_of(name) != NONE || (is_reserved && is_reserved(name));
        for (size_t at = 0; at < name.length; at++)
            is_bad |=
                (unsigned char)name.text[at] < 0x80 && rp_is_control((unsigned char)name.text[at]);
        if (is_bad)
            return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                           "%s cannot hold a symbol named '%.60s'; write JSON instead", format,
                           name.text);
        TRY(rp_tick(pool->context, name.length));
    }
    return true;
}
