/* Reading one pattern, and putting each rule to it. */
#include "lint/lint.h"

#include "base/text.h"

/* A literal of a programming language may have been decoded, and is then no part of the text. */
static bool keep_pattern(Flaws *flaws, Place read, Place given) {
    flaws->report.pattern = rp_keep_text(flaws, rp_place_text(read));
    flaws->report.pattern_length = read.length;
    flaws->report.pattern_offset =
        read.text == given.text ? read.offset - given.offset : RP_NO_OFFSET;
    return flaws->report.pattern != NULL;
}

/* A limit with a place is one on the pattern, not on time or memory. */
static bool tell_of_failure(Flaws *flaws, Place read) {
    rp_context *context = flaws->pool->context;
    Report failure = context->report;
    const rp_error *error = &failure.error;
    if (error->kind != RP_ERROR_SYNTAX && error->kind != RP_ERROR_UNSUPPORTED &&
        (error->kind != RP_ERROR_LIMIT || error->offset == RP_NO_OFFSET))
        return false;
    rp_recover(context);
    if (error->kind != RP_ERROR_SYNTAX)
        return rp_note_gap(flaws, RP_ERROR_UNSUPPORTED, failure.message);
    Extent extent = {0, (uint32_t)read.length};
    if (error->offset >= read.offset && error->offset - read.offset <= read.length) {
        extent.start = (uint32_t)(error->offset - read.offset);
        if (error->length < extent.end - extent.start)
            extent.end = extent.start + (uint32_t)error->length;
    }
    return !rp_wants_rule(flaws, RP_LINT_MALFORMED) ||
           rp_add_flaw(flaws, RP_LINT_MALFORMED, extent, "%s", failure.message);
}

bool rp_lint_given(Flaws *flaws, Given given, const rp_syntax *syntax) {
    Pattern *pattern;
    TRY(NEW_ZEROED(&flaws->operand->handle.pool, pattern, 1));
    pattern->pool = &flaws->operand->handle.pool;
    bool is_read = rp_read_given(pattern, given, syntax);
    Place read = pattern->source.text ? pattern->source : given.source;
    TRY(is_read || tell_of_failure(flaws, read));
    TRY(keep_pattern(flaws, read, given.source));
    if (!is_read)
        return true;
    if (pattern->refusal.why)
        return rp_note_gap(flaws, RP_ERROR_UNSUPPORTED, pattern->refusal.why);
    bool wants_branches = rp_wants_rule(flaws, RP_LINT_MATCHES_NOTHING) ||
                          rp_wants_rule(flaws, RP_LINT_DEAD_ALTERNATIVE) ||
                          rp_wants_rule(flaws, RP_LINT_FALSE_ASSERTION);
    return (!wants_branches || rp_lint_branches(flaws, pattern, syntax)) &&
           rp_prepare_costing(flaws, pattern, syntax);
}
