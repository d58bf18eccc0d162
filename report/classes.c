/* classes. Its result is a pointer to an rp_classes. */
#include "report/proof.h"
#include "report/textbook.h"

static bool answer(Job *job, void *result) {
    rp_language *language;
    rp_options options;
    return rp_job_begin_with(job, &language, &options) &&
           rp_job_call(job, rp_nerode_classes(rp_job_context(job), language, &options, result));
}

static void write_json(const Job *job, const void *result, Json *json) {
    const rp_classes *classes = *(rp_classes *const *)result;
    (void)job;
    rp_json_array(json, "classes");
    for (size_t i = 0; i < classes->class_count; i++) {
        rp_json_object(json, NULL);
        rp_json_word(json, "representative", classes->classes[i].representative);
        rp_json_bool(json, "accepting", classes->classes[i].accepting);
        rp_json_bool(json, "dead", classes->classes[i].dead);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
    if (classes->class_count <= RP_MOST_SEPARATED)
        rp_write_separations(json, classes->separations, classes->separation_count);
}

const Question rp_report_classes = {
    "classes",
    "A",
    "List the Myhill-Nerode classes of A, and what separates them.",
    .operands = 1,
    .result_size = sizeof(rp_classes *),
    .answer = answer,
    .write_json = write_json,
};
