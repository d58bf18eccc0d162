/* Mistakes with paths that would lose a file. */
#ifndef REPROVE_CLI_CLAIMS_H
#define REPROVE_CLI_CLAIMS_H

#include "report/job.h"

enum { MOST_OUTPUTS = 3 }; /* of one command: a scanner, its header and its certificate */

typedef struct Claims {
    const char *paths[MOST_OUTPUTS];
    int count;
} Claims;

/* Refuses an output that is another output, or a file that it may not replace. */
bool claim_output(Job *job, Claims *claims, const char *path, Replaces replaces);

bool is_regular_file(const char *path);

/* Whether it is the file or pipe behind standard output. */
bool is_standard_output(const char *path);

#endif
