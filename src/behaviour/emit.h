/* Adding instructions whose successors are known, and the few that an anchor or \R takes.
 *
 * These give the instruction to start at. On failure it is FAILURE: see Note [Failure]. */
#ifndef RP_BEHAVIOUR_EMIT_H
#define RP_BEHAVIOUR_EMIT_H

#include "behaviour/program.h"

typedef struct Emitter {
    Program *program;
    uint32_t part; /* this and the next go into each instruction */
    bool over_units;
} Emitter;

RangeSet rp_any_symbol(void);

uint32_t rp_emit(const Emitter *emitter, Instruction instruction);
uint32_t rp_emit_choice(const Emitter *emitter, uint32_t first, uint32_t second);

/* Gives `read` its set. */
uint32_t rp_emit_read(const Emitter *emitter, Instruction read, RangeSet set);

uint32_t rp_emit_anchor(const Emitter *emitter, Anchor anchor, RangeSet set, uint32_t next);
uint32_t rp_emit_line_break(const Emitter *emitter, RangeSet others, uint32_t next);

#endif
