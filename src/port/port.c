/* Drafts are tried from the most faithful to the most rewritten, until one behaves like the source.
 * If none does, the nearest explains why. */
#include "port/check.h"
#include "port/demands.h"
#include "question/word.h"

typedef struct Attempt {
    Draft *draft;
    Verdict verdict;
} Attempt;

bool rp_porter_init(Porter *porter, Pool *pool, Request request) {
    const Pattern *source = request.source.pattern;
    *porter = (Porter){pool, request, source, rp_shapes_of(pool, source),
                       .target = rp_dialect_numbered(request.target_dialect)};
    TRY(porter->shapes && (porter->parents = rp_parents_of(pool, source)) != NULL);
    return rp_find_unsettled(porter);
}

/* ---- Repeats that the engines run differently ---- */

static bool has_other_empty_round(const Draft *d, const Part *repeat) {
    EmptyRound old = d->source->dialect->running.empty_round;
    EmptyRound new = d->porter->target->running.empty_round;
    if (old == new || d->porter->shapes[rp_part_body(d->source, repeat)].shortest > 0)
        return false;
    return repeat->repeat.max > 1 || old == EMPTY_ROUND_FAILS ||
           (new == EMPTY_ROUND_FAILS && !(d->ways & WAY_GUARDED));
}

/* The loop that can make a round without setting this capture, or NULL. */
static const Part *loop_that_may_skip(const Draft *d, uint32_t capture) {
    bool may_skip = false;
    for (uint32_t id = capture; id != NONE && rp_tick(d->pool.context, 1);
         id = d->porter->parents[id]) {
        const Part *part = rp_part(d->source, id);
        if (may_skip && part->kind == PART_REPEAT && part->repeat.max > 1)
            return part;
        may_skip |= !rp_passes_on_captures(part);
    }
    return NULL;
}

/* The first such repeat. It gives no reason if there is none. */
static Obstacle find_suspect(Draft *d, bool with_groups) {
    const Dialect *old = d->source->dialect;
    const Dialect *new = d->porter->target;
    bool is_cleared =
        with_groups && old->running.rounds_clear_groups != new->running.rounds_clear_groups;
    String clearer = rp_string_of(new->running.rounds_clear_groups ? new->name : old->name);
    for (uint32_t id = 0; id < d->source->parts.count; id++) {
        const Part *part = rp_part(d->source, id);
        const Part *loop =
            is_cleared && part->kind == PART_CAPTURE ? loop_that_may_skip(d, id) : NULL;
        if (loop)
            return (Obstacle){FILL(d, "%1 unsets the groups in this repeat at each round", clearer),
                              loop->extent};
        if (part->kind == PART_REPEAT && has_other_empty_round(d, part))
            return (Obstacle){
                LITERAL(
                    "the two engines differ on a round of this repeat that matches the empty text"),
                part->extent};
    }
    return (Obstacle){0};
}

/* ---- Attempts ---- */

/* What stands in for something that the target lacks is right only if diff says so. */
static bool is_good(const Attempt *attempt) {
    Standing standing = attempt->verdict.standing;
    if (attempt->draft->result.captures != attempt->draft->source->captures)
        return false;
    return standing == SHOWN_ALIKE ||
           (standing == NOT_SETTLED && attempt->draft->obstacle_count == 0);
}

static bool judge(Attempt *attempt) {
    Draft *d = attempt->draft;
    if (d->result.parts.count > 0 && rp_fit_of(&d->pool, &d->result) == DOES_NOT_FIT) {
        d->obstacle_count = 0;
        rp_note_obstacle(d, (Extent){0},
                         FILL(d, "the pattern is too large for %1", rp_target_name(d)));
        d->result.parts.count = 0;
    }
    attempt->verdict = (Verdict){.standing = LIKELY_TO_DIFFER};
    TRY(d->result.parts.count == 0 || rp_check_draft(d, true, &attempt->verdict));
    /* What is known to be risky is not given unchecked. */
    if (attempt->verdict.standing == NOT_SETTLED && !attempt->verdict.has_compared_repeats &&
        find_suspect(d, true).why.text)
        attempt->verdict = (Verdict){LIKELY_TO_DIFFER, .differs = RP_DIFFERS_GROUPS};
    return true;
}

static bool ignores_case(const Pattern *source) {
    return (source->flags | rp_part(source, source->root)->flags) & FLAG_IGNORE_CASE;
}

