/* Writing certificates, in the format of docs/certificate-format.md.
 *
 * A certificate is written after the answer is known, from what the search left behind, so nothing
 * is recorded when none is wanted. Terms are numbered as they are first needed. */
#ifndef RP_PROOF_PROOF_H
#define RP_PROOF_PROOF_H

#include "base/output.h"
#include "question/question.h"

typedef struct LetterRun {
    rp_range letters;
    uint32_t target;
} LetterRun;

typedef struct Proof {
    Pool *pool;
    Question *question;
    Output out;
    Numbers numbers; /* of each term, or NONE */
    uint32_t next_number;
    Numbers stack;
    VECTOR(LetterRun) runs, ranges;
    VECTOR(uint64_t) order;
} Proof;

/* Writes the header and the alphabet. */
bool rp_proof_open(Proof *proof, Question *question, const rp_writer *writer);

/* Writes `question KIND TERM... SYMBOL...`, after the terms that it needs. */
bool rp_proof_question(Proof *proof, const char *kind, Span terms, Span word);

/* Ends the statement. */
void rp_proof_begin_answers(Proof *proof);

/* Writes `answer VERDICT NUMBER...`. */
void rp_proof_answer(Proof *proof, const char *verdict, Span numbers);

bool rp_proof_close(Proof *proof);

/* Writes whatever lines a term still needs. Not in the middle of a line. */
bool rp_proof_define(Proof *proof, Term term);

/* Writes a field with the number of a term that has been defined. */
static inline void rp_proof_put_term(Proof *proof, Term term) {
    rp_put_field(&proof->out, proof->numbers.items[term]);
}

void rp_proof_put_range(Proof *proof, rp_range range);

/* Writes the numbers as fields, and the line break. */
void rp_proof_end_line(Proof *proof, Span numbers);

/* Leaves edges in Proof.runs as ascending ranges. `labels` translates their labels, if not NULL. */
bool rp_proof_find_runs(Proof *proof, EdgeSpan edges, const uint32_t *labels);

/* Writes those runs as `RANGE TARGET` fields. */
bool rp_proof_put_edges(Proof *proof, EdgeSpan edges, const uint32_t *labels);

/* Writes an automaton that is not a term of the question, and gives its number. */
bool rp_proof_automaton(Proof *proof, const Nfa *nfa, const uint32_t *labels, uint32_t *number);

/* `merged` maps terms to those that stand for them. Defining comes before the `by` line. */
bool rp_proof_define_merges(Proof *proof, Span merged);
void rp_proof_put_merges(Proof *proof, Span merged);

/* ---- In dfa.c ---- */

/* The proof by rows, from the DFA of a subset construction, which it uses up. */
bool rp_proof_rows(Proof *proof, Nfa *subsets, Span merged);

/* The proof that a complete DFA is minimal. */
bool rp_proof_order(Proof *proof, const Nfa *dfa);

/* Opens a certificate and writes its question: `minimise` for RP_TO_MIN, else `describe`. */
bool rp_state_description(Proof *proof, Question *question, Term term, rp_target target,
                          const rp_writer *writer);

#endif
