/* check, as a question and as rp_check. With another question after the certificate, that one runs
 * instead, far enough to state itself. Either way, rp_job_conclude does the checking. */
#include "report/job.h"

#include <checker.h>
#include <stdlib.h>

static bool answer(Job *job, void *result) {
    (void)job, (void)result;
    return true;
}

static void write_json(const Job *job, const void *result, Json *json) {
    (void)result;
    rp_json_bool(json, "answer", job->proof.is_valid);
    rp_json_text(json, job->proof.is_valid ? "claim" : "reason", job->proof.claims);
}

const Question rp_report_check = {
    "check",
    "PROOF [COMMAND OPERAND...]",
    "Is the certificate valid and, if a question follows, about that question?",
    .answer = answer,
    .write_json = write_json,
};

static rp_outcome tell(const rp_writer *report, rp_outcome outcome, const char *text) {
    return !report || report->write(report->user, text, strlen(text)) ? outcome : RP_OUTCOME_ERROR;
}

static rp_outcome outcome_of(CheckVerdict verdict) {
    switch (verdict) {
    case CHECK_VALID:
        return RP_OUTCOME_YES;
    case CHECK_WRONG:
        return RP_OUTCOME_NO;
    case CHECK_LIMIT:
        return RP_OUTCOME_LIMIT;
    case CHECK_UNREADABLE:
        break;
    }
    return RP_OUTCOME_ERROR;
}

rp_outcome rp_check(const char *certificate, size_t length, const rp_check_options *options,
                    const rp_writer *report) {
    rp_check_options how;
    if (!copy_options(&how, sizeof how, options) || (!certificate && length > 0))
        return tell(report, RP_OUTCOME_ERROR, "the arguments of rp_check make no sense\n");
    CheckRequest request = {certificate ? certificate : "", length,         how.statement,
                            how.statement_length,           how.max_memory, .timeout = how.timeout};
    CheckReport checked;
    rp_outcome outcome = outcome_of(check_certificate(&request, &checked));
    if (!checked.text)
        outcome = tell(report, RP_OUTCOME_LIMIT, "the system has no more memory to give\n");
    else if (outcome == RP_OUTCOME_YES && how.answer && strcmp(how.answer, checked.answer) != 0)
        outcome = tell(report, RP_OUTCOME_NO, "the certificate is of another answer\n");
    else
        outcome = tell(report, outcome, checked.text);
    free(checked.text);
    return outcome;
}