/* Leaves the attempt that is good in `best`, or else the one that best shows why there is none. */
static bool try_drafts(const Porter *porter, Attempt *best) {
    static const unsigned attempts[] = {0,
                                        WAY_GUARDED,
                                        WAY_CASED,
                                        WAY_GUARDED | WAY_CASED,
                                        WAY_GUARDED | WAY_UNNAMED,
                                        WAY_GUARDED | WAY_AFRESH | WAY_CASED};
    const Dialect *dialect = porter->source->dialect;
    Names tried = {0};
    for (size_t i = 0; i < COUNT_OF(attempts) && !(best->draft && is_good(best)); i++) {
        unsigned ways = attempts[i] | (dialect->is_route ? WAY_AFRESH : 0U);
        if (((ways & WAY_UNNAMED) && porter->source->names.ends.count == 0) ||
            ((ways & (WAY_CASED | WAY_AFRESH)) == WAY_CASED && !ignores_case(porter->source)))
            continue;
        Attempt attempt = {.draft = rp_best_draft(porter, ways)};
        uint32_t known = tried.ends.count;
        uint32_t id = 0;
        bool is_new = attempt.draft &&
                      rp_names_add(porter->pool, &tried, TEXT_OF(attempt.draft->text), &id) &&
                      id == known;
        bool is_kept = is_new && judge(&attempt) &&
                       (!best->draft || is_good(&attempt) ||
                        (attempt.draft->obstacle_count == 0 &&
                         (ways == WAY_GUARDED || best->draft->obstacle_count > 0)));
        rp_draft_free(is_kept ? best->draft : attempt.draft);
        *best = is_kept ? attempt : *best;
        TRY(!rp_failed(porter->pool->context));
    }
    return true;
}

/* ---- The report ---- */

static const char *copy(Pool *pool, String text) { return rp_fill(pool, "%1", &text).text; }

static rp_port_change change_of(Pool *pool, size_t offset, String before, String after,
                                String why) {
    return (rp_port_change){offset,
                            offset == RP_NO_OFFSET ? 0 : before.length,
                            copy(pool, before),
                            copy(pool, after),
                            before.length,
                            after.length,
                            copy(pool, why)};
}

static bool report_draft(Draft *d, Pool *pool, rp_port_report *report) {
    const Pattern *source = d->source;
    FlagLetters old = rp_letters_of(source->dialect, source->flags, source->bytes);
    String why = rp_why_flags_differ(d);
    rp_port_change *changes;
    rp_ported *ported;
    TRY(NEW(pool, changes, (size_t)d->changes.count + 1) && NEW(pool, ported, 1));
    *ported = rp_ported_of(pool, TEXT_OF(d->text), d->letters.text);
    report->patterns = ported;
    report->pattern_count = 1;
    report->changes = changes;
    if (why.text)
        changes[report->change_count++] = change_of(pool, RP_NO_OFFSET, rp_string_of(old.text),
                                                    rp_string_of(d->letters.text), why);
    for (const Change *change = d->changes.items; change != d->changes.items + d->changes.count;
         change++)
        changes[report->change_count++] =
            change_of(pool, source->source.offset + change->extent.start,
                      rp_pattern_text(source, change->extent), change->after, change->reason);
    return !rp_failed(pool->context);
}

static const char *quoted(Draft *d, Numbers symbols) {
    enum { LONGEST_QUOTED = 120 }; /* a message has room for 400 bytes */
    Text text = {0};
    if (!rp_word_quote(&d->pool, &text, SPAN_OF(symbols), &(Names){0}, d->source->bytes) ||
        text.count > LONGEST_QUOTED || !PUSH(&d->pool, text, '\0'))
        return "a long text";
    return text.items;
}

