/* Ignoring case in an automaton file: each label gains the case variants of its characters. */
#include "alphabet/unicode.h"
#include "base/utf8.h"
#include "format/formats.h"

bool rp_ignore_case(rp_language *language, Pool *scratch) {
    Pool *pool = &language->handle.pool;
    Machine *machine = &language->machine;
    SetTable *sets = language->kind == LANGUAGE_MACHINE ? &machine->labels : &language->tree.sets;
    SetTable plain = *sets;
    Ranges variants = {0};
    uint32_t *folded;
    if (machine->over_bits)
        return true;
    TRY(NEW(scratch, folded, rp_sets_count(&plain)));
    *sets = (SetTable){0};
    for (uint32_t id = 0; id < rp_sets_count(&plain); id++) {
        RangeSet set = rp_sets_get(&plain, id);
        variants.count = 0;
        TRY(rp_ranges_add_set(scratch, &variants, set));
        for (uint32_t i = 0; i < set.count && set.items[i].first <= LAST_CODE_POINT; i++)
            TRY(rp_unicode_add_cases(scratch, &variants, set.items[i],
                                     language->bytes ? CASE_ASCII : CASE_FOLD) &&
                rp_tick(pool->context, 64));
        TRY(rp_sets_add(pool, sets, rp_ranges_normalise(&variants), &folded[id]));
    }
    for (uint32_t i = 0; i < machine->nfa.edges.count; i++)
        machine->nfa.edges.items[i].label = folded[machine->nfa.edges.items[i].label];
    for (uint32_t i = 0; i < language->tree.nodes.count; i++)
        if (language->tree.nodes.items[i].kind == NODE_CLASS)
            language->tree.nodes.items[i].first = folded[language->tree.nodes.items[i].first];
    return rp_machine_close_alphabet(pool, machine);
}
