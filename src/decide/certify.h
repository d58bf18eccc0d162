/* Certifying that an automaton is right for a term, however it was built. */
#ifndef RP_DECIDE_CERTIFY_H
#define RP_DECIDE_CERTIFY_H

#include "compile/compile.h"
#include "proof/proof.h"

/* Writes the answer to `describe` or, for RP_TO_MIN, `minimise`, and its proofs. It uses up the
 * rows if there are any, and otherwise decides the equivalence. */
bool rp_certify_automaton(Proof *proof, Term term, Compiled *compiled, rp_target target);

/* Writes `answer term` and the proof by claims that it is equivalent to `term`. */
bool rp_certify_equal(Proof *proof, Term term, Term answer);

#endif