static void warn_of_doubts(const Attempt *attempt) {
    enum { FIRST_VERSION = 13 };
    Draft *d = attempt->draft;
    const Verdict *verdict = &attempt->verdict;
    const Dialect *source = d->source->dialect;
    const Dialect *target = d->porter->target;
    rp_context *context = d->pool.context;
    if (verdict->standing != SHOWN_ALIKE)
        rp_warn(
            context, "not-checked",
            "each part of the result reads right, but the whole could not be checked, since %s; "
            "test it before you rely on it",
            copy(&d->pool, verdict->why_unsettled));
    if (verdict->split_witness.count > 0)
        rp_warn(context, "splits-character",
                "the source can match half of a character beyond U+FFFF, and %s cannot, so they "
                "differ on %s; they are alike on texts without such characters",
                target->name, quoted(d, verdict->split_witness));
    if (verdict->version_witness.count > 0)
        rp_warn(context, "unicode-version",
                "%s has Unicode %d and %s has %d, so they differ on %s; they are alike on the "
                "characters that did not change",
                source->name, FIRST_VERSION + (int)source->unicode, target->name,
                FIRST_VERSION + (int)target->unicode, quoted(d, verdict->version_witness));
    if (rp_fit_of(&d->pool, &d->result) != FITS)
        rp_warn(context, "too-large", "the result is near the largest that %s compiles; test it",
                target->engine);
    if (d->source->flags & FLAG_NO_EFFECT)
        rp_warn(context, "dropped-flag",
                "a flag such as g says only how the program uses its matches, and is not carried "
                "over; see to that where the pattern is called");
}

static bool report_failure(Attempt *attempt, Pool *pool, rp_port_report *report) {
    Draft *d = attempt->draft;
    Verdict *verdict = &attempt->verdict;
    Obstacle obstacle =
        d->obstacle_count ? d->obstacle : find_suspect(d, verdict->differs == RP_DIFFERS_GROUPS);
    String why =
        obstacle.why.text ? obstacle.why : LITERAL("the two engines run this pattern differently");
    if (d->obstacle_count == 0 && verdict->standing != SHOWN_TO_DIFFER)
        why = FILL(d, "%1, and diff could not show that this is harmless", why);
    report->reason = copy(pool, why);
    report->length = obstacle.extent.end - obstacle.extent.start;
    report->offset =
        report->length ? d->source->source.offset + obstacle.extent.start : RP_NO_OFFSET;
    if (verdict->standing != SHOWN_TO_DIFFER)
        return true;
    rp_word *witness;
    Question words = {.bytes = d->source->bytes};
    TRY(NEW(pool, witness, 1) && rp_word_make(&words, SPAN_OF(verdict->witness), pool, witness));
    report->witness = witness;
    report->nearest = rp_ported_of(pool, TEXT_OF(d->text), d->letters.text);
    return true;
}

static bool report_attempt(const Porter *porter, Attempt *attempt, Pool *pool,
                           rp_port_report *report) {
    Verdict *verdict = &attempt->verdict;
    *report = (rp_port_report){RP_KEEPS_ALL, .offset = RP_NO_OFFSET};
    if (!is_good(attempt)) {
        report->keeps = RP_KEEPS_NOTHING;
        TRY(report_failure(attempt, pool, report));
        TRY(verdict->differs != RP_DIFFERS_GROUPS ||
            rp_check_draft(attempt->draft, false, verdict));
        if (verdict->standing != SHOWN_ALIKE) {
            TRY(rp_offer_texts(porter, pool, report));
            report->is_checked = report->keeps == RP_KEEPS_ACCEPTING;
            return true;
        }
        report->keeps = RP_KEEPS_MATCH;
    }
    report->is_checked = verdict->standing == SHOWN_ALIKE;
    TRY(report_draft(attempt->draft, pool, report));
    warn_of_doubts(attempt);
    return true;
}

static bool check_dialects(rp_context *context, const Request *request) {
    const Dialect *target = rp_dialect_numbered(request->target_dialect);
    Notation notation = target->printing.notation;
    if (request->source.pattern->dialect->brings_alphabet)
        return rp_fail(context, RP_ERROR_UNSUPPORTED,
                       "textbook notation has no engine to port from; regex rewrites it");
    if (notation != NOTATION_PERL && notation != NOTATION_POSIX)
        return rp_fail(context, RP_ERROR_UNSUPPORTED,
                       "%s is not the dialect of a regex engine, so nothing can be ported to it",
                       target->name);
    return rp_check_not_refused(context, request->source.pattern->refusal);
}

bool rp_port_pattern(Request request, Pool *pool, rp_port_report *report) {
    Pool scratch;
    Porter porter;
    Attempt attempt = {0};
    rp_pool_init(&scratch, pool->context);
    bool ok = check_dialects(pool->context, &request) &&
              rp_porter_init(&porter, &scratch, request) && try_drafts(&porter, &attempt) &&
              report_attempt(&porter, &attempt, pool, report);
    rp_draft_free(attempt.draft);
    rp_pool_release(&scratch);
    return ok && !rp_failed(pool->context);
}
