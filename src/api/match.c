/* Membership, of one word or of many. */
#include "api/answer.h"
#include "match/matcher.h"
#include "proof/proof.h"
#include "question/word.h"

/* A matcher starts afresh between words once it has this many more terms than it began with. */
enum { MOST_DERIVED_TERMS = THRESHOLD(1 << 20, 64) };

struct rp_matcher {
    Handle handle;
    const rp_language *language;
    rp_options options;
    Question question;
    LazyDfa dfa;
    bool ready;
    uint32_t first_terms;
};

static bool match_once(Question *question, const rp_language *language, String word,
                       const rp_options *options, bool *matches) {
    Term term;
    LazyDfa dfa;
    TRY(rp_lower(question, language, options->proof, &term));
    if (!options->question_only)
        TRY(rp_lazy_dfa_init(&dfa, question, term) &&
            rp_lazy_dfa_match(&dfa, language, word, matches));
    if (!options->proof)
        return true;

    Numbers symbols = {0};
    Proof proof;
    TRY(rp_word_read(question, language, word, &symbols) &&
        rp_proof_open(&proof, question, options->proof));
    TRY(rp_proof_question(&proof, "match", (Span){&term, 1}, SPAN_OF(symbols)));
    rp_proof_begin_answers(&proof);
    if (options->question_only)
        return rp_output_close(&proof.out);
    rp_proof_answer(&proof, *matches ? "yes" : "no", (Span){0});
    return rp_proof_close(&proof);
}

rp_status rp_match(rp_context *context, const rp_language *language, const char *word,
                   size_t length, const rp_options *options, rp_answer **answer) {
    Operands operands = {&language, 1};
    rp_options ours;
    String text;
    rp_begin(context, "matching");
    Answer *made = rp_answer_begin(context, operands, options, &ours, answer);
    if (made && rp_take_text(context, word, length, &text)) {
        Question question;
        if (rp_question_open(&question, context, operands, &ours))
            match_once(&question, language, text, &ours, &made->shown.holds);
        rp_question_close(&question);
    }
    return rp_answer_end(context, made, &ours, answer);
}

static bool make_ready(rp_matcher *matcher) {
    Question *question = &matcher->question;
    Term term;
    rp_question_close(question);
    matcher->ready = rp_question_open(question, matcher->handle.pool.context,
                                      (Operands){&matcher->language, 1}, &matcher->options) &&
                     rp_lower(question, matcher->language, false, &term) &&
                     rp_lazy_dfa_init(&matcher->dfa, question, term);
    matcher->first_terms = rp_terms_count(&question->terms);
    return matcher->ready;
}

static void close_matcher(Handle *handle) { rp_question_close(&((rp_matcher *)handle)->question); }

static bool keep_options(rp_matcher *matcher, const rp_options *given) {
    rp_options *options = &matcher->options;
    Pool *pool = &matcher->handle.pool;
    TRY(rp_take_question_options(pool->context, options, given));
    TRY(rp_require(pool->context, !options->proof, "options without a proof"));
    if (!options->alphabet)
        return true;
    Text copy = {0};
    TRY(rp_text_append(pool, &copy, options->alphabet, options->alphabet_length) &&
        PUSH(pool, copy, 0));
    options->alphabet = copy.items;
    return true;
}

rp_status rp_matcher_new(rp_context *context, const rp_language *language,
                         const rp_options *options, rp_matcher **matcher) {
    rp_begin(context, "matching");
    if (!rp_require(context, matcher, "a place for the matcher"))
        return rp_status_of(context);
    *matcher = NULL;
    if (!rp_require_operands(context, (Operands){&language, 1}))
        return rp_status_of(context);
    rp_matcher *made = rp_handle_new(context, sizeof *made);
    if (!made)
        return rp_status_of(context);
    made->language = language;
    made->handle.close = close_matcher;
    rp_pool_init(&made->question.pool, context);
    if (keep_options(made, options) && make_ready(made))
        *matcher = made;
    else
        rp_matcher_free(made);
    return rp_status_of(context);
}

rp_status rp_matcher_test(rp_matcher *matcher, const char *word, size_t length, bool *matches) {
    rp_context *context = matcher->handle.pool.context;
    String text;
    rp_begin(context, "matching");
    if (!rp_require(context, matches, "a place for the answer"))
        return rp_status_of(context);
    *matches = false;
    if (rp_take_text(context, word, length, &text) && (matcher->ready || make_ready(matcher)))
        rp_lazy_dfa_match(&matcher->dfa, matcher->language, text, matches);
    if (rp_status_of(context) == RP_ERROR_LIMIT ||
        rp_terms_count(&matcher->question.terms) - matcher->first_terms > MOST_DERIVED_TERMS) {
        matcher->ready = false;
        rp_question_close(&matcher->question);
    }
    return rp_status_of(context);
}

void rp_matcher_free(rp_matcher *matcher) { rp_handle_free((Handle *)matcher); }
