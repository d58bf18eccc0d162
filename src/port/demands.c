/* The engines' rules for look-behind, and estimates of the size that they compile a pattern to. */
#include "port/demands.h"

#include "base/utf8.h"

static bool is_fixed(const Shape *shape) {
    return shape->shortest == shape->longest && shape->longest != UNBOUNDED;
}

/* Engines that measure a look-behind take (?:^)* for one whose length varies. The parts inside the
 * body come just before it. */
static bool repeats_nothing(const Pattern *pattern, const Shape *shapes, uint32_t body) {
    uint32_t first = body;
    while (rp_part(pattern, first)->child_count > 0)
        first = rp_part_body(pattern, rp_part(pattern, first));
    for (uint32_t id = first; id <= body; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_REPEAT && part->repeat.min != part->repeat.max &&
            shapes[id].longest == 0)
            return true;
    }
    return false;
}

bool rp_allows_behind(BehindRule rule, const Pattern *pattern, const Shape *shapes, uint32_t body) {
    enum { SHORT = 255 };
    const Part *part = rp_part(pattern, body);
    Span branches = {&body, 1};
    if (rule != BEHIND_ANY && rule != BEHIND_FIXED && repeats_nothing(pattern, shapes, body))
        return false;
    switch (rule) {
    case BEHIND_ANY:
        return true;
    case BEHIND_BOUNDED:
        return shapes[body].longest != UNBOUNDED;
    case BEHIND_SHORT:
    case BEHIND_FIXED_BRANCHES:
        if (part->kind == PART_ALTERNATIVES)
            branches = rp_part_children(pattern, part);
        break;
    case BEHIND_FIXED:
        break;
    }
    for (uint32_t i = 0; i < branches.count; i++) {
        const Shape *branch = &shapes[branches.items[i]];
        if (!is_fixed(branch) && (rule != BEHIND_SHORT || branch->longest > SHORT))
            return false;
    }
    return true;
}

/* ---- Sizes ---- */

static unsigned utf8_size(uint32_t symbol) {
    return (unsigned)rp_utf8_encode(symbol, (char[4]){0});
}

/* PCRE2 has two bytes for a character, and a bitmap for a class, with a list of its ranges beyond
 * U+00FF. A shorthand or a property is one short instruction, whatever its members. */
static double code_of_set(const Pattern *pattern, const Part *part) {
    enum { BITMAP = 33 };
    double written = part->extent.end - part->extent.start;
    if (part->kind == PART_SYMBOL)
        return 1 + utf8_size(part->symbol);
    if (rp_pattern_text(pattern, part->extent).text[0] != '[')
        return written > 2 ? 3 : 1;
    if (part->range_count <= 2 && written <= 5 &&
        rp_pattern_text(pattern, part->extent).text[1] == '^')
        return 2;
    double listed = 0;
    for (uint32_t i = 0; i < part->range_count; i++)
        listed += rp_part_set(pattern, part).items[i].first > 0xFF ? 6 : 0;
    return BITMAP + (listed < written ? listed : written);
}

/* A range takes an instruction for each of its bytes that it shares with no other, and one to
 * choose it. */
static double automaton_of_set(const Pattern *pattern, const Part *part) {
    enum { ALL_BEYOND_ASCII = 9 };
    RangeSet set = rp_part_set(pattern, part);
    if (part->kind == PART_SYMBOL && set.count == 1)
        return pattern->bytes ? 1 : utf8_size(part->symbol);
    double size = -1;
    for (uint32_t i = 0; i < set.count; i++)
        size += set.items[i].last == LAST_CODE_POINT && set.items[i].first <= 0x80
                    ? 2 + ALL_BEYOND_ASCII
                    : 2 + (set.items[i].last >= 0x80 ? 0.4 : 0);
    return size;
}

static double size_of_repeat(const Pattern *pattern, const Part *part, double body) {
    uint32_t min = part->repeat.min;
    double copies = part->repeat.max == UNBOUNDED ? (min ? min : 1) : part->repeat.max;
    double optional = part->repeat.max == UNBOUNDED ? 1 : part->repeat.max - min;
    if (pattern->dialect->demands.size != SIZE_OF_CODE)
        return body * copies + optional;
    if (rp_part(pattern, rp_part_body(pattern, part))->child_count == 0)
        return body + (copies > 1 ? 4 : 1);
    return body * copies + (optional > 0 ? 7 * optional - 6 : 0);
}

static double size_of(const Pattern *pattern, const Part *part, const double *sizes) {
    SizeRule rule = pattern->dialect->demands.size;
    Span children = rp_part_children(pattern, part);
    double inside = 0;
    for (uint32_t i = 0; i < children.count; i++)
        inside += sizes[children.items[i]];
    if (part->kind == PART_SYMBOL || part->kind == PART_CLASS)
        return rule == SIZE_OF_CODE        ? code_of_set(pattern, part)
               : rule == SIZE_OF_AUTOMATON ? automaton_of_set(pattern, part)
                                           : 1;
    if (part->kind == PART_REPEAT)
        return size_of_repeat(pattern, part, inside);
    if (part->kind == PART_SEQUENCE || children.count == 0)
        return inside + (children.count == 0);
    if (part->kind == PART_ALTERNATIVES)
        return inside + (children.count - 1) * (rule == SIZE_OF_CODE ? 3.0 : 1.0);
    return inside + (rule == SIZE_OF_CODE ? 6 : 0) + (part->kind == PART_CAPTURE ? 2 : 0);
}

Fit rp_fit_of(Pool *pool, const Pattern *pattern) {
    const Demands *demands = &pattern->dialect->demands;
    double *sizes;
    if (demands->size == SIZE_ANY || !NEW(pool, sizes, pattern->parts.count))
        return FITS;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        double size = size_of(pattern, rp_part(pattern, id), sizes);
        sizes[id] = size < UINT32_MAX ? size : UINT32_MAX;
    }
    double share = sizes[pattern->root] / demands->most_size;
    rp_deallocate(pool, sizes);
    if (share > 1.25)
        return DOES_NOT_FIT;
    return share > 0.8 ? MAY_NOT_FIT : FITS;
}
