/* The line first appears after a second, and changes five times a second. */
#include "cli/progress.h"

#include "report/job.h"

#include <unistd.h>

Progress start_progress(FILE *stream, double started) {
    return (Progress){stream, .started = started, .due = started + 1};
}

void show_progress(Progress *progress, const char *stage, size_t memory) {
    if (!progress->stream)
        return;
    double now = rp_seconds_now();
    if (now < progress->due)
        return;
    progress->due = now + 0.2;
    progress->is_shown = is_capable_terminal(progress->stream);
    if (progress->is_shown)
        fprintf(progress->stream,
                memory >> 20 ? "\r%s: %.0f s, %zu MiB\033[K" : "\r%s: %.0f s\033[K", stage,
                now - progress->started, memory >> 20);
    else
        progress->stream = NULL;
}

void clear_progress(Progress *progress) {
    if (progress->is_shown)
        fputs("\r\033[K", progress->stream);
    progress->is_shown = false;
}

void begin_streaming(Progress *progress, FILE *out) {
    int descriptor = fileno(out);
    clear_progress(progress);
    /* A pipe may well end at the terminal. */
    if (progress->stream && (isatty(descriptor) || lseek(descriptor, 0, SEEK_CUR) < 0))
        progress->stream = NULL;
}
