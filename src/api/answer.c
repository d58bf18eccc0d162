/* The life of an answer. */
#include "api/answer.h"

bool rp_take_question_options(rp_context *context, rp_options *options, const rp_options *given) {
    return rp_take_options(context, options, sizeof *options, given) &&
           rp_take_text(context, options->alphabet, options->alphabet_length, &(String){0}) &&
           rp_require(context,
                      options->proof ? options->proof->write != NULL : !options->question_only,
                      "a writer for the certificate");
}

Answer *rp_answer_begin(rp_context *context, Operands operands, const rp_options *given,
                        rp_options *options, rp_answer **result) {
    if (!rp_require(context, result, "a place for the answer"))
        return NULL;
    *result = NULL;
    if (!rp_require_operands(context, operands) ||
        !rp_take_question_options(context, options, given))
        return NULL;
    return rp_handle_new(context, sizeof(Answer));
}

rp_status rp_answer_end(rp_context *context, Answer *answer, const rp_options *options,
                        rp_answer **result) {
    if (rp_failed(context) || options->question_only)
        rp_handle_free((Handle *)answer);
    else
        *result = &answer->shown;
    return rp_status_of(context);
}

void rp_answer_free(rp_answer *answer) {
    if (answer)
        rp_handle_free((Handle *)((char *)answer - offsetof(Answer, shown)));
}
