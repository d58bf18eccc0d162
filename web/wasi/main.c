/* The entry point of reprove.wasm: the command, with only the subcommands that the page uses. */
#include "../../cli/cli.h"

#include <stdlib.h>
#include <string.h>

extern const Command derive_command, audit_command; /* NOLINT(readability-redundant-declaration) */

const Command *const commands[] = {&match_command,   &equiv_command,   &subset_command,
                                   &overlap_command, &compile_command, &derive_command,
                                   &audit_command};
const size_t command_count = COUNT_OF(commands);

int main(int argc, char **argv) {
    int count = argc - 1;
    Argument *arguments = calloc((size_t)argc, sizeof *arguments);
    if (!arguments)
        return EXIT_LIMIT;
    for (int i = 0; i < count; i++)
        arguments[i] = (Argument){argv[i + 1], strlen(argv[i + 1])};
    Exit status = invoke(&(Invocation){.out = stdout, .err = stderr}, arguments, count);
    free(arguments);
    return status;
}
