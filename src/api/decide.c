/* Equivalence, inclusion, overlap and emptiness. */
#include "api/answer.h"
#include "behaviour/behaviour.h"
#include "doubt/doubt.h"
#include "question/word.h"

typedef struct Asked {
    Comparison kind;
    Question question;
    Term operands[2];
    Answer *answer;
} Asked;

static bool write_statement(Asked *asked, Proof *proof, const rp_writer *writer) {
    static const char *const names[] = {"equiv", "subset", "overlap", "empty"};
    Span operands = {asked->operands, asked->kind == EMPTY ? 1 : 2};
    TRY(rp_proof_open(proof, &asked->question, writer));
    TRY(rp_proof_question(proof, names[asked->kind], operands, (Span){0}));
    rp_proof_begin_answers(proof);
    return true;
}

static bool write_proof(Asked *asked, Decision *decision, const rp_writer *writer) {
    const rp_answer *shown = &asked->answer->shown;
    const char *verdict = shown->holds ? "yes" : "no";
    if (asked->kind == EQUIV && !shown->holds)
        verdict = shown->witness_in == RP_LEFT ? "left" : "right";
    Proof proof;
    TRY(write_statement(asked, &proof, writer));
    rp_proof_answer(&proof, verdict, SPAN_OF(decision->symbols));
    return (shown->witness || rp_decision_prove(decision, &proof)) && rp_proof_close(&proof);
}

static bool fill_answer(Asked *asked, const Decision *decision) {
    Answer *answer = asked->answer;
    bool has_witness = decision->outcome == WITNESS_FOUND;
    answer->shown.holds = has_witness == (asked->kind == OVERLAP);
    if (!has_witness)
        return true;
    answer->shown.witness = &answer->witness;
    answer->shown.shortest = decision->shortest;
    answer->shown.witness_in = asked->kind == OVERLAP ? RP_BOTH
                               : decision->goal       ? RP_RIGHT
                                                      : RP_LEFT;
    return rp_word_make(&asked->question, SPAN_OF(decision->symbols), &answer->handle.pool,
                        &answer->witness);
}

static bool ask(Asked *asked, Operands operands, const rp_options *options) {
    Terms *terms = &asked->question.terms;
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(rp_lower(&asked->question, operands.items[i], options->proof, &asked->operands[i]));
    if (options->question_only) {
        Proof proof;
        return write_statement(asked, &proof, options->proof) && rp_output_close(&proof.out);
    }

    Term storage[2];
    Span goals = rp_goals_of(terms, asked->kind, asked->operands[0], asked->operands[1], storage);
    Decision decision;
    bool ok = rp_decide(&decision, &asked->question, goals, (Effort){0}) &&
              fill_answer(asked, &decision) &&
              (!options->proof || write_proof(asked, &decision, options->proof));
    rp_decision_close(&decision);
    if (ok)
        rp_doubt_comparison(&(Answered){&asked->question, asked->kind, operands, asked->operands,
                                        options, &asked->answer->shown});
    return ok;
}

static rp_status run(Comparison kind, rp_context *context, const rp_language *left,
                     const rp_language *right, const rp_options *given, rp_answer **result) {
    Operands operands = {(const rp_language *[]){left, right}, kind == EMPTY ? 1 : 2};
    rp_options options;
    rp_begin(context, "searching");
    Asked asked = {kind, .answer = rp_answer_begin(context, operands, given, &options, result)};
    if (!asked.answer)
        return rp_status_of(context);
    if (rp_question_open(&asked.question, context, operands, &options) &&
        ask(&asked, operands, &options) && kind == EQUIV && asked.answer->shown.holds)
        rp_warn_if_matches_differ(&asked.question, left, right);
    rp_question_close(&asked.question);
    return rp_answer_end(context, asked.answer, &options, result);
}

rp_status rp_equiv(rp_context *context, const rp_language *left, const rp_language *right,
                   const rp_options *options, rp_answer **answer) {
    return run(EQUIV, context, left, right, options, answer);
}

rp_status rp_subset(rp_context *context, const rp_language *left, const rp_language *right,
                    const rp_options *options, rp_answer **answer) {
    return run(SUBSET, context, left, right, options, answer);
}

rp_status rp_overlap(rp_context *context, const rp_language *left, const rp_language *right,
                     const rp_options *options, rp_answer **answer) {
    return run(OVERLAP, context, left, right, options, answer);
}

rp_status rp_empty(rp_context *context, const rp_language *language, const rp_options *options,
                   rp_answer **answer) {
    return run(EMPTY, context, language, NULL, options, answer);
}
