/* The closure operations. Each operand is first made an automaton of its own, so that look-around
 * in it sees only its own word. The operation is then a term over those automata. */
#include "api/theory.h"
#include "compile/compile.h"

static bool operand_term(Question *question, const rp_language *language, bool mirrored,
                         Term *term) {
    Nfa *nfas;
    TRY(NEW_ZEROED(&question->pool, nfas, 2));
    TRY(rp_fast_automaton(question, language, RP_TO_NFA, &nfas[0]));
    TRY(!mirrored || rp_reverse(&question->pool, &nfas[0], &nfas[1]));
    *term = rp_term_automaton(&question->terms, (TermAutomaton){.nfa = &nfas[mirrored]});
    return true;
}

static Term apply(Terms *terms, rp_operation operation, const Term operands[2]) {
    switch (operation) {
    case RP_UNION:
        return rp_term_list(terms, TERM_OR, (Span){operands, 2});
    case RP_INTERSECTION:
        return rp_term_both(terms, operands[0], operands[1]);
    case RP_DIFFERENCE:
        return rp_term_both(terms, operands[0], rp_term_not(terms, operands[1]));
    case RP_CONCATENATION:
        return rp_term_cat(terms, operands[0], operands[1]);
    case RP_COMPLEMENT:
        return rp_term_not(terms, operands[0]);
    case RP_STAR:
        return rp_term_repeat(terms, operands[0], 0, NO_MAXIMUM);
    case RP_REVERSE: /* The operand has been mirrored already. */
        return operands[0];
    }
    rp_fail(terms->pool->context, RP_ERROR_USAGE, "there is no such operation");
    return NOTHING;
}

static bool combine(Question *question, rp_operation operation, Operands operands,
                    const rp_compile_options *how, rp_automaton **automaton) {
    Term terms[2] = {NOTHING, NOTHING};
    Compiled compiled = {0};
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(operand_term(question, operands.items[i], operation == RP_REVERSE, &terms[i]));
    Term term = apply(&question->terms, operation, terms);
    TRY(rp_compile_term(&question->pool, &question->terms, term,
                        how->target == RP_TO_ENFA ? RP_TO_NFA : how->target, false, &compiled));
    TRY(!how->complete ||
        rp_complete(&question->pool, &compiled.automaton, &question->letters.labels));
    return rp_publish(question, &compiled.automaton, automaton);
}

rp_status rp_combine(rp_context *context, rp_operation operation, const rp_language *left,
                     const rp_language *right, const rp_compile_options *how,
                     const rp_options *options, rp_automaton **automaton) {
    Operands operands = {(const rp_language *[]){left, right}, operation < RP_COMPLEMENT ? 2 : 1};
    rp_compile_options our_how;
    Question question;
    rp_begin(context, "building the automaton");
    if (!rp_require(context, automaton, "a place for the automaton"))
        return rp_status_of(context);
    *automaton = NULL;
    if (!rp_require(context, (unsigned)operation <= RP_REVERSE, "a known operation") ||
        !rp_require(context, operands.count == 2 || !right, "just one operand") ||
        !rp_take_compile_options(context, &our_how, how) ||
        !rp_require(context, our_how.via == RP_VIA_FASTEST, "options without a construction"))
        return rp_status_of(context);
    if (rp_open_unproved(&question, context, operands, options))
        combine(&question, operation, operands, &our_how, automaton);
    rp_question_close(&question);
    return rp_hand_over(context, automaton);
}
