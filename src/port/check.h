/* Comparing a draft with its source, and what is offered when they differ. */
#ifndef RP_PORT_CHECK_H
#define RP_PORT_CHECK_H

#include "behaviour/behaviour.h"
#include "port/draft.h"

typedef enum Standing { SHOWN_TO_DIFFER, LIKELY_TO_DIFFER, NOT_SETTLED, SHOWN_ALIKE } Standing;

/* What it points to is in the draft's pool. */
typedef struct Verdict {
    Standing standing;
    String why_unsettled;
    bool has_compared_repeats; /* and their groups, if only with stand-ins for references */
    rp_differs differs;
    Numbers witness;
    /* Texts on which they differ for a reason that deserves only a warning; empty if none. */
    Numbers split_witness, version_witness;
} Verdict;

/* In check.c. */
bool rp_check_draft(Draft *d, bool with_groups, Verdict *verdict);

/* Work that can fall back on saying less runs under a lower limit of memory, so that it ends soon.
 * The second withdraws a failure that is due to that, or to a construct that is not supported. */
size_t rp_begin_modest_work(rp_context *context);
bool rp_end_modest_work(rp_context *context, size_t old_limit);

/* Finds patterns that accept the same texts as the source, if it can. In offer.c. */
bool rp_offer_texts(const Porter *porter, Pool *pool, rp_port_report *report);

static inline rp_ported rp_ported_of(Pool *pool, String text, const char *flags) {
    return (rp_ported){rp_fill(pool, "%1", &text).text, text.length,
                       rp_fill(pool, "%1", (String[]){rp_string_of(flags)}).text};
}

#endif
