/* A variable is an instruction and an *aspect* of the run from it. Unless the instruction reads,
 * the variable unfolds into a formula about its successors at the same position. The program has no
 * cycle without a read, so unfolding ends. */
#include "behaviour/conditions.h"

#include "alphabet/units.h"
#include "base/bits.h"
#include "base/sort.h"

/* An aspect n from 1 up says that the run gets out of the n innermost atomic groups, where
 * succeeding counts as getting out of one more. After those, each tag has two aspects: the run sets
 * or clears the tag, and the run leaves it on a mark. */
enum { GETS_OUT = 1, FIRST_TAG_ASPECT = 2 * MOST_ATOMIC_DEPTH };

static uint32_t touching(uint32_t tag) { return FIRST_TAG_ASPECT + 2 * tag; }
static uint32_t marking(uint32_t tag) { return touching(tag) + 1; }
static bool is_about_tag(uint32_t aspect) { return aspect >= FIRST_TAG_ASPECT; }
static bool is_marking(uint32_t aspect) { return is_about_tag(aspect) && aspect % 2; }
static uint32_t tag_of(uint32_t aspect) { return (aspect - FIRST_TAG_ASPECT) / 2; }

/* That the present position is marked. No other variable is about FAILURE. */
static const Variable mark = {FAILURE, 0, NEEDS_MARKS};

/* ---- What each instruction can get to ---- */

static bool has_bit(const uint64_t *set, uint32_t bit) { return set[bit / 64] >> bit % 64 & 1; }

static bool list_sources(Conditions *c) {
    uint32_t count = c->program->instructions.count;
    TRY(NEW_ZEROED(c->pool, c->sources_from, count + 2) &&
        NEW(c->pool, c->sources, 3 * (size_t)count));
    uint32_t *next_free = c->sources_from + 1;
    for (unsigned pass = 0; pass < 2; pass++) {
        for (uint32_t id = 0; id < count; id++) {
            const Instruction *own = rp_instruction(c->program, id);
            uint32_t targets[] = {own->next, own->other, own->body};
            for (size_t i = 0; i < COUNT_OF(targets); i++)
                c->sources[next_free[targets[i]]++] = id;
        }
        if (pass == 0)
            rp_counts_to_starts(next_free, count + 1);
    }
    return rp_tick(c->pool->context, 8 * (uint64_t)count);
}

static bool looks_back(const Instruction *instruction, uint32_t unused) {
    (void)unused;
    return instruction->operation == DO_READ_BACK || instruction->operation == DO_AT_OFFSET;
}

static bool find_ways_to(Conditions *c, bool (*is_goal)(const Instruction *, uint32_t),
                         uint32_t argument, uint64_t **found) {
    uint32_t count = c->program->instructions.count;
    Numbers *stack = &c->scratch;
    stack->count = 0;
    TRY(NEW_ZEROED(c->pool, *found, count / 64 + 1));
    for (uint32_t id = 0; id < count; id++)
        TRY(!is_goal(rp_instruction(c->program, id), argument) || PUSH(c->pool, *stack, id));
    while (stack->count > 0) {
        uint32_t id = POP(*stack);
        if (has_bit(*found, id))
            continue;
        rp_set_bit(*found, id);
        TRY(rp_numbers_append(c->pool, stack, c->sources + c->sources_from[id],
                              c->sources_from[id + 1] - c->sources_from[id]));
    }
    return rp_formulas_spend(&c->formulas, 4 * (uint64_t)count);
}

static bool learn_tag(Conditions *c, uint32_t tag) {
    while (c->touches.count <= tag)
        TRY(PUSH(c->pool, c->touches, NULL));
    return c->touches.items[tag] || find_ways_to(c, rp_touches_tag, tag, &c->touches.items[tag]);
}

/* ---- Variables ---- */

static Formula variable_alone(Conditions *c, Variable variable) {
    return rp_formula_decide(&c->formulas, variable, ALWAYS, NEVER);
}

