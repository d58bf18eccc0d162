/* From a language to an automaton. */
#include "api/theory.h"
#include "decide/certify.h"

static bool build(Question *question, const rp_language *language, rp_target target,
                  const rp_options *options, Compiled *compiled) {
    if (language->kind == LANGUAGE_WORDS && !language->search && !language->start &&
        !options->proof && target == RP_TO_MIN)
        return rp_word_list_dfa(question, language, &compiled->automaton);
    Term term;
    Proof proof;
    TRY(rp_lower(question, language, options->proof || target != RP_TO_MIN, &term));
    if (options->question_only)
        return rp_state_description(&proof, question, term, target, options->proof) &&
               rp_output_close(&proof.out);
    TRY(rp_compile_term(&question->pool, &question->terms, term, target, options->proof, compiled));
    return !options->proof ||
           (rp_state_description(&proof, question, term, target, options->proof) &&
            rp_certify_automaton(&proof, term, compiled, target) && rp_proof_close(&proof));
}

bool rp_publish(Question *question, Nfa *nfa, rp_automaton **automaton) {
    *automaton = rp_automaton_new(question->pool.context, question->bytes);
    return *automaton && rp_export(question, nfa, &(*automaton)->language.handle.pool,
                                   &(*automaton)->language.machine);
}

bool rp_publish_stage(Question *question, Labelled *source, rp_automaton **automaton) {
    TRY(rp_publish(question, &source->machine.nfa, automaton));
    Pool *pool = &(*automaton)->language.handle.pool;
    Machine *machine = &(*automaton)->language.machine;
    for (uint32_t state = 0; state < source->machine.state_text_ends.count; state++)
        TRY(rp_machine_label_state(pool, machine, rp_machine_state_label(&source->machine, state)));
    if (source->epsilon != NONE || rp_machine_has_parallel_edges(pool, machine))
        return rp_machine_join_edges(pool, machine);
    return !rp_failed(pool->context);
}

static bool certify_stage(Question *question, Term term, const Labelled *stage, rp_target target,
                          const rp_writer *writer) {
    Compiled compiled = {.automaton = stage->machine.nfa};
    Proof proof;
    if (stage->epsilon != NONE) {
        compiled.automaton = (Nfa){0};
        TRY(rp_remove_epsilon(&question->pool, &stage->machine.nfa, stage->epsilon,
                              &compiled.automaton));
        TRY(rp_quotient(&compiled.automaton, &question->letters.labels, NULL));
    }
    return rp_state_description(&proof, question, term, target, writer) &&
           rp_certify_automaton(&proof, term, &compiled, target) && rp_proof_close(&proof);
}

bool rp_certified_route(Question *question, const rp_language *language,
                        const rp_compile_options *how, const rp_options *options, bool every_stage,
                        Route *route) {
    if (options->question_only)
        return build(question, language, how->target, options, NULL);
    /* First, so that the statement is the same whatever terms the route makes. */
    Term term = NOTHING;
    TRY(!options->proof || rp_lower(question, language, true, &term));
    TRY(rp_follow_route(question, language, how, every_stage, route));
    return !options->proof ||
           certify_stage(question, term, &route->stages[route->count - 1].automaton, how->target,
                         options->proof);
}

bool rp_compile_in(Question *question, const rp_language *language, const rp_compile_options *how,
                   const rp_options *options, rp_automaton **automaton) {
    bool keeps_its_states = language->kind == LANGUAGE_MACHINE && how->target == RP_TO_NFA;
    if (how->via != RP_VIA_FASTEST || how->target == RP_TO_ENFA || keeps_its_states) {
        Route route = {0};
        return rp_certified_route(question, language, how, options, false, &route) &&
               (options->question_only ||
                rp_publish_stage(question, &route.stages[route.count - 1].automaton, automaton));
    }
    Compiled compiled = {0};
    TRY(build(question, language, how->target, options, &compiled));
    if (options->question_only)
        return true;
    if (how->complete)
        TRY(rp_complete(&question->pool, &compiled.automaton, &question->letters.labels));
    return rp_publish(question, &compiled.automaton, automaton);
}

rp_status rp_hand_over(rp_context *context, rp_automaton **automaton) {
    if (rp_failed(context)) {
        rp_automaton_free(*automaton);
        *automaton = NULL;
    }
    return rp_status_of(context);
}

bool rp_take_compile_options(rp_context *context, rp_compile_options *how,
                             const rp_compile_options *given) {
    return rp_take_options(context, how, sizeof *how, given) &&
           rp_require(context, (unsigned)how->target <= RP_TO_ENFA, "a known target") &&
           rp_require(context, (unsigned)how->via <= RP_VIA_DERIVATIVES, "a known construction") &&
           rp_require(context,
                      !how->complete || how->target <= RP_TO_DFA || how->via >= RP_VIA_DIRECT,
                      "a deterministic target to complete");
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
        !rp_take_compile_options(context, &our_how, how))
        return rp_status_of(context);

    Question question;
    if (rp_question_open(&question, context, operands, &ours))
        rp_compile_in(&question, language, &our_how, &ours, automaton);
    rp_question_close(&question);
    return rp_hand_over(context, automaton);
}
