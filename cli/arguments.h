/* Running a command line. */
#ifndef REPROVE_CLI_ARGUMENTS_H
#define REPROVE_CLI_ARGUMENTS_H

#include "cli/invocation.h"

/* Runs the arguments after the program's name, in an invocation that has just begun. Each has a NUL
 * after it, and a length too, because those that come from JSON may hold NUL. */
void invoke(Invocation *invocation, const String *arguments, int count);

#endif
