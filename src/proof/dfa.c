/* The two proofs about a DFA: that it has the right language, and that it is minimal. */
#include "automaton/operations.h"
#include "automaton/refine.h"
#include "proof/proof.h"

bool rp_proof_rows(Proof *proof, Nfa *subsets, Span merged) {
    /* The checker numbers rows breadth first, and the empty set is a row like any other. */
    Nfa rows = {0};
    TRY(rp_complete(proof->pool, subsets, &proof->question->letters.labels));
    TRY(rp_reachable(proof->pool, subsets, &rows, NULL));
    rp_nfa_discard(proof->pool, subsets);
    TRY(rp_proof_define_merges(proof, merged));
    rp_put(&proof->out, "by rows\n");
    rp_proof_put_merges(proof, merged);
    for (uint32_t row = 0; row < rp_nfa_states(&rows); row++) {
        rp_put(&proof->out, "row");
        TRY(rp_proof_put_edges(proof, rp_nfa_edges(&rows, row), NULL));
        rp_put_char(&proof->out, '\n');
    }
    rp_put(&proof->out, "qed\n");
    rp_nfa_discard(proof->pool, &rows);
    return true;
}

bool rp_proof_order(Proof *proof, const Nfa *dfa) {
    uint32_t states = rp_nfa_states(dfa);
    uint32_t *block_of;
    Ordering ordering;
    TRY(NEW(proof->pool, block_of, states));
    for (uint32_t state = 0; state < states; state++)
        block_of[state] = states > 1 && dfa->outputs.items[state] != 0;
    TRY(rp_refine(proof->pool, dfa, &proof->question->letters.labels, block_of, &ordering));
    rp_put(&proof->out, "by order\n");
    for (uint32_t place = 0; place < states; place++) {
        if (ordering.ranks[place] == NONE)
            return rp_fail(proof->pool->context, RP_ERROR_INTERNAL,
                           "a DFA that was thought to be minimal is not");
        rp_put(&proof->out, "place");
        rp_put_field(&proof->out, ordering.states[place]);
        rp_put_field(&proof->out, ordering.ranks[place]);
        rp_put_char(&proof->out, '\n');
    }
    rp_put(&proof->out, "qed\n");
    return true;
}

bool rp_state_description(Proof *proof, Question *question, Term term, rp_target target,
                          const rp_writer *writer) {
    TRY(rp_proof_open(proof, question, writer));
    TRY(rp_proof_question(proof, target == RP_TO_MIN ? "minimise" : "describe", (Span){&term, 1},
                          (Span){0}));
    rp_proof_begin_answers(proof);
    return true;
}
