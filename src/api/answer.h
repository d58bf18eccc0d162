/* An answer and the memory behind it. */
#ifndef RP_API_ANSWER_H
#define RP_API_ANSWER_H

#include "api/api.h"

typedef struct Answer {
    Handle handle;
    rp_answer shown;
    rp_word witness;
} Answer;

/* Starts a public call that gives an answer: checks the arguments and makes an empty one. */
Answer *rp_answer_begin(rp_context *context, Operands operands, const rp_options *given,
                        rp_options *options, rp_answer **result);

/* Hands the answer over, or frees it if the call has failed or wanted none. */
rp_status rp_answer_end(rp_context *context, Answer *answer, const rp_options *options,
                        rp_answer **result);

/* Checks the options that every question takes. */
bool rp_take_question_options(rp_context *context, rp_options *options, const rp_options *given);

#endif
