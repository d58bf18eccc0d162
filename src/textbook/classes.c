/* The Myhill–Nerode classes are the states of the complete minimal DFA. A breadth-first search that
 * tries readable letters first finds their representatives. */
#include "automaton/operations.h"
#include "textbook/explain.h"

bool rp_explain_classes(Question *question, Nfa *dfa, Pool *pool, rp_classes *classes) {
    Pool *scratch = &question->pool;
    uint32_t dead = rp_nfa_states(dfa);
    TRY(rp_complete(scratch, dfa, &question->letters.labels));
    uint32_t states = rp_nfa_states(dfa);
    uint32_t *letters;
    uint32_t *order;
    bool *found;
    Origin *origins;
    rp_class *shown;
    TRY(rp_letters_by_cost(question, &letters) && NEW_ZEROED(scratch, order, states) &&
        NEW_ZEROED(scratch, found, states) && NEW_ZEROED(scratch, origins, states) &&
        NEW(pool, shown, states));
    found[0] = true;
    for (uint32_t class = 0, count = 1; class < count; class ++) {
        uint32_t state = order[class];
        for (uint32_t i = 0; i < question->letters.count; i++) {
            uint32_t target = rp_dfa_move(question, dfa, state, letters[i]);
            if (!found[target]) {
                found[target] = true;
                origins[count] = (Origin){class, letters[i]};
                order[count++] = target;
            }
        }
        shown[class] = (rp_class){NULL, dfa->outputs.items[state] != 0, state == dead};
        TRY(rp_word_to(question, origins, class, pool, &shown[class].representative));
        TRY(rp_tick(pool->context, 8 * (uint64_t)question->letters.count));
    }
    classes->classes = shown;
    classes->class_count = states;
    return rp_fill_table(question, dfa, order, states, pool, &classes->separations,
                         &classes->separation_count);
}
