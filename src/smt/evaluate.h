/* From terms to formulas and expressions. */
#ifndef RP_SMT_EVALUATE_H
#define RP_SMT_EVALUATE_H

#include "smt/problem.h"

/* Appends the formula or node of each term, which must be of this sort. */
bool rp_evaluate(Problem *problem, Span terms, Sort sort, Numbers *nodes);

#endif
