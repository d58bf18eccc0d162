/* The word before is stepped over, as in matching. So is the word after, in the mirror image. */
#include "smt/quotient.h"

#include "term/step.h"

static bool step_over(Question *question, Term *term, uint32_t symbol, Numbers *targets) {
    Terms *terms = &question->terms;
    uint32_t letter = rp_letter_of(&question->letters, symbol);
    EdgeSpan edges;
    TRY(rp_term_step(terms, *term, &edges) && RESERVE(terms->pool, *targets, edges.count + 1U));
    targets->count = 0;
    for (uint32_t i = 0; i < edges.count; i++)
        if (rp_label_has(terms->labels, edges.items[i].label, letter))
            targets->items[targets->count++] = edges.items[i].target;
    *term = rp_term_list(terms, TERM_OR, SPAN_OF(*targets));
    return rp_tick(terms->pool->context, edges.count + 8U);
}

static bool step_over_frame(Question *question, Term *term, Frame frame, Numbers *targets) {
    for (uint32_t i = 0; i < frame.before.count; i++)
        TRY(step_over(question, term, frame.before.items[i], targets));
    if (frame.after.count == 0)
        return true;
    *term = rp_term_mirror(&question->terms, *term);
    for (uint32_t i = frame.after.count; i-- > 0;)
        TRY(step_over(question, term, frame.after.items[i], targets));
    *term = rp_term_mirror(&question->terms, *term);
    return true;
}

Term rp_quotient_by_frame(Question *question, Term term, Frame frame) {
    Numbers targets = {0};
    bool ok = step_over_frame(question, &term, frame, &targets);
    DISCARD(question->terms.pool, targets);
    return ok ? term : NOTHING;
}

static Term prepend(Question *question, Span word, Term term) {
    Terms *terms = &question->terms;
    for (uint32_t i = word.count; i-- > 0;)
        term = rp_term_cat(
            terms, rp_term_class(terms, rp_letter_of(&question->letters, word.items[i])), term);
    return term;
}

Term rp_put_in_frame(Question *question, Term term, Frame frame) {
    Term after = prepend(question, frame.after, EPSILON);
    return prepend(question, frame.before, rp_term_cat(&question->terms, term, after));
}
