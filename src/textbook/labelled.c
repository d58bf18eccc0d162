/* An operand that is an automaton, put over the question's letters with its states kept. */
#include "textbook/labelled.h"

#include "automaton/operations.h"

bool rp_epsilon_label(Question *question, uint32_t *label) {
    Labels *labels = &question->letters.labels;
    return rp_sets_add(labels->pool, &labels->sets, (RangeSet){&(rp_range){0, 0}, 0}, label);
}

/* One new state reads what comes before a match, and another what comes after. */
static bool add_search(Question *question, bool skips_text, Labelled *result, Arcs *arcs) {
    Pool *pool = &question->pool;
    Nfa *nfa = &result->machine.nfa;
    uint32_t before = rp_nfa_states(nfa);
    uint32_t after = before + 1;
    uint32_t all = question->letters.labels.all;
    TRY(rp_epsilon_label(question, &result->epsilon));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        TRY(PUSH(pool, *arcs, (Arc){before, result->epsilon, nfa->initial.items[i]}));
    for (uint32_t state = 0; state < before; state++)
        if (nfa->outputs.items[state])
            TRY(PUSH(pool, *arcs, (Arc){state, result->epsilon, after}));
    if (all != NONE)
        TRY((!skips_text || PUSH(pool, *arcs, (Arc){before, all, before})) &&
            PUSH(pool, *arcs, (Arc){after, all, after}));
    nfa->initial.count = 0;
    return PUSH(pool, nfa->initial, before) && PUSH(pool, nfa->outputs, 0) &&
           PUSH(pool, nfa->outputs, 1);
}

bool rp_label_machine(Question *question, const rp_language *language, Labelled *result) {
    Pool *pool = &question->pool;
    const Machine *machine = &language->machine;
    Nfa *nfa = &result->machine.nfa;
    uint32_t *labels;
    Ranges symbols = {0};
    Arcs arcs = {0};
    result->epsilon = NONE;
    TRY(NEW(pool, labels, rp_sets_count(&machine->labels)));
    for (uint32_t own = 0; own < rp_sets_count(&machine->labels); own++) {
        symbols.count = 0;
        TRY(rp_question_translate(question, machine, rp_sets_get(&machine->labels, own), &symbols));
        TRY(symbols.count > 0 || rp_epsilon_label(question, &result->epsilon));
        labels[own] = symbols.count == 0
                          ? result->epsilon
                          : rp_label_of_symbols(&question->letters, rp_ranges_normalise(&symbols));
    }
    for (uint32_t state = 0; state < rp_nfa_states(&machine->nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(&machine->nfa, state);
        String name = rp_machine_state_label(machine, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            Arc arc = {state, labels[edges.items[i].label], edges.items[i].target};
            TRY(arc.label == NONE || PUSH(pool, arcs, arc));
        }
        TRY(PUSH(pool, nfa->outputs, machine->nfa.outputs.items[state] != 0));
        TRY(!name.text || rp_machine_label_state(pool, &result->machine, name));
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    TRY(rp_numbers_append(pool, &nfa->initial, machine->nfa.initial.items,
                          machine->nfa.initial.count));
    TRY((!language->search && !language->start) ||
        add_search(question, language->search, result, &arcs));
    TRY(rp_nfa_set_arcs(pool, nfa, arcs.items, arcs.count) && !rp_failed(pool->context));
    return result->epsilon != NONE || rp_quotient(nfa, &question->letters.labels, NULL);
}
