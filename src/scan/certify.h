/* Certificates about scanners: a `lex` question for each part of a plan, then perhaps a `scan`. */
#ifndef RP_SCAN_CERTIFY_H
#define RP_SCAN_CERTIFY_H

#include "proof/proof.h"
#include "scan/plan.h"

/* Opens the certificate and states the `lex` questions, or refuses a rule that it cannot speak of.
 */
bool rp_proof_state_lex(Proof *proof, Plan *plan, bool with_scan, const rp_writer *writer);
bool rp_proof_state_scan(Proof *proof, const Plan *plan, String text, uint32_t first_mode);

/* Uses up the plan's rows. */
bool rp_proof_answer_lex(Proof *proof, Plan *plan);

/* Follows the tokens, to turn bytes into symbols and rules into their places in a mode. */
typedef struct TokenCursor {
    uint32_t mode, symbols;
} TokenCursor;

bool rp_proof_token(Proof *proof, const Plan *plan, const rp_token *token, TokenCursor *cursor);

#endif
