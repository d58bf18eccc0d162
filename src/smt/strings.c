/* A string is a constant, or one variable between constants. Whatever is said of it becomes its
 * membership in an expression, except that it equals another string with a variable. */
#include "smt/strings.h"

#include "smt/formulas.h"

Value rp_smt_length(const Call *call) {
    Value string = call->arguments[0];
    rp_call_takes(call, SORT_STRING, 1, 1);
    return (Value){SORT_INT, NONE, string.variable, NONE, NONE, string.number};
}

/* The nodes of some arguments in a row, leaving out any that is NONE. */
static uint32_t sequence(const Call *call, uint32_t first, uint32_t end) {
    Problem *problem = call->problem;
    Numbers *nodes = &problem->scratch;
    nodes->count = 0;
    for (uint32_t i = first; i < end; i++)
        if (call->arguments[i].node != NONE &&
            !PUSH(problem->pool, *nodes, call->arguments[i].node))
            return NONE;
    return rp_tree_node(&problem->tree, NODE_SEQUENCE, SPAN_OF(*nodes));
}

/* The other arguments join the constants that the one with the variable already has. */
static void put_around(const Call *call, uint32_t place, Value *result) {
    Value *inner = &call->arguments[place];
    inner->node = inner->before;
    result->before = sequence(call, 0, place + 1);
    inner->node = inner->after;
    result->after = sequence(call, place, call->count);
    result->variable = inner->variable;
}

Value rp_smt_concatenation(const Call *call) {
    Value result = rp_value(SORT_STRING, NONE);
    uint32_t place = NONE;
    if (!rp_call_takes(call, SORT_STRING, 1, NONE))
        return result;
    for (uint32_t i = 0; i < call->count; i++) {
        result.number += call->arguments[i].number;
        if (call->arguments[i].variable != NONE && place != NONE)
            rp_call_refuse(call, RP_ERROR_UNSUPPORTED,
                           "%s is supported with only one occurrence of a variable");
        place = call->arguments[i].variable != NONE ? i : place;
    }
    if (result.number > LARGEST_INTEGER)
        rp_call_refuse(call, RP_ERROR_LIMIT, "strings are limited to 2^31 characters");
    if (place == NONE)
        result.node = sequence(call, 0, call->count);
    else
        put_around(call, place, &result);
    return result;
}

static Framed framed(Value string) {
    return (Framed){string.before, string.variable, string.after, (uint32_t)string.number};
}

static uint32_t membership(Problem *problem, Value string, uint32_t expression) {
    return string.variable != NONE ? rp_membership(problem, framed(string), expression)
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
        return rp_equation(problem, framed(a), framed(b), call->form);
    return b.variable == NONE ? membership(problem, a, b.node) : membership(problem, b, a.node);
}

uint32_t rp_smt_has_part(const Call *call, Part kind) {
    Problem *problem = call->problem;
    if (!rp_call_takes(call, SORT_STRING, 2, 2))
        return NONE;
    /* Unlike the other two, str.contains names the whole first. */
    Value part = call->arguments[kind == PART_FACTOR ? 1 : 0];
    Value whole = call->arguments[kind == PART_FACTOR ? 0 : 1];
    if (part.variable == NONE)
        return membership(problem, whole, rp_strings_with_part(problem, kind, part.node));
    if (whole.variable == NONE)
        return membership(problem, part, rp_parts_of_constant(problem, kind, whole.node));
    return rp_call_refuse(call, RP_ERROR_UNSUPPORTED,
                          "%s is supported only if one of its strings is a constant");
}
