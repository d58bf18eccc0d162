/* Errors and warnings with their places, and the list of a job's warnings. */
#ifndef RP_REPORT_WARNINGS_H
#define RP_REPORT_WARNINGS_H

#include "report/buffer.h"
#include "report/json.h"

typedef struct Origin {
    const char *file; /* or NULL */
    int operand;      /* from 1, or 0 */
} Origin;

typedef struct Notice {
    rp_error what; /* a warning's kind is RP_OK */
    Origin origin;
} Notice;

typedef struct Warnings {
    Buffer notices;
    Buffer table; /* by hash, where each starts among the notices, plus 1 */
    size_t count;
    size_t lost; /* for want of memory */
} Warnings;

/* Appends a notice to a buffer of them, with copies of its message and excerpt. */
bool rp_notice_store(Buffer *notices, const Notice *notice);

/* The notice at `*at`, which starts at 0 and is moved on to the next. */
Notice rp_notice_load(const Buffer *notices, size_t *at);

/* Returns whether it is new. Several calls of one job may well raise the same warning. */
bool rp_warnings_add(Warnings *warnings, const Notice *warning);

void rp_write_error(Json *json, const char *key, const Notice *error);

/* These write members of the reply, if there is anything to tell: "error" and "errors", with the
 * first and with all of the stored notices; and "warnings". */
void rp_write_errors(Json *json, const Buffer *errors);
void rp_write_warnings(Json *json, const Warnings *warnings);

#endif
