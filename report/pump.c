/* pump and refute. */
#include "report/pump.h"

#include "report/proof.h"

static bool answer_pump(Job *job, void *result) {
    rp_pumping **pumping = result;
    String word = job->extras[0];
    rp_language *language;
    rp_options options;
    TRY(rp_job_begin_with(job, &language, &options));
    TRY(rp_job_call(
        job, rp_pump(rp_job_context(job), language, word.text, word.length, &options, pumping)));
    return answer_is(job, (*pumping)->y != NULL);
}

static void write_pumping(const Job *job, const void *result, Json *json) {
    const rp_pumping *pumping = *(rp_pumping *const *)result;
    (void)job;
    if (pumping->y) {
        rp_json_word(json, "x", pumping->x);
        rp_json_word(json, "y", pumping->y);
        rp_json_word(json, "z", pumping->z);
    } else {
        rp_json_bool(json, "answer", false);
        rp_json_text(json, "reason", why_not_pumped(pumping));
        rp_json_number(json, "pumping_length", pumping->pumping_length);
    }
}

static bool answer_refute(Job *job, void *result) {
    String family = job->extras[0];
    rp_language *language;
    rp_options options;
    return rp_job_begin_with(job, &language, &options) &&
           rp_job_call(job, rp_refute(rp_job_context(job), language, family.text, family.length,
                                      &options, result));
}

static void write_refutation(const Job *job, const void *result, Json *json) {
    const rp_refutation *refutation = *(rp_refutation *const *)result;
    (void)job;
    rp_json_word(json, "witness", refutation->witness);
    rp_json_text(json, "witness_in", refutation->witness_in == RP_LEFT ? "left" : "right");
}

const Question rp_report_pump = {
    "pump",
    "A WORD",
    "Split a word of A into x y z, where y can be repeated.",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .result_size = sizeof(rp_pumping *),
    .answer = answer_pump,
    .write_json = write_pumping,
};

const Question rp_report_refute = {
    "refute",
    "A FAMILY",
    "Find a word on which A differs from a family u x^n v y^n w.",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .result_size = sizeof(rp_refutation *),
    .answer = answer_refute,
    .write_json = write_refutation,
};
