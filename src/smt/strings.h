/* The operators on strings. Those that give a formula give NONE on failure. */
#ifndef RP_SMT_STRINGS_H
#define RP_SMT_STRINGS_H

#include "smt/call.h"
#include "smt/constants.h"

Value rp_smt_length(const Call *call);
Value rp_smt_concatenation(const Call *call);
uint32_t rp_smt_in_re(const Call *call);
uint32_t rp_smt_equal_strings(const Call *call, Value a, Value b);

/* str.prefixof, str.suffixof and str.contains. */
uint32_t rp_smt_has_part(const Call *call, Part kind);

#endif
