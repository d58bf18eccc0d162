/* Everything that find and diff refuse, each with its reason. */
#include "behaviour/program.h"

static const char *why_no_program(const Pattern *pattern, const Shape *shapes, uint32_t id) {
    const Part *part = rp_part(pattern, id);
    if (shapes[id].atomic_depth > MOST_ATOMIC_DEPTH)
        return "atomic groups are nested too deeply here";
    switch (part->kind) {
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
        return "no engine runs & or ~, so they have no first match; equiv compares their words";
    case PART_BACK_REFERENCE: /* These three should have been written out. */
    case PART_GROUP_TEST:
    case PART_CALL:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        return "the behaviour of this is not modelled";
    case PART_LINE_BREAK:
        return shapes[id].is_leftwards ? "\\R in a look-behind is not modelled" : NULL;
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
    case PART_SEQUENCE:
    case PART_ALTERNATIVES:
    case PART_REPEAT:
    case PART_GROUP:
    case PART_CAPTURE:
    case PART_ATOMIC:
    case PART_LOOK:
    case PART_ANCHOR:
    case PART_CONDITIONAL:
        break;
    }
    return NULL;
}

static const char *why_not_loop(const Running *running, const Part *part, const Shape *body) {
    if (body->shortest > 0 || part->repeat.max <= 1)
        return NULL;
    switch (running->empty_round) {
    case EMPTY_ROUND_UNORDERED:
    case EMPTY_ROUND_ENDS_UNBOUNDED:
    case EMPTY_ROUND_ENDS_OPTIONAL:
    case EMPTY_ROUND_FAILS:
        return NULL;
    case EMPTY_ROUND_NOT_REVISITED:
        if (part->repeat.max != UNBOUNDED)
            return NULL;
        break;
    case EMPTY_ROUND_ENDS_ANY: /* A body of one length gets a loop of another kind. */
        if (body->longest > 0 || !rp_has_groups(body))
            return NULL;
        break;
    case EMPTY_ROUND_ENDS_UNCHANGED: /* Other counts are compiled by the size of the body. */
        if (!rp_has_groups(body) && part->repeat.max == UNBOUNDED && part->repeat.min <= 1)
            return NULL;
        break;
    }
    return "what this engine does with a loop whose body can match nothing is not modelled";
}

static const char *why_not_behind(const Running *running, const Shape *body, bool with_groups) {
    if (running->reads_behind_backwards || body->shortest == body->longest)
        return NULL;
    if (body->cuts)
        return "an atomic group or a conditional in a look-behind of varying length is not "
               "modelled";
    return with_groups && rp_has_groups(body)
               ? "what a group captures in a look-behind of varying length is not modelled"
               : NULL;
}

/* Python does not undo what a failed round of a possessive repeat has captured. That cannot show if
 * the only group is the round itself. */
static bool leaks_groups(const Pattern *pattern, const Shape *shapes, const Part *part) {
    if (part->kind != PART_REPEAT || part->repeat.greed != POSSESSIVE || part->repeat.max <= 1 ||
        !pattern->dialect->running.possessive_rounds)
        return false;
    uint32_t body = rp_part_body(pattern, part);
    if (rp_part(pattern, body)->kind == PART_CAPTURE)
        body = rp_part_body(pattern, rp_part(pattern, body));
    return rp_has_groups(&shapes[body]);
}

static const char *why_inexact(const Pattern *pattern, const Shape *shapes, uint32_t id,
                               bool with_groups) {
    const Part *part = rp_part(pattern, id);
    const Running *running = &pattern->dialect->running;
    if (with_groups && running->keeps_abandoned_groups && part->kind == PART_CAPTURE &&
        shapes[id].is_never_undone && !shapes[id].runs_once)
        return "this engine may keep what this group captured on a way that failed, which is not "
               "modelled";
    if (with_groups && leaks_groups(pattern, shapes, part))
        return "this engine garbles the groups inside a possessive repeat; use an atomic group";
    if (part->kind == PART_REPEAT)
        return why_not_loop(running, part, &shapes[rp_part_body(pattern, part)]);
    if (part->kind == PART_LOOK && part->look.is_behind)
        return why_not_behind(running, &shapes[rp_part_body(pattern, part)], with_groups);
    return NULL;
}

/* Plain text has one match at each place, whatever the order of trying. */
static bool has_choices(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        PartKind kind = rp_part(pattern, id)->kind;
        if (kind == PART_ALTERNATIVES || kind == PART_REPEAT)
            return true;
    }
    return false;
}

static const char *why_not_dialect(const Pattern *pattern) {
    if (pattern->dialect->brings_alphabet)
        return "textbook notation has no engine, and so no first match; equiv compares its words";
    if (pattern->dialect->running.empty_round == EMPTY_ROUND_UNORDERED && has_choices(pattern))
        return "POSIX's rule of the leftmost longest match is not modelled";
    return NULL;
}

Refusal rp_why_not_modelled(const Pattern *pattern, const Shape *shapes, bool with_groups) {
    if (pattern->unmodelled.why)
        return pattern->unmodelled;
    Refusal refusal = {why_not_dialect(pattern), pattern->source};
    for (uint32_t id = 0; !refusal.why && id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (!shapes[id].is_used)
            continue;
        const char *why = why_no_program(pattern, shapes, id);
        refusal = (Refusal){why ? why : why_inexact(pattern, shapes, id, with_groups),
                            rp_pattern_place(pattern, part->sign)};
    }
    return refusal;
}

bool rp_can_be_compiled(const Pattern *pattern, const Shape *shapes) {
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        if (shapes[id].is_used && why_no_program(pattern, shapes, id))
            return false;
    return true;
}
