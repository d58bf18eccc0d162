/* derive. Its result is a pointer to an rp_trace. */
#include "report/proof.h"
#include "report/textbook.h"

enum { VIA };

static bool answer(Job *job, void *result) {
    rp_trace **trace = result;
    String word = job->extras[0];
    rp_construction via;
    rp_language *language;
    rp_options options;
    TRY(rp_read_route(job, own_option(job, VIA), &via));
    TRY(rp_job_begin_with(job, &language, &options));
    TRY(rp_job_call(job, rp_derive(rp_job_context(job), language, word.text, word.length, via,
                                   &options, trace)));
    return answer_is(job, (*trace)->steps[(*trace)->step_count - 1].accepting);
}

static void write_json(const Job *job, const void *result, Json *json) {
    rp_json_bool(json, "answer", job->outcome == RP_OUTCOME_YES);
    rp_write_trace(json, "steps", *(rp_trace *const *)result);
}

const Question rp_report_derive = {
    "derive",
    "A WORD",
    "Show the state after each symbol of the word.",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .options = {[VIA] = {0, "via", "ROUTE",
                         "derivatives (default), pointed, or the sets of thompson or direct"}},
    .result_size = sizeof(rp_trace *),
    .answer = answer,
    .write_json = write_json,
};
