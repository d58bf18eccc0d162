/* Searching text for lines. */
#include "grep/grep.h"
#include "api/answer.h"

static void close_grep(Handle *handle) { rp_grep_close((rp_grep *)handle); }

rp_status rp_grep_new(rp_context *context, const rp_language *const *languages, size_t count,
                      const rp_grep_options *how, const rp_options *options, rp_grep **grep) {
    Operands operands = {languages, (uint32_t)count};
    rp_options ours;
    rp_begin(context, "preparing the search");
    if (!rp_require(context, grep, "a place for the search"))
        return rp_status_of(context);
    *grep = NULL;
    if (!rp_require(context, languages && count > 0 && count < NONE, "at least one language") ||
        !rp_require_operands(context, operands) ||
        !rp_take_question_options(context, &ours, options) ||
        !rp_require(context, !ours.proof, "options without a proof"))
        return rp_status_of(context);
    rp_grep *made = rp_handle_new(context, sizeof *made);
    if (!made)
        return rp_status_of(context);
    made->handle.close = close_grep;
    if (rp_take_options(context, &made->how, sizeof made->how, how) &&
        rp_grep_open(made, operands, &ours))
        *grep = made;
    else
        rp_grep_free(made);
    return rp_status_of(context);
}

static bool resume(const rp_grep *grep) {
    rp_begin(grep->handle.pool.context, "searching");
    return rp_require(grep->handle.pool.context, !grep->broken, "a search that has not failed");
}

rp_status rp_grep_feed(rp_grep *grep, const char *text, size_t length) {
    rp_context *context = grep->handle.pool.context;
    String chunk;
    grep->broken =
        !(resume(grep) && rp_take_text(context, text, length, &chunk) && rp_grep_read(grep, chunk));
    return rp_status_of(context);
}

rp_status rp_grep_finish(rp_grep *grep, uint64_t *count) {
    uint64_t selected = 0;
    grep->broken = !(resume(grep) && rp_grep_end_text(grep, &selected));
    if (count)
        *count = selected;
    return rp_status_of(grep->handle.pool.context);
}

void rp_grep_free(rp_grep *grep) { rp_handle_free((Handle *)grep); }
