/* Equations between string variables, which are solved by substitution before anything else. */
#ifndef RP_SMT_EQUATIONS_H
#define RP_SMT_EQUATIONS_H

#include "smt/problem.h"

/* Afterwards no formula that the root uses is an equation, or mentions an eliminated variable. */
bool rp_eliminate_equations(Problem *problem);

/* Given the words of the other variables, fills in those of the eliminated ones. */
bool rp_complete_model(Problem *problem, Numbers *words);

#endif
