/* Reading a line of `batch`. */
#ifndef REPROVE_CLI_JSON_ARGUMENTS_H
#define REPROVE_CLI_JSON_ARGUMENTS_H

#include "report/job.h"

/* Appends the strings of a JSON array to `arguments`, and overwrites the line with them. */
bool read_json_arguments(Job *job, char *line, size_t length, String *arguments, int *count);

#endif
