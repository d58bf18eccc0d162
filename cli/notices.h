/* Errors and warnings, for people. */
#ifndef REPROVE_CLI_NOTICES_H
#define REPROVE_CLI_NOTICES_H

#include "cli/invocation.h"

/* Of many warnings with one code, only the first few are shown. */
void show_notice(Invocation *invocation, const Notice *notice);

/* Says how many were not. */
void sum_up_warnings(Invocation *invocation);

#endif
