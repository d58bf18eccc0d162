/* An operator with the values of its arguments, and the checks that operators share. */
#ifndef RP_SMT_CALL_H
#define RP_SMT_CALL_H

#include "smt/problem.h"

typedef struct Call {
    Problem *problem;
    uint32_t form;
    Operator name;
    Value *arguments;
    uint32_t count;
} Call;

/* Fails at the call, as rp_form_fail does. Gives NONE, as failing constructors do. */
uint32_t rp_call_refuse(const Call *call, rp_status kind, const char *why);

/* These fail unless there are from `least` to `most` arguments, all of this sort. */
bool rp_call_takes(const Call *call, Sort sort, uint32_t least, uint32_t most);
bool rp_call_takes_constants(const Call *call, Sort sort, uint32_t least, uint32_t most);

/* The node of each argument, in the problem's scratch space. */
Span rp_call_nodes(const Call *call);

#endif
