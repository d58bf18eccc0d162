/* Symbols and labels of a stand-alone automaton. */
#include "language/machine.h"

#include "base/sort.h"
#include "base/utf8.h"

bool rp_machine_symbol(Pool *pool, Machine *machine, String name, bool bytes, uint32_t *symbol) {
    if (bytes && name.length == 1) {
        *symbol = (unsigned char)name.text[0];
        return true;
    }
    if (!bytes && name.length > 0 && rp_utf8_decode(name.text, name.length, symbol) == name.length)
        return true;
    TRY(rp_names_add(pool, &machine->symbol_names, name, symbol));
    *symbol += RP_FIRST_NAME;
    return true;
}

bool rp_machine_label_state(Pool *pool, Machine *machine, String label) {
    return rp_text_append(pool, &machine->state_text, label.text, label.length) &&
           PUSH(pool, machine->state_text, '\0') &&
           PUSH(pool, machine->state_text_ends, machine->state_text.count);
}

String rp_machine_state_label(const Machine *machine, uint32_t state) {
    if (state >= machine->state_text_ends.count)
        return (String){0};
    uint32_t start = state ? machine->state_text_ends.items[state - 1] : 0;
    return (String){machine->state_text.items + start,
                    machine->state_text_ends.items[state] - start - 1};
}

bool rp_machine_close_alphabet(Pool *pool, Machine *machine) {
    for (uint32_t label = 0; label < rp_sets_count(&machine->labels); label++)
        TRY(rp_ranges_add_set(pool, &machine->alphabet, rp_sets_get(&machine->labels, label)));
    rp_ranges_normalise(&machine->alphabet);
    return true;
}

uint32_t rp_machine_epsilon(const Machine *machine) {
    for (uint32_t label = 0; label < rp_sets_count(&machine->labels); label++)
        if (rp_sets_get(&machine->labels, label).count == 0)
            return label;
    return NONE;
}

bool rp_machine_has_parallel_edges(Pool *pool, const Machine *machine) {
    const Nfa *nfa = &machine->nfa;
    uint32_t *latest_source;
    TRY(NEW_ALL_NONE(pool, latest_source, rp_nfa_states(nfa)));
    bool found = false;
    for (uint32_t state = 0; state < rp_nfa_states(nfa) && !found; state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            found |= latest_source[edges.items[i].target] == state;
            latest_source[edges.items[i].target] = state;
        }
    }
    rp_deallocate(pool, latest_source);
    return found;
}

bool rp_machine_join_edges(Pool *pool, Machine *machine) {
    Nfa *nfa = &machine->nfa;
    uint32_t epsilon = rp_machine_epsilon(machine);
    VECTOR(uint64_t) sorted = {0};
    Ranges symbols = {0};
    TRY(RESERVE(pool, sorted, 1));
    nfa->edges.count = 0;
    for (uint32_t state = 0, start = 0; state < rp_nfa_states(nfa); state++) {
        sorted.count = 0;
        for (; start < nfa->ends.items[state]; start++) {
            Edge edge = nfa->edges.items[start];
            TRY(PUSH(pool, sorted,
                     rp_pair(edge.target, edge.label == epsilon ? NONE : edge.label)));
        }
        sorted.count = rp_sort_unique_wide(sorted.items, sorted.count);
        for (uint32_t i = 0; i < sorted.count;) {
            Edge edge = {epsilon, rp_high(sorted.items[i])};
            symbols.count = 0;
            for (; i < sorted.count && sorted.items[i] < rp_pair(edge.target, NONE); i++)
                TRY(rp_ranges_add_set(pool, &symbols,
                                      rp_sets_get(&machine->labels, rp_low(sorted.items[i]))));
            if (symbols.count == 0)
                i++;
            else
                TRY(rp_sets_add(pool, &machine->labels, rp_ranges_normalise(&symbols),
                                &edge.label));
            nfa->edges.items[nfa->edges.count++] = edge;
        }
        nfa->ends.items[state] = nfa->edges.count;
        TRY(rp_tick(pool->context, 16 * (uint64_t)sorted.count + 1));
    }
    DISCARD(pool, sorted);
    DISCARD(pool, symbols);
    return true;
}
