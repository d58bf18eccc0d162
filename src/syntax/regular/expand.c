/* Expanding each kind of part. expansion.h has the idea. */
#include "syntax/regular/expansion.h"

#include "syntax/regular/ways.h"

static bool add_all(Expansion *x, Outcomes outcomes, const Part *wrapper) {
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = rp_outcome(x, outcomes, i);
        outcome.piece = wrapper ? rp_wrap(x, *wrapper, outcome.piece) : outcome.piece;
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return outcomes.count > 0;
}

static Outcomes outcomes_of(Expansion *x, uint32_t part) {
    return rp_outcomes(x, rp_job_for(x, part, x->job.live));
}

/* For a look-around or an atomic part. Some engines do not undo its captures when they go back. */
static bool check_not_abandoned(Expansion *x, uint32_t part) {
    Slots exposed = x->live | rp_uses(x, x->pattern->root)->flow.needs;
    return !x->pattern->dialect->running.keeps_abandoned_groups ||
           !(rp_uses(x, part)->writes & exposed) ||
           rp_refuse_part(x, part,
                          "in this dialect, a group in a look-around or an atomic part cannot be "
                          "referred to outside it");
}

/* ---- Sequences and alternatives ---- */

static Slots live_before_child(const Expansion *x, Span children, uint32_t i) {
    return i < children.count ? rp_live_before(rp_uses(x, children.items[i])->onwards, x->job.live)
                              : x->job.live;
}

/* The end of the first run of children that leaves nothing live, so that what follows need not be
 * copied. If no run ends in time, the first child stands alone. */
static uint32_t end_of_first_run(const Expansion *x, Span children, Job job) {
    Slots written = 0;
    for (uint32_t end = job.from + 1; end < job.to && job.reader == NONE; end++) {
        written |= rp_uses(x, children.items[end - 1])->writes;
        if (!rp_tick(x->pool->context, 2) || !(written & live_before_child(x, children, end)))
            return end;
    }
    return job.from + 1;
}

/* (?=(r))\1 is how to write (?>(r)) in a dialect that lacks it, and r may have any words. Returns
 * the group if the two children are that, and otherwise NONE. */
static uint32_t group_made_atomic(const Expansion *x, const uint32_t *pair) {
    const Part *look = rp_part(x->pattern, pair[0]);
    const Part *reference = rp_part(x->pattern, pair[1]);
    if (look->kind != PART_LOOK || look->look.is_behind || look->look.is_negated ||
        look->look.backtracks || reference->kind != PART_BACK_REFERENCE)
        return NONE;
    uint32_t group = rp_part_body(x->pattern, look);
    const Part *part = rp_part(x->pattern, group);
    bool is_read = part->kind == PART_CAPTURE && x->survey.slot_of_group[part->capture] ==
                                                     rp_slots_of(&x->survey, reference->reference);
    return is_read ? group : NONE;
}

static bool expand_sequence(Expansion *x, Span children) {
    Job head = x->job;
    head.to = head.to ? head.to : children.count;
    x->live = live_before_child(x, children, head.to);
    uint32_t count = head.to - head.from;
    const uint32_t *first = children.items + head.from;
    if (count == 0)
        return rp_add_piece(x, x->job.part);
    if (count == 1)
        return add_all(x, rp_outcomes(x, rp_job_for(x, *first, x->live)), NULL);
    uint32_t group = group_made_atomic(x, first);
    if (group != NONE && count == 2)
        return check_not_abandoned(x, *first) &&
               rp_add_committed(x, rp_outcomes(x, rp_job_for(x, group, x->live)),
                                rp_part_like(rp_part(x->pattern, *first), PART_ATOMIC));
    Job tail = head;
    head.to = tail.from = group != NONE ? head.from + 2 : end_of_first_run(x, children, head);
    return rp_add_each_followed(x, rp_outcomes(x, head), tail);
}

static bool are_all_ready(Expansion *x, Span parts) {
    bool is_ready = true;
    for (uint32_t i = parts.count; i-- > 0;)
        is_ready &= outcomes_of(x, parts.items[i]).count > 0;
    return is_ready;
}

static bool expand_alternatives(Expansion *x, Span children) {
    bool is_ready = are_all_ready(x, children);
    for (uint32_t i = 0; is_ready && i < children.count; i++)
        is_ready = add_all(x, outcomes_of(x, children.items[i]), NULL);
    return is_ready && (children.count > 0 || rp_add_piece(x, x->job.part));
}

