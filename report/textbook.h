/* What compile, derive and classes share. */
#ifndef RP_REPORT_TEXTBOOK_H
#define RP_REPORT_TEXTBOOK_H

#include "report/job.h"

/* The value of --via, which may be NULL. */
bool rp_read_route(Job *job, const char *given, rp_construction *via);

void rp_write_trace(Json *json, const char *key, const rp_trace *trace);
void rp_write_separations(Json *json, const rp_separation *cells, size_t count);

#endif
