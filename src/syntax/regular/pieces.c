/* See pieces.h. */
#include "syntax/regular/pieces.h"

#include "syntax/regular/ways.h"

uint32_t rp_piece(Pieces *pieces, Part part, Span children) {
    Pattern *pattern = &pieces->pattern;
    uint64_t size = 1;
    bool is_reordered = false;
    for (uint32_t i = 0; i < children.count; i++) {
        if (children.items[i] == NONE)
            return NONE;
        size += pieces->about.items[children.items[i]].size;
        is_reordered |= pieces->about.items[children.items[i]].is_reordered;
    }
    if (!RESERVE(pattern->pool, pieces->about, 1) || !RESERVE(pattern->pool, pieces->one_way, 1) ||
        !rp_tick(pattern->pool->context, 16))
        return NONE;
    uint32_t id = rp_pattern_add(pattern, part, children);
    if (id == NONE)
        return NONE;
    pieces->about.items[id] = (Piece){NONE, size < NONE ? (uint32_t)size : NONE, is_reordered};
    pieces->one_way.items[id] =
        rp_has_one_way(pattern, rp_part(pattern, id), pieces->one_way.items);
    pieces->about.count = pieces->one_way.count = id + 1;
    return id;
}

/* Unlike rp_ranges_add_set, this never joins a range to the one before, which is another set's. */
static bool append_ranges(Pattern *pattern, const rp_range *ranges, uint32_t count) {
    TRY(RESERVE(pattern->pool, pattern->ranges, count));
    for (uint32_t i = 0; i < count; i++)
        pattern->ranges.items[pattern->ranges.count++] = ranges[i];
    return true;
}

uint32_t rp_piece_of_set(Pieces *pieces, const Part *like, RangeSet set) {
    Part part = rp_part_like(like, rp_set_size(set) == 1 ? PART_SYMBOL : PART_CLASS);
    if (part.kind == PART_SYMBOL)
        part.symbol = set.items[0].first;
    bool is_added = rp_pattern_give_set(&pieces->pattern, &part, set);
    return is_added ? rp_piece(pieces, part, (Span){0}) : NONE;
}

/* All of a pattern but its parts. */
static bool start_like(Pattern *copy, Pool *pool, const Pattern *pattern) {
    *copy = *pattern;
    copy->pool = pool;
    copy->parts.items = NULL;
    copy->parts.count = copy->parts.capacity = 0;
    copy->children = (Numbers){0};
    copy->ranges = (Ranges){0};
    return append_ranges(copy, pattern->ranges.items, pattern->ranges.count);
}

bool rp_pieces_init(Pieces *pieces, Pool *pool, const Pattern *pattern) {
    *pieces = (Pieces){0};
    TRY(start_like(&pieces->pattern, pool, pattern));
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        TRY(rp_piece(pieces, *part, rp_part_children(pattern, part)) != NONE);
        pieces->about.items[id].origin = id;
    }
    return true;
}

/* Lists the pieces under the root, each once for every place that it has: parents first, and from
 * right to left. */
static bool list_places(const Pattern *shared, uint32_t root, Numbers *places) {
    Numbers stack = {0};
    TRY(PUSH(shared->pool, stack, root));
    while (stack.count > 0) {
        uint32_t piece = POP(stack);
        Span children = rp_part_children(shared, rp_part(shared, piece));
        TRY(PUSH(shared->pool, *places, piece) && rp_tick(shared->pool->context, 16) &&
            rp_numbers_append(shared->pool, &stack, children.items, children.count));
    }
    return true;
}

bool rp_pieces_finish(const Pieces *pieces, uint32_t root, Pool *pool, Expanded *expanded) {
    const Pattern *shared = &pieces->pattern;
    Numbers places = {0};
    Pattern *result;
    uint32_t *origins;
    uint32_t *orphans; /* the parts whose parents are still to come */
    uint32_t waiting = 0;
    TRY(list_places(shared, root, &places) && NEW(shared->pool, orphans, places.count));
    TRY(NEW(pool, origins, places.count) && NEW(pool, result, 1) &&
        start_like(result, pool, shared));
    while (places.count > 0) {
        uint32_t piece = POP(places);
        const Part *part = rp_part(shared, piece);
        waiting -= part->child_count;
        result->root = rp_pattern_add(result, *part, (Span){orphans + waiting, part->child_count});
        TRY(result->root != NONE);
        orphans[waiting++] = result->root;
        origins[result->root] = pieces->about.items[piece].origin;
    }
    *expanded = (Expanded){result, origins, .is_reordered = pieces->about.items[root].is_reordered};
    return true;
}