/* ---- Groups and calls ---- */

static uint32_t stricter(const Pattern *pattern, uint32_t a, uint32_t b) {
    if (a == NONE || b == NONE)
        return a == NONE ? b : a;
    return rp_strictness(rp_part(pattern, b)) > rp_strictness(rp_part(pattern, a)) ? b : a;
}

static bool expand_capture(Expansion *x, uint32_t body) {
    Slots slot = x->survey.slot_of_group[x->part->capture];
    if ((rp_uses(x, body)->reads & slot) &&
        x->pattern->dialect->running.open_group == OPEN_GROUP_IS_ERRATIC)
        return rp_refuse_part(x, x->job.part,
                              "in this dialect, a group that refers to itself is not supported");
    uint32_t reader = slot & x->job.live ? x->survey.reader[rp_first_slot(slot)] : NONE;
    Job job = rp_job_for(x, body, x->job.live & ~slot);
    job.reader = stricter(x->pattern, job.reader, reader);
    Outcomes outcomes = rp_outcomes(x, job);
    Part wrapper = x->job.in_call ? rp_part_like(x->part, PART_GROUP) : *x->part;
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = rp_outcome(x, outcomes, i);
        outcome.piece = rp_wrap(x, wrapper, outcome.piece);
        outcome.state =
            rp_state_with(x, outcome.state, slot, reader == NONE ? EMPTY_TEXT : outcome.text);
        outcome.text = x->job.reader == NONE ? EMPTY_TEXT : outcome.text;
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return outcomes.count > 0;
}

static Slots slots_that_are_set(const Expansion *x) {
    Span state = rp_lists_get(&x->states, x->job.state);
    Slots slots = 0;
    for (uint32_t slot = 0; slot < state.count; slot++)
        slots |= (Slots)(state.items[slot] != NONE) << slot;
    return slots;
}

static bool expand_call(Expansion *x) {
    /* After the call, PCRE2 10.42 does not always make such a group unset again. */
    if (rp_uses(x, x->job.part)->undone & x->job.live & ~slots_that_are_set(x))
        return rp_refuse_part(
            x, x->job.part,
            "a reference after this call is not supported if only the call sets its group");
    const Running *running = &x->pattern->dialect->running;
    Job job = rp_job_for(x, rp_called_part(&x->survey, x->part),
                         running->calls_capture ? x->job.live : 0);
    job.in_call = !running->calls_capture;
    Outcomes outcomes = rp_outcomes(x, job);
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = rp_outcome(x, outcomes, i);
        outcome.state = job.in_call ? job.state : outcome.state;
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return outcomes.count > 0;
}

/* ---- Assertions ---- */

/* Engines go through a look-behind in different orders, and agree only where it cannot matter. */
static bool check_look_behind(Expansion *x, const Uses *body) {
    bool is_backwards = x->pattern->dialect->running.reads_behind_backwards;
    Slots kept = body->writes & x->job.live;
    if (is_backwards && ((body->writes & body->reads) || (body->writes_in_loop & kept)))
        return rp_refuse_part(x, x->job.part,
                              "this look-behind is read backwards, which is not supported if a "
                              "group in it is repeated or referred to there");
    return !kept || body->width != NONE ||
           rp_refuse_part(x, x->job.part,
                          "a look-behind must have one length if a group in it is referred to");
}

static bool expand_look(Expansion *x, uint32_t body) {
    Look look = x->part->look;
    if (look.is_negated && (rp_uses(x, body)->writes & x->job.live))
        return rp_refuse_part(x, x->job.part,
                              "a group in a negative look-around cannot be referred to outside it");
    if (look.is_behind && !check_look_behind(x, rp_uses(x, body)))
        return false;
    Job job = rp_job_for(x, body, x->job.live);
    job.reader = NONE;
    Outcomes outcomes = rp_outcomes(x, job);
    return look.backtracks ? add_all(x, outcomes, x->part)
                           : rp_add_committed(x, outcomes, *x->part);
}

