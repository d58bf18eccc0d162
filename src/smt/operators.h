/* Applying an operator to values. */
#ifndef RP_SMT_OPERATORS_H
#define RP_SMT_OPERATORS_H

#include "smt/problem.h"

static inline bool rp_is_operator(uint32_t symbol) { return symbol <= SMT_LAST_OPERATOR; }

/* `form` is the application. The values of its arguments may be overwritten. */
bool rp_apply(Problem *problem, uint32_t form, Operator name, Value *arguments, uint32_t count,
              Value *result);

#endif
