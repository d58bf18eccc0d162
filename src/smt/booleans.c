/* Every Boolean operator is written with and, or and not. */
#include "smt/booleans.h"

#include "smt/formulas.h"

uint32_t rp_smt_not(const Call *call) {
    return rp_call_takes(call, SORT_BOOL, 1, 1)
               ? rp_negation(call->problem, call->arguments[0].node)
               : NONE;
}

uint32_t rp_smt_junction(const Call *call, Connective kind) {
    return rp_call_takes(call, SORT_BOOL, 1, NONE)
               ? rp_formula(call->problem, kind, rp_call_nodes(call))
               : NONE;
}

uint32_t rp_smt_xor(const Call *call) {
    if (!rp_call_takes(call, SORT_BOOL, 1, NONE))
        return NONE;
    uint32_t result = call->arguments[0].node;
    for (uint32_t i = 1; i < call->count; i++) {
        uint32_t next = call->arguments[i].node;
        result = rp_if_then_else(call->problem, result, rp_negation(call->problem, next), next);
    }
    return result;
}

uint32_t rp_smt_implies(const Call *call) {
    if (!rp_call_takes(call, SORT_BOOL, 1, NONE))
        return NONE;
    for (uint32_t i = 0; i + 1 < call->count; i++)
        call->arguments[i].node = rp_negation(call->problem, call->arguments[i].node);
    return rp_formula(call->problem, FORMULA_SOME, rp_call_nodes(call));
}

uint32_t rp_smt_ite(const Call *call) {
    const Value *arguments = call->arguments;
    if (call->count == 3 && arguments[1].sort != SORT_BOOL)
        return rp_call_refuse(call, RP_ERROR_UNSUPPORTED, "%s is supported only on Bool");
    return rp_call_takes(call, SORT_BOOL, 3, 3)
               ? rp_if_then_else(call->problem, arguments[0].node, arguments[1].node,
                                 arguments[2].node)
               : NONE;
}
