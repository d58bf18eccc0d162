/* What can stand on each side of an anchor in a match. The \b of \bif has a letter after it, so it
 * need only look behind, which is a quarter as long to write. */
#include "port/draft.h"

static uint8_t kinds_in(Draft *d, RangeSet set, RangeSet members) {
    Ranges inside = {0};
    (void)rp_ranges_add_intersection(&d->scratch, &inside, set, members);
    uint64_t count = rp_set_size((RangeSet){inside.items, inside.count});
    DISCARD(&d->scratch, inside);
    (void)rp_tick(d->pool.context, set.count + members.count);
    return (uint8_t)((count > 0 ? SIDE_MEMBER : 0) | (count < rp_set_size(set) ? SIDE_OTHER : 0));
}

static bool can_be_empty(const Draft *d, uint32_t id) {
    return d->porter->shapes[id].shortest == 0;
}

static void find_ends(Draft *d, uint32_t id, RangeSet members) {
    const Part *part = rp_part(d->source, id);
    Neighbours *own = &d->neighbours[id];
    Span children = rp_part_children(d->source, part);
    bool is_sequence = part->kind == PART_SEQUENCE;
    if (part->kind == PART_SYMBOL || part->kind == PART_CLASS)
        own->first = own->last = kinds_in(d, rp_part_set(d->source, part), members);
    else if (children.count == 0 && !is_sequence && part->kind != PART_ANCHOR)
        own->first = own->last = SIDE_UNKNOWN;
    if (part->kind == PART_LOOK)
        return;
    for (uint32_t i = 0; i < children.count; i++) {
        own->first |= d->neighbours[children.items[i]].first;
        if (is_sequence && !can_be_empty(d, children.items[i]))
            break;
    }
    for (uint32_t i = children.count; i-- > 0;) {
        own->last |= d->neighbours[children.items[i]].last;
        if (is_sequence && !can_be_empty(d, children.items[i]))
            break;
    }
}

static void pass_along(Draft *d, Span children, Neighbours outer) {
    for (uint32_t i = 0; i < children.count; i++) {
        Neighbours *child = &d->neighbours[children.items[i]];
        child->before = outer.before;
        outer.before = child->last | (can_be_empty(d, children.items[i]) ? outer.before : 0);
    }
    for (uint32_t i = children.count; i-- > 0;) {
        Neighbours *child = &d->neighbours[children.items[i]];
        child->after = outer.after;
        outer.after = child->first | (can_be_empty(d, children.items[i]) ? outer.after : 0);
    }
}

/* Inside a part that commits to its first success, what lies outside cannot be relied on. */
static void pass_down(Draft *d, uint32_t id) {
    const Part *part = rp_part(d->source, id);
    Neighbours outer = d->neighbours[id];
    Span children = rp_part_children(d->source, part);
    if (part->kind == PART_SEQUENCE) {
        pass_along(d, children, outer);
        return;
    }
    if (part->kind == PART_REPEAT && part->repeat.max > 1) {
        outer.before |= outer.last;
        outer.after |= outer.first;
    }
    if (part->kind == PART_LOOK || part->kind == PART_ATOMIC || part->kind == PART_CONDITIONAL ||
        (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE))
        outer.before = outer.after = SIDE_UNKNOWN;
    for (uint32_t i = 0; i < children.count; i++) {
        d->neighbours[children.items[i]].before = outer.before;
        d->neighbours[children.items[i]].after = outer.after;
    }
}

static bool work_out(Draft *d, RangeSet members) {
    const Pattern *source = d->source;
    bool has_calls = false;
    rp_deallocate(&d->pool, d->neighbours);
    TRY(NEW_ZEROED(&d->pool, d->neighbours, source->parts.count));
    d->neighbours_of = members;
    for (uint32_t id = 0; id < source->parts.count; id++) {
        find_ends(d, id, members);
        d->neighbours[id].before = d->neighbours[id].after = SIDE_UNKNOWN;
        has_calls |= rp_part(source, id)->kind == PART_CALL;
    }
    for (uint32_t id = source->parts.count; id-- > 0 && !has_calls;)
        pass_down(d, id);
    return true;
}

Neighbours rp_neighbours(Draft *d, uint32_t anchor) {
    RangeSet members = rp_part_set(d->source, rp_part(d->source, anchor));
    if ((d->neighbours && rp_same_set(members, d->neighbours_of)) || work_out(d, members))
        return d->neighbours[anchor];
    return (Neighbours){.before = SIDE_UNKNOWN, .after = SIDE_UNKNOWN};
}
