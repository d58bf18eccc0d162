/* A repeat stays one if no round leaves anything live. Otherwise its rounds are written out: all of
 * them if there is a maximum, and if not, those that change the state. */
#include "syntax/regular/expansion.h"

#include "syntax/regular/ways.h"

static uint32_t body_of(const Expansion *x) { return rp_part_body(x->pattern, x->part); }

/* What is live after a round, if another is sure to follow. */
static Slots live_for_next_round(const Expansion *x) {
    Flow flow = rp_uses(x, body_of(x))->flow;
    return rp_live_before(flow, x->job.live) & ~rp_cleared_by_round(&x->survey, x->part);
}

static Job round_job(Expansion *x, Slots live) {
    Job job = rp_job_for(x, body_of(x), live);
    job.state = rp_state_with(x, job.state, rp_cleared_by_round(&x->survey, x->part), NONE);
    return job;
}

static uint32_t repeated(Expansion *x, uint32_t piece, uint32_t min, uint32_t max) {
    Part repeat = *x->part;
    repeat.repeat.min = min;
    repeat.repeat.max = max;
    repeat.repeat.greed = repeat.repeat.greed == LAZY ? LAZY : GREEDY;
    return rp_wrap(x, repeat, piece);
}

static bool add_exit_if(Expansion *x, bool is_due) {
    return !is_due || rp_add_piece(x, rp_leaf(x, PART_SEQUENCE));
}

/* Once written out, rounds no longer clear the groups of those before them. */
static bool loses_clearing(const Expansion *x) {
    return x->pattern->dialect->running.rounds_clear_groups && x->part->repeat.max > 1 &&
           rp_uses(x, body_of(x))->has_captures;
}

/* Where each round overwrites the one before, r+ is r*r. */
static bool add_last_round_apart(Expansion *x) {
    uint32_t min = x->part->repeat.min;
    uint32_t max = x->part->repeat.max;
    bool is_lazy = x->part->repeat.greed == LAZY;
    Job last = round_job(x, x->job.live);
    uint32_t earlier = repeated(x, rp_only_piece(x, round_job(x, 0)), min ? min - 1 : 0,
                                max == UNBOUNDED ? max : max - 1);
    if (min < max || loses_clearing(x))
        earlier = rp_reordered(x, earlier);
    return add_exit_if(x, min == 0 && is_lazy) &&
           rp_add_followed(x, (Outcome){earlier, last.state, EMPTY_TEXT}, last) &&
           add_exit_if(x, min == 0 && !is_lazy);
}

/* Any number of rounds that keep the state, and then the end, or one that changes it. */
static bool add_unbounded_rounds(Expansion *x, Outcomes rounds) {
    uint32_t keeping = rp_leaf(x, PART_ALTERNATIVES);
    bool is_ready = rounds.count > 0;
    for (uint32_t i = 0; i < rounds.count; i++) {
        Outcome round = rp_outcome(x, rounds, i);
        Job later = x->job;
        later.state = round.state;
        if (round.state == x->job.state)
            keeping = rp_pair(x, PART_ALTERNATIVES, keeping, round.piece);
        else
            is_ready &= rp_outcomes(x, later).count > 0;
    }
    if (x->tasks.is_circular)
        return rp_refuse_part(x, x->job.part,
                              "a loop with no maximum is not supported if a group that is referred "
                              "to can go back and forth between texts in it");
    uint32_t loop = rp_reordered(x, repeated(x, keeping, 0, UNBOUNDED));
    for (uint32_t i = 0; is_ready && i < rounds.count; i++) {
        Outcome round = rp_outcome(x, rounds, i);
        round.piece = rp_pair(x, PART_SEQUENCE, loop, round.piece);
        is_ready = round.state == x->job.state || rp_add_followed(x, round, x->job);
    }
    return is_ready && rp_add_piece(x, loop);
}

/* A round that is written out cannot tell whether it was empty. */
static bool check_empty_round(Expansion *x) {
    AfterEmpty after = rp_after_empty_round(x->pattern, x->part, x->job.from);
    return !rp_uses(x, body_of(x))->may_be_empty || after == LOOP_GOES_ON ||
           (after == LOOP_ENDS && x->job.from + 1 == x->job.to) ||
           rp_refuse_part(x, x->job.part,
                          "a repeat of what can be empty is not supported in or around a group "
                          "that is referred to");
}

static bool add_rounds(Expansion *x) {
    Job later = x->job;
    bool is_optional = later.from >= x->part->repeat.min;
    bool is_lazy = x->part->repeat.greed == LAZY;
    if (later.from++ == later.to)
        return add_exit_if(x, true);
    if (!check_empty_round(x))
        return false;
    Slots live = (later.from < later.to ? live_for_next_round(x) : 0) |
                 (later.from >= x->part->repeat.min ? x->job.live : 0);
    Outcomes rounds = rp_outcomes(x, round_job(x, live));
    if (is_optional && later.to == UNBOUNDED)
        return add_unbounded_rounds(x, rounds);
    return add_exit_if(x, is_optional && is_lazy) && rp_add_each_followed(x, rounds, later) &&
           add_exit_if(x, is_optional && !is_lazy);
}

static bool add_written_out(Expansion *x) {
    Job job = x->job;
    job.to = x->part->repeat.max;
    Outcomes outcomes = rp_outcomes(x, job);
    if (x->part->repeat.greed == POSSESSIVE)
        return rp_add_committed(x, outcomes, rp_part_like(x->part, PART_ATOMIC));
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = rp_outcome(x, outcomes, i);
        outcome.piece = loses_clearing(x) ? rp_reordered(x, outcome.piece) : outcome.piece;
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return outcomes.count > 0;
}

static bool add_whole(Expansion *x) {
    uint32_t body = rp_only_piece(x, round_job(x, 0));
    if (body != NONE && x->part->repeat.greed == POSSESSIVE && !rp_check_order_kept(x, body))
        return false;
    return rp_add_piece(x, rp_wrap(x, *x->part, body));
}

bool rp_expand_repeat(Expansion *x) {
    const Running *running = &x->pattern->dialect->running;
    const Uses *body = rp_uses(x, body_of(x));
    uint32_t max = x->part->repeat.max;
    bool is_spelled = x->job.reader != NONE;
    bool passes_on = max > 1 && (body->writes & live_for_next_round(x));
    if (max == 0)
        return add_exit_if(x, true);
    /* Python 3.11 can leave a group in such a loop with a span that it never matched. */
    if (x->part->repeat.greed == POSSESSIVE && running->possessive_rounds &&
        (body->writes || (is_spelled && x->part->repeat.min > 1)))
        return rp_refuse_part(x, x->job.part,
                              "in this dialect, a possessive quantifier is not supported in or "
                              "around a group that is referred to");
    if (x->job.to != 0 && !is_spelled && !passes_on && max > 1 && !body->may_be_empty)
        return add_last_round_apart(x);
    if (x->job.to != 0)
        return add_rounds(x);
    if (!is_spelled && !passes_on && !(body->writes & x->job.live))
        return add_whole(x);
    if (is_spelled && max == UNBOUNDED)
        return rp_refuse_part(
            x, x->job.reader,
            "a back-reference to a group with an unbounded repeat is not supported");
    if (running->empty_round == EMPTY_ROUND_UNORDERED && max > 1 && body->writes)
        return rp_refuse_part(x, x->job.part,
                              "in this dialect, a group that is referred to cannot be repeated");
    return add_written_out(x);
}