static Formula about(Conditions *c, uint32_t id, uint32_t aspect) {
    if (is_about_tag(aspect) && !has_bit(c->touches.items[tag_of(aspect)], id))
        return NEVER;
    const Instruction *own = rp_instruction(c->program, id);
    while ((own->operation == DO_TAG || own->operation == DO_CLEAR) &&
           !(is_about_tag(aspect) && rp_touches_tag(own, tag_of(aspect))))
        own = rp_instruction(c->program, id = own->next);
    if (id == FAILURE || id == SUCCESS)
        return id == SUCCESS ? ALWAYS : NEVER;
    unsigned traits =
        (has_bit(c->looks_back, id) ? NEEDS_HISTORY : 0U) | (is_marking(aspect) ? NEEDS_MARKS : 0U);
    return variable_alone(c, (Variable){id, aspect, (uint8_t)traits});
}

/* The first branch wins as soon as it gets out of the innermost atomic group. */
static Formula unfold_choice(Conditions *c, const Instruction *choice, uint32_t aspect) {
    Formula first_wins = about(c, choice->next, GETS_OUT);
    Formula first = about(c, choice->next, aspect);
    return rp_formula_select(&c->formulas, first_wins, first, about(c, choice->other, aspect));
}

/* An aspect of a tag, for a run that does `earlier` and then goes on from `next`. */
static Formula in_turn(Conditions *c, Formula earlier, uint32_t next, uint32_t aspect) {
    Formula touches_later = about(c, next, touching(tag_of(aspect)));
    return rp_formula_select(&c->formulas, touches_later, about(c, next, aspect), earlier);
}

static Formula unfold_look(Conditions *c, const Instruction *look, uint32_t aspect) {
    Formula holds = about(c, look->body, GETS_OUT);
    Formula in_body = is_about_tag(aspect) ? about(c, look->body, aspect) : NEVER;
    Formula if_so =
        in_body == NEVER ? about(c, look->next, aspect) : in_turn(c, in_body, look->next, aspect);
    return rp_formula_select(&c->formulas, holds, if_so, about(c, look->other, aspect));
}

/* Of an instruction that sets or clears the aspect's tag. */
static Formula unfold_touch(Conditions *c, const Instruction *touch, uint32_t aspect) {
    if (!is_marking(aspect))
        return ALWAYS;
    return touch->operation == DO_CLEAR ? about(c, touch->next, aspect)
                                        : in_turn(c, variable_alone(c, mark), touch->next, aspect);
}

/* ---- Histories ---- */

/* A history is these two numbers and then, for each value that is not NEVER, these three. */
enum { HISTORY_TAG, HISTORY_BEGINS, HISTORY_HEAD };
enum { VALUE_INSTRUCTION, VALUE_ASPECT, VALUE_FORMULA, VALUE_SIZE };

static Span history_of(const Conditions *c, uint32_t history) {
    return rp_lists_get(&c->histories, history);
}

static Formula recall(Conditions *c, uint32_t instruction, uint32_t aspect) {
    Span history = history_of(c, c->move.history);
    uint32_t low = 0;
    uint32_t high = (history.count - HISTORY_HEAD) / VALUE_SIZE;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const uint32_t *value = history.items + HISTORY_HEAD + (size_t)middle * VALUE_SIZE;
        uint64_t key = rp_pair(value[VALUE_INSTRUCTION], value[VALUE_ASPECT]);
        if (key == rp_pair(instruction, aspect))
            return value[VALUE_FORMULA];
        if (key < rp_pair(instruction, aspect))
            low = middle + 1;
        else
            high = middle;
    }
    return NEVER;
}

bool rp_first_history(Conditions *c, uint32_t tag, uint32_t *history) {
    uint32_t head[HISTORY_HEAD] = {NONE, false};
    TRY(tag == NONE || learn_tag(c, tag));
    for (uint32_t i = 0; tag != NONE && i < c->back_reads.count; i++)
        if (has_bit(c->touches.items[tag], c->back_reads.items[i]))
            head[HISTORY_TAG] = tag;
    return rp_lists_add(c->pool, &c->histories, (Span){head, HISTORY_HEAD}, history);
}

bool rp_begin_here(Conditions *c, uint32_t *history) {
    Span old = history_of(c, *history);
    c->scratch.count = 0;
    TRY(rp_numbers_append(c->pool, &c->scratch, old.items, old.count));
    c->scratch.items[HISTORY_BEGINS] = true;
    return rp_lists_add(c->pool, &c->histories, SPAN_OF(c->scratch), history);
}

bool rp_history_needs_marks(const Conditions *c, uint32_t history) {
    return history_of(c, history).items[HISTORY_TAG] != NONE;
}

