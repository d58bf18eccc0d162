/* rp_ask: a job whose host is the caller's memory and callbacks. */
#include "report/options.h"
#include "report/questions.h"
#include "report/start.h"

#include <stdlib.h>

typedef struct Asking Asking;

typedef struct Output {
    const Asking *asking; /* NULL while this one is not open */
    const char *name;
    bool has_failed;
} Output;

struct Asking {
    rp_request request;
    Output outputs[2]; /* a certificate and one other can be open at once */
    Buffer settings;
    Buffer values; /* copies with a NUL after each; all the room is made first, so none moves */
};

/* ---- The host ---- */

static const rp_request *request_of(const Job *job) { return &((Asking *)job->user)->request; }

static void *reallocate(void *job, void *block, size_t old_size, size_t new_size) {
    const rp_request *request = request_of(job);
    if (request->reallocate)
        return request->reallocate(request->user, block, old_size, new_size);
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

static bool pass_progress(Job *job, const rp_progress *progress) {
    const rp_request *request = request_of(job);
    return !request->progress || request->progress(request->user, progress);
}

static bool find_file(Job *job, const char *name, FileContents *contents) {
    const rp_request *request = request_of(job);
    for (size_t i = 0; request->files && i < request->file_count; i++) {
        const rp_file *file = &request->files[i];
        if (file->name && strcmp(file->name, name) == 0 && (file->data || file->length == 0)) {
            contents->text = (String){file->data ? file->data : "", file->length};
            return true;
        }
    }
    return rp_job_fail(job, RP_ERROR_IO, "cannot read %s: it is not among the files given", name);
}

static bool write_output(void *user, const char *data, size_t length) {
    Output *output = user;
    const rp_request *request = &output->asking->request;
    output->has_failed =
        output->has_failed || !request->write_file(request->user, output->name, data, length);
    return !output->has_failed;
}

static bool open_output(Job *job, const char *name, rp_writer *file) {
    Asking *asking = job->user;
    if (!asking->request.write_file)
        return rp_job_fail(job, RP_ERROR_IO, "cannot write %s: the caller takes no files", name);
    Output *output = &asking->outputs[asking->outputs[0].asking ? 1 : 0];
    *output = (Output){asking, name, false};
    *file = (rp_writer){write_output, output};
    return true;
}

static bool close_output(Job *job, const rp_writer *file, bool is_complete) {
    Output *output = file->user;
    (void)is_complete;
    output->asking = NULL;
    return !output->has_failed || rp_job_fail(job, RP_ERROR_IO, "cannot write %s", output->name);
}

static const Host host = {reallocate, find_file, open_output, close_output,
                          .progress = pass_progress};

/* ---- The arguments ---- */

static bool take_question(Job *job, const char *name) {
    job->question = rp_question_named(name);
    return job->question || rp_job_fail(job, RP_ERROR_USAGE, "unknown question '%s'", name);
}

static bool make_room(Job *job, Asking *asking) {
    const rp_request *request = &asking->request;
    size_t size = 0;
    for (size_t i = 0; i < request->argument_count; i++) {
        const rp_argument *argument = &request->arguments[i];
        if (!argument->value && argument->length > 0)
            return rp_job_fail(job, RP_ERROR_USAGE, "an argument has a length but no value");
        size += size < NO_LIMIT && argument->length < NO_LIMIT ? argument->length + 1 : 0;
    }
    return (rp_buffer_reserve(&asking->values, size) &&
            rp_buffer_reserve(&asking->settings, request->argument_count * sizeof(Setting))) ||
           rp_job_lacks_memory(job);
}

static bool find_option(Job *job, const rp_argument *argument, int *number) {
    const char *name = argument->option;
    *number = rp_option_named(job->question, string_of(name));
    if (*number == NO_OPTION)
        return rp_job_fail(job, RP_ERROR_USAGE, "%s has no option '%s'", job->question->name, name);
    bool takes_value = rp_option(job->question, *number)->value;
    return takes_value == (argument->value != NULL) ||
           rp_job_fail(job, RP_ERROR_USAGE, "the option '%s' %s", name,
                       takes_value ? "needs a value" : "takes no value");
}

/* As on the command line, check is followed by its certificate, and then by a question. */
static bool take_name_after_check(Job *job, String name) {
    if (holds_nul(name))
        return rp_job_fail(job, RP_ERROR_USAGE, "the name of a command or file cannot hold NUL");
    if (job->stored_proof)
        return take_question(job, name.text);
    job->stored_proof = name.text;
    return true;
}

static bool take_argument(Job *job, Asking *asking, const rp_argument *argument) {
    Buffer *values = &asking->values;
    size_t start = values->length;
    if (!rp_buffer_append(values, argument->value, argument->length) ||
        !rp_buffer_append(values, "", 1))
        return rp_job_lacks_memory(job);
    Setting setting = {NO_OPTION, {contents_of(values).text + start, argument->length}};
    if (!argument->option && job->question == &rp_report_check)
        return take_name_after_check(job, setting.value);
    TRY(!argument->option || find_option(job, argument, &setting.option));
    return rp_buffer_append(&asking->settings, &setting, sizeof setting);
}

static bool start(Job *job, Asking *asking) {
    const rp_request *request = &asking->request;
    if (!request->question || (!request->arguments && request->argument_count > 0) ||
        request->argument_count >= ANY_NUMBER / sizeof(Setting))
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "the request was not started from RP_REQUEST_INIT, lacks its question "
                           "or arguments, or needs a later version of the library");
    TRY(take_question(job, request->question) && make_room(job, asking));
    for (size_t i = 0; i < request->argument_count; i++)
        TRY(take_argument(job, asking, &request->arguments[i]));
    return rp_job_start(job, (const void *)contents_of(&asking->settings).text,
                        asking->settings.length / sizeof(Setting));
}

rp_outcome rp_ask(const rp_request *request, const rp_writer *json) {
    if (!json || !json->write)
        return RP_OUTCOME_ERROR;
    Job job;
    Asking asking = {0};
    if (!copy_options(&asking.request, sizeof asking.request, request))
        asking.request = RP_REQUEST_INIT;
    rp_job_init(&job, &host, &asking);
    job.wants_json = true;
    asking.settings = asking.values = new_buffer(&job);
    bool has_result =
        start(&job, &asking) && rp_job_conclude(&job, job.question->answer(&job, job.result.data));
    rp_outcome outcome =
        rp_job_write_reply(&job, has_result, *json) ? job.outcome : RP_OUTCOME_ERROR;
    rp_job_free(&job);
    rp_buffer_free(&asking.settings);
    rp_buffer_free(&asking.values);
    return outcome;
}
