/* The certificate of a comparison is that of `equiv` for the marked words: see reduce.h. It is
 * decided afresh, by other means, and must come to the same answer. */
#include "behaviour/reduce.h"
#include "decide/comparison.h"

static bool state_question(Proof *proof, Question *marked, const Term terms[2],
                           const rp_writer *writer) {
    TRY(rp_proof_open(proof, marked, writer) &&
        rp_proof_question(proof, "equiv", (Span){terms, 2}, (Span){0}));
    rp_proof_begin_answers(proof);
    return true;
}

static bool write_answer(Proof *proof, Decision *decision, bool is_alike) {
    if (is_alike != (decision->outcome == NO_WITNESS))
        return rp_fail(proof->pool->context, RP_ERROR_INTERNAL,
                       "the certificate contradicts the comparison");
    rp_proof_answer(proof,
                    is_alike         ? "yes"
                    : decision->goal ? "right"
                                     : "left",
                    SPAN_OF(decision->symbols));
    return (!is_alike || rp_decision_prove(decision, proof)) && rp_proof_close(proof);
}

static bool certify(Question *marked, const Term terms[2], const rp_writer *writer, bool is_alike) {
    Term storage[2];
    Span goals = rp_goals_of(&marked->terms, EQUIV, terms[0], terms[1], storage);
    Decision decision;
    Proof proof;
    bool ok = rp_decide(&decision, marked, goals, (Effort){.any_witness = true}) &&
              state_question(&proof, marked, terms, writer) &&
              write_answer(&proof, &decision, is_alike);
    rp_decision_close(&decision);
    return ok;
}

bool rp_compare_with_proof(Question *question, Comparing comparing, const rp_options *options,
                           Pool *pool, Contrast *contrast) {
    Question marked;
    Term terms[2];
    Proof proof;
    bool ok = rp_reduce(question, &comparing, &marked, terms);
    if (options->question_only)
        ok = ok && state_question(&proof, &marked, terms, options->proof) &&
             rp_output_close(&proof.out);
    else
        ok = ok && rp_compare(question, comparing, pool, contrast) &&
             (!contrast->is_settled ||
              certify(&marked, terms, options->proof, contrast->differs == RP_ALIKE));
    rp_question_close(&marked);
    return ok;
}