/* ---- Moves ---- */

static bool sits_out(const Conditions *c, const Instruction *instruction) {
    return c->move.is_second_half && !instruction->over_units;
}

static bool can_read(const Conditions *c, const Instruction *read) {
    uint32_t symbol = c->move.symbol;
    if (symbol == NONE)
        return false;
    if (read->over_units && symbol >= FIRST_PAIRED)
        symbol = c->move.is_second_half ? rp_low_unit(symbol) : rp_high_unit(symbol);
    return rp_reads(c->program, read, symbol);
}

/* Where the result for a formula is kept. */
static bool find_step(Conditions *c, Formula formula, uint32_t *step) {
    uint32_t key[] = {formula, c->move_ids[rp_decider(&c->formulas, formula).traits]};
    while (c->recent.count <= formula)
        TRY(PUSH(c->pool, c->recent, (Recent){.move = NONE}));
    Recent *recent = &c->recent.items[formula];
    if (recent->move != key[1]) {
        TRY(RESERVE(c->pool, c->stepped, 1) &&
            rp_lists_add(c->pool, &c->steps, (Span){key, COUNT_OF(key)}, &recent->step));
        if (recent->step == c->stepped.count)
            c->stepped.items[c->stepped.count++] = NONE;
        recent->move = key[1];
    }
    *step = recent->step;
    return true;
}

/* A formula after the move. If that is not known yet, it is put on the stack and this gives NONE,
 * as do the functions that called it. They are called again when it is known. */
static Formula ask(Conditions *c, Formula formula) {
    uint32_t step;
    if (formula == NEVER || formula == ALWAYS)
        return formula;
    if (!find_step(c, formula, &step))
        return NEVER;
    if (c->stepped.items[step] != NONE)
        return c->stepped.items[step];
    return PUSH(c->pool, c->stack, formula) && PUSH(c->pool, c->stack, step) ? NONE : NEVER;
}

static Formula step_variable(Conditions *c, Variable variable) {
    const Instruction *own = rp_instruction(c->program, variable.major);
    uint32_t aspect = variable.minor;
    bool counts_groups = !is_about_tag(aspect);
    if (variable.major == mark.major)
        return c->move.is_marked ? ALWAYS : NEVER;
    if (sits_out(c, own))
        return variable_alone(c, variable);
    switch (own->operation) {
    case DO_READ:
        return can_read(c, own) ? about(c, own->next, aspect) : NEVER;
    case DO_READ_BACK:
        return ask(c, recall(c, variable.major, aspect));
    case DO_CHOOSE:
        return ask(c, unfold_choice(c, own, aspect));
    case DO_LOOK:
        return ask(c, unfold_look(c, own, aspect));
    case DO_AT_OFFSET:
        return ask(
            c,
            about(c, history_of(c, c->move.history).items[HISTORY_BEGINS] ? own->next : own->other,
                  aspect));
    case DO_ENTER:
        return ask(c, about(c, own->next, aspect + counts_groups));
    case DO_LEAVE:
        return aspect == GETS_OUT ? ALWAYS : ask(c, about(c, own->next, aspect - counts_groups));
    case DO_TAG:
    case DO_CLEAR:
        return ask(c, unfold_touch(c, own, aspect));
    case DO_FAIL:
    case DO_ACCEPT:
        break;
    }
    return own->operation == DO_ACCEPT && counts_groups ? ALWAYS : NEVER;
}

static Formula step_formula(Conditions *c, Formula formula) {
    Decider decider = rp_decider(&c->formulas, formula);
    if (decider.if_true == ALWAYS && decider.if_false == NEVER)
        return step_variable(c, decider.variable);
    Formula *top = &c->recent.items[formula].top;
    if (*top == NEVER)
        *top = variable_alone(c, decider.variable);
    Formula test = ask(c, *top);
    if (test == NONE)
        return NONE;
    Formula if_so = test == NEVER ? NEVER : ask(c, decider.if_true);
    Formula if_not = test == ALWAYS ? NEVER : ask(c, decider.if_false);
    return if_so == NONE || if_not == NONE ? NONE
                                           : rp_formula_select(&c->formulas, test, if_so, if_not);
}

