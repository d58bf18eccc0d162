/* From a pattern to its program.
 *
 * A *frame* is a place in the pattern together with all that is to follow it. A *point* is a frame
 * and the number of the innermost open rounds that have matched nothing so far. That number is all
 * that any dialect's rule for empty rounds needs, and reading a symbol resets it.
 *
 * Each point that can be reached and does something becomes an instruction. Its number is given out
 * when the point is first met, and it is filled in later, so loops need no special care. */
#include "alphabet/units.h"
#include "behaviour/emit.h"

/* A few hundred megabytes of frames and instructions. */
enum { MOST_INSTRUCTIONS = 1 << 22 };

typedef enum Phase {
    OPEN_TAG,
    CLOSE_TAG,
    BEGIN, /* a sequence comes back to this, with the `count` of its children that are done */
    LEAVE,
    /* For these, `count` is the rounds that are done. */
    DECIDE, /* whether to go round again */
    CLEAR_ROUND,
    ENTER_ROUND,
    BEGIN_ROUND,
    END_ROUND,
    FINISH /* `count` is the instruction to go on with */
} Phase;

typedef struct Frame {
    Phase phase;
    uint32_t part, count;
    uint32_t after; /* the number of a frame */
} Frame;

typedef struct Point {
    Frame frame;
    uint32_t empty_rounds;
} Point;

typedef struct Unfilled {
    Point point;
    uint32_t instruction;
} Unfilled;

typedef struct Compiler {
    Pool pool;
    Emitter emitter;
    const Pattern *pattern;
    const Running *running;
    const Shape *shapes;
    Tagging tagging;
    Lists frames, points;
    VECTOR(Unfilled) met; /* in the order of `points` */
    Numbers branches;
} Compiler;

/* ---- Frames ---- */

static Frame finish(uint32_t instruction) { return (Frame){FINISH, NONE, instruction, NONE}; }

static uint32_t number_of(Compiler *c, Frame frame) {
    uint32_t key[] = {frame.phase, frame.part, frame.count, frame.after};
    uint32_t id;
    return rp_lists_add(&c->pool, &c->frames, (Span){key, COUNT_OF(key)}, &id) ? id : NONE;
}

static Frame frame_after(const Compiler *c, Frame frame) {
    if (frame.after == NONE)
        return finish(FAILURE);
    const uint32_t *key = rp_lists_get(&c->frames, frame.after).items;
    return (Frame){(Phase)key[0], key[1], key[2], key[3]};
}

static Frame in_phase(Frame frame, Phase phase, uint32_t count) {
    return (Frame){phase, frame.part, count, frame.after};
}

/* The frame for `phase`, which is followed by `later` of the same part. */
static Frame before(Compiler *c, Frame frame, Phase phase, Phase later) {
    return (Frame){phase, frame.part, frame.count, number_of(c, in_phase(frame, later, 0))};
}

static uint32_t group_of(const Compiler *c, uint32_t id) {
    const Part *part = rp_part(c->pattern, id);
    if (c->tagging == TAG_PARTS)
        return id;
    return c->tagging == TAG_GROUPS && part->kind == PART_CAPTURE ? part->capture : NONE;
}

static Frame start_of(const Compiler *c, uint32_t part, uint32_t after) {
    return (Frame){group_of(c, part) == NONE ? BEGIN : OPEN_TAG, part, 0, after};
}

/* ---- Repeats ---- */

static const Shape *body_shape(const Compiler *c, const Part *part) {
    return &c->shapes[rp_part_body(c->pattern, part)];
}

/* Whether the engine looks if the round with this number, from 0, has matched nothing. */
static bool checks_round(const Compiler *c, const Part *part, uint32_t round) {
    if (body_shape(c, part)->shortest > 0)
        return false;
    switch (c->running->empty_round) {
    case EMPTY_ROUND_ENDS_OPTIONAL:
    case EMPTY_ROUND_FAILS:
        return round >= part->repeat.min;
    case EMPTY_ROUND_ENDS_ANY:
        return true;
    case EMPTY_ROUND_ENDS_UNBOUNDED:
    case EMPTY_ROUND_ENDS_UNCHANGED:
    case EMPTY_ROUND_NOT_REVISITED:
    case EMPTY_ROUND_UNORDERED:
        break;
    }
    return part->repeat.max == UNBOUNDED && round + 1 >= part->repeat.min;
}

