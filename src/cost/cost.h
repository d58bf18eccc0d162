/* How the steps of a plain backtracking engine grow with the text, and how to make them fewer.
 * This is the way in for the rest of the library. */
#ifndef RP_COST_COST_H
#define RP_COST_COST_H

#include "behaviour/behaviour.h"
#include "behaviour/shape.h"
#include "cost/graph.h"

/* The texts made of a prefix, a pump n times, another prefix and so on, and then a suffix. */
typedef struct Family {
    Numbers symbols; /* as the pattern reads them */
    Numbers ends;    /* of each prefix and each pump */
} Family;

typedef struct Cost {
    uint32_t degree; /* 1 if it is linear, EXPONENTIAL, or 0 if it is unknown */
    const char *why_unknown;

    /* If it is worse than linear. */
    Family family;
    Numbers rivals; /* the repeats that compete */
    bool search_competes;
    VECTOR(rp_cost_sample) samples;
} Cost;

/* Of a task that is modelled, over the question's alphabet. It takes no samples. The cost goes into
 * `pool`. In growth.c. */
bool rp_find_growth(const Question *question, Task task, uint64_t budget, Pool *pool, Cost *cost);

static inline uint64_t rp_work_after(const rp_context *context, uint64_t budget) {
    return budget < UINT64_MAX - context->work ? context->work + budget : UINT64_MAX;
}

static inline bool rp_is_loop(const Part *part) {
    return part->kind == PART_REPEAT && part->repeat.max == UNBOUNDED;
}

/* ---- In measure.c ---- */

/* A piece of a family; the last is the suffix. */
Span rp_family_piece(const Family *family, uint32_t piece);

/* Runs the plain interpreter on the text with `sample->pumps`. It stops just past `most_steps`. */
bool rp_count_steps(rp_context *context, Task task, const Family *family, uint64_t most_steps,
                    rp_cost_sample *sample);

/* Takes samples until they show the growth. If they do not, the cost becomes unknown. */
bool rp_take_samples(Pool *pool, Task task, Cost *cost);

/* Warns of a linear task if a few texts made from its counts take hundreds of steps a symbol. In
 * heavy.c. */
bool rp_warn_if_heavy(Question *question, Task task);

/* ---- Fixes ---- */

typedef struct Fix {
    Text text;
    rp_keeps keeps;
    uint32_t degree; /* 0 if there is no fix */
} Fix;

/* For a cost that has its samples. The fix goes into `pool`. In fix.c. */
bool rp_find_fix(Question *question, const rp_language *language, const Cost *cost, uint64_t budget,
                 Pool *pool, Fix *fix);

/* Adds texts that may mend the pattern, the simplest first. In edits.c. */
bool rp_suggest_edits(Pool *pool, const Pattern *pattern, const Cost *cost, Names *texts);

#endif