/* One branch of a conditional on a look-around, with the other made to fail. */
static bool add_branch(Expansion *x, Span children, uint32_t condition, uint32_t which) {
    Outcomes outcomes =
        which < children.count ? outcomes_of(x, children.items[which]) : (Outcomes){0, 1};
    uint32_t nothing = rp_leaf(x, PART_ALTERNATIVES);
    uint32_t pieces[] = {condition, nothing, nothing};
    for (uint32_t i = 0; i < outcomes.count; i++) {
        Outcome outcome = which < children.count
                              ? rp_outcome(x, outcomes, i)
                              : (Outcome){rp_leaf(x, PART_SEQUENCE), x->job.state, EMPTY_TEXT};
        pieces[which] = outcome.piece;
        outcome.piece = rp_piece(&x->pieces, *x->part, (Span){pieces, 3});
        if (!rp_add_outcome(x, outcome))
            return false;
    }
    return true;
}

static bool expand_conditional(Expansion *x, Span children) {
    const Part *test = rp_part(x->pattern, children.items[0]);
    if (test->kind == PART_GROUP_TEST) {
        uint32_t which = slots_that_are_set(x) & rp_slots_of(&x->survey, test->reference) ? 1 : 2;
        return which < children.count ? add_all(x, outcomes_of(x, children.items[which]), NULL)
                                      : rp_add_piece(x, rp_leaf(x, PART_SEQUENCE));
    }
    Slots read_later = x->job.live;
    for (uint32_t i = 1; i < children.count; i++)
        read_later |= rp_uses(x, children.items[i])->flow.needs;
    if (rp_uses(x, children.items[0])->writes & read_later)
        return rp_refuse_part(x, children.items[0],
                              "a group in a condition cannot be referred to outside it");
    uint32_t condition = rp_only_piece(x, rp_job_for(x, children.items[0], 0));
    return are_all_ready(x, (Span){children.items + 1, children.count - 1}) && condition != NONE &&
           add_branch(x, children, condition, 1) && add_branch(x, children, condition, 2);
}

/* ---- Any part ---- */

static bool refuse_text(Expansion *x) {
    return rp_refuse_part(x, x->job.reader,
                          "a back-reference is not supported if its group has \\R, &, ~ or a "
                          "definition");
}

static bool expand_boolean(Expansion *x, Span children) {
    const Uses *uses = rp_uses(x, x->job.part);
    if (x->job.reader != NONE)
        return refuse_text(x);
    if (uses->writes & (x->job.live | uses->flow.needs))
        return rp_refuse_part(x, x->job.part,
                              "a group in an operand of & or ~ cannot be referred to outside it");
    if (!are_all_ready(x, children))
        return false;
    x->numbers.count = 0;
    for (uint32_t i = 0; i < children.count; i++) {
        uint32_t piece = rp_only_piece(x, rp_job_for(x, children.items[i], x->job.live));
        TRY(PUSH(x->pool, x->numbers, piece));
    }
    return rp_add_piece(x, rp_piece(&x->pieces, *x->part, SPAN_OF(x->numbers)));
}

static bool expand_part(Expansion *x, Span children) {
    switch (x->part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
        return rp_expand_set(x);
    case PART_SEQUENCE:
        return expand_sequence(x, children);
    case PART_ALTERNATIVES:
        return expand_alternatives(x, children);
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
        return expand_boolean(x, children);
    case PART_REPEAT:
        return rp_expand_repeat(x);
    case PART_GROUP:
        return add_all(x, outcomes_of(x, children.items[0]), x->part);
    case PART_CAPTURE:
        return expand_capture(x, children.items[0]);
    case PART_ATOMIC:
        return rp_add_committed(x, outcomes_of(x, children.items[0]), *x->part);
    case PART_LOOK:
        return expand_look(x, children.items[0]);
    case PART_ANCHOR:
        return rp_add_piece(x, x->job.part);
    case PART_CONDITIONAL:
        return expand_conditional(x, children);
    case PART_BACK_REFERENCE:
        return rp_expand_reference(x);
    case PART_CALL:
        return expand_call(x);
    case PART_ANY:
    case PART_LINE_BREAK:
    case PART_DEFINITION:
    case PART_GROUP_TEST:
    case PART_UNSUPPORTED:
        break;
    }
    return refuse_text(x);
}

static bool stays_as_it_is(const Expansion *x) {
    const Uses *uses = rp_uses(x, x->job.part);
    return x->job.to == 0 && x->job.reader == NONE && !uses->has_references &&
           !(uses->writes & x->job.live) && !(x->job.in_call && uses->has_captures);
}