/* A loop goes round its last required copy where it can, so that nested loops do not multiply. */
static Frame next_round(const Compiler *c, const Part *part, Frame frame) {
    uint32_t round = frame.count;
    if (part->repeat.max == UNBOUNDED && round == part->repeat.min && round > 0 &&
        checks_round(c, part, round - 1) == checks_round(c, part, round))
        round--;
    return in_phase(frame, CLEAR_ROUND, round);
}

static bool clears(const Compiler *c, const Part *part) {
    return c->tagging == TAG_GROUPS && c->running->rounds_clear_groups && part->repeat.max > 1 &&
           rp_has_groups(body_shape(c, part));
}

static bool has_atomic_rounds(const Compiler *c, const Part *part) {
    return part->repeat.greed == POSSESSIVE && c->running->possessive_rounds;
}

static Point begin_round(Compiler *c, const Part *part, Point point) {
    Frame end = in_phase(point.frame, END_ROUND, point.frame.count);
    if (has_atomic_rounds(c, part))
        end = (Frame){LEAVE, end.part, 0, number_of(c, end)};
    return (Point){start_of(c, rp_part_body(c->pattern, part), number_of(c, end)),
                   point.empty_rounds + checks_round(c, part, point.frame.count)};
}

static Point end_round(const Compiler *c, const Part *part, Point point) {
    uint32_t round = point.frame.count;
    if (point.empty_rounds > 0 && checks_round(c, part, round))
        return c->running->empty_round == EMPTY_ROUND_FAILS
                   ? (Point){finish(FAILURE), 0}
                   : (Point){frame_after(c, point.frame), point.empty_rounds - 1};
    bool counts = part->repeat.max != UNBOUNDED || round < part->repeat.min;
    return (Point){in_phase(point.frame, DECIDE, round + counts), point.empty_rounds};
}

/* ---- Points that do nothing ---- */

static Frame continue_sequence(Compiler *c, Span children, Frame frame) {
    if (frame.count == children.count)
        return frame_after(c, frame);
    uint32_t left = children.count - frame.count - 1;
    uint32_t child = children.items[c->shapes[frame.part].is_leftwards ? left : frame.count];
    return start_of(c, child,
                    left ? number_of(c, in_phase(frame, BEGIN, frame.count + 1)) : frame.after);
}

static bool skip_beginning(Compiler *c, const Part *part, Point *point) {
    Frame frame = point->frame;
    /* Forgetting the empty rounds early saves copies of a part that is sure to read something. */
    if (frame.count == 0 && c->shapes[frame.part].shortest > 0)
        point->empty_rounds = 0;
    if (part->kind == PART_SEQUENCE || part->kind == PART_GROUP || part->kind == PART_CAPTURE)
        point->frame = continue_sequence(c, rp_part_children(c->pattern, part), frame);
    else if (part->kind == PART_REPEAT && part->repeat.greed != POSSESSIVE)
        point->frame.phase = DECIDE;
    else
        return false;
    return true;
}

static bool skip_decision(const Compiler *c, const Part *part, Frame *frame) {
    if (frame->count < part->repeat.min)
        frame->phase = CLEAR_ROUND;
    else if (frame->count == part->repeat.max)
        *frame = frame_after(c, *frame);
    else
        return false;
    return true;
}

