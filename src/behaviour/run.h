/* Running a program on a text, in time and memory linear in the text. */
#ifndef RP_BEHAVIOUR_RUN_H
#define RP_BEHAVIOUR_RUN_H

#include "behaviour/program.h"

/* Fills in the tags of the first match. */
bool rp_run(const Program *program, uint32_t entry, Subject subject, uint32_t *tags,
            uint32_t tag_count);

typedef struct Visit {
    uint32_t instruction, position;
} Visit;

typedef VECTOR(Visit) Visits;

/* The visits to DO_TAG on the way to the first match, outside look-around. They go into the
 * program's pool, and there are none if nothing matches. */
bool rp_run_path(const Program *program, uint32_t entry, Subject subject, Visits *path);

#endif
