/* Checking the arguments of an operator. */
#include "smt/call.h"

#include "smt/forms.h"

uint32_t rp_call_refuse(const Call *call, rp_status kind, const char *why) {
    rp_form_fail(call->problem->script, call->form, kind, why);
    return NONE;
}

bool rp_call_takes(const Call *call, Sort sort, uint32_t least, uint32_t most) {
    bool fits = call->count >= least && call->count <= most;
    for (uint32_t i = 0; i < call->count; i++)
        fits &= call->arguments[i].sort == sort;
    return fits || rp_form_fail(call->problem->script, call->form, RP_ERROR_SYNTAX,
                                "the arguments of %s are of the wrong sort or number");
}

bool rp_call_takes_constants(const Call *call, Sort sort, uint32_t least, uint32_t most) {
    TRY(rp_call_takes(call, sort, least, most));
    for (uint32_t i = 0; i < call->count; i++)
        if (call->arguments[i].variable != NONE)
            return rp_form_fail(call->problem->script, call->form, RP_ERROR_UNSUPPORTED,
                                "%s is supported only on constants");
    return true;
}

Span rp_call_nodes(const Call *call) {
    Numbers *nodes = &call->problem->scratch;
    nodes->count = 0;
    if (!RESERVE(call->problem->pool, *nodes, call->count))
        return (Span){0};
    for (uint32_t i = 0; i < call->count; i++)
        nodes->items[nodes->count++] = call->arguments[i].node;
    return SPAN_OF(*nodes);
}
