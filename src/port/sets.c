/* The sets of the source and of the target, over one alphabet.
 *
 * Note [Halves]. If just one of the two reads UTF-16 units, its sets are taken as characters: a set
 * with the first half of a character has that character. That is exact inside most loops, and the
 * check tells where it is not. */
#include "alphabet/units.h"
#include "port/draft.h"

RangeSet rp_set_without(Pool *pool, RangeSet a, RangeSet b) {
    Ranges rest = {0};
    (void)rp_ranges_add_difference(pool, &rest, a, b);
    return (RangeSet){rest.items, rest.count};
}

RangeSet rp_set_within(Pool *pool, RangeSet a, RangeSet b) {
    Ranges both = {0};
    (void)rp_ranges_add_intersection(pool, &both, a, b);
    return (RangeSet){both.items, both.count};
}

bool rp_same_set(RangeSet a, RangeSet b) {
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
}

/* ---- Versions of Unicode ---- */

static bool add_recategorised(Pool *pool, Ranges *changed, String category, const Porter *porter) {
    uint32_t set = rp_unicode_find(IN_PCRE, PROPERTY_CATEGORY, category);
    Ranges old = {0};
    Ranges new = {0};
    TRY(rp_unicode_add(pool, &old, set, porter->source->dialect->unicode) &&
        rp_unicode_add(pool, &new, set, porter->target->unicode));
    RangeSet a = rp_ranges_normalise(&old);
    RangeSet b = rp_ranges_normalise(&new);
    return rp_ranges_add_difference(pool, changed, a, b) &&
           rp_ranges_add_difference(pool, changed, b, a);
}

bool rp_find_unsettled(Porter *porter) {
    /* The unassigned, and the categories that a character has left or joined since Unicode 13. */
    static const char categories[][3] = {"Cn", "Ll", "Mn", "Po", "So"};
    Ranges changed = {0};
    bool is_same =
        porter->source->bytes || porter->source->dialect->unicode == porter->target->unicode;
    for (size_t i = 0; i < COUNT_OF(categories) && !is_same; i++)
        TRY(add_recategorised(porter->pool, &changed, rp_string_of(categories[i]), porter));
    porter->unsettled = rp_ranges_normalise(&changed);
    porter->settled = rp_set_without(porter->pool, porter->asked.alphabet, porter->unsettled);
    return !rp_failed(porter->pool->context);
}

/* ---- Units ---- */

static const rp_range all_units = {0, FIRST_PAIRED - 1};
static const rp_range first_halves = {FIRST_SURROGATE, FIRST_LOW_UNIT - 1};
static const rp_range second_halves = {FIRST_LOW_UNIT, LAST_SURROGATE};

static bool is_over_units(const Draft *d) { return d->over_units && d->source->over_units; }

/* See Note [Halves]. */
static RangeSet as_characters(Pool *pool, RangeSet units) {
    RangeSet firsts = rp_set_within(pool, units, (RangeSet){&first_halves, 1});
    Ranges characters = {0};
    (void)rp_ranges_add_intersection(pool, &characters, units, (RangeSet){&all_units, 1});
    for (uint32_t i = 0; i < firsts.count; i++)
        (void)rp_ranges_add(pool, &characters, rp_join_units(firsts.items[i].first, FIRST_LOW_UNIT),
                            rp_join_units(firsts.items[i].last, LAST_SURROGATE));
    return rp_ranges_normalise(&characters);
}

static bool is_only_of(const Pattern *pattern, const Part *part, rp_range halves) {
    RangeSet set = rp_part_set(pattern, part);
    return (part->kind == PART_SYMBOL || part->kind == PART_CLASS) && set.count > 0 &&
           set.items[0].first >= halves.first && set.items[set.count - 1].last <= halves.last;
}

bool rp_join_halves(Draft *d, const Part *high, const Part *low, RangeSet *characters) {
    if (!d->source->over_units || d->over_units || !is_only_of(d->source, high, first_halves) ||
        !is_only_of(d->source, low, second_halves))
        return false;
    RangeSet firsts = rp_part_set(d->source, high);
    RangeSet seconds = rp_part_set(d->source, low);
    Ranges joined = {0};
    FOR_EACH_MEMBER (first, firsts)
        for (uint32_t i = 0; i < seconds.count; i++)
            (void)rp_ranges_add(&d->scratch, &joined, rp_join_units(first, seconds.items[i].first),
                                rp_join_units(first, seconds.items[i].last));
    *characters = rp_ranges_normalise(&joined);
    return true;
}

bool rp_picks_halves(Draft *d, const Part *part) {
    static const rp_range halves = {FIRST_SURROGATE, LAST_SURROGATE};
    if (!d->source->over_units || d->over_units)
        return false;
    RangeSet all = {&halves, 1};
    RangeSet picked = rp_set_within(&d->scratch, rp_part_set(d->source, part), all);
    return picked.count > 0 && !rp_same_set(picked, all);
}

/* ---- What is wanted, and what is found ---- */

static RangeSet in_common_symbols(Draft *d, const Pattern *pattern, const Part *part) {
    RangeSet set = rp_part_set(pattern, part);
    if (part->kind == PART_ANY)
        set = (RangeSet){&(rp_range){0, LAST_CODE_POINT}, 1};
    else if (pattern->over_units && !is_over_units(d))
        set = as_characters(&d->scratch, set);
    return rp_set_within(&d->scratch, set,
                         is_over_units(d) ? (RangeSet){&all_units, 1} : d->porter->asked.alphabet);
}

Wanted rp_wanted_exactly(Draft *d, RangeSet members) {
    RangeSet all = is_over_units(d) ? (RangeSet){&all_units, 1} : d->porter->asked.alphabet;
    return (Wanted){rp_set_within(&d->scratch, members, all),
                    rp_set_without(&d->scratch, all, members), all};
}

/* A set came from Unicode's tables if it has more ranges than its text could list. */
Wanted rp_wanted_of(Draft *d, const Part *part) {
    Wanted wanted = rp_wanted_exactly(d, in_common_symbols(d, d->source, part));
    bool is_listed = part->range_count <= 16 + part->extent.end - part->extent.start;
    if (!is_listed && !is_over_units(d)) {
        wanted.care = d->porter->settled;
        d->uses_tables = true;
    }
    return wanted;
}

RangeSet rp_probed_set(Draft *d, const Part *part) {
    return in_common_symbols(d, &d->probed, part);
}

uint32_t rp_first_difference(Draft *d, RangeSet set, Wanted wanted) {
    Pool *pool = &d->scratch;
    if (rp_same_set(set, wanted.members))
        return NONE;
    RangeSet more = rp_set_within(pool, rp_set_within(pool, set, wanted.others), wanted.care);
    RangeSet fewer = rp_set_within(pool, rp_set_without(pool, wanted.members, set), wanted.care);
    uint32_t a = more.count ? more.items[0].first : NONE;
    uint32_t b = fewer.count ? fewer.items[0].first : NONE;
    (void)rp_tick(pool->context, set.count + wanted.care.count);
    return a < b ? a : b;
}
