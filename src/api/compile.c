/* From a language to an automaton. */
#include "api/answer.h"
#include "decide/certify.h"

static bool write_statement(Proof *proof, Question *question, Term term, rp_target target,
                            const rp_writer *writer) {
    TRY(rp_proof_open(proof, question, writer));
    TRY(rp_proof_question(proof, target == RP_TO_MIN ? "minimise" : "describe", (Span){&term, 1},
                          (Span){0}));
    rp_proof_begin_answers(proof);
    return true;
}

static bool build(Question *question, const rp_language *language, rp_target target,
                  const rp_options *options, Compiled *compiled) {
    if (language->kind == LANGUAGE_WORDS && !language->search && !options->proof &&
        target == RP_TO_MIN)
        return rp_word_list_dfa(question, language, &compiled->automaton);
    Term term;
    Proof proof;
    TRY(rp_lower(question, language, options->proof || target != RP_TO_MIN, &term));
    if (options->question_only)
        return write_statement(&proof, question, term, target, options->proof) &&
               rp_output_close(&proof.out);
    TRY(rp_compile_term(&question->pool, &question->terms, term, target, options->proof, compiled));
    return !options->proof ||
           (write_statement(&proof, question, term, target, options->proof) &&
            rp_certify_automaton(&proof, term, compiled, target) && rp_proof_close(&proof));
}

static bool compile(Question *question, const rp_language *language, const rp_compile_options *how,
                    const rp_options *options, rp_automaton **automaton) {
    Compiled compiled = {0};
    TRY(build(question, language, how->target, options, &compiled));
    if (options->question_only)
        return true;
    if (how->complete)
        TRY(rp_complete(&question->pool, &compiled.automaton, &question->letters.labels));
    *automaton = rp_automaton_new(question->pool.context, question->bytes);
    return *automaton &&
           rp_export(question, &compiled.automaton, &(*automaton)->language.handle.pool,
                     &(*automaton)->language.machine);
}

rp_status rp_compile(rp_context *context, const rp_language *language,
                     const rp_compile_options *how, const rp_options *options,
                     rp_automaton **automaton) {
    Operands operands = {&language, 1};
    rp_compile_options our_how;
    rp_options ours;
    rp_begin(context, "building the automaton");
    if (!rp_require(context, automaton, "a place for the automaton"))
        return rp_status_of(context);
    *automaton = NULL;
    if (!rp_require_operands(context, operands) ||
        !rp_take_question_options(context, &ours, options) ||
        !rp_take_options(context, &our_how, sizeof our_how, how) ||
        !rp_require(context, (unsigned)our_how.target <= RP_TO_NFA, "a known target") ||
        !rp_require(context, !our_how.complete || our_how.target <= RP_TO_DFA,
                    "a deterministic target to complete"))
        return rp_status_of(context);

    Question question;
    if (!rp_question_open(&question, context, operands, &ours) ||
        !compile(&question, language, &our_how, &ours, automaton)) {
        rp_automaton_free(*automaton);
        *automaton = NULL;
    }
    rp_question_close(&question);
    return rp_status_of(context);
}
