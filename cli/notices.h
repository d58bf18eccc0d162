/* Errors and warnings, for people. */
#ifndef REPROVE_CLI_NOTICES_H
#define REPROVE_CLI_NOTICES_H

#include "cli/invocation.h"

void show_notice(Invocation *invocation, const Notice *notice);

#endif
