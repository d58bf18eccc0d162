/* Most real patterns have no assertion but a ^ at their start and a $ at their end, and so plainly
 * match something. One pass upwards sees that, which saves searching for a word. */
#include "doubt/ask.h"

#include "base/utf8.h"
#include "syntax/pattern.h"

/* A part has a set of these places, in each of which it surely matches some word. */
enum { ANYWHERE = 1, AT_START = 2, AT_END = 4, AT_BOTH = 8, EVERY_PLACE = 15 };

static unsigned of_anchor(Anchor anchor) {
    if (anchor == ANCHOR_TEXT_START || anchor == ANCHOR_LINE_START)
        return AT_START | AT_BOTH;
    if (anchor == ANCHOR_TEXT_END || anchor == ANCHOR_LINE_END || anchor == ANCHOR_LAST_LINE_END)
        return AT_END | AT_BOTH;
    return 0;
}

static unsigned of_sequence(Span children, const uint8_t *places) {
    if (children.count < 2)
        return children.count ? places[children.items[0]] : EVERY_PLACE;
    for (uint32_t i = 1; i + 1 < children.count; i++)
        if (!(places[children.items[i]] & ANYWHERE))
            return 0;
    unsigned first = places[children.items[0]];
    unsigned last = places[children.items[children.count - 1]];
    return (first & last & ANYWHERE) | (last & ANYWHERE ? first & AT_START : 0) |
           (first & ANYWHERE ? last & AT_END : 0) |
           (first & AT_START && last & AT_END ? AT_BOTH : 0);
}

static bool has_a_character(RangeSet set) {
    return set.count > 0 &&
           (set.items[0].first < FIRST_SURROGATE || set.items[set.count - 1].last > LAST_SURROGATE);
}

static unsigned places_of(const Pattern *pattern, const Part *part, const uint8_t *places) {
    Span children = rp_part_children(pattern, part);
    unsigned any = 0;
    for (uint32_t i = 0; i < children.count; i++)
        any |= places[children.items[i]];
    if (part->kind == PART_SYMBOL || part->kind == PART_CLASS)
        return has_a_character(rp_part_set(pattern, part)) ? EVERY_PLACE : 0;
    if (part->kind == PART_ANCHOR)
        return of_anchor(part->anchor);
    if (part->kind == PART_SEQUENCE)
        return of_sequence(children, places);
    if (part->kind == PART_REPEAT && part->repeat.greed != POSSESSIVE)
        return part->repeat.min == 0                       ? EVERY_PLACE
               : part->repeat.min == 1 || (any & ANYWHERE) ? any
                                                           : 0;
    return part->kind == PART_ALTERNATIVES || part->kind == PART_GROUP || part->kind == PART_CAPTURE
               ? any
               : 0;
}

bool rp_may_match_nothing(const rp_language *language) {
    const Pattern *pattern = language->pattern;
    if (!pattern)
        return true;
    Pool scratch;
    uint8_t *places;
    rp_pool_init(&scratch, language->handle.pool.context);
    if (!NEW(&scratch, places, pattern->parts.count))
        return false;
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        places[id] = (uint8_t)places_of(pattern, rp_part(pattern, id), places);
    bool has_a_word = places[pattern->root] & AT_BOTH;
    rp_pool_release(&scratch);
    return !has_a_word;
}
