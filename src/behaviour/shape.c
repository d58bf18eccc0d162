/* One pass upwards and one downwards. */
#include "behaviour/shape.h"

#include "syntax/regular/ways.h"

static uint32_t capped(uint64_t number) {
    return number < UNBOUNDED ? (uint32_t)number : UNBOUNDED;
}
static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }
static uint32_t most(uint32_t a, uint32_t b) { return a > b ? a : b; }

static void add_groups(Shape *shape, uint32_t first, uint32_t end) {
    if (first == end)
        return;
    shape->first_group = rp_has_groups(shape) ? least(shape->first_group, first) : first;
    shape->end_group = most(shape->end_group, end);
}

/* The shape of the children, one after the other. */
static Shape in_a_row(const Shape *shapes, Span children) {
    Shape row = {.size = 1};
    for (uint32_t i = 0; i < children.count; i++) {
        const Shape *child = &shapes[children.items[i]];
        row.shortest = capped((uint64_t)row.shortest + child->shortest);
        row.longest = capped((uint64_t)row.longest + child->longest);
        row.size = capped((uint64_t)row.size + child->size);
        row.cuts |= child->cuts;
        add_groups(&row, child->first_group, child->end_group);
    }
    return row;
}

static void take_widths_of_any(Shape *shape, const Shape *shapes, Span branches) {
    shape->longest = 0;
    for (uint32_t i = 0; i < branches.count; i++) {
        shape->shortest = least(shape->shortest, shapes[branches.items[i]].shortest);
        shape->longest = most(shape->longest, shapes[branches.items[i]].longest);
    }
}

static void repeat(Shape *shape, const Part *part) {
    uint32_t min = part->repeat.min;
    uint32_t max = part->repeat.max;
    shape->shortest = capped((uint64_t)shape->shortest * min);
    shape->longest = capped((uint64_t)shape->longest * max);
    shape->size = capped((uint64_t)shape->size * most(max == UNBOUNDED ? min : max, 1));
    shape->cuts |= part->repeat.greed == POSSESSIVE;
}

static Shape shape_of(const Pattern *pattern, const Shape *shapes, const Part *part) {
    Span children = rp_part_children(pattern, part);
    Shape shape = in_a_row(shapes, children);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
        return (Shape){1, 1, .size = 1};
    case PART_LINE_BREAK:
        return (Shape){1, 2, .size = 1, .cuts = true};
    case PART_ALTERNATIVES:
        take_widths_of_any(&shape, shapes, children);
        break;
    case PART_CONDITIONAL:
        take_widths_of_any(&shape, shapes, (Span){children.items + 1, children.count - 1});
        shape.shortest = children.count == 3 ? shape.shortest : 0;
        shape.cuts = true;
        break;
    case PART_REPEAT:
        repeat(&shape, part);
        break;
    case PART_CAPTURE:
        add_groups(&shape, part->capture, part->capture + 1);
        break;
    case PART_ATOMIC:
        shape.cuts = true;
        break;
    case PART_LOOK:
        shape.shortest = shape.longest = 0;
        shape.cuts = false;
        break;
    case PART_SEQUENCE:
    case PART_GROUP:
    case PART_ANCHOR:
    case PART_INTERSECTION: /* This and the rest are refused. */
    case PART_COMPLEMENT:
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
    case PART_CALL:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        break;
    }
    return shape;
}

static bool runs_its_children_once(const Part *part) {
    if (part->kind == PART_REPEAT)
        return part->repeat.min == 1 && part->repeat.max == 1;
    return part->kind == PART_LOOK
               ? !part->look.is_negated
               : part->kind != PART_ALTERNATIVES && part->kind != PART_CONDITIONAL;
}

/* A repeat of a body of one length steps back without backtracking. It mends the group that is its
 * body, but not those inside. */
static void note_lost_undoing(const Pattern *pattern, const Part *part, Shape *shapes) {
    if (part->kind != PART_REPEAT || (part->repeat.min == 0 && part->repeat.max == 1))
        return;
    uint32_t body = rp_part_body(pattern, part);
    if (rp_part(pattern, body)->kind == PART_CAPTURE)
        body = rp_part_body(pattern, rp_part(pattern, body));
    shapes[body].is_never_undone |= shapes[body].shortest == shapes[body].longest;
}

/* Most engines step back and then read a look-behind from left to right. Reading it leftwards
 * gives the same verdict with less to remember, so that is done unless it has groups. */
static void pass_down(const Pattern *pattern, const Part *part, const Shape *own, Shape *child) {
    const Running *running = &pattern->dialect->running;
    child->is_used = own->is_used;
    child->runs_once = own->runs_once && runs_its_children_once(part);
    child->is_never_undone |= own->is_never_undone || part->kind == PART_LOOK || rp_is_atomic(part);
    if (part->kind == PART_LOOK) {
        child->is_leftwards =
            part->look.is_behind && (running->reads_behind_backwards || !rp_has_groups(child) ||
                                     child->shortest != child->longest);
        return;
    }
    child->is_leftwards = own->is_leftwards;
    child->atomic_depth = own->atomic_depth + (part->kind == PART_ATOMIC);
    if (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE)
        child->atomic_depth += 1U + running->possessive_rounds;
}

Shape *rp_shapes_of(Pool *pool, const Pattern *pattern) {
    Shape *shapes;
    if (!NEW(pool, shapes, pattern->parts.count) ||
        !rp_tick(pool->context, 16 * (uint64_t)pattern->parts.count))
        return NULL;
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        shapes[id] = shape_of(pattern, shapes, rp_part(pattern, id));
    shapes[pattern->root].is_used = shapes[pattern->root].runs_once = true;
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        note_lost_undoing(pattern, part, shapes);
        for (uint32_t i = 0; i < children.count; i++)
            pass_down(pattern, part, &shapes[id], &shapes[children.items[i]]);
    }
    return shapes;
}

uint32_t *rp_parents_of(Pool *pool, const Pattern *pattern) {
    uint32_t *parents;
    if (!NEW_ALL_NONE(pool, parents, pattern->parts.count))
        return NULL;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        Span children = rp_part_children(pattern, rp_part(pattern, id));
        for (uint32_t i = 0; i < children.count; i++)
            parents[children.items[i]] = id;
    }
    return parents;
}
