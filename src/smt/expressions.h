/* The operators that make regular expressions. Each gives a node of the tree, or NONE on failure.
 */
#ifndef RP_SMT_EXPRESSIONS_H
#define RP_SMT_EXPRESSIONS_H

#include "smt/call.h"

uint32_t rp_smt_to_re(const Call *call);
uint32_t rp_smt_range(const Call *call);

/* re.++, re.union and re.inter. */
uint32_t rp_smt_combination(const Call *call, NodeKind kind);
uint32_t rp_smt_difference(const Call *call);
uint32_t rp_smt_complement(const Call *call);

/* re.*, re.+ and re.opt. */
uint32_t rp_smt_repeat(const Call *call, uint32_t min, uint32_t max);

/* re.loop and re.^. */
uint32_t rp_smt_loop(Call call);

#endif
