/* From an automaton over a question's letters to one that outlives the question. Only the labels
 * change; the arrays are moved, not copied. */
#include "question/question.h"

#include "base/sort.h"

bool rp_export(Question *question, Nfa *nfa, Pool *pool, Machine *machine) {
    uint32_t *exported;
    TRY(NEW_ALL_NONE(&question->pool, exported, rp_sets_count(&question->letters.labels.sets)));
    for (uint32_t i = 0; i < nfa->edges.count; i++) {
        uint32_t label = nfa->edges.items[i].label;
        if (exported[label] == NONE) {
            RangeSet symbols;
            TRY(rp_symbols_of_label(&question->letters, label, &symbols));
            TRY(rp_sets_add(pool, &machine->labels, symbols, &exported[label]));
            TRY(rp_tick(pool->context, 8 * (uint64_t)symbols.count));
        }
        nfa->edges.items[i].label = exported[label];
    }
    for (uint32_t name = 0, id; name < question->names.ends.count; name++)
        TRY(rp_names_add(pool, &machine->symbol_names, rp_names_get(&question->names, name), &id));
    TRY(rp_ranges_add_set(pool, &machine->alphabet, rp_question_alphabet(question)));
    rp_sort(nfa->initial.items, nfa->initial.count);
    TRY(rp_nfa_move(pool, nfa));
    machine->nfa = *nfa;
    *nfa = (Nfa){0};
    return true;
}
