/* The entry point, and the list of commands. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const Command *const commands[] = {
    &match_command,   &equiv_command,  &subset_command, &overlap_command, &empty_command,
    &compile_command, &regex_command,  &words_command,  &derive_command,  &classes_command,
    &pump_command,    &refute_command, &audit_command,  &scan_command,    &lex_command,
    &grep_command,    &solve_command,  &check_command,  &batch_command};
const size_t command_count = COUNT_OF(commands);

int main(int argc, char **argv) {
    Invocation invocation = {.out = stdout, .err = stderr};
    Argument *arguments = calloc((size_t)argc + 1, sizeof *arguments);
    if (!arguments)
        return complain(&invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    for (int i = 1; i < argc; i++)
        arguments[i - 1] = (Argument){argv[i], strlen(argv[i])};
    Exit status = invoke(&invocation, arguments, argc > 0 ? argc - 1 : 0);
    free(arguments);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_ERROR) {
        invocation.json = false;
        return errno == EPIPE ? EXIT_ERROR
                              : complain(&invocation, RP_ERROR_IO, "cannot write the output: %s",
                                         strerror(errno));
    }
    return status;
}
