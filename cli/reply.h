/* What a command prints once its question has been answered, or has failed. */
#ifndef REPROVE_CLI_REPLY_H
#define REPROVE_CLI_REPLY_H

#include "cli/invocation.h"
#include "report/questions.h"

/* Takes what the question's `answer` returned. Prints the JSON object, or else the text form of a
 * result. Returns whether there was one. */
bool reply(Invocation *invocation, bool is_answered);

#endif
