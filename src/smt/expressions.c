/* SMT-LIB's regular expressions are nearly those of the tree. */
#include "smt/expressions.h"

#include "smt/constants.h"
#include "smt/forms.h"

uint32_t rp_smt_to_re(const Call *call) {
    return rp_call_takes_constants(call, SORT_STRING, 1, 1) ? call->arguments[0].node : NONE;
}

/* It is empty unless both ends are single characters, in order. */
uint32_t rp_smt_range(const Call *call) {
    Problem *problem = call->problem;
    if (!rp_call_takes_constants(call, SORT_STRING, 2, 2))
        return NONE;
    uint32_t ends[2];
    Numbers word = {ends, 0, 2};
    bool single = call->arguments[0].number == 1 && call->arguments[1].number == 1;
    if (single && !(rp_constant_word(problem, call->arguments[0].node, &word) &&
                    rp_constant_word(problem, call->arguments[1].node, &word)))
        return NONE;
    return word.count == 2 && ends[0] <= ends[1]
               ? rp_tree_class(&problem->tree, (RangeSet){&(rp_range){ends[0], ends[1]}, 1})
               : rp_tree_node(&problem->tree, NODE_UNION, (Span){0});
}

uint32_t rp_smt_combination(const Call *call, NodeKind kind) {
    if (!rp_call_takes(call, SORT_REGLAN, 1, NONE))
        return NONE;
    return call->count == 1 ? call->arguments[0].node
                            : rp_tree_node(&call->problem->tree, kind, rp_call_nodes(call));
}

uint32_t rp_smt_difference(const Call *call) {
    if (!rp_call_takes(call, SORT_REGLAN, 1, NONE))
        return NONE;
    for (uint32_t i = 1; i < call->count; i++)
        call->arguments[i].node =
            rp_tree_unary(&call->problem->tree, NODE_COMPLEMENT, call->arguments[i].node);
    return rp_smt_combination(call, NODE_INTERSECTION);
}

uint32_t rp_smt_complement(const Call *call) {
    return rp_call_takes(call, SORT_REGLAN, 1, 1)
               ? rp_tree_unary(&call->problem->tree, NODE_COMPLEMENT, call->arguments[0].node)
               : NONE;
}

uint32_t rp_smt_repeat(const Call *call, uint32_t min, uint32_t max) {
    return rp_call_takes(call, SORT_REGLAN, 1, 1)
               ? rp_tree_repeat(&call->problem->tree, call->arguments[0].node, min, max)
               : NONE;
}

/* The bounds are indices, as in ((_ re.loop 1 3) r), or in older files arguments after r. */
uint32_t rp_smt_loop(Call call) {
    const rp_script *script = call.problem->script;
    Form head = rp_form(script, call.form + 1);
    uint32_t given = head.kind == FORM_LIST ? head.count - 2 : call.count - 1;
    int64_t bounds[2] = {0, UNBOUNDED};
    bool fits = given == 1 || (given == 2 && call.name == SMT_RE_LOOP);
    for (uint32_t i = 0; fits && i < given; i++) {
        uint32_t bound = head.kind == FORM_LIST ? rp_form_member(script, call.form + 1, i + 2)
                                                : rp_form_member(script, call.form, i + 2);
        fits = rp_form(script, bound).kind == FORM_NUMERAL;
        bounds[i] = fits ? rp_form_number(script, bound) : 0;
        if (bounds[i] > LARGEST_INTEGER)
            return rp_call_refuse(&call, RP_ERROR_LIMIT, "integers are limited to 2^31");
    }
    if (!fits)
        return rp_call_refuse(&call, RP_ERROR_SYNTAX,
                              "a repeat is written (_ re.loop MIN MAX) or (_ re.^ COUNT)");
    call.count -= head.kind == FORM_LIST ? 0 : given;
    if (!rp_call_takes(&call, SORT_REGLAN, 1, 1))
        return NONE;
    bounds[1] = call.name == SMT_RE_POWER ? bounds[0] : bounds[1];
    Tree *tree = &call.problem->tree;
    return bounds[0] > bounds[1] ? rp_tree_node(tree, NODE_UNION, (Span){0})
                                 : rp_tree_repeat(tree, call.arguments[0].node, (uint32_t)bounds[0],
                                                  (uint32_t)bounds[1]);
}
