/* What the public functions of the textbook constructions share. */
#ifndef RP_API_THEORY_H
#define RP_API_THEORY_H

#include "api/answer.h"
#include "proof/proof.h"
#include "textbook/textbook.h"

/* Opens the question of a call that has no certificate. Close it afterwards, whatever the result.
 * In explain.c. */
bool rp_open_unproved(Question *question, rp_context *context, Operands operands,
                      const rp_options *given);

/* ---- In compile.c ---- */

bool rp_take_compile_options(rp_context *context, rp_compile_options *how,
                             const rp_compile_options *given);

/* Follows a route, and certifies its last stage if a proof is wanted. */
bool rp_certified_route(Question *question, const rp_language *language,
                        const rp_compile_options *how, const rp_options *options, bool every_stage,
                        Route *route);

/* rp_compile, in a question that is open. */
bool rp_compile_in(Question *question, const rp_language *language, const rp_compile_options *how,
                   const rp_options *options, rp_automaton **automaton);

/* Makes a handle of an automaton, which it uses up. */
bool rp_publish(Question *question, Nfa *nfa, rp_automaton **automaton);

/* The same with its states' labels, and with parallel edges joined. */
bool rp_publish_stage(Question *question, Labelled *source, rp_automaton **automaton);

/* Ends a call that used one of those two: frees the automaton if the call has failed. */
rp_status rp_hand_over(rp_context *context, rp_automaton **automaton);

#endif
