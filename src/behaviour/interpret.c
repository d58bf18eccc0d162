/* What remains to be done is a linked list of goals. A choice pushes the list and the position of
 * its other branch, and failure goes back to the latest such pair, undoing the tags set since. */
#include "behaviour/interpret.h"

#include <string.h>

typedef enum Action {
    MATCH,      /* `number` is the child to go on with, in a sequence or among alternatives */
    LOOP,       /* `number` is the rounds that are done, here and in the next two */
    ROUND,      /* one more of them */
    END_ROUND,  /* which began at `position` */
    CAPTURE,    /* from `position` to here */
    CUT,        /* drops the choices above the first `number` */
    GO_BACK,    /* to `position` */
    BEHIND,     /* the body of a look-behind, rightwards from `position` or further left */
    BE_AT,      /* `position` */
    GIVE_MATCH, /* which began at `position` */
} Action;

typedef struct Goal {
    Action action;
    uint32_t part, number, position;
    uint32_t rest; /* the next goal, or NONE to fail */
    bool leftwards;
    uint32_t serial; /* tells one CUT from all others */
} Goal;

typedef struct Choice {
    uint32_t goal, position;
    uint32_t goal_count, undo_count;
} Choice;

typedef struct Undo {
    uint32_t tag, value;
} Undo;

typedef struct Interpreter {
    Pool pool;
    const Pattern *pattern;
    const Running *running;
    Subject subject;
    Interpreting *how;
    bool *has_captures; /* for each part */
    uint32_t *tags;
    uint32_t position, cuts;
    VECTOR(Goal) goals;
    VECTOR(Choice) choices;
    VECTOR(Undo) undos;
    Lists tried;
    Numbers key;
    Numbers stack;
} Interpreter;

/* The functions that give a goal give NONE to fail, and also on failure: see Note [Failure]. */
static uint32_t add(Interpreter *in, Goal goal) {
    return PUSH(&in->pool, in->goals, goal) ? in->goals.count - 1 : NONE;
}

/* A goal about the same part as `model`, and followed by the same. */
static uint32_t add_like(Interpreter *in, Goal model, Action action, uint32_t number) {
    model.action = action;
    model.number = number;
    model.position = in->position;
    return add(in, model);
}

static uint32_t add_match(Interpreter *in, uint32_t part, bool leftwards, uint32_t rest) {
    return add(in, (Goal){MATCH, part, .rest = rest, .leftwards = leftwards});
}

static uint32_t add_cut(Interpreter *in, uint32_t rest) {
    return add(in, (Goal){CUT, .number = in->choices.count, .rest = rest, .serial = ++in->cuts});
}

static uint32_t choose(Interpreter *in, uint32_t first, uint32_t second) {
    Choice choice = {second, in->position, in->goals.count, in->undos.count};
    return PUSH(&in->pool, in->choices, choice) ? first : NONE;
}

static void set_group(Interpreter *in, uint32_t group, uint32_t start, uint32_t end) {
    for (uint32_t tag = 2 * group; tag <= 2 * group + 1; tag++)
        if (PUSH(&in->pool, in->undos, (Undo){tag, in->tags[tag]}))
            in->tags[tag] = tag % 2 ? end : start;
}

static void undo_to(Interpreter *in, uint32_t count) {
    while (in->undos.count > count) {
        Undo undo = POP(in->undos);
        in->tags[undo.tag] = undo.value;
    }
}

/* ---- Symbols and anchors ---- */

/* One before 0 is beyond the text too. */
static bool is_in(const Interpreter *in, uint32_t at, RangeSet set) {
    return at < in->subject.symbols.count && rp_set_contains(set, in->subject.symbols.items[at]);
}

static bool take(Interpreter *in, RangeSet set, bool leftwards) {
    in->how->steps++;
    if (!is_in(in, in->position - leftwards, set))
        return false;
    in->position = leftwards ? in->position - 1 : in->position + 1;
    return true;
}

static bool take_one_of(Interpreter *in, uint32_t first, uint32_t last, bool leftwards) {
    return take(in, (RangeSet){&(rp_range){first, last}, 1}, leftwards);
}

