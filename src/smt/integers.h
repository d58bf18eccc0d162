/* Integers, each of which is a constant or the length of a string. */
#ifndef RP_SMT_INTEGERS_H
#define RP_SMT_INTEGERS_H

#include "smt/call.h"

/* The formula that relates two integers as the call's operator does; for distinct, as = does. */
uint32_t rp_smt_compare_integers(const Call *call, Value a, Value b);

/* +, - and *. */
Value rp_smt_arithmetic(const Call *call);

#endif
