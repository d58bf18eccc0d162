/* From automata back to expressions. An expression is a term of the question made of classes,
 * sequences, unions and repeats only. */
#ifndef RP_TO_PATTERN_TO_PATTERN_H
#define RP_TO_PATTERN_TO_PATTERN_H

#include "question/question.h"

/* ---- Constructors that simplify, in algebra.c. On failure they return NOTHING. ---- */

typedef struct Factoring {
    Term others, prefix, suffix; /* the union is others | prefix (the rest) suffix */
    Term unfactored;
} Factoring;

/* Zeroed but for its question, an algebra is ready. */
typedef struct Algebra {
    Question *question;
    Numbers lengths;
    Numbers members, candidates, factors, ours, theirs, added;
    VECTOR(Factoring) factorings;
} Algebra;

Term rp_then(Algebra *algebra, Term first, Term rest);
Term rp_either(Algebra *algebra, Term left, Term right);
Term rp_rounds(Algebra *algebra, Term body, uint32_t min, uint32_t max);

/* About how many characters the term takes to write, but at most 2^31. */
uint32_t rp_length(Algebra *algebra, Term term);

/* Rebuilds an expression with these constructors. */
bool rp_simplify(Algebra *algebra, Term term, Term *simpler);

/* ---- Each of these gives NONE if the expression grows longer than `longest`. ---- */

/* All states must be reachable and live. Between states that are equally good to remove, it takes
 * the last, or else the first. */
bool rp_eliminate_states(Algebra *algebra, const Nfa *nfa, bool last_first, uint32_t longest,
                         Term *result);

bool rp_kleene(Algebra *algebra, const Nfa *dfa, uint32_t longest, Term *result);

/* The shortest that simplification and elimination find. `is_plain` says that `term` is an
 * expression already, and so worth only a moment's work. In best_pattern.c. */
bool rp_best_pattern(Algebra *algebra, Term term, bool is_plain, uint32_t longest, Term *result);

#endif
