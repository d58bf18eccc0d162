/* Warnings about text that is probably not what the pattern's author has in mind. */
#ifndef RP_REPORT_GREP_DOUBTS_H
#define RP_REPORT_GREP_DOUBTS_H

#include "report/job.h"

typedef struct Doubts {
    bool minds_line_ends; /* the pattern asks what a line ends in, and has no CR */
    bool minds_encoding;  /* it may have characters beyond ASCII */

    const char *file;
    bool has_begun, is_settled;
    size_t line;
} Doubts;

Doubts rp_doubts_about(const Job *job, bool whole_line);
void rp_doubts_begin_file(const Job *job, Doubts *doubts, const char *file);

/* The chunk is not empty. Gives at most one warning for each file. */
bool rp_doubts_inspect(Job *job, Doubts *doubts, String chunk);

#endif
