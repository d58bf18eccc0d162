/* --proof, --verify and check: where a certificate goes while the engine writes it, and what is
 * done with it before the answer counts. */
#ifndef RP_REPORT_PROOF_H
#define RP_REPORT_PROOF_H

#include "report/job.h"

/* Fills in the options of the call that answers the question. */
bool rp_job_begin(Job *job, rp_options *options);

/* Loads the operands first. */
bool rp_job_begin_with(Job *job, rp_language **languages, rp_options *options);

/* Takes the status of that call, and verifies and saves its certificate. `verdict` is the first
 * word of the answer as the certificate must give it, or NULL if there are several.
 *
 * Under check, the call only stated the question. This is then false too, since there is no answer
 * to go on with, and sets `proof.is_stated` instead of an error. */
bool rp_job_settle(Job *job, rp_status status, const char *verdict);

/* Checks the stored certificate, against the question if that has been stated. */
bool rp_job_check_stored(Job *job);

/* The options of a call that explains an answer, and so has no certificate of its own. */
static inline rp_options without_proof(rp_options options) {
    options.proof = NULL;
    return options;
}

#endif
