/* The result of solve, and its steps, for a host that shows the answer to each check as it comes.
 */
#ifndef RP_REPORT_SOLVE_H
#define RP_REPORT_SOLVE_H

#include "report/job.h"

typedef struct Solving {
    rp_script *script;
    rp_status status;      /* of the latest attempt */
    rp_solution *solution; /* its result, or NULL */
} Solving;

bool rp_solving_start(Job *job, Solving *solving);

/* An attempt at one check counts only once it has been settled. */
bool rp_solving_attempt(Job *job, Solving *solving, size_t check);
bool rp_solving_settle(Job *job, const Solving *solving);

#endif
