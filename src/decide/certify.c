/* A route with no rule of its own, such as double reversal, is certified by deciding afterwards
 * that its result is equivalent to the operand. Whatever made the route fast tends to make one of
 * the searches fast too. */
#include "decide/certify.h"

#include "decide/decide.h"

static bool put_answer(Proof *proof, Term answer) {
    TRY(rp_proof_define(proof, answer));
    rp_proof_answer(proof, "term", (Span){&proof->numbers.items[answer], 1});
    return true;
}

bool rp_certify_equal(Proof *proof, Term term, Term answer) {
    Terms *terms = &proof->question->terms;
    Term goals[] = {rp_difference(terms, term, answer), rp_difference(terms, answer, term)};
    Decision decision;
    bool ok =
        rp_decide(&decision, proof->question, (Span){goals, 2}, (Effort){.any_witness = true});
    if (ok && decision.outcome != NO_WITNESS)
        ok = rp_fail(proof->pool->context, RP_ERROR_INTERNAL,
                     "a result is not equivalent to its operand");
    ok = ok && put_answer(proof, answer) && rp_decision_prove(&decision, proof);
    rp_decision_close(&decision);
    return ok;
}

bool rp_certify_automaton(Proof *proof, Term term, Compiled *compiled, rp_target target) {
    Terms *terms = &proof->question->terms;
    Nfa *shown;
    TRY(NEW_ZEROED(proof->pool, shown, 1) && rp_nfa_copy(proof->pool, &compiled->automaton, shown));
    if (target == RP_TO_MIN || target == RP_TO_DFA)
        TRY(rp_complete(proof->pool, shown, terms->labels));
    if (compiled->has_rows) {
        uint32_t number;
        TRY(rp_proof_automaton(proof, shown, NULL, &number));
        rp_proof_answer(proof, "term", (Span){&number, 1});
        TRY(rp_proof_rows(proof, &compiled->rows, SPAN_OF(compiled->merged)));
    } else {
        TRY(rp_certify_equal(proof, term, rp_term_automaton(terms, (TermAutomaton){.nfa = shown})));
    }
    return target != RP_TO_MIN || rp_proof_order(proof, shown);
}
