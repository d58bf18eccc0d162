/* The result of cost. */
#ifndef RP_REPORT_COST_H
#define RP_REPORT_COST_H

#include "report/job.h"

typedef struct Costing {
    rp_cost_report *report;
} Costing;

/* The members of its JSON object. */
void rp_write_cost(Json *json, const rp_cost_report *report);

#endif
