/* The line on a terminal that shows that a command is still at work. */
#ifndef REPROVE_CLI_PROGRESS_H
#define REPROVE_CLI_PROGRESS_H

#include "cli/terminal.h"

/* Zeroed, it shows nothing. */
typedef struct Progress {
    FILE *stream; /* NULL once it is off */
    bool is_shown;
    double started, due;
} Progress;

Progress start_progress(FILE *stream, double started);

/* Does nothing unless it is due. Clear it before printing. */
void show_progress(Progress *progress, const char *stage, size_t memory);
void clear_progress(Progress *progress);

/* Results will go to `out` while the work goes on, so no progress is shown where it could mix in.
 */
void begin_streaming(Progress *progress, FILE *out);

#endif
