/* The Boolean operators. Each gives a formula, or NONE on failure. */
#ifndef RP_SMT_BOOLEANS_H
#define RP_SMT_BOOLEANS_H

#include "smt/call.h"

uint32_t rp_smt_not(const Call *call);
uint32_t rp_smt_junction(const Call *call, Connective kind);
uint32_t rp_smt_xor(const Call *call);
uint32_t rp_smt_implies(const Call *call);
uint32_t rp_smt_ite(const Call *call);

#endif
