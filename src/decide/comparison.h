/* The questions about one or two languages, each as a list of terms that should be empty. */
#ifndef RP_DECIDE_COMPARISON_H
#define RP_DECIDE_COMPARISON_H

#include "decide/decide.h"

typedef enum Comparison { EQUIV, SUBSET, OVERLAP, EMPTY } Comparison;

/* EMPTY takes no `right`. The result is in `goals`; for EQUIV, the second has the words that only
 * `right` has. */
static inline Span rp_goals_of(Terms *terms, Comparison comparison, Term left, Term right,
                               Term goals[2]) {
    goals[0] = comparison == OVERLAP
                   ? rp_term_both(terms, left, right)
                   : rp_difference(terms, left, comparison == EMPTY ? NOTHING : right);
    if (comparison == EQUIV)
        goals[1] = rp_difference(terms, right, left);
    return (Span){goals, comparison == EQUIV ? 2 : 1};
}

#endif
