/* Patterns that accept the same texts as the source, for a target that cannot behave like it.
 *
 * The nearest draft often does, and is short. Otherwise regex writes one. But a rule such as
 * ^(?=.*\d)(?=.*[a-z]).{8,}$ is an intersection, whose one pattern is enormous; so each of its
 * look-aheads, and the rest, gets a pattern of its own. */
#include "decide/decide.h"
#include "port/check.h"
#include "port/demands.h"
#include "to_pattern/rewrite.h"

/* Nobody pastes a longer pattern without asking for it, which regex is for. */
enum { LONGEST_OFFER = 4000 };

typedef struct Offers {
    const Porter *porter;
    Pool *pool;
    VECTOR(rp_ported) patterns;
} Offers;

/* A pattern that has been read, as an operand. */
static bool make_language(Pool *pool, const Pattern *pattern, Reach reach, rp_language *language) {
    Lowered lowered;
    *language = (rp_language){.search = reach == REACH_SEARCH,
                              .start = reach == REACH_START,
                              .bytes = pattern->bytes,
                              .tree.pool = pool,
                              .pattern = pattern};
    TRY(rp_lower_pattern(&language->tree, pattern, (Span){0}, &lowered));
    language->root = rp_root_in_mode(
        &lowered, &(rp_syntax){.search = language->search, .start = language->start});
    rp_set_search_root(language, lowered.roots.search);
    language->node_of_part = lowered.nodes;
    return rp_check_not_refused(pool->context, lowered.refusal);
}

/* False, with no failure, if they differ or it is not settled. */
static bool accept_the_same(const Request *asked, const rp_language *a, const rp_language *b) {
    rp_context *context = a->tree.pool->context;
    Question question;
    Term terms[2];
    bool is_same = false;
    if (rp_question_open(&question, context, (Operands){(const rp_language *[]){a, b}, 2},
                         asked->options) &&
        rp_lower(&question, a, false, &terms[0]) && rp_lower(&question, b, false, &terms[1])) {
        Term goals[2] = {rp_difference(&question.terms, terms[0], terms[1])};
        goals[1] = rp_difference(&question.terms, terms[1], terms[0]);
        Decision decision;
        is_same =
            rp_decide(&decision, &question, (Span){goals, 2}, (Effort){asked->budget, true}) &&
            decision.outcome == NO_WITNESS;
        rp_decision_close(&decision);
    }
    rp_question_close(&question);
    return is_same;
}

static bool add_offer(Offers *offers, String text, const char *flags) {
    return PUSH(offers->pool, offers->patterns, rp_ported_of(offers->pool, text, flags));
}

/* These three are false if they have nothing to offer, which may be due to a failure. */

static bool offer_draft(Offers *offers, const Porter *porter, const rp_language *source) {
    Draft *d = rp_best_draft(porter, 0);
    rp_language language;
    bool is_offered =
        d && d->result.parts.count > 0 && rp_fit_of(&d->pool, &d->result) == FITS &&
        make_language(&d->pool, &d->result, offers->porter->asked.source.reach, &language) &&
        accept_the_same(&porter->asked, source, &language) &&
        add_offer(offers, TEXT_OF(d->text), d->letters.text);
    rp_draft_free(d);
    return is_offered;
}

static bool offer_rewritten(Offers *offers, const rp_language *source) {
    const Porter *porter = offers->porter;
    rp_regex_options how = {.dialect = porter->asked.target_dialect, .anchored = true};
    char flags[2] = {rp_needed_letter(porter->target)};
    Question question;
    String text;
    bool is_offered = rp_question_open(&question, porter->pool->context, (Operands){&source, 1},
                                       porter->asked.options) &&
                      rp_rewrite(&question, source, &how, porter->asked.options, &text) &&
                      text.length <= LONGEST_OFFER && add_offer(offers, text, flags);
    rp_question_close(&question);
    return is_offered;
}