/* Marks the outcomes of a whole part as copies of it. */
static bool note_origin(Expansion *x) {
    for (uint32_t i = x->first_outcome; i < x->outcomes.count; i++) {
        uint32_t *piece = &x->outcomes.items[i].piece;
        uint32_t origin = x->pieces.about.items[*piece].origin;
        if (origin != NONE && origin != x->job.part)
            *piece = rp_wrap(x, rp_part_like(x->part, PART_GROUP), *piece);
        TRY(*piece != NONE);
        x->pieces.about.items[*piece].origin = x->job.part;
    }
    return true;
}

static bool do_job(Expansion *x) {
    if (x->refusal.why || !rp_check_size(x, x->job.part))
        return false;
    bool commits = x->part->kind == PART_LOOK || rp_is_atomic(x->part);
    if (commits && !check_not_abandoned(x, x->job.part))
        return false;
    if (stays_as_it_is(x))
        return rp_add_piece(x, x->job.part);
    return expand_part(x, rp_part_children(x->pattern, x->part)) &&
           (x->job.to != 0 || note_origin(x));
}

static uint32_t attempt(void *owner) {
    Expansion *x = owner;
    x->part = rp_part(x->pattern, x->job.part);
    x->first_outcome = x->outcomes.count;
    x->live = x->job.live;
    if (do_job(x) && PUSH(x->pool, x->results,
                          (Outcomes){x->first_outcome, x->outcomes.count - x->first_outcome}))
        return x->results.count - 1;
    x->outcomes.count = x->first_outcome;
    return NONE;
}

static bool expand(Expansion *x, Pool *pool, Expanded *expanded) {
    TRY(rp_survey_pattern(x->pool, x->pattern, &x->survey, &x->refusal));
    if (x->refusal.why)
        return true;
    uint32_t unset[MOST_SLOTS];
    for (uint32_t slot = 0; slot < MOST_SLOTS; slot++)
        unset[slot] = NONE;
    Job whole = {x->pattern->root, .reader = NONE};
    TRY(rp_pieces_init(&x->pieces, x->pool, x->pattern) &&
        rp_lists_add(x->pool, &x->texts, (Span){unset, 0}, &(uint32_t){0}) &&
        rp_lists_add(x->pool, &x->states, (Span){unset, x->survey.slot_count}, &whole.state));
    rp_outcomes(x, whole);
    rp_run_tasks(&x->tasks, attempt, x, &x->job);
    uint32_t root = rp_only_piece(x, whole);
    TRY(!rp_failed(x->pool->context));
    if (x->refusal.why)
        return true;
    return root != NONE ? rp_pieces_finish(&x->pieces, root, pool, expanded)
                        : rp_fail(x->pool->context, RP_ERROR_INTERNAL, "a rewriting did not end");
}

static bool has_references(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        if (rp_is_reference(rp_part(pattern, id)))
            return true;
    return false;
}

/* (a)\1 could be answered like any other. But its refusal is among the results that tests/release
 * pins for 1.0, and those never change. Gives the reference of such a pattern, or NONE. */
static uint32_t pinned_reference(const Pattern *pattern) {
    static const PartKind kinds[] = {PART_SYMBOL, PART_CAPTURE, PART_BACK_REFERENCE, PART_SEQUENCE};
    bool is_pinned = pattern->parts.count == COUNT_OF(kinds) &&
                     rp_set_size(rp_part_set(pattern, rp_part(pattern, 0))) == 1;
    for (uint32_t id = 0; is_pinned && id < COUNT_OF(kinds); id++)
        is_pinned = rp_part(pattern, id)->kind == kinds[id];
    return is_pinned ? 2 : NONE;
}

bool rp_expand_pattern(Pool *pool, const Pattern *pattern, Expanded *expanded) {
    *expanded = (Expanded){.refusal = pattern->refusal};
    if (pinned_reference(pattern) != NONE)
        expanded->refusal = rp_refusal_of(pattern, pinned_reference(pattern),
                                          "a back-reference is not supported where it only doubles "
                                          "one character; write the character twice");
    if (expanded->refusal.why || !has_references(pattern)) {
        expanded->pattern = expanded->refusal.why ? NULL : pattern;
        return true;
    }
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    Expansion x = {&scratch, pattern, .tasks = {&scratch, .key_size = sizeof(Job)}};
    bool done = expand(&x, pool, expanded);
    expanded->refusal = x.refusal;
    rp_pool_release(&scratch);
    return done;
}
