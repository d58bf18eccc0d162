/* The operators of the Core, Ints and Strings theories that keep a problem regular. */
#include "smt/operators.h"

#include "smt/booleans.h"
#include "smt/expressions.h"
#include "smt/forms.h"
#include "smt/formulas.h"
#include "smt/integers.h"
#include "smt/strings.h"

static uint32_t compare_two(const Call *call, Value a, Value b) {
    Problem *problem = call->problem;
    switch (a.sort) {
    case SORT_BOOL:
        return rp_if_then_else(problem, a.node, b.node, rp_negation(problem, b.node));
    case SORT_INT:
        return rp_smt_compare_integers(call, a, b);
    case SORT_STRING:
        return rp_smt_equal_strings(call, a, b);
    case SORT_REGLAN:
        return rp_atom(problem, FORMULA_SAME, a.node, b.node);
    case SORT_OTHER:
        break;
    }
    return rp_call_refuse(call, RP_ERROR_UNSUPPORTED, "%s is not supported on this sort");
}

/* distinct relates every two arguments, and the others each to the next. */
static uint32_t comparison(const Call *call, Sort sort) {
    Problem *problem = call->problem;
    bool is_distinct = call->name == SMT_DISTINCT;
    if (!rp_call_takes(call, sort, 2, NONE))
        return NONE;
    Numbers *parts = &problem->scratch;
    parts->count = 0;
    for (uint32_t j = 1; j < call->count; j++)
        for (uint32_t i = is_distinct ? 0 : j - 1; i < j; i++) {
            uint32_t part = compare_two(call, call->arguments[i], call->arguments[j]);
            part = is_distinct ? rp_negation(problem, part) : part;
            if (!PUSH(problem->pool, *parts, part) || !rp_tick(problem->pool->context, 8))
                return NONE;
        }
    return rp_formula(problem, FORMULA_ALL, SPAN_OF(*parts));
}

/* After a failure the value means nothing. */
static Value value_of(const Call *call) {
    switch (call->name) {
    case SMT_NOT:
        return rp_value(SORT_BOOL, rp_smt_not(call));
    case SMT_AND:
        return rp_value(SORT_BOOL, rp_smt_junction(call, FORMULA_ALL));
    case SMT_OR:
        return rp_value(SORT_BOOL, rp_smt_junction(call, FORMULA_SOME));
    case SMT_XOR:
        return rp_value(SORT_BOOL, rp_smt_xor(call));
    case SMT_IMPLIES:
        return rp_value(SORT_BOOL, rp_smt_implies(call));
    case SMT_ITE:
        return rp_value(SORT_BOOL, rp_smt_ite(call));
    case SMT_EQUAL:
    case SMT_DISTINCT:
        return rp_value(SORT_BOOL, comparison(call, call->arguments[0].sort));
    case SMT_LESS:
    case SMT_AT_MOST:
    case SMT_GREATER:
    case SMT_AT_LEAST:
        return rp_value(SORT_BOOL, comparison(call, SORT_INT));
    case SMT_PLUS:
    case SMT_MINUS:
    case SMT_TIMES:
        return rp_smt_arithmetic(call);
    case SMT_STR_LEN:
        return rp_smt_length(call);
    case SMT_STR_CAT:
        return rp_smt_concatenation(call);
    case SMT_PREFIX_OF:
        return rp_value(SORT_BOOL, rp_smt_has_part(call, PART_PREFIX));
    case SMT_SUFFIX_OF:
        return rp_value(SORT_BOOL, rp_smt_has_part(call, PART_SUFFIX));
    case SMT_CONTAINS:
        return rp_value(SORT_BOOL, rp_smt_has_part(call, PART_FACTOR));
    case SMT_IN_RE:
    case SMT_OLD_IN_RE:
        return rp_value(SORT_BOOL, rp_smt_in_re(call));
    case SMT_TO_RE:
    case SMT_OLD_TO_RE:
        return rp_value(SORT_REGLAN, rp_smt_to_re(call));
    case SMT_RE_RANGE:
        return rp_value(SORT_REGLAN, rp_smt_range(call));
    case SMT_RE_CAT:
        return rp_value(SORT_REGLAN, rp_smt_combination(call, NODE_SEQUENCE));
    case SMT_RE_UNION:
        return rp_value(SORT_REGLAN, rp_smt_combination(call, NODE_UNION));
    case SMT_RE_INTER:
        return rp_value(SORT_REGLAN, rp_smt_combination(call, NODE_INTERSECTION));
    case SMT_RE_DIFF:
        return rp_value(SORT_REGLAN, rp_smt_difference(call));
    case SMT_RE_COMP:
        return rp_value(SORT_REGLAN, rp_smt_complement(call));
    case SMT_RE_STAR:
        return rp_value(SORT_REGLAN, rp_smt_repeat(call, 0, UNBOUNDED));
    case SMT_RE_PLUS:
        return rp_value(SORT_REGLAN, rp_smt_repeat(call, 1, UNBOUNDED));
    case SMT_RE_OPT:
        return rp_value(SORT_REGLAN, rp_smt_repeat(call, 0, 1));
    case SMT_RE_LOOP:
    case SMT_RE_POWER:
        return rp_value(SORT_REGLAN, rp_smt_loop(*call));
    }
    return rp_value(SORT_OTHER, rp_call_refuse(call, RP_ERROR_UNSUPPORTED, "%s is not supported"));
}

bool rp_apply(Problem *problem, uint32_t form, Operator name, Value *arguments, uint32_t count,
              Value *result) {
    bool is_indexed = rp_form(problem->script, form + 1).kind == FORM_LIST;
    if (is_indexed && name != SMT_RE_LOOP && name != SMT_RE_POWER)
        return rp_form_fail(problem->script, form, RP_ERROR_SYNTAX,
                            "this operator takes no indices");
    *result = value_of(&(Call){problem, form, name, arguments, count});
    return !rp_failed(problem->pool->context);
}
