/* Warnings about text that is probably not what the pattern's author has in mind. */
#ifndef REPROVE_CLI_GREP_DOUBTS_H
#define REPROVE_CLI_GREP_DOUBTS_H

#include "cli.h"

typedef struct Doubts {
    Invocation *invocation;
    bool minds_line_ends; /* the pattern asks what a line ends in, and has no CR */
    bool minds_encoding;  /* it may have characters beyond ASCII */

    const char *name;
    bool has_begun, is_settled;
    size_t line;
} Doubts;

Doubts doubts_about(Invocation *invocation, bool whole_line);
void doubts_begin_file(Doubts *doubts, const char *name);

/* Gives at most one warning for each file. */
void doubts_inspect(Doubts *doubts, const char *chunk, size_t length);

#endif
