/* The step function: a term's edges, leading to its partial derivatives. */
#ifndef RP_TERM_STEP_H
#define RP_TERM_STEP_H

#include "term/terms.h"

bool rp_term_expand(Terms *terms, Term term);

static inline EdgeSpan rp_slice(const Terms *terms, Slice slice) {
    return (EdgeSpan){terms->edges.items + slice.first, slice.count};
}

/* No edge leads to NOTHING, and only an automaton's state may have two with the same target. They
 * are valid until the next term is stepped. */
static inline bool rp_term_step(Terms *terms, Term term, EdgeSpan *edges) {
    TRY(terms->data.items[term].row.first != NONE || rp_term_expand(terms, term));
    *edges = rp_slice(terms, terms->data.items[term].row);
    return true;
}

/* ---- Between the files of this folder. Results are left in Terms.found. ---- */

/* Joins the edges found and stores them. */
bool rp_keep_found(Terms *terms, Slice *slice);

/* The edges of a term whose children are prepared. In walk.c. */
bool rp_find_edges(Terms *terms, Term term);

/* The rest is in cases.c. */

/* For each letter, the condition on the rest of the input under which the term matches the empty
 * span, and the term as it stands once the letter is behind it. `one` is storage for the result. */
EdgeSpan rp_nullable_cases(const Terms *terms, Term term, Edge *one);
EdgeSpan rp_shifted_cases(const Terms *terms, Term term, Edge *one);

/* For each letter, the union of the targets in a row. */
bool rp_find_unions(Terms *terms, Slice row);

/* For each letter, the union or intersection of the targets in Terms.collected. */
bool rp_find_combinations(Terms *terms, TermKind or_or_and);

/* Works out and stores both kinds of case for a term whose children are prepared. */
bool rp_prepare_cases(Terms *terms, Term term);

#endif
