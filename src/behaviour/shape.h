/* What must be known of each part of a pattern before it is compiled, and whether the engine's
 * behaviour on the pattern is modelled exactly. */
#ifndef RP_BEHAVIOUR_SHAPE_H
#define RP_BEHAVIOUR_SHAPE_H

#include "behaviour/task.h"

typedef struct Shape {
    /* From the parts inside it. Widths and sizes stop at UNBOUNDED. */
    uint32_t shortest, longest;
    uint32_t size;                   /* roughly, in instructions, with its counts written out */
    uint32_t first_group, end_group; /* the groups in it, itself included; equal if there is none */
    bool cuts;                       /* it has an atomic group, or something that acts like one */

    /* From the parts around it. */
    bool is_used;
    bool runs_once; /* in every match */
    /* Java does not backtrack through it, and so does not undo its captures. */
    bool is_never_undone;
    bool is_leftwards;     /* it is read from right to left */
    uint32_t atomic_depth; /* within the innermost look-around */
} Shape;

static inline bool rp_has_groups(const Shape *shape) {
    return shape->first_group < shape->end_group;
}

/* An array with the shape of each part, or NULL on failure. */
Shape *rp_shapes_of(Pool *pool, const Pattern *pattern);

/* The parent of each part, or NONE. NULL on failure. */
uint32_t *rp_parents_of(Pool *pool, const Pattern *pattern);

/* The first thing whose behaviour is not modelled exactly, if any. In modelled.c. */
Refusal rp_why_not_modelled(const Pattern *pattern, const Shape *shapes, bool with_groups);

/* Whether a program can follow the pattern at all, if only with a likely order of trying. */
bool rp_can_be_compiled(const Pattern *pattern, const Shape *shapes);

#endif
