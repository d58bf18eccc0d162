/* Growing a cover until a word is found that no rival has, or no word is left; and shrinking it
 * again. A rule's *rivals* are the earlier rules that compete with it. */
#include "audit/audit.h"

#include "base/sort.h"

/* Covers are nearly always smaller than this. Larger ones call for other methods. */
enum { SMALL_COVER = 32 };

bool rp_audit_open(Audit *audit, bool is_lexer) {
    if (is_lexer) {
        TRY(rp_mark_rules(audit->pool, audit->rules, &audit->options, &audit->marked));
        audit->rules = &audit->marked->rules;
    }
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

/* When rival after rival takes just a word or two, one decision against all of them is quicker.
 * But that decision may be far too hard, so it gets only as many steps as were spent so far. */
static bool try_all_rivals_at_once(Audit *audit, Subject subject, Span rivals,
                                   WitnessSearch *search) {
    Numbers grown = search->cover;
    uint64_t steps = audit->spent < steps_left(audit) ? audit->spent : steps_left(audit);
    search->cover = (Numbers){0};
    TRY(rp_numbers_append(search->pool, &search->cover, rivals.items, rivals.count));
    TRY(rp_audit_inquire(audit, subject, (Effort){steps + 1, .any_witness = true}, search));
    if (search->outcome == UNDECIDED) {
        DISCARD(search->pool, search->cover);
        search->cover = grown;
    }
    return true;
}

/* Adds to the cover each rival that takes the latest word, until none does or no word is left. If
 * the last word is a shortest one outside the cover, it is also a shortest outside all rivals. */
static bool grow_cover(Audit *audit, Subject subject, Span rivals, bool any_witness,
                       WitnessSearch *search) {
    for (uint64_t next_try = SMALL_COVER; steps_left(audit) > 0;) {
        TRY(rp_audit_inquire(audit, subject, (Effort){steps_left(audit), any_witness}, search));
        uint32_t rival = NONE;
        if (search->outcome == WITNESS_FOUND)
            TRY(rp_sieve_first(audit, rivals, SPAN_OF(search->word), &rival));
        if (rival == NONE)
            return true;
        TRY(PUSH(search->pool, search->cover, rival));
        if (search->cover.count >= next_try) {
            next_try += next_try / 2;
            TRY(try_all_rivals_at_once(audit, subject, rivals, search));
            if (search->outcome != UNDECIDED)
                return true;
        }
    }
    search->outcome = UNDECIDED;
    return true;
}

/* Looks for a shorter or more readable word than the one found, and keeps that one otherwise. */
static bool improve_witness(Audit *audit, Subject subject, Span rivals, WitnessSearch *search) {
    if (search->outcome != WITNESS_FOUND || (search->shortest && search->readable))
        return true;
    WitnessSearch better = {.pool = search->pool};
    TRY(rp_numbers_append(better.pool, &better.cover, search->cover.items, search->cover.count));
    TRY(grow_cover(audit, subject, rivals, false, &better));
    if (better.outcome == WITNESS_FOUND && better.word.count <= search->word.count) {
        better.shortest |= search->shortest;
        *search = better;
    }
    return true;
}

/* A rule that is not tied to the start of a line is judged in mid-line. It has the fewest rivals
 * there, since the rules that are tied do not compete. */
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

bool rp_audit_settle(Audit *audit, Subject subject, uint32_t mode, WitnessSearch *search,
                     uint32_t *doubt) {
    Rivals rivals = {0};
    *doubt = NONE;
    audit->spent = 0;
    TRY(mode == NONE || find_rivals(audit, subject.rule, mode, &rivals));
    TRY(grow_cover(audit, subject, SPAN_OF(rivals.sure), true, search));
    TRY(improve_witness(audit, subject, SPAN_OF(rivals.sure), search));
    if (search->outcome == WITNESS_FOUND)
        TRY(rp_sieve_first(audit, SPAN_OF(rivals.doubtful), SPAN_OF(search->word), doubt));
    if (*doubt == NONE)
        return true;

    /* Another word may be clear of all that the doubtful rules could match. */
    uint32_t least_length = search->shortest ? search->word.count : NONE;
    TRY(grow_cover(audit, subject, SPAN_OF(rivals.all), false, search));
    search->shortest = search->word.count == least_length;
    if (search->outcome == WITNESS_FOUND)
        *doubt = NONE;
    else
        search->outcome = UNDECIDED;
    return true;
}

/* Looks for a word of the rule that only the last member of the cover has. */
static bool test_last_member(Audit *audit, uint32_t rule, Span cover, Outcome *outcome) {
    Pool pool;
    rp_pool_init(&pool, audit->pool->context);
    WitnessSearch search = {.pool = &pool};
    /* Such a word must be in that member. Saying so costs an intersection, but for a large cover it
     * saves finding nearly all the other members again. */
    Subject subject = {rule, cover.count > SMALL_COVER ? cover.items[cover.count - 1] : NONE};
    bool ok = grow_cover(audit, subject, (Span){cover.items, cover.count - 1}, true, &search);
    *outcome = search.outcome;
    rp_pool_release(&pool);
    return ok;
}

bool rp_audit_shrink_cover(Audit *audit, uint32_t rule, WitnessSearch *search, bool *irredundant) {
    Numbers *cover = &search->cover;
    *irredundant = true;
    audit->spent = 0;
    /* Each member in turn is moved to the end, and dropped if the others are enough. The latest
     * rules are tried first, so that the cover keeps the earliest. */
    rp_sort(cover->items, cover->count);
    for (uint32_t at = cover->count; at-- > 0;) {
        uint32_t member = cover->items[at];
        cover->items[at] = LAST(*cover);
        LAST(*cover) = member;
        Outcome outcome;
        TRY(test_last_member(audit, rule, SPAN_OF(*cover), &outcome));
        cover->count -= outcome == NO_WITNESS;
        *irredundant &= outcome != UNDECIDED;
    }
    rp_sort(cover->items, cover->count);
    return true;
}
