/* The results of find and diff. */
#ifndef RP_REPORT_BEHAVIOUR_H
#define RP_REPORT_BEHAVIOUR_H

#include "report/job.h"

#include <stdio.h>

typedef struct Finding {
    rp_found *found;
} Finding;

typedef struct Difference {
    rp_diff_report *report;
} Difference;

typedef struct SpanText {
    char text[56];
} SpanText;

/* The offsets of a group that is set. One inside a character ends in .5. */
static inline SpanText span_text(const rp_group *group, const char *between) {
    SpanText span;
    (void)snprintf(span.text, sizeof span.text, "%zu%s%s%zu%s", group->start,
                   group->starts_inside ? ".5" : "", between, group->end - group->ends_inside,
                   group->ends_inside ? ".5" : "");
    return span;
}

#endif
