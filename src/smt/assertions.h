/* From a check to its problem. */
#ifndef RP_SMT_ASSERTIONS_H
#define RP_SMT_ASSERTIONS_H

#include "smt/problem.h"

bool rp_problem_read(Problem *problem, Pool *pool, const rp_script *script, Check check);

#endif