static bool offer_for(Offers *offers, Task task) {
    Pool *pool = offers->porter->pool;
    Request request = offers->porter->asked;
    Porter porter;
    rp_language source;
    request.source = task;
    return rp_porter_init(&porter, pool, request) &&
           make_language(pool, task.pattern, task.reach, &source) &&
           (offer_draft(offers, &porter, &source) || offer_rewritten(offers, &source));
}

/* ---- Rules of several look-aheads ---- */

/* The text up to `anchor_end`, which sets flags and ties the rule to the start, and then a piece.
 */
static bool offer_piece(Offers *offers, uint32_t anchor_end, Extent piece, Reach reach) {
    const Porter *porter = offers->porter;
    const Pattern *source = porter->source;
    Pattern pattern = {.pool = porter->pool};
    String text = rp_fill(porter->pool, "%1%2",
                          (String[]){rp_pattern_text(source, (Extent){0, anchor_end}),
                                     rp_pattern_text(source, piece)});
    FlagLetters letters = rp_letters_of(source->dialect, source->flags, source->bytes);
    return rp_read_quietly(&pattern, text, porter->asked.source_dialect, letters.text,
                           source->bytes) &&
           offer_for(offers, (Task){&pattern, reach});
}

/* The pieces are read on their own, so none may depend on another's groups or flags. */
static bool has_independent_parts(const Pattern *source, Span factors) {
    for (uint32_t id = 0; id < source->parts.count; id++) {
        PartKind kind = rp_part(source, id)->kind;
        if (kind == PART_BACK_REFERENCE || kind == PART_CALL || kind == PART_GROUP_TEST)
            return false;
    }
    for (uint32_t i = 0; i < factors.count; i++)
        if (rp_part(source, factors.items[i])->flags != rp_part(source, source->root)->flags ||
            rp_part(source, factors.items[i])->is_spelt_out)
            return false;
    return !source->is_boolean && !(source->flags & FLAG_SPACED_CLASSES);
}

static bool is_look_ahead(const Part *part) {
    return part->kind == PART_LOOK && !part->look.is_behind;
}

static bool offer_several(Offers *offers) {
    const Pattern *source = offers->porter->source;
    Reach reach = offers->porter->asked.source.reach;
    const Part *root = rp_part(source, source->root);
    Span factors = rp_part_children(source, root);
    if (root->kind != PART_SEQUENCE || factors.count < 2 || !has_independent_parts(source, factors))
        return false;
    const Part *first = rp_part(source, factors.items[0]);
    bool is_anchored = first->kind == PART_ANCHOR && first->anchor == ANCHOR_TEXT_START;
    uint32_t anchor_end = is_anchored ? first->extent.end : first->extent.start;
    uint32_t end = is_anchored;
    while (end < factors.count && is_look_ahead(rp_part(source, factors.items[end])))
        end++;
    if ((!is_anchored && reach == REACH_SEARCH) || end - is_anchored < 2)
        return false;
    Extent piece = {0};
    for (uint32_t i = is_anchored; i < end; i++) {
        piece = rp_part(source, factors.items[i])->extent;
        if (!offer_piece(offers, anchor_end, piece, REACH_START))
            return false;
    }
    return (end == factors.count && reach != REACH_FULL) ||
           offer_piece(offers, anchor_end, (Extent){piece.end, root->extent.end}, reach);
}

bool rp_offer_texts(const Porter *porter, Pool *pool, rp_port_report *report) {
    rp_context *context = pool->context;
    Offers offers = {porter, .pool = pool};
    size_t limit = rp_begin_modest_work(context);
    bool is_offered = offer_several(&offers);
    if (!is_offered && !rp_failed(context)) {
        offers.patterns.count = 0;
        is_offered = offer_for(&offers, porter->asked.source);
    }
    if (is_offered && !rp_failed(context)) {
        report->keeps = RP_KEEPS_ACCEPTING;
        report->patterns = offers.patterns.items;
        report->pattern_count = offers.patterns.count;
    }
    return rp_end_modest_work(context, limit);
}
