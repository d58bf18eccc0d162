/* The values of literals and of the built-in constants. */
#ifndef RP_SMT_LITERALS_H
#define RP_SMT_LITERALS_H

#include "smt/problem.h"

bool rp_literal(Problem *problem, uint32_t form, Value *value);

/* Appends the characters of a constant string. */
bool rp_constant_word(Problem *problem, uint32_t node, Numbers *word);

#endif
