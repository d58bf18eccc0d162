/* A *way* through a part is one series of the choices in it. An engine tries them in order. */
#ifndef RP_SYNTAX_REGULAR_WAYS_H
#define RP_SYNTAX_REGULAR_WAYS_H

#include "syntax/pattern.h"

/* Is there surely no second way to try, once the part has matched? `one_way` says the same of the
 * parts before it. */
bool rp_has_one_way(const Pattern *pattern, const Part *part, const bool *one_way);

typedef enum AfterEmpty { LOOP_GOES_ON, LOOP_ENDS, ROUND_FAILS, NOT_MODELLED } AfterEmpty;

/* What follows a round that matched nothing and came after `done` others, as far as it bears on
 * where the repeat ends. */
AfterEmpty rp_after_empty_round(const Pattern *pattern, const Part *repeat, uint32_t done);

static inline bool rp_is_atomic(const Part *part) {
    return part->kind == PART_ATOMIC ||
           (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE);
}

static inline bool rp_is_reference(const Part *part) {
    return part->kind == PART_BACK_REFERENCE || part->kind == PART_GROUP_TEST ||
           part->kind == PART_CALL;
}

static inline Refusal rp_refusal_of(const Pattern *pattern, uint32_t part, const char *why) {
    return (Refusal){why, rp_pattern_place(pattern, rp_part(pattern, part)->sign)};
}

#endif
