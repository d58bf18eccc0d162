/* Warning of a script that was written for the string escapes of older solvers. */
#ifndef RP_SMT_OLD_ESCAPES_H
#define RP_SMT_OLD_ESCAPES_H

#include "smt/script.h"

void rp_warn_of_old_escapes(const rp_script *script);

#endif
