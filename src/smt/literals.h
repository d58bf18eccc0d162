/* The values of literals and of the built-in constants. */
#ifndef RP_SMT_LITERALS_H
#define RP_SMT_LITERALS_H

#include "smt/problem.h"

bool rp_literal(Problem *problem, uint32_t form, Value *value);

#endif
