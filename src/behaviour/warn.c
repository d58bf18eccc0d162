/* Two searches can accept the same texts and still match different parts of them, which is seldom
 * what someone who compares them wants. */
#include "base/text.h"
#include "behaviour/behaviour.h"
#include "question/word.h"

/* Under a millisecond, and enough for most real pairs. On a corpus of real questions it adds less
 * than a tenth to the work. */
enum { BRIEF_BUDGET = 100000 };

/* A message has room for 400 bytes. */
enum { LONGEST_QUOTED = 160 };

static bool warn(Question *question, const Contrast *contrast) {
    rp_word witness;
    TRY(rp_word_make(question, SPAN_OF(contrast->text), &question->pool, &witness));
    bool is_brief = strlen(witness.quoted) <= LONGEST_QUOTED;
    rp_warn(question->pool.context, "matches-differ",
            "both find a match in the same texts, but %s %s; use diff to compare what they match",
            contrast->offset ? "a search from a later offset differs in" : "not the same one in",
            is_brief ? witness.quoted : "a long text");
    return true;
}

bool rp_warn_if_matches_differ(Question *question, const rp_language *left,
                               const rp_language *right) {
    Pool *pool = &question->pool;
    Comparing comparing = {.budget = BRIEF_BUDGET};
    Contrast contrast;
    if (!rp_wants_warnings(pool->context) || !left->pattern || !right->pattern ||
        rp_reach_of(left) != REACH_SEARCH || rp_reach_of(right) != REACH_SEARCH)
        return true;
    if (rp_task_of(pool, left, false, &comparing.tasks[0]) &&
        rp_task_of(pool, right, false, &comparing.tasks[1]) &&
        rp_compare(question, comparing, pool, &contrast) &&
        (contrast.differs == RP_ALIKE || warn(question, &contrast)))
        return true;
    /* The answer stands even if there is no model, time or memory for this. */
    rp_status kind = pool->context->report.error.kind;
    if (kind == RP_ERROR_UNSUPPORTED || kind == RP_ERROR_LIMIT)
        rp_recover(pool->context);
    return !rp_failed(pool->context);
}
