/* regex. Its result is a Buffer that holds the pattern. */
#include "report/options.h"
#include "report/proof.h"

enum { TO_DIALECT, VIA, ANCHORED };

static bool read_options(Job *job, rp_regex_options *how) {
    static const Choice methods[] = {{"elimination", false}, {"kleene", true}, {NULL, 0}};
    int kleene = false;
    TRY(rp_read_dialect(job, own_option(job, TO_DIALECT), &how->dialect));
    TRY(rp_read_choice(job, "route", own_option(job, VIA), methods, &kleene));
    how->kleene = kleene;
    how->anchored = own_option(job, ANCHORED) != NULL;
    return true;
}

/* JSON escapes them, but as text they are easily lost in copying. */
static bool warn_of_controls(Job *job, String pattern) {
    for (size_t at = 0; at < pattern.length && !job->wants_json && !job->is_quiet; at++)
        if ((unsigned char)pattern.text[at] < ' ')
            return rp_job_warn(job, "control-characters", (Origin){0}, 0,
                               "this dialect has no escapes, so the pattern holds control "
                               "characters; --alphabet '[ -~]' leaves them out");
    return true;
}

static bool answer(Job *job, void *result) {
    Buffer *pattern = result;
    rp_regex_options how = RP_REGEX_OPTIONS_INIT;
    rp_language *language;
    rp_options options;
    TRY(read_options(job, &how) && rp_job_begin_with(job, &language, &options));
    *pattern = new_buffer(job);
    rp_writer writer = rp_buffer_writer(pattern);
    rp_status status = rp_regex(rp_job_context(job), language, &how, &options, &writer);
    if (pattern->has_overflowed)
        return rp_job_lacks_memory(job);
    return rp_job_settle(job, status, "term") && warn_of_controls(job, contents_of(pattern));
}

static void write_json(const Job *job, const void *pattern, Json *json) {
    rp_json_string(json, "pattern", contents_of(pattern), job->bytes);
}

static void release(void *pattern) { rp_buffer_free(pattern); }

const Question rp_report_regex = {
    "regex",
    "A",
    "Write a pattern for A without &, ~ or look-around.",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [TO_DIALECT] = {0, "to-dialect", "NAME", "the dialect to write (default: pcre)"},
            [VIA] = {0, "via", "ROUTE", "elimination (default) or kleene"},
            [ANCHORED] = {0, "anchored", NULL, "add anchors, so that it is right in a search too"},
        },
    .result_size = sizeof(Buffer),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
