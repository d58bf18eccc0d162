/* Starting a job from its options and arguments, in the order in which they were given. */
#ifndef RP_REPORT_START_H
#define RP_REPORT_START_H

#include "report/job.h"

typedef struct Setting {
    int option;   /* its number, or NO_OPTION for a plain argument */
    String value; /* "" for a flag. It has a NUL after it, and outlives the job. */
} Setting;

/* The job must have its question. Afterwards it has its context, its operands and a zeroed result,
 * and its clock is running. */
bool rp_job_start(Job *job, const Setting *settings, size_t count);

#endif
