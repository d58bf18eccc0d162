/* See ask.h. */
#include "doubt/ask.h"

#include "base/text.h"
#include "base/utf8.h"
#include "match/matcher.h"
#include "question/word.h"
#include "syntax/pattern.h"

/* A few milliseconds. Nearly all questions about real patterns take less than a tenth of it. */
enum { BUDGET = 1 << 20 };

static void keep_witness(Question *question, Span symbols, Opinion *opinion) {
    Text quoted = {0};
    if (!rp_word_quote(&question->pool, &quoted, symbols, &question->names, question->bytes))
        return;
    size_t length = quoted.count < sizeof opinion->witness ? quoted.count
                                                           : sizeof opinion->witness - sizeof "...";
    while (length < quoted.count && rp_utf8_continues(quoted.items[length]))
        length--;
    memcpy(opinion->witness, quoted.items, length);
    if (length < quoted.count)
        memcpy(opinion->witness + length, "...", sizeof "...");
}

Opinion rp_ask_briefly(Question *question, Comparison comparison, const Term terms[2]) {
    Opinion opinion = {.outcome = UNDECIDED};
    Term goals[2];
    Decision decision;
    if (rp_decide(&decision, question,
                  rp_goals_of(&question->terms, comparison, terms[0], terms[1], goals),
                  (Effort){BUDGET, .any_witness = true}))
        opinion.outcome = decision.outcome;
    if (opinion.outcome == WITNESS_FOUND)
        keep_witness(question, SPAN_OF(decision.symbols), &opinion);
    rp_decision_close(&decision);
    return rp_failed(question->pool.context) ? (Opinion){.outcome = UNDECIDED} : opinion;
}

static rp_options alphabet_of(const rp_options *options) {
    return (rp_options){.alphabet = options->alphabet, .alphabet_length = options->alphabet_length};
}

Opinion rp_ask_anew(Comparison comparison, Operands operands, const rp_options *options) {
    rp_options own = alphabet_of(options);
    Opinion opinion = {.outcome = UNDECIDED};
    Term terms[2] = {NOTHING, NOTHING};
    Question question;
    bool is_ready =
        rp_question_open(&question, operands.items[0]->handle.pool.context, operands, &own);
    for (uint32_t i = 0; is_ready && i < operands.count; i++)
        is_ready = rp_lower(&question, operands.items[i], false, &terms[i]);
    if (is_ready)
        opinion = rp_ask_briefly(&question, comparison, terms);
    rp_question_close(&question);
    return opinion;
}

/* What a second question has to say about its own operands is of no interest. */
static rp_context_options silence(rp_context *context) {
    rp_context_options before = context->options;
    context->options.warn = NULL;
    return before;
}

Outcome rp_match_briefly(const rp_language *language, String word, const rp_options *options) {
    /* A symbol can cost a step for each state of the operand, so long words are left alone. */
    enum { LONGEST_WORD = 1000 };
    rp_context *context = language->handle.pool.context;
    rp_options own = alphabet_of(options);
    Question question;
    bool matches = false;
    if (word.length > LONGEST_WORD)
        return UNDECIDED;
    rp_context_options before = silence(context);
    bool is_known = rp_question_open(&question, context, (Operands){&language, 1}, &own) &&
                    rp_match_once(&question, language, word, &own, &matches);
    rp_question_close(&question);
    context->options = before;
    if (!is_known)
        return UNDECIDED;
    return matches ? WITNESS_FOUND : NO_WITNESS;
}

rp_language *rp_read_otherwise(const rp_language *language, rp_dialect dialect) {
    rp_context *context = language->handle.pool.context;
    const Pattern *pattern = language->pattern;
    char letters[MOST_FLAG_LETTERS];
    rp_syntax syntax = {.dialect = dialect,
                        .search = language->search,
                        .start = language->start,
                        .bytes = language->bytes,
                        .boolean = pattern->is_boolean,
                        .flags = letters};
    for (const FlagLetter *known = pattern->dialect->flags; known->letter; known++)
        if (known->flag & pattern->flags & ~(unsigned)FLAG_NO_EFFECT)
            letters[syntax.flags_length++] = known->letter;
    rp_language *other = rp_handle_new(context, sizeof *other);
    if (!other)
        return NULL;
    other->tree.pool = &other->handle.pool;
    other->bytes = syntax.bytes;
    rp_set_mode(other, &syntax);
    rp_context_options before = silence(context);
    bool is_read =
        rp_read_one_pattern(other, &other->handle.pool, rp_place_text(pattern->source), &syntax);
    context->options = before;
    if (is_read)
        return other;
    rp_handle_free(&other->handle);
    rp_drop_failure_of_extra_work(context);
    return NULL;
}
