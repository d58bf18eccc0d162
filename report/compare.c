/* equiv, subset, overlap and empty, which differ only in the call. */
#include "report/compare.h"

#include "report/proof.h"

enum { STEPS };

typedef rp_status Decide(rp_context *context, const rp_language *left, const rp_language *right,
                         const rp_options *options, rp_answer **answer);

static bool find_steps(Job *job, rp_language *const *operands, rp_options options,
                       Comparison *result) {
    TRY(rp_job_call(job, rp_bisimulate(rp_job_context(job), operands[0], operands[1], &options,
                                       &result->steps)));
    return result->steps->holds == result->answer->holds ||
           rp_job_fail(job, RP_ERROR_INTERNAL, "the steps contradict the answer");
}

static bool compare(Job *job, Decide *decide, Comparison *result) {
    rp_language *operands[2] = {NULL, NULL};
    rp_options options;
    TRY(rp_job_begin_with(job, operands, &options));
    rp_status status =
        decide(rp_job_context(job), operands[0], operands[1], &options, &result->answer);
    const rp_answer *answer = result->answer;
    bool holds = answer && answer->holds;
    if (decide == rp_equiv && answer && answer->witness)
        result->witness_in = answer->witness_in == RP_LEFT ? "left" : "right";
    TRY(rp_job_settle(job, status, result->witness_in ? result->witness_in : holds ? "yes" : "no"));
    if (own_option(job, STEPS) && !job->is_quiet)
        TRY(find_steps(job, operands, without_proof(options), result));
    return answer_is(job, holds);
}

static rp_status decide_empty(rp_context *context, const rp_language *left,
                              const rp_language *right, const rp_options *options,
                              rp_answer **answer) {
    (void)right;
    return rp_empty(context, left, options, answer);
}

static bool answer_equiv(Job *job, void *result) { return compare(job, rp_equiv, result); }
static bool answer_subset(Job *job, void *result) { return compare(job, rp_subset, result); }
static bool answer_overlap(Job *job, void *result) { return compare(job, rp_overlap, result); }
static bool answer_empty(Job *job, void *result) { return compare(job, decide_empty, result); }

static void write_steps(Json *json, const rp_bisimulation *steps) {
    rp_json_array(json, "steps");
    for (const rp_state_pair *pair = steps->pairs; pair < steps->pairs + steps->pair_count;
         pair++) {
        rp_json_object(json, NULL);
        rp_json_word(json, "word", pair->word);
        rp_json_text(json, "left", pair->left);
        rp_json_text(json, "right", pair->right);
        rp_json_bool(json, "left_accepts", pair->accepting & RP_LEFT);
        rp_json_bool(json, "right_accepts", pair->accepting & RP_RIGHT);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

static void write_json(const Job *job, const void *result, Json *json) {
    const Comparison *comparison = result;
    const rp_answer *answer = comparison->answer;
    (void)job;
    rp_json_bool(json, "answer", answer->holds);
    if (answer->witness) {
        rp_json_word(json, "witness", answer->witness);
        if (comparison->witness_in)
            rp_json_text(json, "witness_in", comparison->witness_in);
        rp_json_bool(json, "shortest", answer->shortest);
    }
    if (comparison->steps)
        write_steps(json, comparison->steps);
}

const Question rp_report_equiv = {
    "equiv",
    "A B",
    "Do A and B match the same words?",
    .operands = 2,
    .certifies = true,
    .options = {[STEPS] = {0, "steps", NULL, "list the pairs of pointed expressions"}},
    .result_size = sizeof(Comparison),
    .answer = answer_equiv,
    .write_json = write_json,
};

const Question rp_report_subset = {
    "subset",
    "A B",
    "Does B match every word that A matches?",
    .operands = 2,
    .certifies = true,
    .result_size = sizeof(Comparison),
    .answer = answer_subset,
    .write_json = write_json,
};

const Question rp_report_overlap = {
    "overlap",
    "A B",
    "Does some word match both A and B?",
    .operands = 2,
    .certifies = true,
    .result_size = sizeof(Comparison),
    .answer = answer_overlap,
    .write_json = write_json,
};

const Question rp_report_empty = {
    "empty",
    "A",
    "Does A match nothing at all?",
    .operands = 1,
    .certifies = true,
    .result_size = sizeof(Comparison),
    .answer = answer_empty,
    .write_json = write_json,
};
