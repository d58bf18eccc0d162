/* Growing a cover until a word escapes all the rivals or none is left, and shrinking it again. */
#include "audit/audit.h"

#include "base/sort.h"

/* Covers are nearly always smaller than this. Larger ones call for other methods. */
enum { SMALL_COVER = 32 };

bool rp_audit_open(Audit *audit) {
    TRY(NEW_ALL_NONE(audit->pool, audit->copies, audit->rules->language.tree.nodes.count));
    TRY(NEW_ZEROED(audit->pool, audit->rivals, 2 * (size_t)audit->rules->modes.count));
    return rp_sieve_prepare(audit) &&
           rp_ranges_add_set(audit->pool, &audit->alphabet,
                             rp_question_alphabet(&audit->sieve.question));
}

void rp_audit_close(Audit *audit) { rp_sieve_close(&audit->sieve); }

static uint64_t steps_left(const Audit *audit) {
    return audit->spent < audit->budget ? audit->budget - audit->spent : 0;
}

/* When rival after rival takes just a word or two, it is quicker to face them all at once. That
 * may also be hopeless, so it gets only as many steps as have been spent so far. */
static bool face_all(Audit *audit, Subject subject, Span rivals, Escape *escape) {
    Numbers grown = escape->cover;
    uint64_t steps = audit->spent < steps_left(audit) ? audit->spent : steps_left(audit);
    escape->cover = (Numbers){0};
    TRY(rp_numbers_append(escape->pool, &escape->cover, rivals.items, rivals.count));
    TRY(rp_audit_inquire(audit, subject, (Effort){steps + 1, .any_witness = true}, escape));
    if (escape->outcome == UNDECIDED) {
        DISCARD(escape->pool, escape->cover);
        escape->cover = grown;
    }
    return true;
}

/* Goes on from the cover that `escape` has. A word that is shortest outside some of the rivals,
 * and is outside them all, is shortest outside them all. */
static bool pursue(Audit *audit, Subject subject, Span rivals, bool any_witness, Escape *escape) {
    for (uint64_t next_facing = SMALL_COVER; steps_left(audit) > 0;) {
        TRY(rp_audit_inquire(audit, subject, (Effort){steps_left(audit), any_witness}, escape));
        uint32_t taker = NONE;
        if (escape->outcome == WITNESS_FOUND)
            TRY(rp_sieve_first(audit, rivals, SPAN_OF(escape->word), &taker));
        if (taker == NONE)
            return true;
        TRY(PUSH(escape->pool, escape->cover, taker));
        if (escape->cover.count >= next_facing) {
            next_facing += next_facing / 2;
            TRY(face_all(audit, subject, rivals, escape));
            if (escape->outcome != UNDECIDED)
                return true;
        }
    }
    escape->outcome = UNDECIDED;
    return true;
}

/* Looks for a shorter or more readable word than the one found, and keeps that one otherwise. */
static bool polish(Audit *audit, Subject subject, Span rivals, Escape *escape) {
    if (escape->outcome != WITNESS_FOUND || (escape->shortest && escape->readable))
        return true;
    Escape better = {.pool = escape->pool};
    TRY(rp_numbers_append(better.pool, &better.cover, escape->cover.items, escape->cover.count));
    TRY(pursue(audit, subject, rivals, false, &better));
    if (better.outcome == WITNESS_FOUND && better.word.count <= escape->word.count) {
        better.shortest |= escape->shortest;
        *escape = better;
    }
    return true;
}

/* A rule that is not tied to the start of a line does best elsewhere, away from those that are. */
static bool find_rivals(Audit *audit, uint32_t own, uint32_t mode, Rivals *rivals) {
    const Rule *rules = audit->rules->rules.items;
    bool at_line_start = own != NONE && rules[own].at_line_start;
    Rivals *known = &audit->rivals[2 * (size_t)mode + at_line_start];
    if (!known->is_known) {
        Span members = SPAN_OF(audit->rules->modes.items[mode].rules);
        known->all.count = known->sure.count = known->doubtful.count = 0;
        for (uint32_t i = 0; i < members.count; i++) {
            uint32_t rule = members.items[i];
            bool is_sure = rules[rule].root != NONE && !rules[rule].rejects;
            Numbers *kind = is_sure ? &known->sure : &known->doubtful;
            if (at_line_start || !rules[rule].at_line_start)
                TRY(PUSH(audit->pool, *kind, rule) && PUSH(audit->pool, known->all, rule));
        }
        known->is_known = true;
    }
    *rivals = *known;
    rivals->all.count = rp_count_below(SPAN_OF(known->all), own);
    rivals->sure.count = rp_count_below(SPAN_OF(known->sure), own);
    rivals->doubtful.count = rp_count_below(SPAN_OF(known->doubtful), own);
    return true;
}

bool rp_audit_settle(Audit *audit, Subject subject, uint32_t mode, Escape *escape,
                     uint32_t *doubt) {
    Rivals rivals = {0};
    *doubt = NONE;
    audit->spent = 0;
    TRY(mode == NONE || find_rivals(audit, subject.rule, mode, &rivals));
    TRY(pursue(audit, subject, SPAN_OF(rivals.sure), true, escape));
    TRY(polish(audit, subject, SPAN_OF(rivals.sure), escape));
    if (escape->outcome == WITNESS_FOUND)
        TRY(rp_sieve_first(audit, SPAN_OF(rivals.doubtful), SPAN_OF(escape->word), doubt));
    if (*doubt == NONE)
        return true;

    /* Another word may be clear of all that the doubtful rules could match. */
    uint32_t least_length = escape->shortest ? escape->word.count : NONE;
    TRY(pursue(audit, subject, SPAN_OF(rivals.all), false, escape));
    escape->shortest = escape->word.count == least_length;
    if (escape->outcome == WITNESS_FOUND)
        *doubt = NONE;
    else
        escape->outcome = UNDECIDED;
    return true;
}

/* Is some word of the rule in the last member of the cover and in no other? */
static bool test_last(Audit *audit, uint32_t rule, Span cover, Outcome *outcome) {
    Pool pool;
    rp_pool_init(&pool, audit->pool->context);
    Escape escape = {.pool = &pool};
    /* Looking only inside the member costs a product, but saves growing a large cover again. */
    Subject subject = {rule, cover.count > SMALL_COVER ? cover.items[cover.count - 1] : NONE};
    bool ok = pursue(audit, subject, (Span){cover.items, cover.count - 1}, true, &escape);
    *outcome = escape.outcome;
    rp_pool_release(&pool);
    return ok;
}

bool rp_audit_reduce(Audit *audit, uint32_t rule, Escape *escape, bool *irredundant) {
    Numbers *cover = &escape->cover;
    *irredundant = true;
    audit->spent = 0;
    /* The members take turns at the end, the latest first, so that earlier rules are blamed. */
    rp_sort(cover->items, cover->count);
    for (uint32_t at = cover->count; at-- > 0;) {
        uint32_t member = cover->items[at];
        cover->items[at] = LAST(*cover);
        LAST(*cover) = member;
        Outcome outcome;
        TRY(test_last(audit, rule, SPAN_OF(*cover), &outcome));
        cover->count -= outcome == NO_WITNESS;
        *irredundant &= outcome != UNDECIDED;
    }
    rp_sort(cover->items, cover->count);
    return true;
}
