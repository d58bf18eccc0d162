/* Help, made from the tables of commands and options. */
#ifndef REPROVE_CLI_HELP_H
#define REPROVE_CLI_HELP_H

#include "cli/invocation.h"

/* Of the invocation's command or, if it has none, of them all. */
void print_help(const Invocation *invocation);

#endif
