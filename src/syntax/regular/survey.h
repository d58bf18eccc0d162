/* Which groups each part of a pattern reads and writes.
 *
 * A group that a reference or a test mentions is *followed*, and has a slot. It is *live* at a
 * place if what it holds there may yet be read. Only live groups make copies of a part differ. */
#ifndef RP_SYNTAX_REGULAR_SURVEY_H
#define RP_SYNTAX_REGULAR_SURVEY_H

#include "syntax/pattern.h"

typedef uint32_t Slots; /* a bit for each */
enum { MOST_SLOTS = 32 };

typedef struct Flow {
    Slots needs; /* it may read them before it writes them */
    Slots surely_writes;
} Flow;

typedef struct Uses {
    Flow flow;
    Flow onwards; /* in a sequence, of the part together with all after it */
    Slots reads, writes, writes_in_loop;
    Slots undone;   /* written in a call, and restored when that ends */
    uint32_t width; /* the length of all its words, or NONE */
    bool may_be_empty, has_captures, has_references;
} Uses;

typedef struct Survey {
    const Pattern *pattern;
    Uses *uses; /* of each part */
    uint32_t *part_of_group;
    Slots *slot_of_group, *slots_of_name;
    uint32_t slot_count;
    /* For each slot, a back-reference to it, or NONE if it is only tested. If there is one that
     * tells apart more texts than the others, it is that. */
    uint32_t reader[MOST_SLOTS];
    bool shares_numbers; /* there is a branch reset with groups in several branches */
} Survey;

/* Sets `refusal` if a call recurses, or if there are too few slots. */
bool rp_survey_pattern(Pool *pool, const Pattern *pattern, Survey *survey, Refusal *refusal);

static inline Slots rp_slots_of(const Survey *survey, Reference reference) {
    return reference.name == NONE ? survey->slot_of_group[reference.group]
                                  : survey->slots_of_name[reference.name];
}

static inline Slots rp_live_before(Flow flow, Slots live_after) {
    return flow.needs | (live_after & ~flow.surely_writes);
}

/* A back-reference tells apart all texts that a less strict one does. */
static inline int rp_strictness(const Part *reference) {
    return !(reference->flags & FLAG_IGNORE_CASE) ? 2 : (reference->flags & FLAG_ASCII) != 0;
}

/* Of a set that is not empty. */
static inline uint32_t rp_first_slot(Slots slots) {
    uint32_t slot = 0;
    while (!(slots >> slot & 1))
        slot++;
    return slot;
}

/* The part that a call runs: the group's body, or the group itself where calls capture. */
uint32_t rp_called_part(const Survey *survey, const Part *call);

/* The slots that are unset whenever a round of this repeat starts. */
Slots rp_cleared_by_round(const Survey *survey, const Part *repeat);

#endif
