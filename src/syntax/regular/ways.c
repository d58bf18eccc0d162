/* See ways.h. */
#include "syntax/regular/ways.h"

static bool all_have_one_way(Span parts, const bool *one_way) {
    for (uint32_t i = 0; i < parts.count; i++)
        if (!one_way[parts.items[i]])
            return false;
    return true;
}

bool rp_has_one_way(const Pattern *pattern, const Part *part, const bool *one_way) {
    Span children = rp_part_children(pattern, part);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
    case PART_LINE_BREAK:
    case PART_ATOMIC:
    case PART_ANCHOR:
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
        return true;
    case PART_LOOK:
        return !part->look.backtracks || all_have_one_way(children, one_way);
    case PART_SEQUENCE:
    case PART_GROUP:
    case PART_CAPTURE:
    case PART_CONDITIONAL:
        return all_have_one_way(children, one_way);
    case PART_ALTERNATIVES:
        return children.count == 0;
    case PART_REPEAT:
        return part->repeat.greed == POSSESSIVE ||
               (part->repeat.min == part->repeat.max && all_have_one_way(children, one_way));
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_CALL:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        break;
    }
    return false;
}

/* One more round at the place of an empty one only tries the same ways again. So in a loop with no
 * maximum, it is all one whether the last required round ends it, or the next does. */
AfterEmpty rp_after_empty_round(const Pattern *pattern, const Part *repeat, uint32_t done) {
    bool is_required = done < repeat->repeat.min;
    bool is_unbounded = repeat->repeat.max == UNBOUNDED;
    switch (pattern->dialect->running.empty_round) {
    case EMPTY_ROUND_ENDS_UNBOUNDED:
        return is_required || !is_unbounded ? LOOP_GOES_ON : LOOP_ENDS;
    case EMPTY_ROUND_ENDS_OPTIONAL:
        return is_required ? LOOP_GOES_ON : LOOP_ENDS;
    case EMPTY_ROUND_FAILS:
        return is_required ? LOOP_GOES_ON : ROUND_FAILS;
    case EMPTY_ROUND_ENDS_ANY:
    case EMPTY_ROUND_ENDS_UNCHANGED:
        /* With other counts, it depends on how these engines choose to compile the loop. */
        if (is_unbounded && repeat->repeat.min <= 1)
            return is_required ? LOOP_GOES_ON : LOOP_ENDS;
        break;
    case EMPTY_ROUND_UNORDERED:
    case EMPTY_ROUND_NOT_REVISITED:
        break;
    }
    return repeat->repeat.max == 1 ? LOOP_GOES_ON : NOT_MODELLED;
}