static bool take_line_break(Interpreter *in, RangeSet others) {
    if (!take_one_of(in, '\r', '\r', false))
        return take(in, others, false);
    take_one_of(in, '\n', '\n', false);
    return true;
}

static bool anchor_holds(const Interpreter *in, Anchor anchor, RangeSet set) {
    uint32_t at = in->position;
    uint32_t length = in->subject.symbols.count;
    bool before = is_in(in, at - 1, set);
    bool after = is_in(in, at, set);
    switch (anchor) {
    case ANCHOR_TEXT_START:
        return at == 0;
    case ANCHOR_TEXT_END:
        return at == length;
    case ANCHOR_SEARCH_START:
        return at == in->subject.offset;
    case ANCHOR_LINE_START:
        return at == 0 || before;
    case ANCHOR_LINE_START_BEFORE_END:
        return at == 0 || (before && at < length);
    case ANCHOR_LINE_END:
        return at == length || after;
    case ANCHOR_LAST_LINE_END:
        return at == length || (after && at + 1 == length);
    case ANCHOR_BOUNDARY:
        return before != after;
    case ANCHOR_NO_BOUNDARY:
        return before == after;
    case ANCHOR_NO_BOUNDARY_IN_TEXT:
        return before == after && length > 0;
    case ANCHOR_WORD_START:
        return !before && after;
    case ANCHOR_WORD_END:
        return before && !after;
    }
    return rp_fail(in->pool.context, RP_ERROR_INTERNAL, "a pattern has an unknown kind of anchor");
}

/* ---- Look-around ---- */

static uint32_t look(Interpreter *in, uint32_t id, uint32_t if_so, uint32_t if_not) {
    const Part *part = rp_part(in->pattern, id);
    uint32_t body = rp_part_body(in->pattern, part);
    uint32_t if_matched = part->look.is_negated ? if_not : if_so;
    uint32_t rest =
        add_cut(in, add(in, (Goal){GO_BACK, .position = in->position, .rest = if_matched}));
    uint32_t first;
    if (part->look.is_behind && in->has_captures[body] && !in->running->reads_behind_backwards) {
        rest = add(in, (Goal){BE_AT, .position = in->position, .rest = rest});
        first = add(in, (Goal){BEHIND, body, .position = in->position, .rest = rest});
    } else {
        first = add_match(in, body, part->look.is_behind, rest);
    }
    return choose(in, first, part->look.is_negated ? if_so : if_not);
}

static uint32_t behind(Interpreter *in, Goal goal) {
    in->position = goal.position--;
    uint32_t further = in->position > 0 ? add(in, goal) : NONE;
    return choose(in, add_match(in, goal.part, false, goal.rest), further);
}

static uint32_t conditional(Interpreter *in, Goal goal, Span children) {
    uint32_t if_so = add_match(in, children.items[1], goal.leftwards, goal.rest);
    uint32_t if_not = children.count < 3
                          ? goal.rest
                          : add_match(in, children.items[2], goal.leftwards, goal.rest);
    return look(in, children.items[0], if_so, if_not);
}

/* ---- Repeats ---- */

static uint32_t loop(Interpreter *in, Goal goal, const Part *part) {
    if (goal.number == part->repeat.max)
        return goal.rest;
    uint32_t round = add_like(in, goal, ROUND, goal.number);
    if (goal.number < part->repeat.min)
        return round;
    return part->repeat.greed == LAZY ? choose(in, goal.rest, round) : choose(in, round, goal.rest);
}

static bool clear_groups(Interpreter *in, uint32_t root) {
    TRY(PUSH(&in->pool, in->stack, root));
    while (in->stack.count > 0) {
        const Part *part = rp_part(in->pattern, POP(in->stack));
        Span children = rp_part_children(in->pattern, part);
        if (part->kind == PART_CAPTURE)
            set_group(in, part->capture, NONE, NONE);
        for (uint32_t i = 0; i < children.count; i++)
            TRY(!in->has_captures[children.items[i]] ||
                PUSH(&in->pool, in->stack, children.items[i]));
        TRY(rp_tick(in->pool.context, 1 + children.count));
    }
    return true;
}

