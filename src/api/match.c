/* Membership, of one word or of many. */
#include "api/answer.h"
#include "doubt/doubt.h"
#include "match/matcher.h"

struct rp_matcher {
    Handle handle;
    Matcher matcher;
};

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
            rp_match_once(&question, language, text, &ours, &made->shown.holds);
        rp_question_close(&question);
        if (!rp_failed(context) && !ours.question_only)
            rp_doubt_match(language, text, &ours, made->shown.holds);
    }
    return rp_answer_end(context, made, &ours, answer);
}

static void close_matcher(Handle *handle) { rp_matcher_close(&((rp_matcher *)handle)->matcher); }

static bool keep_options(rp_matcher *matcher, const rp_options *given) {
    rp_options *options = &matcher->matcher.options;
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
    made->matcher.language = language;
    made->handle.close = close_matcher;
    if (keep_options(made, options) && rp_matcher_open(&made->matcher))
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
    if (rp_take_text(context, word, length, &text))
        rp_matcher_run(&matcher->matcher, text, matches);
    return rp_status_of(context);
}

void rp_matcher_free(rp_matcher *matcher) { rp_handle_free((Handle *)matcher); }
