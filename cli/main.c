/* The entry point, and the list of commands: one for each question, and batch. */
#include "cli/arguments.h"
#include "cli/host.h"
#include "cli/reply.h"

#include <errno.h>
#include <stdlib.h>

#define DECLARE_COMMAND(name) extern const Command name##_command;
#define ADDRESS_OF_COMMAND(name) &name##_command,

EACH_QUESTION(DECLARE_COMMAND)
DECLARE_COMMAND(batch)

static const Command *const commands[] = {EACH_QUESTION(ADDRESS_OF_COMMAND)
                                              ADDRESS_OF_COMMAND(batch) NULL};

int main(int argc, char **argv) {
    Invocation invocation;
    begin_invocation(&invocation, commands, stdout, stderr);
    String *arguments = calloc((size_t)argc + 1, sizeof *arguments);
    for (int i = 1; arguments && i < argc; i++)
        arguments[i - 1] = string_of(argv[i]);
    if (arguments)
        invoke(&invocation, arguments, argc > 0 ? argc - 1 : 0);
    else
        rp_job_lacks_memory(&invocation.job);
    free(arguments);
    if ((fflush(stdout) != 0 || ferror(stdout)) && invocation.job.outcome != RP_OUTCOME_ERROR) {
        invocation.job.reading = (Origin){0};
        cannot_write(&invocation.job, NULL, errno);
    }
    return (int)end_invocation(&invocation);
}
