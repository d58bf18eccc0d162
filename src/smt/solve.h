/* Deciding a problem, with its certificate. */
#ifndef RP_SMT_SOLVE_H
#define RP_SMT_SOLVE_H

#include "smt/problem.h"

/* `words` gets a word for each declared symbol, if the problem is satisfiable. */
bool rp_problem_solve(Problem *problem, const rp_options *options, bool *satisfiable,
                      Numbers **words);

#endif
