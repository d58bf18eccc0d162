/* What the public functions of the textbook constructions share. */
#ifndef RP_API_THEORY_H
#define RP_API_THEORY_H

#include "api/answer.h"
#include "construct/textbook.h"
#include "proof/proof.h"

/* ---- In compile.c ---- */

bool rp_take_compile_options(rp_context *context, rp_compile_options *how,
                             const rp_compile_options *given);

/* Opens a certificate and writes its question: `minimise` for RP_TO_MIN, else `describe`. */
bool rp_state_description(Proof *proof, Question *question, Term term, rp_target target,
                          const rp_writer *writer);

/* Follows a route, and certifies its last stage if a proof is wanted. */
bool rp_certified_route(Question *question, const rp_language *language,
                        const rp_compile_options *how, const rp_options *options, bool every_stage,
                        Route *route);

/* Makes a handle of an automaton, which it uses up. Free the handle even after a failure. */
bool rp_publish(Question *question, Labelled *source, rp_automaton **automaton);

#endif
