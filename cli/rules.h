/* Reading a command's first operand as an ordered list of rules. */
#ifndef REPROVE_CLI_RULES_H
#define REPROVE_CLI_RULES_H

#include "cli.h"

/* The context owns the result. A pattern given by -e is a list of one. */
Exit load_rules(Invocation *invocation, rp_rules **rules);

/* What was read, from which another context can make the same rules. */
typedef struct RulesText {
    Buffer contents;
    rp_format format;
} RulesText;

/* The same in two steps. Free the text afterwards, whatever the result. */
Exit read_rules_text(Invocation *invocation, RulesText *text);
Exit parse_rules(Invocation *invocation, const RulesText *text, rp_rules **rules);

#endif