static uint32_t begin_round(Interpreter *in, Goal goal, const Part *part) {
    uint32_t body = rp_part_body(in->pattern, part);
    uint32_t rest = add_like(in, goal, END_ROUND, goal.number);
    if (in->running->rounds_clear_groups && !clear_groups(in, body))
        return NONE;
    if (part->repeat.greed == POSSESSIVE && in->running->possessive_rounds)
        rest = add_cut(in, rest);
    return add_match(in, body, goal.leftwards, rest);
}

static uint32_t end_round(Interpreter *in, Goal goal, const Part *part) {
    bool is_unbounded = part->repeat.max == UNBOUNDED;
    bool was_optional = goal.number >= part->repeat.min;
    uint32_t again = add_like(in, goal, LOOP, goal.number + !(is_unbounded && was_optional));
    if (goal.position != in->position)
        return again;
    switch (in->running->empty_round) {
    case EMPTY_ROUND_FAILS:
        return was_optional ? NONE : again;
    case EMPTY_ROUND_ENDS_OPTIONAL:
        return was_optional ? goal.rest : again;
    case EMPTY_ROUND_ENDS_ANY:
        return goal.rest;
    case EMPTY_ROUND_ENDS_UNBOUNDED:
    case EMPTY_ROUND_ENDS_UNCHANGED:
    case EMPTY_ROUND_NOT_REVISITED:
    case EMPTY_ROUND_UNORDERED:
        break;
    }
    return is_unbounded && goal.number + 1 >= part->repeat.min ? goal.rest : again;
}

/* ---- Parts ---- */

static uint32_t sequence(Interpreter *in, Goal goal, Span children) {
    if (goal.number == children.count)
        return goal.rest;
    uint32_t child =
        children.items[goal.leftwards ? children.count - 1 - goal.number : goal.number];
    return add_match(in, child, goal.leftwards, add_like(in, goal, MATCH, goal.number + 1));
}

static uint32_t alternatives(Interpreter *in, Goal goal, Span children) {
    if (goal.number == children.count)
        return NONE;
    uint32_t others = add_like(in, goal, MATCH, goal.number + 1);
    return choose(in, add_match(in, children.items[goal.number], goal.leftwards, goal.rest),
                  others);
}

static uint32_t match(Interpreter *in, Goal goal, const Part *part) {
    Span children = rp_part_children(in->pattern, part);
    RangeSet set = rp_part_set(in->pattern, part);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
        return take(in, set, goal.leftwards) ? goal.rest : NONE;
    case PART_ANY:
        return take_one_of(in, 0, NONE, goal.leftwards) ? goal.rest : NONE;
    case PART_LINE_BREAK:
        return take_line_break(in, set) ? goal.rest : NONE;
    case PART_ANCHOR:
        return anchor_holds(in, part->anchor, set) ? goal.rest : NONE;
    case PART_SEQUENCE:
    case PART_GROUP:
        return sequence(in, goal, children);
    case PART_ALTERNATIVES:
        return alternatives(in, goal, children);
    case PART_REPEAT:
        goal.rest = part->repeat.greed == POSSESSIVE ? add_cut(in, goal.rest) : goal.rest;
        return add_like(in, goal, LOOP, 0);
    case PART_CAPTURE:
        return add_match(in, children.items[0], goal.leftwards, add_like(in, goal, CAPTURE, 0));
    case PART_ATOMIC:
        return add_match(in, children.items[0], goal.leftwards, add_cut(in, goal.rest));
    case PART_LOOK:
        return look(in, goal.part, goal.rest, NONE);
    case PART_CONDITIONAL:
        return conditional(in, goal, children);
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
    case PART_CALL:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        break;
    }
    rp_fail(in->pool.context, RP_ERROR_INTERNAL, "a part of a pattern cannot be interpreted");
    return NONE;
}

/* ---- The machine ---- */

static uint32_t pursue(Interpreter *in, Goal goal) {
    const Part *part = rp_part(in->pattern, goal.part);
    switch (goal.action) {
    case MATCH:
        return match(in, goal, part);
    case LOOP:
        return loop(in, goal, part);
    case ROUND:
        return begin_round(in, goal, part);
    case END_ROUND:
        return end_round(in, goal, part);
    case CAPTURE:
        set_group(in, part->capture, goal.leftwards ? in->position : goal.position,
                  goal.leftwards ? goal.position : in->position);
        break;
    case CUT:
        in->choices.count = goal.number;
        break;
    case GO_BACK:
        in->position = goal.position;
        break;
    case BEHIND:
        return behind(in, goal);
    case BE_AT:
        return in->position == goal.position ? goal.rest : NONE;
    case GIVE_MATCH:
        set_group(in, 0, goal.position, in->position);
        break;
    }
    return goal.rest;
}

