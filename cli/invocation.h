/* The reprove command: arguments, files and the terminal. report/ answers its questions.
 *
 * One run of a command is an Invocation: a job, and where it prints. */
#ifndef REPROVE_CLI_INVOCATION_H
#define REPROVE_CLI_INVOCATION_H

#include "cli/claims.h"
#include "cli/output_file.h"
#include "cli/progress.h"

typedef struct Invocation Invocation;

/* What the command adds to a question. It has `print` or `run`, or else prints nothing. */
typedef struct Command {
    const Question *question;
    const char *example; /* a command and what it prints */
    /* The text form of the question's result. */
    void (*print)(const Invocation *invocation, const void *result);
    /* Instead of the question's `answer`, if text is read or printed while the work goes on. It
     * ends by calling `reply`. */
    void (*run)(Invocation *invocation, void *result);
} Command;

/* How many warnings of one code there have been. */
typedef struct Tally {
    const char *code;
    size_t count;
} Tally;

enum { MOST_TALLIES = 16 }; /* more codes than one command gives; any further ones share the last */

struct Invocation {
    const Command *const *commands; /* all that there are, and then NULL */
    FILE *out, *err;
    bool in_batch; /* then `out` gets one JSON object, `err` only warnings, and stdin is not read */

    const Command *command;
    const char *colour; /* the value of --color, or NULL */
    Progress progress;
    Tally tallies[MOST_TALLIES];
    int tally_count;
    bool has_read_standard_input;
    Claims claims;
    OutputFile outputs[MOST_OUTPUTS];
    int output_count;
    Job job;
};

static inline void print_verdict(const Invocation *invocation, bool is_yes, const char *text) {
    print_coloured(invocation->out, invocation->colour, is_yes ? GREEN : RED, text);
    fputc('\n', invocation->out);
}

#endif
