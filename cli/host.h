/* Beginning and ending an invocation, whose job has the system's files and the terminal. */
#ifndef REPROVE_CLI_HOST_H
#define REPROVE_CLI_HOST_H

#include "cli/invocation.h"

void begin_invocation(Invocation *invocation, const Command *const *commands, FILE *out, FILE *err);

/* Its output files take their places only now, and only if all else has gone well. */
rp_outcome end_invocation(Invocation *invocation);

#endif
