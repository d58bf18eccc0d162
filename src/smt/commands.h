/* The commands of a script. */
#ifndef RP_SMT_COMMANDS_H
#define RP_SMT_COMMANDS_H

#include "smt/script.h"

/* Fills in the facts and checks from the forms. */
bool rp_read_commands(rp_script *script);

#endif
