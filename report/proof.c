/* The checker runs under the job's limits. A certificate is kept in memory only for it. */
#include "report/proof.h"

#include "report/operands.h"

#include <checker.h>
#include <stdlib.h>

static bool keeps_in_memory(const Job *job) {
    return job->values[OPTION_VERIFY] || job->stored_proof;
}

static bool write_proof(void *user, const char *data, size_t length) {
    Job *job = user;
    Proof *proof = &job->proof;
    return (!keeps_in_memory(job) || rp_buffer_append(&proof->text, data, length)) &&
           (!proof->file.write || proof->file.write(proof->file.user, data, length));
}

bool rp_job_begin(Job *job, rp_options *options) {
    const char *name = job->values[OPTION_PROOF];
    *options = RP_OPTIONS_INIT;
    options->alphabet = job->values[OPTION_ALPHABET];
    options->alphabet_length = options->alphabet ? strlen(options->alphabet) : 0;
    options->question_only = job->stored_proof != NULL;
    job->proof.writer = (rp_writer){write_proof, job};
    if (name || keeps_in_memory(job))
        options->proof = &job->proof.writer;
    if (is_dash(name) && job->wants_json)
        return rp_job_fail(job, RP_ERROR_USAGE, "--proof - and --json both want standard output");
    job->is_quiet |= is_dash(name);
    return !name || (rp_job_claim(job, name, REPLACES_NO_INPUT) &&
                     job->host->open(job, name, &job->proof.file));
}

bool rp_job_begin_with(Job *job, rp_language **languages, rp_options *options) {
    return rp_load_operands(job, languages) && rp_job_begin(job, options);
}

/* The checker cannot be stopped, so a cancellation takes effect when it returns. */
static void pulse(void *job) { rp_job_progresses(job, "checking"); }

static CheckVerdict run_checker(Job *job, String certificate, String statement,
                                CheckReport *report) {
    CheckRequest request = {
        certificate.text, certificate.length,       statement.text, statement.length,
        job->max_memory,  rp_job_seconds_left(job), pulse,          job};
    return check_certificate(&request, report);
}

static bool verify(Job *job, const char *verdict) {
    CheckReport report;
    CheckVerdict checked = run_checker(job, contents_of(&job->proof.text), (String){0}, &report);
    const char *why = report.text ? report.text : "out of memory";
    int length = (int)strcspn(why, "\n");
    bool is_verified = checked == CHECK_VALID && (!verdict || strcmp(report.answer, verdict) == 0);
    if (checked == CHECK_LIMIT)
        rp_job_fail(job, RP_ERROR_LIMIT, "the answer could not be verified: %.*s", length, why);
    else if (!is_verified)
        rp_job_fail(job, RP_ERROR_INTERNAL,
                    "THE CHECKER REJECTED REPROVE'S OWN CERTIFICATE, so there is no answer. This "
                    "is a bug; please report it with the command. The checker said: %.*s",
                    length, why);
    free(report.text);
    return is_verified;
}

bool rp_job_settle(Job *job, rp_status status, const char *verdict) {
    Proof *proof = &job->proof;
    if (proof->text.has_overflowed)
        return rp_job_fail(job, RP_ERROR_LIMIT, "the certificate does not fit in the memory limit");
    if (status != RP_OK)
        return rp_job_close(job, &proof->file, status);
    TRY(rp_job_call(job, status));
    proof->is_stated = job->stored_proof;
    if (proof->is_stated)
        return false;
    bool is_sound = !job->values[OPTION_VERIFY] || verify(job, verdict);
    rp_buffer_free(&proof->text);
    return is_sound && rp_job_close(job, &proof->file, RP_OK);
}

/* `text` is `line N: REASON` and a line break, or NULL. */
static bool refuse_stored(Job *job, CheckVerdict verdict, char *text) {
    rp_error error = {verdict == CHECK_UNREADABLE ? RP_ERROR_SYNTAX : RP_ERROR_LIMIT,
                      "the system has no more memory to give", .offset = RP_NO_OFFSET};
    if (text) {
        text[strcspn(text, "\n")] = '\0';
        error.line = (size_t)strtoull(text + strlen("line "), &text, 10);
        error.message = text + strlen(": ");
    }
    job->reading = (Origin){.file = job->stored_proof};
    return rp_job_fail_with(job, &error);
}

static bool check_text(Job *job, String certificate) {
    Proof *proof = &job->proof;
    CheckReport report;
    CheckVerdict verdict = run_checker(
        job, certificate, proof->is_stated ? contents_of(&proof->text) : (String){0}, &report);
    proof->claims = report.text;
    proof->is_valid = verdict == CHECK_VALID;
    if (!report.text || (verdict != CHECK_VALID && verdict != CHECK_WRONG))
        return refuse_stored(job, verdict, report.text);
    size_t length = strlen(report.text);
    if (length > 0 && report.text[length - 1] == '\n')
        report.text[length - 1] = '\0';
    return answer_is(job, proof->is_valid);
}

bool rp_job_check_stored(Job *job) {
    FileContents stored = {0};
    bool is_checked =
        job->host->read(job, job->stored_proof, &stored) && check_text(job, stored.text);
    rp_buffer_free(&stored.storage);
    return is_checked;
}
