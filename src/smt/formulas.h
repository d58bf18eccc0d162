/* Making formulas. Each function gives NONE on failure, and passes NONE on. */
#ifndef RP_SMT_FORMULAS_H
#define RP_SMT_FORMULAS_H

#include "smt/problem.h"

uint32_t rp_formula(Problem *problem, Connective kind, Span parts);
uint32_t rp_atom(Problem *problem, Connective kind, uint32_t left, uint32_t right);
uint32_t rp_membership(Problem *problem, Framed string, uint32_t expression);

/* `form` is where it is written. */
uint32_t rp_equation(Problem *problem, Framed left, Framed right, uint32_t form);

uint32_t rp_truth(Problem *problem, bool holds);
uint32_t rp_negation(Problem *problem, uint32_t formula);
uint32_t rp_if_then_else(Problem *problem, uint32_t condition, uint32_t then, uint32_t otherwise);
uint32_t rp_length_between(Problem *problem, uint32_t variable, uint32_t min, uint32_t max);

static inline Span rp_formula_parts(const Problem *problem, uint32_t number) {
    Formula formula = problem->formulas.items[number];
    return (Span){formula.count ? problem->parts.items + formula.first : NULL, formula.count};
}

#endif
