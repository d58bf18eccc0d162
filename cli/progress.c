/* The clock of a command, and the line on a terminal that shows that it is still at work. */
#include "cli.h"

#include <time.h>
#include <unistd.h>

static double seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void start_clock(Invocation *invocation) {
    invocation->started = seconds_now();
    invocation->progress = (Progress){.is_off = invocation->in_batch || invocation->quiet,
                                      .due = invocation->started + 1};
}

double seconds_left(const Invocation *invocation) {
    if (invocation->timeout == 0)
        return 0;
    double left = invocation->started + invocation->timeout - seconds_now();
    return left > 1e-9 ? left : 1e-9; /* 0 would mean no limit */
}

bool is_out_of_time(const Invocation *invocation) {
    return invocation->timeout > 0 && seconds_left(invocation) < 1e-6;
}

rp_context *timed_context(Invocation *invocation) {
    /* Many short calls are long work too, and none of them reports progress. */
    show_progress(invocation, "working", 0);
    rp_context_set_limits(invocation->context, invocation->max_memory, seconds_left(invocation));
    return invocation->context;
}

void show_progress(Invocation *invocation, const char *stage, size_t memory) {
    Progress *progress = &invocation->progress;
    double now = progress->is_off ? 0 : seconds_now();
    if (now < progress->due)
        return;
    progress->due = now + 0.2;
    progress->is_off = !is_capable_terminal(invocation->err);
    progress->is_shown = !progress->is_off;
    if (progress->is_shown)
        fprintf(invocation->err,
                memory >> 20 ? "\r%s: %.0f s, %zu MiB\033[K" : "\r%s: %.0f s\033[K", stage,
                now - invocation->started, memory >> 20);
}

void clear_progress(Invocation *invocation) {
    if (invocation->progress.is_shown)
        fputs("\r\033[K", invocation->err);
    invocation->progress.is_shown = false;
}

void begin_streaming(Invocation *invocation) {
    int descriptor = fileno(invocation->out);
    clear_progress(invocation);
    /* A pipe may well end at the terminal. */
    invocation->progress.is_off =
        invocation->progress.is_off || isatty(descriptor) || lseek(descriptor, 0, SEEK_CUR) < 0;
}