Formula rp_condition_after(Conditions *c, Formula condition) {
    Formula result = ask(c, condition);
    while (c->stack.count > 0) {
        if (!rp_formulas_spend(&c->formulas, 32)) {
            c->stack.count = 0;
            return NEVER;
        }
        uint32_t step = LAST(c->stack);
        result = c->stepped.items[step];
        if (result == NONE)
            result = step_formula(c, c->stack.items[c->stack.count - 2]);
        if (result != NONE) {
            c->stepped.items[step] = result;
            c->stack.count -= 2;
        }
    }
    return result;
}

static bool add_value(Conditions *c, uint32_t id, uint32_t aspect) {
    const Instruction *read = rp_instruction(c->program, id);
    uint32_t value[VALUE_SIZE] = {id, aspect,
                                  sits_out(c, read)
                                      ? recall(c, id, aspect)
                                      : rp_condition_after(c, about(c, read->next, aspect))};
    return value[VALUE_FORMULA] == NEVER ||
           rp_numbers_append(c->pool, &c->scratch, value, VALUE_SIZE);
}

bool rp_history_after(Conditions *c, uint32_t *history) {
    uint32_t head[HISTORY_HEAD] = {history_of(c, c->move.history).items[HISTORY_TAG], false};
    uint32_t tag = head[HISTORY_TAG];
    c->scratch.count = 0;
    TRY(rp_numbers_append(c->pool, &c->scratch, head, HISTORY_HEAD));
    for (uint32_t i = 0; i < c->back_reads.count; i++) {
        uint32_t id = c->back_reads.items[i];
        const Instruction *read = rp_instruction(c->program, id);
        if (!sits_out(c, read) && !can_read(c, read))
            continue;
        for (uint32_t aspect = GETS_OUT; aspect <= GETS_OUT + read->atomic_depth; aspect++)
            TRY(add_value(c, id, aspect));
        TRY(tag == NONE || (add_value(c, id, touching(tag)) && add_value(c, id, marking(tag))));
    }
    return rp_formulas_spend(&c->formulas, 8 * (uint64_t)c->back_reads.count) &&
           rp_lists_add(c->pool, &c->histories, SPAN_OF(c->scratch), history);
}

bool rp_make_move(Conditions *c, Move move) {
    c->move = move;
    for (unsigned traits = 0; traits < TRAIT_SETS; traits++) {
        uint32_t history = traits & NEEDS_HISTORY ? move.history : NO_HISTORY;
        bool is_marked = traits & NEEDS_MARKS && move.is_marked;
        unsigned seen =
            (history != NO_HISTORY ? NEEDS_HISTORY : 0U) | (is_marked ? NEEDS_MARKS : 0U);
        uint32_t key[] = {history, move.symbol, 2U * move.is_second_half + is_marked};
        if (seen != traits)
            c->move_ids[traits] = c->move_ids[seen];
        else
            TRY(rp_lists_add(c->pool, &c->moves, (Span){key, COUNT_OF(key)}, &c->move_ids[traits]));
    }
    return rp_formulas_spend(&c->formulas, 16);
}

/* ---- Starting ---- */

Formula rp_gets_out_from(Conditions *c, uint32_t instruction, uint32_t groups) {
    return about(c, instruction, groups);
}

Formula rp_touches_from(Conditions *c, uint32_t instruction, uint32_t tag) {
    return learn_tag(c, tag) ? about(c, instruction, touching(tag)) : NEVER;
}

Formula rp_marks_from(Conditions *c, uint32_t instruction, uint32_t tag) {
    return learn_tag(c, tag) ? about(c, instruction, marking(tag)) : NEVER;
}

bool rp_conditions_init(Conditions *c, Pool *pool, const Program *program, uint64_t most_work) {
    uint32_t no_history;
    *c = (Conditions){pool, .program = program};
    TRY(rp_formulas_init(&c->formulas, pool, most_work) && list_sources(c));
    for (uint32_t id = 0; id < program->instructions.count; id++) {
        const Instruction *own = rp_instruction(program, id);
        c->has_units |= own->over_units;
        c->asks_for_offset |= own->operation == DO_AT_OFFSET;
        TRY(own->operation != DO_READ_BACK || PUSH(pool, c->back_reads, id));
    }
    return find_ways_to(c, looks_back, 0, &c->looks_back) && rp_first_history(c, NONE, &no_history);
}