/* Moves on from a point that needs no instruction, and says whether it was one. */
static bool skip(Compiler *c, const Part *part, Point *point) {
    switch (point->frame.phase) {
    case BEGIN:
        return skip_beginning(c, part, point);
    case DECIDE:
        return skip_decision(c, part, &point->frame);
    case CLEAR_ROUND:
        point->frame.phase = clears(c, part) ? CLEAR_ROUND : ENTER_ROUND;
        return !clears(c, part);
    case ENTER_ROUND:
        point->frame.phase = has_atomic_rounds(c, part) ? ENTER_ROUND : BEGIN_ROUND;
        return !has_atomic_rounds(c, part);
    case BEGIN_ROUND:
        *point = begin_round(c, part, *point);
        return true;
    case END_ROUND:
        *point = end_round(c, part, *point);
        return true;
    case OPEN_TAG:
    case CLOSE_TAG:
    case LEAVE:
    case FINISH:
        break;
    }
    return false;
}

/* The instruction of a point, which may not be filled in yet. */
static uint32_t instruction_at(Compiler *c, Frame frame, uint32_t empty_rounds) {
    Point point = {frame, empty_rounds};
    while (point.frame.phase != FINISH && skip(c, rp_part(c->pattern, point.frame.part), &point))
        if (!rp_tick(c->pool.context, 8))
            return FAILURE;
    frame = point.frame;
    if (frame.phase == FINISH)
        return frame.count;
    uint32_t key[] = {frame.phase, frame.part, frame.count, frame.after, point.empty_rounds};
    uint32_t id;
    if (!rp_lists_add(&c->pool, &c->points, (Span){key, COUNT_OF(key)}, &id))
        return FAILURE;
    if (id == c->met.count) {
        Unfilled unfilled = {point, rp_emit(&c->emitter, (Instruction){.operation = DO_FAIL})};
        PUSH(&c->pool, c->met, unfilled);
    }
    return id < c->met.count ? c->met.items[id].instruction : FAILURE;
}

/* ---- Points that do something. Each emits its first instruction last. ---- */

static uint32_t instruction_after(Compiler *c, Point point) {
    return instruction_at(c, frame_after(c, point.frame), point.empty_rounds);
}

static uint32_t instruction_of_child(Compiler *c, Point point, uint32_t child) {
    return instruction_at(c, start_of(c, child, point.frame.after), point.empty_rounds);
}

static void emit_before(Compiler *c, Instruction instruction, Frame next, uint32_t empty_rounds) {
    instruction.next = instruction_at(c, next, empty_rounds);
    rp_emit(&c->emitter, instruction);
}

static void emit_symbol(Compiler *c, Frame frame, RangeSet set) {
    const Shape *shape = &c->shapes[frame.part];
    Instruction read = {DO_READ, .next = instruction_after(c, (Point){frame, 0})};
    if (shape->is_leftwards) {
        read.operation = DO_READ_BACK;
        read.atomic_depth = shape->atomic_depth;
    }
    rp_emit_read(&c->emitter, read, set);
}

/* A balanced tree of choices keeps the work on a long list of words near linear. */
static void emit_alternatives(Compiler *c, Point point, Span children) {
    if (!rp_numbers_extend(&c->pool, &c->branches, children.count + 2, FAILURE))
        return;
    uint32_t *branches = c->branches.items;
    branches[0] = branches[1] = FAILURE;
    for (uint32_t i = 0; i < children.count; i++)
        branches[i] = instruction_of_child(c, point, children.items[i]);
    for (uint32_t count = children.count < 2 ? 2 : children.count; count > 1; count -= count / 2)
        for (uint32_t i = 0; i < count; i += 2)
            branches[i / 2] = i + 1 < count
                                  ? rp_emit_choice(&c->emitter, branches[i], branches[i + 1])
                                  : branches[i];
}

