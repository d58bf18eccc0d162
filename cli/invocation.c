/* Running one command: its context, its clock and its progress line. */
#include "cli.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static double seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double seconds_left(const Invocation *invocation) {
    if (invocation->timeout == 0)
        return 0;
    double left = invocation->started + invocation->timeout - seconds_now();
    return left > 1e-9 ? left : 1e-9; /* 0 would mean no limit */
}

rp_context *timed_context(Invocation *invocation) {
    rp_context_set_limits(invocation->context, invocation->max_memory, seconds_left(invocation));
    return invocation->context;
}

static bool show_progress(void *user, const rp_progress *progress) {
    Invocation *invocation = user;
    double now = seconds_now();
    if (now - invocation->started < 1 || now - invocation->last_progress < 0.2)
        return true;
    invocation->last_progress = now;
    if (isatty(fileno(invocation->err))) {
        fprintf(invocation->err, "\r%s: %.0f s, %zu MiB\033[K", progress->stage,
                now - invocation->started, progress->memory >> 20);
        invocation->progress_shown = true;
    }
    return true;
}

void clear_progress(Invocation *invocation) {
    if (invocation->progress_shown)
        fputs("\r\033[K", invocation->err);
    invocation->progress_shown = false;
}

static Exit run(Invocation *invocation) {
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.max_memory = invocation->max_memory;
    options.user = invocation;
    options.reallocate = reallocate_block;
    if (!invocation->in_batch) {
        options.progress = invocation->quiet ? NULL : show_progress;
        options.warn = report_warning;
    }
    if (rp_context_new(&options, &invocation->context) != RP_OK)
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    invocation->started = seconds_now();
    Exit status = invocation->command->run(invocation);
    clear_progress(invocation);
    output_abandon(&invocation->proof_file);
    buffer_free(&invocation->proof);
    rp_context_free(invocation->context);
    return status;
}

Exit invoke(Invocation *invocation, const Argument *arguments, int count) {
    Exit status = parse_arguments(invocation, arguments, count);
    if (status == GO_ON)
        status = run(invocation);
    free(invocation->extras);
    return status;
}
