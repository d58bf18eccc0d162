/* What a solver prints for a check. */
#ifndef RP_SMT_RESPONSE_H
#define RP_SMT_RESPONSE_H

#include "smt/problem.h"

/* Appends the response to the check, and to the commands that ask about its model.
 * `words` is NULL if there is none. */
bool rp_problem_respond(const Problem *problem, Check check, const Numbers *words, Pool *pool,
                        Text *response);

#endif
