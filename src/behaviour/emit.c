/* Every anchor but \G is a few looks at the symbols on each side. No call here has two arguments
 * that emit, since C leaves their order open. */
#include "behaviour/emit.h"

#include "base/utf8.h"

RangeSet rp_any_symbol(void) {
    static const rp_range all = {0, LAST_CODE_POINT};
    return (RangeSet){&all, 1};
}

uint32_t rp_emit(const Emitter *emitter, Instruction instruction) {
    Program *program = emitter->program;
    instruction.part = emitter->part;
    instruction.over_units = emitter->over_units;
    return PUSH(program->pool, program->instructions, instruction) ? program->instructions.count - 1
                                                                   : FAILURE;
}

uint32_t rp_emit_choice(const Emitter *emitter, uint32_t first, uint32_t second) {
    return rp_emit(emitter, (Instruction){DO_CHOOSE, first, .other = second});
}

uint32_t rp_emit_read(const Emitter *emitter, Instruction read, RangeSet set) {
    Program *program = emitter->program;
    return rp_tick(program->pool->context, 4 + set.count) &&
                   rp_sets_add(program->pool, &program->sets, set, &read.set)
               ? rp_emit(emitter, read)
               : FAILURE;
}

static uint32_t read(const Emitter *emitter, RangeSet set, uint32_t next) {
    return rp_emit_read(emitter, (Instruction){DO_READ, .next = next}, set);
}

static uint32_t look(const Emitter *emitter, uint32_t body, uint32_t if_so, uint32_t if_not) {
    return rp_emit(emitter, (Instruction){DO_LOOK, if_so, if_not, .body = body});
}

static uint32_t if_next(const Emitter *emitter, RangeSet set, uint32_t if_so, uint32_t if_not) {
    return look(emitter, read(emitter, set, SUCCESS), if_so, if_not);
}

static uint32_t if_previous(const Emitter *emitter, RangeSet set, uint32_t if_so, uint32_t if_not) {
    uint32_t body = rp_emit_read(emitter, (Instruction){DO_READ_BACK, .next = SUCCESS}, set);
    return look(emitter, body, if_so, if_not);
}

static uint32_t at_start(const Emitter *emitter, uint32_t if_so, uint32_t if_not) {
    return if_previous(emitter, rp_any_symbol(), if_not, if_so);
}

static uint32_t at_end(const Emitter *emitter, uint32_t if_so, uint32_t if_not) {
    return if_next(emitter, rp_any_symbol(), if_not, if_so);
}

static uint32_t at_boundary(const Emitter *emitter, RangeSet word, uint32_t if_so,
                            uint32_t if_not) {
    uint32_t after_word = if_next(emitter, word, if_not, if_so);
    return if_previous(emitter, word, after_word, if_next(emitter, word, if_so, if_not));
}

static uint32_t at_last_line_end(const Emitter *emitter, RangeSet breaks, uint32_t next) {
    uint32_t last_break = read(emitter, breaks, at_end(emitter, SUCCESS, FAILURE));
    return at_end(emitter, next, look(emitter, last_break, next, FAILURE));
}

uint32_t rp_emit_anchor(const Emitter *emitter, Anchor anchor, RangeSet set, uint32_t next) {
    switch (anchor) {
    case ANCHOR_TEXT_START:
        return at_start(emitter, next, FAILURE);
    case ANCHOR_TEXT_END:
        return at_end(emitter, next, FAILURE);
    case ANCHOR_SEARCH_START:
        return rp_emit(emitter, (Instruction){DO_AT_OFFSET, .next = next});
    case ANCHOR_LINE_START:
        return at_start(emitter, next, if_previous(emitter, set, next, FAILURE));
    case ANCHOR_LINE_START_BEFORE_END:
        return at_start(emitter, next,
                        if_previous(emitter, set, at_end(emitter, FAILURE, next), FAILURE));
    case ANCHOR_LINE_END:
        return at_end(emitter, next, if_next(emitter, set, next, FAILURE));
    case ANCHOR_LAST_LINE_END:
        return at_last_line_end(emitter, set, next);
    case ANCHOR_BOUNDARY:
        return at_boundary(emitter, set, next, FAILURE);
    case ANCHOR_NO_BOUNDARY:
        return at_boundary(emitter, set, FAILURE, next);
    case ANCHOR_NO_BOUNDARY_IN_TEXT:
        return at_boundary(emitter, set, FAILURE,
                           at_start(emitter, at_end(emitter, FAILURE, next), next));
    case ANCHOR_WORD_START:
        return if_previous(emitter, set, FAILURE, if_next(emitter, set, next, FAILURE));
    case ANCHOR_WORD_END:
        return if_previous(emitter, set, if_next(emitter, set, FAILURE, next), FAILURE);
    }
    rp_fail(emitter->program->pool->context, RP_ERROR_INTERNAL,
            "a pattern has an unknown kind of anchor");
    return FAILURE;
}

uint32_t rp_emit_line_break(const Emitter *emitter, RangeSet others, uint32_t next) {
    RangeSet carriage_return = {&(rp_range){'\r', '\r'}, 1};
    RangeSet line_feed = {&(rp_range){'\n', '\n'}, 1};
    uint32_t after_return = if_next(emitter, line_feed, read(emitter, line_feed, next), next);
    uint32_t from_return = read(emitter, carriage_return, after_return);
    return if_next(emitter, carriage_return, from_return, read(emitter, others, next));
}
