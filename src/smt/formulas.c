/* A formula is numbered after its parts, so one pass upwards visits them first. */
#include "smt/formulas.h"

static uint32_t add(Problem *problem, Formula formula) {
    return !rp_failed(problem->pool->context) && PUSH(problem->pool, problem->formulas, formula)
               ? problem->formulas.count - 1
               : NONE;
}

uint32_t rp_formula(Problem *problem, Connective kind, Span parts) {
    Formula formula = {kind, problem->parts.count, parts.count, .left = NONE, .right = NONE};
    return rp_numbers_append(problem->pool, &problem->parts, parts.items, parts.count)
               ? add(problem, formula)
               : NONE;
}

uint32_t rp_atom(Problem *problem, Connective kind, uint32_t left, uint32_t right) {
    if (kind == FORMULA_SAME && left == right)
        return rp_formula(problem, FORMULA_ALL, (Span){0});
    return add(problem, (Formula){kind, .left = left, .right = right});
}

uint32_t rp_membership(Problem *problem, Framed string, uint32_t expression) {
    return add(problem, (Formula){FORMULA_VARIABLE_IN, .string = string, .right = expression});
}

uint32_t rp_equation(Problem *problem, Framed left, Framed right, uint32_t form) {
    uint32_t formula = add(problem, (Formula){.kind = FORMULA_EQUATION});
    return PUSH(problem->pool, problem->equations, (Equation){{left, right}, formula, form})
               ? formula
               : NONE;
}

uint32_t rp_truth(Problem *problem, bool holds) {
    return rp_formula(problem, holds ? FORMULA_ALL : FORMULA_SOME, (Span){0});
}

uint32_t rp_negation(Problem *problem, uint32_t formula) {
    return rp_formula(problem, FORMULA_NOT, (Span){&formula, 1});
}

static uint32_t join(Problem *problem, Connective kind, uint32_t a, uint32_t b) {
    return rp_formula(problem, kind, (Span){(uint32_t[]){a, b}, 2});
}

uint32_t rp_if_then_else(Problem *problem, uint32_t condition, uint32_t then, uint32_t otherwise) {
    uint32_t when_true = join(problem, FORMULA_ALL, condition, then);
    uint32_t when_false = join(problem, FORMULA_ALL, rp_negation(problem, condition), otherwise);
    return join(problem, FORMULA_SOME, when_true, when_false);
}

uint32_t rp_length_between(Problem *problem, uint32_t variable, uint32_t min, uint32_t max) {
    uint32_t any = rp_tree_node(&problem->tree, NODE_ANY, (Span){0});
    return rp_membership(problem, rp_bare_variable(variable),
                         rp_tree_repeat(&problem->tree, any, min, max));
}
