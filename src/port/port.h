/* Rewriting a pattern for another engine. This is the way in for the rest of the library.
 *
 * Nothing here knows a dialect's syntax. To learn how the target says something, a few spellings
 * are given to its own reader, and the first that reads right is kept. So a draft is right part by
 * part. Engines also differ in how they run the same parts, so diff then checks the whole.
 *
 *     probe.c       asking the target's reader
 *     sets.c        the sets of the source and the target, over one alphabet
 *     classes.c     characters and classes
 *     anchors.c     anchors, with neighbours.c for what can stand beside one
 *     groups.c      what opens a group, and references
 *     write.c       one draft: the walk over the source, with gaps.c and repeats.c
 *     flags.c       the flags that give the best draft
 *     demands.c     what the real engine demands beyond its reader
 *     check.c       comparing a draft with the source
 *     offer.c       what can be done when no draft behaves alike
 *     port.c        the order of attempts, and the report */
#ifndef RP_PORT_PORT_H
#define RP_PORT_PORT_H

#include "behaviour/task.h"

typedef struct Request {
    Task source;
    rp_dialect source_dialect, target_dialect;
    RangeSet alphabet;
    const rp_options *options;
    uint64_t budget;
} Request;

/* All that the report points to goes into `pool`. */
bool rp_port_pattern(Request request, Pool *pool, rp_port_report *report);

#endif
