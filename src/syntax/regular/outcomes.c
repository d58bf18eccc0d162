/* Making lists of outcomes from others. See expansion.h. */
#include "syntax/regular/expansion.h"

#include "syntax/regular/ways.h"

/* Room for a group of some hundred words that is far from its reference, or for (\d{3})\1. A
 * rewriting that stops here has taken some milliseconds. */
enum { SPARE_PARTS = 1 << 16, COPIES_PER_PART = 8, SYMBOLS_PER_PART = 16 };

bool rp_refuse_part(Expansion *x, uint32_t part, const char *why) {
    if (!x->refusal.why)
        x->refusal = rp_refusal_of(x->pattern, part, why);
    return false;
}

static uint32_t first_reference(const Pattern *pattern) {
    uint32_t id = 0;
    while (!rp_is_reference(rp_part(pattern, id)))
        id++;
    return id;
}

bool rp_check_size(Expansion *x, uint32_t piece) {
    uint64_t most = (uint64_t)COPIES_PER_PART * x->pattern->parts.count + SPARE_PARTS;
    if (x->refusal.why)
        return false;
    if (x->pieces.about.items[piece].size <= most && x->pieces.about.count <= 2 * most &&
        x->outcomes.count <= 2 * most && x->tasks.results.count <= most &&
        x->texts.items.count <= SYMBOLS_PER_PART * most)
        return true;
    return rp_refuse_part(x, x->job.reader != NONE ? x->job.reader : first_reference(x->pattern),
                          "the pattern is too large once its references are written out");
}

bool rp_check_order_kept(Expansion *x, uint32_t piece) {
    return !x->pieces.about.items[piece].is_reordered ||
           rp_refuse_part(x, x->job.part,
                          "this keeps only its first match, which is not supported where a group "
                          "that is referred to comes after a choice or is repeated");
}

Outcomes rp_outcomes(Expansion *x, Job job) {
    uint32_t result = job.state == NONE ? NONE : rp_task_result(&x->tasks, &job);
    return result == NONE ? (Outcomes){0} : x->results.items[result];
}

uint32_t rp_only_piece(Expansion *x, Job job) {
    Outcomes outcomes = rp_outcomes(x, job);
    if (outcomes.count > 1)
        rp_fail(x->pool->context, RP_ERROR_INTERNAL, "a part leaves groups that were not foreseen");
    return outcomes.count == 1 ? rp_outcome(x, outcomes, 0).piece : NONE;
}

uint32_t rp_state_with(Expansion *x, uint32_t state, Slots slots, uint32_t text) {
    if (state == NONE)
        return NONE;
    uint32_t texts[MOST_SLOTS];
    Span old = rp_lists_get(&x->states, state);
    for (uint32_t slot = 0; slot < old.count; slot++)
        texts[slot] = slots >> slot & 1 ? text : old.items[slot];
    return rp_lists_add(x->pool, &x->states, (Span){texts, old.count}, &state) ? state : NONE;
}

uint32_t rp_leaf(Expansion *x, PartKind kind) {
    return rp_piece(&x->pieces, rp_part_like(x->part, kind), (Span){0});
}

uint32_t rp_pair(Expansion *x, PartKind kind, uint32_t left, uint32_t right) {
    uint32_t children[] = {left, right};
    return rp_piece(&x->pieces, rp_part_like(x->part, kind), (Span){children, 2});
}

uint32_t rp_reordered(Expansion *x, uint32_t piece) {
    uint32_t group = rp_wrap(x, rp_part_like(x->part, PART_GROUP), piece);
    if (group != NONE)
        x->pieces.about.items[group].is_reordered = true;
    return group;
}

bool rp_add_outcome(Expansion *x, Outcome outcome) {
    outcome.state = rp_state_with(x, outcome.state, ~x->live, NONE);
    if (outcome.piece == NONE || outcome.state == NONE || outcome.text == NONE)
        return false;
    if (x->outcomes.count > x->first_outcome && LAST(x->outcomes).state == outcome.state &&
        LAST(x->outcomes).text == outcome.text)
        outcome.piece = rp_pair(x, PART_ALTERNATIVES, POP(x->outcomes).piece, outcome.piece);
    return outcome.piece != NONE && PUSH(x->pool, x->outcomes, outcome) &&
           rp_check_size(x, outcome.piece);
}

bool rp_add_piece(Expansion *x, uint32_t piece) {
    return rp_add_outcome(x, (Outcome){piece, x->job.state, EMPTY_TEXT});
}

static uint32_t joined(Expansion *x, uint32_t left, uint32_t right) {
    if (left == EMPTY_TEXT || right == EMPTY_TEXT)
        return left == EMPTY_TEXT ? right : left;
    Span a = rp_lists_get(&x->texts, left);
    Span b = rp_lists_get(&x->texts, right);
    uint32_t text;
    x->numbers.count = 0;
    bool is_made = rp_numbers_append(x->pool, &x->numbers, a.items, a.count) &&
                   rp_numbers_append(x->pool, &x->numbers, b.items, b.count) &&
                   rp_tick(x->pool->context, x->numbers.count) &&
                   rp_lists_add(x->pool, &x->texts, SPAN_OF(x->numbers), &text);
    return is_made ? text : NONE;
}

/* p(q|r) becomes pq|pr, which is tried in another order if there are several ways through p. */
bool rp_add_followed(Expansion *x, Outcome first, Job rest) {
    rest.state = first.state;
    Outcomes seconds = rp_outcomes(x, rest);
    if (first.piece == NONE || seconds.count == 0)
        return false;
    if (seconds.count > 1 && !x->pieces.one_way.items[first.piece])
        first.piece = rp_reordered(x, first.piece);
    for (uint32_t i = 0; i < seconds.count; i++) {
        Outcome both = rp_outcome(x, seconds, i);
        both.piece = rp_pair(x, PART_SEQUENCE, first.piece, both.piece);
        both.text = joined(x, first.text, both.text);
        if (!rp_add_outcome(x, both))
            return false;
    }
    return true;
}

bool rp_add_each_followed(Expansion *x, Outcomes firsts, Job rest) {
    bool is_ready = firsts.count > 0;
    for (uint32_t i = 0; i < firsts.count; i++) {
        rest.state = rp_outcome(x, firsts, i).state;
        is_ready &= rp_outcomes(x, rest).count > 0;
    }
    for (uint32_t i = 0; is_ready && i < firsts.count; i++)
        is_ready = rp_add_followed(x, rp_outcome(x, firsts, i), rest);
    return is_ready;
}

bool rp_add_committed(Expansion *x, Outcomes outcomes, Part wrapper) {
    bool is_look = wrapper.kind == PART_LOOK;
    Part guard = rp_part_like(&wrapper, PART_LOOK);
    guard.look = (Look){is_look && wrapper.look.is_behind, .is_negated = true};
    uint32_t earlier = NONE;
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = rp_outcome(x, outcomes, i);
        uint32_t body = outcome.piece;
        if ((!is_look || outcomes.count > 1) && !rp_check_order_kept(x, body))
            return false;
        outcome.piece = rp_wrap(x, wrapper, body);
        if (i > 0)
            outcome.piece = rp_pair(x, PART_SEQUENCE, rp_wrap(x, guard, earlier), outcome.piece);
        earlier = i > 0 ? rp_pair(x, PART_ALTERNATIVES, earlier, body) : body;
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return outcomes.count > 0;
}
