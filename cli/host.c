/* The Host that the command gives to report/. */
#include "cli/host.h"

#include "cli/graphviz.h"
#include "cli/input.h"
#include "cli/memory.h"
#include "cli/notices.h"

static bool read_input(Job *job, const char *path, FileContents *contents) {
    return read_file(job->user, path, contents);
}

static bool claim(Job *job, const char *path, Replaces replaces) {
    return claim_output(job, &((Invocation *)job->user)->claims, path, replaces);
}

static bool open_output(Job *job, const char *path, rp_writer *writer) {
    Invocation *invocation = job->user;
    if (invocation->output_count == MOST_OUTPUTS)
        return rp_job_fail(job, RP_ERROR_INTERNAL, "the command has too many outputs");
    OutputFile *file = &invocation->outputs[invocation->output_count++];
    if (is_dash(path)) {
        file->stream = invocation->out;
        begin_streaming(&invocation->progress, invocation->out);
    } else if (invocation->in_batch && is_standard_output(path)) {
        return rp_job_fail(job, RP_ERROR_USAGE, "%s is where the answers go", path);
    } else if (!output_open(file, path)) {
        return cannot_write(job, path, file->error);
    }
    *writer = (rp_writer){output_write, file};
    return true;
}

static bool close_output(Job *job, const rp_writer *writer, bool is_complete) {
    OutputFile *file = writer->user;
    if (is_complete)
        output_complete(file);
    bool is_written = !file->error || cannot_write(job, file->path, file->error);
    if (!is_complete || !is_written)
        output_free(file);
    return is_written;
}

static bool draw(Job *job, const rp_automaton *automaton, bool as_png, const rp_writer *writer) {
    return draw_automaton(job, automaton, as_png, writer->user);
}

static bool note_progress(Job *job, const rp_progress *progress) {
    show_progress(&((Invocation *)job->user)->progress, progress->stage, progress->memory);
    return true;
}

static void show(Job *job, const Notice *notice) { show_notice(job->user, notice); }

void begin_invocation(Invocation *invocation, const Command *const *commands, FILE *out,
                      FILE *err) {
    static const Host host = {reallocate_block, read_input,
                              open_output,      close_output,
                              .claim = claim,   .has_file = is_regular_file,
                              .draw = draw,     .progress = note_progress,
                              .show = show,     .leave_thread = free_spare_blocks};
    memset(invocation, 0, offsetof(Invocation, job));
    invocation->commands = commands;
    invocation->out = out;
    invocation->err = err;
    rp_job_init(&invocation->job, &host, invocation);
}

static void install_outputs(Invocation *invocation) {
    Job *job = &invocation->job;
    bool is_well = invocation->output_count > 0 && !job->has_failed &&
                   fflush(invocation->out) == 0 && !ferror(invocation->out);
    /* The reply has been printed, so an error can now go only to `err`. */
    invocation->in_batch = false;
    for (int i = 0; is_well && i < invocation->output_count; i++)
        is_well = output_install(job, &invocation->outputs[i]);
}

rp_outcome end_invocation(Invocation *invocation) {
    clear_progress(&invocation->progress);
    install_outputs(invocation);
    rp_job_free(&invocation->job);
    for (int i = 0; i < invocation->output_count; i++)
        output_free(&invocation->outputs[i]);
    return invocation->job.outcome;
}
