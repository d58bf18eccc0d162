/* Comparing a draft with its source, by diff.
 *
 * Two kinds of difference deserve only a warning: that the source can match half of a character,
 * and that the engines have different versions of Unicode. When a witness could be of such a kind,
 * its characters leave the alphabet and the comparison is made again.
 *
 * diff can write out only some back-references. For the others, both patterns get one arbitrary
 * character, so that all the rest is still compared; but the result is never called checked. */
#include "port/check.h"

#include "alphabet/units.h"
#include "syntax/regular/expand.h"

size_t rp_begin_modest_work(rp_context *context) {
    enum { MODEST_MEMORY = 64 << 20 };
    size_t limit = context->options.max_memory;
    if (limit - context->memory_used > MODEST_MEMORY)
        context->options.max_memory = context->memory_used + MODEST_MEMORY;
    return limit;
}

bool rp_end_modest_work(rp_context *context, size_t old_limit) {
    rp_status kind = context->report.error.kind;
    context->options.max_memory = old_limit;
    if (kind == RP_ERROR_UNSUPPORTED || kind == RP_ERROR_LIMIT) {
        rp_recover(context);
        /* This fails again if it was the time that ran out. */
        return rp_poll(context);
    }
    return !rp_failed(context);
}

/* ---- References ---- */

static bool is_reference(const Part *part) {
    return part->kind == PART_BACK_REFERENCE || part->kind == PART_CALL;
}

/* The reference in (?(1)\1), which a draft may have for the source's \1; otherwise the part. */
static const Part *without_guard(const Pattern *pattern, const Part *part) {
    if (part->kind != PART_CONDITIONAL || part->child_count != 2)
        return part;
    const Part *test = rp_part(pattern, rp_part_body(pattern, part));
    const Part *branch = rp_part(pattern, rp_part_children(pattern, part).items[1]);
    return test->kind == PART_GROUP_TEST && is_reference(branch) &&
                   branch->reference.group == test->reference.group
               ? branch
               : part;
}

static bool replace_references(Pool *pool, const Pattern *old, Pattern *new, bool *has_any) {
    *new = *old;
    new->pool = pool;
    new->ranges = (Ranges){0};
    TRY(NEW(pool, new->parts.items, old->parts.count));
    for (uint32_t id = 0; id < old->parts.count; id++) {
        Part part = *without_guard(old, rp_part(old, id));
        RangeSet set = rp_part_set(old, &part);
        rp_range digit;
        if (is_reference(&part)) {
            digit.first = digit.last = '0' + part.reference.group % 10;
            set = (RangeSet){&digit, 1};
            part = (Part){PART_SYMBOL, .extent = part.extent, .sign = part.sign,
                          .symbol = digit.first};
            *has_any = true;
        }
        TRY(rp_pattern_give_set(new, &part, set));
        new->parts.items[id] = part;
    }
    return true;
}

static bool prepare(Draft *d, Pattern patterns[2], bool *has_stand_ins) {
    const Pattern *given[2] = {d->source, &d->result};
    Expanded expanded[2];
    bool are_written_out = true;
    for (unsigned side = 0; side < 2; side++) {
        TRY(rp_expand_pattern(&d->pool, given[side], &expanded[side]));
        are_written_out &= expanded[side].pattern && !expanded[side].is_reordered;
    }
    for (unsigned side = 0; side < 2; side++)
        if (are_written_out)
            patterns[side] = *expanded[side].pattern;
        else
            TRY(replace_references(&d->pool, given[side], &patterns[side], has_stand_ins));
    return true;
}

/* ---- Comparing ---- */

static const char *why_not_modelled(Pool *pool, const Comparing *comparing) {
    for (unsigned side = 0; side < 2; side++) {
        const Pattern *pattern = comparing->tasks[side].pattern;
        const Shape *shapes = rp_shapes_of(pool, pattern);
        const char *why =
            shapes ? rp_why_not_modelled(pattern, shapes, comparing->with_groups).why : "";
        if (why)
            return why;
    }
    return NULL;
}

static bool compare_over(Draft *d, RangeSet alphabet, Comparing comparing, Contrast *contrast) {
    rp_context *context = d->pool.context;
    Question question = {.bytes = d->source->bytes};
    TRY(rp_ranges_add_set(&d->pool, &question.alphabet, alphabet));
    size_t limit = context->options.max_memory;
    if (!rp_compare(&question, comparing, &d->pool, contrast))
        *contrast = (Contrast){0};
    return rp_end_modest_work(context, limit);
}

static bool has_one_of(Numbers text, RangeSet set) {
    for (uint32_t i = 0; i < text.count; i++)
        if (rp_set_contains(set, text.items[i]))
            return true;
    return false;
}

static bool compare(Draft *d, Comparing comparing, Verdict *verdict) {
    static const rp_range paired = {FIRST_PAIRED, LAST_CODE_POINT};
    RangeSet alphabet = d->porter->asked.alphabet;
    Contrast contrast;
    for (;;) {
        RangeSet excused = {&paired, 1};
        TRY(compare_over(d, alphabet, comparing, &contrast));
        if (d->source->over_units && !d->over_units && !d->names_halves &&
            has_one_of(contrast.text, excused)) {
            verdict->split_witness = contrast.text;
        } else if (d->uses_tables && has_one_of(contrast.text, d->porter->unsettled)) {
            verdict->version_witness = contrast.text;
            excused = d->porter->unsettled;
        } else {
            break;
        }
        alphabet = rp_set_without(&d->pool, alphabet, excused);
    }
    verdict->differs = contrast.differs;
    verdict->witness = contrast.text;
    if (contrast.is_settled)
        verdict->standing = contrast.differs == RP_ALIKE ? SHOWN_ALIKE : SHOWN_TO_DIFFER;
    else
        verdict->why_unsettled = LITERAL("the comparison is beyond its limits");
    return true;
}

bool rp_check_draft(Draft *d, bool with_groups, Verdict *verdict) {
    const Request *asked = &d->porter->asked;
    Pattern patterns[2];
    bool has_references = false;
    *verdict = (Verdict){.standing = NOT_SETTLED};
    TRY(prepare(d, patterns, &has_references));
    Comparing comparing = {
        {{&patterns[0], asked->source.reach}, {&patterns[1], asked->source.reach}},
        .with_groups = with_groups,
        .budget = asked->budget};
    const char *why = why_not_modelled(&d->pool, &comparing);
    /* If only the groups are not modelled, the match can still be compared. */
    comparing.with_groups &= !why;
    if (!why || !why_not_modelled(&d->pool, &comparing))
        TRY(compare(d, comparing, verdict));
    verdict->has_compared_repeats = !why && verdict->standing != NOT_SETTLED;
    if (!why && has_references)
        why = "diff cannot write out its references to groups";
    if (why && verdict->standing == SHOWN_TO_DIFFER) {
        verdict->standing = has_references ? LIKELY_TO_DIFFER : SHOWN_TO_DIFFER;
    } else if (why) {
        verdict->standing = NOT_SETTLED;
        verdict->why_unsettled = rp_string_of(why);
    }
    return !rp_failed(d->pool.context);
}
