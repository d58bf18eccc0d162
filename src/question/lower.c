/* From operands to terms. */
#include "automaton/operations.h"
#include "language/tree_terms.h"
#include "question/question.h"

bool rp_lower_nodes(Question *question, const Tree *tree, Span nodes, Term *terms) {
    return rp_tree_terms(&question->letters, &question->terms, tree, nodes, terms);
}

static bool lower_machine(Question *question, const Machine *machine, Term *term) {
    Pool *pool = &question->pool;
    uint32_t *labels;
    Ranges symbols = {0};
    TRY(NEW(pool, labels, rp_sets_count(&machine->labels)));
    for (uint32_t own = 0; own < rp_sets_count(&machine->labels); own++) {
        symbols.count = 0;
        TRY(rp_question_translate(question, machine, rp_sets_get(&machine->labels, own), &symbols));
        labels[own] = rp_label_of_symbols(&question->letters, rp_ranges_normalise(&symbols));
        TRY(rp_tick(pool->context, 8 * (uint64_t)symbols.count));
    }
    TermAutomaton automaton = {.nfa = &machine->nfa, .labels = labels};
    uint32_t epsilon = rp_machine_epsilon(machine);
    if (epsilon != NONE) {
        Nfa *closed;
        TRY(NEW_ZEROED(pool, closed, 1) && rp_remove_epsilon(pool, &machine->nfa, epsilon, closed));
        automaton.nfa = closed;
    }
    *term = rp_term_automaton(&question->terms, automaton);
    return true;
}

static bool lower_word_list(Question *question, const rp_language *list, Term *term) {
    Nfa *dfa;
    TRY(NEW_ZEROED(&question->pool, dfa, 1) && rp_word_list_dfa(question, list, dfa));
    *term = rp_term_automaton(&question->terms, (TermAutomaton){.nfa = dfa});
    return true;
}

Term rp_lower_search(Question *question, Term term) {
    return rp_term_cat(&question->terms, ANYTHING, rp_term_cat(&question->terms, term, ANYTHING));
}

bool rp_lower(Question *question, const rp_language *language, bool as_written, Term *term) {
    if (language->kind == LANGUAGE_PATTERN)
        TRY(rp_lower_nodes(question, &language->tree, (Span){&language->root, 1}, term));
    else if (language->kind == LANGUAGE_MACHINE)
        TRY(lower_machine(question, &language->machine, term));
    else if (as_written)
        TRY(rp_word_list_term(question, language, term));
    else
        TRY(lower_word_list(question, language, term));
    if (language->search)
        *term = rp_lower_search(question, *term);
    if (language->start)
        *term = rp_term_cat(&question->terms, *term, ANYTHING);
    return !rp_failed(question->pool.context);
}
