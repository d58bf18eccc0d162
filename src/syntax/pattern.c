/* Adding parts to a pattern, and looking through those that only group others. */
#include "syntax/pattern.h"

uint32_t rp_pattern_add(Pattern *pattern, Part part, Span children) {
    part.first_child = pattern->children.count;
    part.child_count = children.count;
    bool is_added = (children.count == 0 || rp_numbers_append(pattern->pool, &pattern->children,
                                                              children.items, children.count)) &&
                    PUSH(pattern->pool, pattern->parts, part);
    return is_added ? pattern->parts.count - 1 : NONE;
}

uint32_t rp_pattern_unwrap(const Pattern *pattern, uint32_t part) {
    while (rp_part(pattern, part)->kind == PART_GROUP ||
           rp_part(pattern, part)->kind == PART_CAPTURE)
        part = rp_part_body(pattern, rp_part(pattern, part));
    return part;
}

Span rp_pattern_factors(const Pattern *pattern, const uint32_t *part) {
    const Part *inner = rp_part(pattern, rp_pattern_unwrap(pattern, *part));
    return inner->kind == PART_SEQUENCE ? rp_part_children(pattern, inner) : (Span){part, 1};
}

bool rp_pattern_looks(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        if (rp_part(pattern, id)->kind == PART_ANCHOR || rp_part(pattern, id)->kind == PART_LOOK)
            return true;
    return false;
}

CaseRule rp_case_rule(const Pattern *pattern, unsigned flags) {
    if (flags & FLAG_ASCII)
        return CASE_ASCII;
    if (pattern->over_units)
        return CASE_JS_LEGACY;
    return pattern->bytes && !(flags & FLAG_UNICODE) ? pattern->dialect->case_rule_over_bytes
                                                     : pattern->dialect->case_rule;
}

/* rp_ranges_add would join the first range to the last of another part. */
bool rp_pattern_give_set(Pattern *pattern, Part *part, RangeSet set) {
    part->first_range = pattern->ranges.count;
    part->range_count = set.count;
    TRY(RESERVE(pattern->pool, pattern->ranges, set.count));
    for (uint32_t i = 0; i < set.count; i++)
        pattern->ranges.items[pattern->ranges.count++] = set.items[i];
    return true;
}
