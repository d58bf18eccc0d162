/* Giving back the part of a line that has gone by. */
#ifndef REPROVE_CLI_GREP_RECALL_H
#define REPROVE_CLI_GREP_RECALL_H

#include "cli/input.h"

/* Unless the input can be read again, the unfinished line is kept: in memory, and what does not fit
 * there in a temporary file. It can be used again once closed. */
typedef struct Recall {
    Buffer kept;
    FILE *spilled;
} Recall;

/* Call it after searching each chunk. This and the next return 0 or an errno. */
int recall_keep(Recall *recall, const Input *input, const char *chunk, size_t length);

/* Writes the part of a line that came in earlier chunks. */
int recall_line(const Recall *recall, const Input *input, const rp_line *line,
                const rp_writer *writer);

void recall_close(Recall *recall);

#endif
