/* Reading a line of `batch`. */
#ifndef REPROVE_CLI_JSON_ARGUMENTS_H
#define REPROVE_CLI_JSON_ARGUMENTS_H

#include "cli.h"

/* Appends the strings of a JSON array to `arguments`, and overwrites the line with them. */
Exit read_json_arguments(Invocation *invocation, char *line, size_t length, Argument *arguments,
                         int *count);

#endif
