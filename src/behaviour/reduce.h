/* Comparing behaviour as a question about words, which a certificate can answer.
 *
 * A *marked word* is a text with two more symbols in it: <start>, where the engine makes its
 * attempt, and one that names a tag, such as <end-of-group-1>. A pattern stands for the marked
 * words in which that attempt succeeds and leaves that tag at that place. Two patterns are alike
 * exactly if they have the same marked words.
 *
 * No certificate covers this reduction: it is trusted, like the parsers. */
#ifndef RP_BEHAVIOUR_REDUCE_H
#define RP_BEHAVIOUR_REDUCE_H

#include "behaviour/behaviour.h"

/* Opens a question with the alphabet of `plain` and the markers, and gives the term of each task's
 * marked words. Fails with RP_ERROR_UNSUPPORTED if the tasks do not reduce. Close `marked`
 * afterwards, whatever the result. */
bool rp_reduce(const Question *plain, const Comparing *comparing, Question *marked, Term terms[2]);

/* For each tag from 1 up to `tag_count`, the node of the spans from the start of an attempt to
 * where it leaves that tag. They go into `nodes` at the tag's number. In stretches.c. */
bool rp_lower_stretches(Tree *tree, Task task, uint32_t tag_count, uint32_t *nodes);

#define NO_CERTIFICATE(context, place, why)                                                        \
    rp_fail_at(context, RP_ERROR_UNSUPPORTED, place, "diff has no certificate here: %s", why)

#endif
