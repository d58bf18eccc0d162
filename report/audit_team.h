/* The threads that do an audit's tasks. */
#ifndef RP_REPORT_AUDIT_TEAM_H
#define RP_REPORT_AUDIT_TEAM_H

#include "report/audit.h"

/* They start as soon as there is the text, and wait for rp_team_work. */
bool rp_team_start(Audit *audit);
bool rp_team_work(Audit *audit);

/* Frees the findings too. The team need not have started. */
void rp_team_free(Audit *audit);

#endif