static void emit_look(Compiler *c, const Part *part, uint32_t if_so, uint32_t if_not) {
    const Shape *shape = body_shape(c, part);
    Frame start = start_of(c, rp_part_body(c->pattern, part), number_of(c, finish(SUCCESS)));
    uint32_t body = instruction_at(c, start, 0);
    uint32_t steps_back = part->look.is_behind && !shape->is_leftwards ? shape->longest : 0;
    for (uint32_t i = 0; i < steps_back; i++)
        body =
            rp_emit_read(&c->emitter, (Instruction){DO_READ_BACK, .next = body}, rp_any_symbol());
    rp_emit(&c->emitter, part->look.is_negated
                             ? (Instruction){DO_LOOK, if_not, if_so, .body = body}
                             : (Instruction){DO_LOOK, if_so, if_not, .body = body});
}

static void emit_conditional(Compiler *c, Point point, Span children) {
    uint32_t if_so = instruction_of_child(c, point, children.items[1]);
    uint32_t if_not = children.count == 3 ? instruction_of_child(c, point, children.items[2])
                                          : instruction_after(c, point);
    emit_look(c, rp_part(c->pattern, children.items[0]), if_so, if_not);
}

static void emit_beginning(Compiler *c, const Part *part, Point point) {
    RangeSet set = rp_part_set(c->pattern, part);
    Span children = rp_part_children(c->pattern, part);
    Frame frame = point.frame;
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
        emit_symbol(c, frame, part->kind == PART_ANY ? rp_any_symbol() : set);
        return;
    case PART_LINE_BREAK:
        rp_emit_line_break(&c->emitter, set, instruction_after(c, point));
        return;
    case PART_ANCHOR:
        rp_emit_anchor(&c->emitter, part->anchor, set, instruction_after(c, point));
        return;
    case PART_ALTERNATIVES:
        emit_alternatives(c, point, children);
        return;
    case PART_LOOK:
        emit_look(c, part, instruction_after(c, point), FAILURE);
        return;
    case PART_CONDITIONAL:
        emit_conditional(c, point, children);
        return;
    case PART_ATOMIC:
        frame = start_of(c, children.items[0], number_of(c, in_phase(frame, LEAVE, 0)));
        emit_before(c, (Instruction){.operation = DO_ENTER}, frame, point.empty_rounds);
        return;
    case PART_REPEAT: /* a possessive one */
        emit_before(c, (Instruction){.operation = DO_ENTER}, before(c, frame, DECIDE, LEAVE),
                    point.empty_rounds);
        return;
    case PART_SEQUENCE: /* These three are skipped, and the rest are refused. */
    case PART_GROUP:
    case PART_CAPTURE:
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
    case PART_CALL:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        break;
    }
    rp_fail(c->pool.context, RP_ERROR_INTERNAL, "a part of a pattern has no instruction");
}

static void emit_decision(Compiler *c, const Part *part, Point point) {
    uint32_t again = instruction_at(c, next_round(c, part, point.frame), point.empty_rounds);
    uint32_t onward = instruction_after(c, point);
    bool is_lazy = part->repeat.greed == LAZY;
    rp_emit_choice(&c->emitter, is_lazy ? onward : again, is_lazy ? again : onward);
}

static Instruction tag_of(const Compiler *c, Frame frame) {
    bool is_end = (frame.phase == CLOSE_TAG) != c->shapes[frame.part].is_leftwards;
    return (Instruction){DO_TAG, .tag = 2 * group_of(c, frame.part) + is_end};
}

static Instruction clearing_of(const Shape *body) {
    return (Instruction){DO_CLEAR, .tag = 2 * body->first_group, .end_tag = 2 * body->end_group};
}

static void emit_point(Compiler *c, Point point) {
    Frame frame = point.frame;
    uint32_t empty = point.empty_rounds;
    const Part *part = rp_part(c->pattern, frame.part);
    switch (frame.phase) {
    case OPEN_TAG:
        emit_before(c, tag_of(c, frame), before(c, frame, BEGIN, CLOSE_TAG), empty);
        return;
    case CLOSE_TAG:
        emit_before(c, tag_of(c, frame), frame_after(c, frame), empty);
        return;
    case BEGIN:
        emit_beginning(c, part, point);
        return;
    case LEAVE:
        emit_before(c, (Instruction){.operation = DO_LEAVE}, frame_after(c, frame), empty);
        return;
    case DECIDE:
        emit_decision(c, part, point);
        return;
    case CLEAR_ROUND:
        emit_before(c, clearing_of(body_shape(c, part)), in_phase(frame, ENTER_ROUND, frame.count),
                    empty);
        return;
    case ENTER_ROUND:
        emit_before(c, (Instruction){.operation = DO_ENTER},
                    in_phase(frame, BEGIN_ROUND, frame.count), empty);
        return;
    case BEGIN_ROUND: /* These are skipped. */
    case END_ROUND:
    case FINISH:
        break;
    }
    rp_fail(c->pool.context, RP_ERROR_INTERNAL, "a part of a pattern has no instruction");
}

