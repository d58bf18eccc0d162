/* A job's context, its failures and warnings, and its clock. */
#include "report/job.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void rp_job_init(Job *job, const Host *host, void *user) {
    *job = (Job){.host = host, .user = user};
    job->budget.reallocate = host->reallocate;
    job->budget.user = job;
    job->budget.most = NO_LIMIT;
    job->operand_storage = job->extra_storage = job->result = new_buffer(job);
    job->proof.text = job->errors = job->warnings.notices = new_buffer(job);
}

void rp_job_free(Job *job) {
    if (job->result.data && job->question->release)
        job->question->release(job->result.data);
    if (job->proof.file.write)
        job->host->close(job, &job->proof.file, false);
    rp_context_free(job->context);
    free(job->proof.claims);
    rp_buffer_free(&job->proof.text);
    rp_buffer_free(&job->warnings.notices);
    rp_buffer_free(&job->warnings.table);
    rp_buffer_free(&job->errors);
    rp_buffer_free(&job->result);
    rp_buffer_free(&job->extra_storage);
    rp_buffer_free(&job->operand_storage);
}

/* ---- Failures and warnings ---- */

static void show(Job *job, const Notice *notice) {
    if (job->host->show)
        job->host->show(job, notice);
}

static bool record_failure(Job *job, const Notice *error) {
    if (job->is_refused)
        return false;
    bool is_limit = error->what.kind == RP_ERROR_LIMIT || error->what.kind == RP_ERROR_CANCELLED;
    job->outcome = is_limit ? RP_OUTCOME_LIMIT : RP_OUTCOME_ERROR;
    job->has_failed = true;
    show(job, error);
    snprintf(job->message, sizeof job->message, "%s", error->what.message);
    job->error = *error;
    job->error.what.message = job->message;
    return false;
}

bool rp_job_fail_with(Job *job, const rp_error *error) {
    return record_failure(job, &(Notice){*error, job->reading});
}

bool rp_job_fail(Job *job, rp_status kind, const char *format, ...) {
    char message[sizeof job->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return rp_job_fail_with(job, &(rp_error){kind, message, .offset = RP_NO_OFFSET});
}

bool rp_job_set_error_aside(Job *job) {
    if (job->outcome != RP_OUTCOME_ERROR || job->is_refused ||
        job->error.what.kind == RP_ERROR_INTERNAL)
        return false;
    Notice error = job->error;
    error.what.excerpt_length = 0; /* It has been shown, and need not have lasted. */
    job->reading = (Origin){0};
    return rp_notice_store(&job->errors, &error) || rp_job_lacks_memory(job);
}

bool rp_job_lacks_memory(Job *job) {
    return rp_job_fail(job, RP_ERROR_LIMIT, "%s",
                       job->budget.was_exceeded ? "the result does not fit in the memory limit"
                                                : "the system has no more memory to give");
}

bool rp_job_call(Job *job, rp_status status) {
    return status == RP_OK ? !job->is_refused : rp_job_fail_with(job, rp_last_error(job->context));
}

bool rp_job_close(Job *job, rp_writer *file, rp_status status) {
    rp_writer open = *file;
    *file = (rp_writer){0};
    return (!open.write || job->host->close(job, &open, status == RP_OK)) &&
           rp_job_call(job, status);
}

bool rp_job_claim(Job *job, const char *name, Replaces replaces) {
    return !name || !job->host->claim || job->host->claim(job, name, replaces);
}

static bool take_warning(Job *job, Notice warning) {
    if (!wants_warnings(job) || !rp_warnings_add(&job->warnings, &warning))
        return !job->is_refused;
    if (job->values[OPTION_STRICT] && !job->is_refused) {
        warning.what.kind = RP_ERROR_USAGE;
        record_failure(job, &warning);
        job->is_refused = true;
    } else {
        show(job, &warning);
    }
    return !job->is_refused;
}

static bool could_be_about(const Operand *operand, const rp_error *warning) {
    if (operand->is_file)
        return warning->line > 0;
    size_t start = warning->offset - warning->excerpt_offset;
    return warning->offset != RP_NO_OFFSET && start <= operand->given.length &&
           warning->excerpt_length <= operand->given.length - start &&
           memcmp(operand->given.text + start, warning->excerpt, warning->excerpt_length) == 0;
}

/* A call that has several operands does not say which it warns of, but the place may fit just one.
 * If the question has a word, the place may be in that. */
static Origin find_origin(const Job *job, const rp_error *warning) {
    bool may_be_in_word = job->extra_count > 0 && !job->question->extras_are_files;
    int found = 0;
    int count = 0;
    for (int i = 0; i < job->operand_count && (warning->line > 0 || !may_be_in_word); i++) {
        if (could_be_about(&job->operands[i], warning)) {
            found = i;
            count++;
        }
    }
    return count == 1 ? origin_of(job, found) : (Origin){0};
}

bool rp_job_warn(Job *job, const char *code, Origin origin, size_t line, const char *message) {
    rp_error what = {.message = message, .line = line, .offset = RP_NO_OFFSET, .code = code};
    return take_warning(job, (Notice){what, origin});
}

/* ---- The context ---- */

static void hear_warning(void *user, const rp_error *warning) {
    Job *job = user;
    bool is_reading = job->reading.file || job->reading.operand;
    take_warning(job, (Notice){*warning, is_reading ? job->reading : find_origin(job, warning)});
}

static bool hear_progress(void *user, const rp_progress *progress) {
    Job *job = user;
    if (job->host->progress && !job->is_cancelled)
        job->is_cancelled = !job->host->progress(job, progress);
    return !job->is_cancelled && !job->is_refused;
}

bool rp_job_make_context(Job *job) {
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.user = job;
    options.reallocate = job->host->reallocate;
    options.progress = hear_progress;
    options.warn = wants_warnings(job) ? hear_warning : NULL;
    return rp_context_new(&options, &job->context) == RP_OK || rp_job_lacks_memory(job);
}

rp_context *rp_job_context(Job *job) {
    /* Many short calls are long work too, and none of them reports progress. */
    rp_job_progresses(job, "working");
    rp_context_set_limits(job->context, job->max_memory, rp_job_seconds_left(job));
    return job->context;
}

/* ---- Time ---- */

double rp_seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double rp_job_seconds_left(const Job *job) {
    if (job->timeout == 0)
        return 0;
    double left = job->started + job->timeout - rp_seconds_now();
    return left > 1e-9 ? left : 1e-9; /* 0 would mean no limit */
}

bool rp_job_is_late(const Job *job) { return job->timeout > 0 && rp_job_seconds_left(job) < 1e-6; }

bool rp_job_progresses(Job *job, const char *stage) {
    return hear_progress(job, &(rp_progress){.stage = stage});
}

bool rp_job_pulse(Job *job, const char *stage) {
    return rp_job_progresses(job, stage) || rp_job_fail(job, RP_ERROR_CANCELLED, "cancelled");
}

bool rp_job_goes_on(Job *job, const char *stage) {
    return rp_job_is_late(job) ? rp_job_fail(job, RP_ERROR_LIMIT, "the time limit was reached")
                               : rp_job_pulse(job, stage);
}
