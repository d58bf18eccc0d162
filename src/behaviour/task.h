/* What an engine is asked to do with a pattern, and what it gives back. */
#ifndef RP_BEHAVIOUR_TASK_H
#define RP_BEHAVIOUR_TASK_H

#include "syntax/pattern.h"

/* Where a match may lie, given the offset at which the engine begins. */
typedef enum Reach {
    REACH_SEARCH, /* anywhere from the offset on, and as early as it can */
    REACH_START,  /* it starts at the offset */
    REACH_FULL    /* it starts at the offset, and ends with the text */
} Reach;

typedef struct Task {
    const Pattern *pattern;
    Reach reach;
} Task;

/* A text as the pattern reads it: bytes, code points or UTF-16 units. */
typedef struct Subject {
    Span symbols;
    uint32_t offset;
} Subject;

/* A match is an array of *tags*: the start and the end of each group, from group 0. A tag is a
 * position in the subject, or NONE if the group is unset. If group 0 is unset, nothing matched. */
static inline uint32_t rp_tag_count(const Pattern *pattern) { return 2 * (pattern->captures + 1); }

#endif