/* Whether these goals have been pursued from this position before, and so have failed. A cut stands
 * for all that follows it. */
static bool is_futile(Interpreter *in, Goal goal) {
    PartKind kind = rp_part(in->pattern, goal.part)->kind;
    if (goal.action != LOOP && !(goal.action == MATCH && kind == PART_ALTERNATIVES && !goal.number))
        return false;
    in->key.count = 0;
    for (bool ok = PUSH(&in->pool, in->key, in->position); ok; goal = in->goals.items[goal.rest]) {
        bool is_empty_round = goal.action == END_ROUND && goal.position == in->position;
        uint32_t items[] = {2 * goal.action + is_empty_round, goal.part, goal.number, goal.serial};
        ok = rp_numbers_append(&in->pool, &in->key, items, COUNT_OF(items));
        if (goal.action == CUT || goal.rest == NONE)
            break;
    }
    uint32_t known = rp_lists_count(&in->tried);
    uint32_t id;
    return !rp_tick(in->pool.context, in->key.count) ||
           !rp_lists_add(&in->pool, &in->tried, SPAN_OF(in->key), &id) || id < known;
}

static uint32_t backtrack(Interpreter *in) {
    Choice choice = POP(in->choices);
    undo_to(in, choice.undo_count);
    in->goals.count = choice.goal_count;
    in->position = choice.position;
    return choice.goal;
}

static bool is_over(const Interpreter *in) { return in->tags[0] != NONE || in->how->gave_up; }

static bool attempt(Interpreter *in, uint32_t start, bool must_reach_end) {
    Interpreting *how = in->how;
    in->position = start;
    in->goals.count = 0;
    uint32_t next = add(in, (Goal){GIVE_MATCH, .position = start, .rest = NONE});
    if (must_reach_end)
        next = add(in, (Goal){BE_AT, .position = in->subject.symbols.count, .rest = next});
    next = choose(in, add_match(in, in->pattern->root, false, next), NONE);
    while (!is_over(in) && (next != NONE || in->choices.count > 0)) {
        TRY(!rp_failed(in->pool.context) && rp_tick(in->pool.context, 4));
        if (next == NONE)
            next = backtrack(in);
        else if (how->remembers && is_futile(in, in->goals.items[next]))
            next = NONE;
        else
            next = pursue(in, in->goals.items[next]);
        how->gave_up = how->most_steps && how->steps > how->most_steps;
    }
    return !rp_failed(in->pool.context);
}

static bool interpret(Interpreter *in, Reach reach) {
    const Pattern *pattern = in->pattern;
    TRY(NEW(&in->pool, in->has_captures, pattern->parts.count));
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        Span children = rp_part_children(pattern, rp_part(pattern, id));
        in->has_captures[id] = rp_part(pattern, id)->kind == PART_CAPTURE;
        for (uint32_t i = 0; i < children.count; i++)
            in->has_captures[id] |= in->has_captures[children.items[i]];
    }
    uint32_t last = reach == REACH_SEARCH ? in->subject.symbols.count : in->subject.offset;
    for (uint32_t start = in->subject.offset; start <= last && !is_over(in); start++)
        TRY(attempt(in, start, reach == REACH_FULL));
    return true;
}

bool rp_interpret(rp_context *context, Task task, Subject subject, Interpreting *how,
                  uint32_t *tags) {
    Interpreter in = {.pattern = task.pattern,
                      .running = &task.pattern->dialect->running,
                      .subject = subject,
                      .how = how,
                      .tags = tags};
    rp_pool_init(&in.pool, context);
    memset(tags, 0xFF, rp_tag_count(task.pattern) * sizeof *tags);
    how->steps = 0;
    how->gave_up = false;
    bool ok = interpret(&in, task.reach);
    rp_pool_release(&in.pool);
    return ok;
}
