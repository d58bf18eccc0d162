/* From a term to an automaton over the question's letters, by the fastest route. */
#ifndef RP_COMPILE_COMPILE_H
#define RP_COMPILE_COMPILE_H

#include "compile/term_nfa.h"
#include "question/question.h"

typedef struct Compiled {
    Nfa automaton; /* without a dead state or parallel edges */
    /* If evidence was wanted and the plain subset construction got there, its DFA, and the merges
     * that were made before it. That is what a proof by rows needs. */
    bool has_rows;
    Nfa rows;
    Numbers merged;
} Compiled;

/* `result` starts zeroed. */
bool rp_compile_term(Pool *pool, Terms *terms, Term term, rp_target target, bool wants_evidence,
                     Compiled *result);

/* Minimises in place a DFA whose states are all live and numbered breadth first. */
bool rp_minimise(Pool *pool, Nfa *dfa, Labels *labels);

/* The operand by the fastest route, with only live states. */
bool rp_fast_automaton(Question *question, const rp_language *language, rp_target target, Nfa *nfa);

#endif
