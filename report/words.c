/* words. */
#include "report/words.h"

#include "report/options.h"
#include "report/proof.h"

enum { NUMBER, LENGTH, COUNT, SAMPLE, SEED };
enum { DEFAULT_NUMBER = 10 };

static bool read_options(Job *job, rp_words_options *how, Listing *listing) {
    uint64_t length = 0;
    listing->left = DEFAULT_NUMBER;
    listing->stops_by_default = !own_option(job, NUMBER) && !own_option(job, SAMPLE);
    if (own_option(job, COUNT) && !listing->stops_by_default)
        return rp_job_fail(job, RP_ERROR_USAGE, "--count goes with neither --sample nor -n");
    if (own_option(job, SEED) && !own_option(job, SAMPLE))
        return rp_job_fail(job, RP_ERROR_USAGE, "--seed is for --sample");
    TRY(rp_read_count(job, "-n", own_option(job, NUMBER), UINT64_MAX, &listing->left));
    TRY(rp_read_count(job, "--length", own_option(job, LENGTH), UINT32_MAX, &length));
    TRY(rp_read_count(job, "--seed", own_option(job, SEED), UINT64_MAX, &how->seed));
    how->has_length = own_option(job, LENGTH);
    how->length = (size_t)length;
    how->sample = own_option(job, SAMPLE);
    return true;
}

bool rp_listing_start(Job *job, Listing *listing) {
    rp_words_options how = RP_WORDS_OPTIONS_INIT;
    rp_language *language;
    rp_options options;
    TRY(read_options(job, &how, listing) && rp_job_begin_with(job, &language, &options));
    listing->text = new_buffer(job);
    rp_writer digits = rp_buffer_writer(&listing->text);
    rp_context *context = rp_job_context(job);
    rp_status status = own_option(job, COUNT)
                           ? rp_count_words(context, language, &how, &options, &digits)
                           : rp_words_new(context, language, &how, &options, &listing->words);
    return listing->text.has_overflowed ? rp_job_lacks_memory(job) : rp_job_call(job, status);
}

bool rp_listing_next(Job *job, Listing *listing, const rp_word **word) {
    *word = NULL;
    if (listing->left == 0)
        return true;
    listing->left--;
    TRY(rp_job_goes_on(job, "working"));
    rp_context_set_limits(job->context, job->max_memory, rp_job_seconds_left(job));
    return rp_job_call(job, rp_words_next(listing->words, word));
}

/* The words wait in memory, so that a failure is still the one object. */
static bool answer(Job *job, void *result) {
    Listing *listing = result;
    TRY(rp_listing_start(job, listing));
    if (!listing->words || job->is_quiet)
        return true;
    Json held;
    const rp_word *word;
    rp_json_start(&held, rp_buffer_writer(&listing->text), job->bytes);
    do {
        TRY(rp_listing_next(job, listing, &word));
        if (word)
            rp_json_word(&held, NULL, word);
    } while (word && !held.has_failed);
    return rp_json_flush(&held) ||
           rp_job_fail(job, RP_ERROR_LIMIT, "the words do not fit in the memory limit");
}

static void write_json(const Job *job, const void *result, Json *json) {
    const Listing *listing = result;
    (void)job;
    if (listing->words) {
        rp_json_array(json, "words");
        rp_json_splice(json, contents_of(&listing->text));
        rp_json_end_array(json);
    } else {
        rp_json_string(json, "count", contents_of(&listing->text), false);
    }
}

static void release(void *result) { rp_buffer_free(&((Listing *)result)->text); }

const Question rp_report_words = {
    "words",
    "A",
    "List, count or sample the words of A.",
    .operands = 1,
    .options =
        {
            [NUMBER] = {'n', "number", "COUNT", "how many to show (default: 10)"},
            [LENGTH] = {0, "length", "N", "only words of exactly N symbols"},
            [COUNT] = {0, "count", NULL, "print only how many there are"},
            [SAMPLE] = {0, "sample", NULL, "draw them at random, uniformly"},
            [SEED] = {0, "seed", "N", "which sample (default: 0)"},
        },
    .result_size = sizeof(Listing),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
