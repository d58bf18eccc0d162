/* A plain backtracking interpreter of the pattern as written. It shares no code with programs, so
 * it is an independent judge of what they say. */
#ifndef RP_BEHAVIOUR_INTERPRET_H
#define RP_BEHAVIOUR_INTERPRET_H

#include "behaviour/task.h"

typedef struct Interpreting {
    /* Never try the same thing twice at one position. The match is the same, and is found in
     * polynomial time, but the steps are no longer those of a plain engine. */
    bool remembers;
    uint64_t most_steps; /* 0 for no limit */

    /* What happened. A step is one test of a symbol. */
    uint64_t steps;
    bool gave_up; /* then the tags mean nothing */
} Interpreting;

/* Fills in the tags of the first match of a pattern that is modelled. */
bool rp_interpret(rp_context *context, Task task, Subject subject, Interpreting *how,
                  uint32_t *tags);

#endif
