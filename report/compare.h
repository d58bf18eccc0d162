/* The result of equiv, subset, overlap and empty. */
#ifndef RP_REPORT_COMPARE_H
#define RP_REPORT_COMPARE_H

#include "report/job.h"

typedef struct Comparison {
    rp_answer *answer;
    const char *witness_in; /* "left" or "right", where the question does not imply which */
    rp_bisimulation *steps; /* or NULL */
} Comparison;

#endif
