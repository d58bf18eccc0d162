/* Whatever is said of a string becomes its membership in an expression. */
#include "smt/strings.h"

#include "smt/formulas.h"

Value rp_smt_length(const Call *call) {
    Value string = call->arguments[0];
    rp_call_takes(call, SORT_STRING, 1, 1);
    return (Value){SORT_INT, NONE, string.variable, string.number};
}

Value rp_smt_concatenation(const Call *call) {
    Value result = rp_value(SORT_STRING, NONE);
    if (!rp_call_takes_constants(call, SORT_STRING, 1, NONE))
        return result;
    result.node = rp_tree_node(&call->problem->tree, NODE_SEQUENCE, rp_call_nodes(call));
    for (uint32_t i = 0; i < call->count; i++)
        result.number += call->arguments[i].number;
    if (result.number > LARGEST_INTEGER)
        rp_call_refuse(call, RP_ERROR_LIMIT, "strings are limited to 2^31 characters");
    return result;
}

static uint32_t membership(Problem *problem, Value string, uint32_t expression) {
    return string.variable != NONE
               ? rp_atom(problem, FORMULA_VARIABLE_IN, string.variable, expression)
               : rp_atom(problem, FORMULA_CONSTANT_IN, string.node, expression);
}

uint32_t rp_smt_in_re(const Call *call) {
    const Value *arguments = call->arguments;
    if (call->count != 2 || arguments[0].sort != SORT_STRING || arguments[1].sort != SORT_REGLAN)
        return rp_call_refuse(call, RP_ERROR_SYNTAX, "%s takes a String and a RegLan");
    return membership(call->problem, arguments[0], arguments[1].node);
}

uint32_t rp_smt_equal_strings(const Call *call, Value a, Value b) {
    Problem *problem = call->problem;
    if (a.variable != NONE && b.variable != NONE)
        return a.variable == b.variable
                   ? rp_truth(problem, true)
                   : rp_call_refuse(call, RP_ERROR_UNSUPPORTED,
                                    "an equation between string variables is not supported");
    return b.variable == NONE ? membership(problem, a, b.node) : membership(problem, b, a.node);
}