static bool fits(const Compiler *c, uint32_t instructions) {
    return instructions <= MOST_INSTRUCTIONS ||
           rp_fail(c->pool.context, RP_ERROR_LIMIT,
                   "with its repeats written out, the pattern is too large to follow");
}

static bool fill_all(Compiler *c) {
    Program *program = c->emitter.program;
    for (uint32_t i = 0; i < c->met.count; i++) {
        Unfilled unfilled = c->met.items[i];
        c->emitter.part = unfilled.point.frame.part;
        emit_point(c, unfilled.point);
        TRY(!rp_failed(c->pool.context) && rp_tick(c->pool.context, 32) && fits(c, c->met.count));
        Instruction first = POP(program->instructions);
        program->instructions.items[unfilled.instruction] = first;
    }
    return !rp_failed(c->pool.context);
}

/* ---- Around the pattern ---- */

static uint32_t with_match_tag(const Compiler *c, uint32_t tag, uint32_t next) {
    return c->tagging == TAG_PARTS ? next
                                   : rp_emit(&c->emitter, (Instruction){DO_TAG, next, .tag = tag});
}

static uint32_t search_for(const Emitter *emitter, uint32_t attempt, bool tries_one_character) {
    static const rp_range high_units = {FIRST_SURROGATE, FIRST_LOW_UNIT - 1};
    if (tries_one_character && !emitter->over_units)
        return attempt;
    uint32_t choice = emitter->program->instructions.count + 1;
    Instruction step = {DO_READ, .next = tries_one_character ? attempt : choice};
    RangeSet passed = tries_one_character ? (RangeSet){&high_units, 1} : rp_any_symbol();
    return rp_emit_choice(emitter, attempt, rp_emit_read(emitter, step, passed));
}

static bool compile(Compiler *c, Reach reach, bool tries_one_character, uint32_t *entry) {
    const Emitter *emitter = &c->emitter;
    if (emitter->program->instructions.count == 0) {
        rp_emit(emitter, (Instruction){.operation = DO_FAIL});
        rp_emit(emitter, (Instruction){.operation = DO_ACCEPT});
    }
    uint32_t end = with_match_tag(c, 1, SUCCESS);
    if (reach == REACH_FULL)
        end = rp_emit_anchor(emitter, ANCHOR_TEXT_END, (RangeSet){0}, end);
    Frame start = start_of(c, c->pattern->root, number_of(c, finish(end)));
    *entry = with_match_tag(c, 0, instruction_at(c, start, 0));
    if (reach == REACH_SEARCH)
        *entry = search_for(emitter, *entry, tries_one_character);
    return fill_all(c);
}

bool rp_program_add(Program *program, Task task, const Shape *shapes, Compiling how,
                    uint32_t *entry) {
    const Pattern *pattern = task.pattern;
    Compiler c = {.emitter = {program, NONE, pattern->over_units && !how.lacks_pairs},
                  .pattern = pattern,
                  .running = &pattern->dialect->running,
                  .shapes = shapes,
                  .tagging = how.tagging};
    rp_pool_init(&c.pool, program->pool->context);
    bool ok = fits(&c, shapes[pattern->root].size) &&
              compile(&c, task.reach, how.tries_one_character, entry);
    rp_pool_release(&c.pool);
    return ok;
}
