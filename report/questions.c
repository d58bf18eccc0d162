/* What is the same for every question, once it has been answered. */
#include "report/questions.h"

#include "report/proof.h"

/* A build that must be small can name fewer, and the linker then drops the others. */
#ifndef EACH_LINKED_QUESTION
#define EACH_LINKED_QUESTION EACH_QUESTION
#endif

const Question *rp_question_named(const char *name) {
#define ADDRESS_OF_QUESTION(name) &rp_report_##name,
    static const Question *const questions[] = {EACH_LINKED_QUESTION(ADDRESS_OF_QUESTION)};
    for (size_t i = 0; i < COUNT_OF(questions); i++)
        if (strcmp(questions[i]->name, name) == 0)
            return questions[i];
    return NULL;
}

bool rp_job_conclude(Job *job, bool is_answered) {
    if (job->stored_proof && (is_answered || job->proof.is_stated))
        is_answered = rp_job_check_stored(job);
    if (job->is_refused || (is_answered && job->errors.length > 0))
        job->outcome = RP_OUTCOME_ERROR;
    return is_answered && !job->is_refused && (!job->is_cancelled || rp_job_pulse(job, "working"));
}

bool rp_job_write_reply(const Job *job, bool has_result, rp_writer writer) {
    const Question *question = job->stored_proof ? &rp_report_check : job->question;
    Json json;
    rp_json_start(&json, writer, job->bytes);
    rp_json_object(&json, NULL);
    if (has_result) {
        rp_write_errors(&json, &job->errors);
        question->write_json(job, job->result.data, &json);
    } else {
        rp_write_error(&json, "error", &job->error);
    }
    rp_write_warnings(&json, &job->warnings);
    rp_json_end_object(&json);
    return rp_json_flush(&json);
}
