/* Listing, sampling and counting words. */
#include "words/words.h"
#include "api/theory.h"
#include "question/word.h"

struct rp_words {
    Handle handle;
    Question question;
    bool samples, is_broken;
    Nfa automaton;
    Enumerator enumerator;
    Sampler *sampler;
    Numbers drawn;
    Pool spelling; /* holds just the latest word */
    rp_word word;
};

static bool take_words_options(rp_context *context, const rp_words_options *given,
                               rp_words_options *how, uint32_t *length) {
    enum { LONGEST_WORD = 1 << 30 };
    TRY(rp_take_options(context, how, sizeof *how, given));
    *length = how->has_length ? (uint32_t)how->length : NONE;
    return !how->has_length || how->length <= LONGEST_WORD ||
           rp_fail(context, RP_ERROR_LIMIT, "a length may be at most %d", LONGEST_WORD);
}

static void close_words(Handle *handle) {
    rp_words *words = (rp_words *)handle;
    rp_question_close(&words->question);
    rp_pool_release(&words->spelling);
}

static bool prepare(rp_words *words, const rp_language *language, const rp_words_options *given,
                    const rp_options *options) {
    rp_context *context = words->handle.pool.context;
    Question *question = &words->question;
    rp_words_options how;
    uint32_t length;
    TRY(rp_open_unproved(question, context, (Operands){&language, 1}, options));
    TRY(take_words_options(context, given, &how, &length));
    TRY(rp_fast_automaton(question, language, how.sample ? RP_TO_MIN : RP_TO_NFA,
                          &words->automaton));
    words->samples = how.sample;
    return how.sample
               ? rp_sampler_new(question, &words->automaton, length, how.seed, &words->sampler)
               : rp_enumerator_init(&words->enumerator, question, &words->automaton, length);
}

rp_status rp_words_new(rp_context *context, const rp_language *language,
                       const rp_words_options *how, const rp_options *options, rp_words **words) {
    rp_begin(context, "finding words");
    if (!rp_require(context, words, "a place for the words"))
        return rp_status_of(context);
    *words = NULL;
    rp_words *made = rp_handle_new(context, sizeof *made);
    if (!made)
        return rp_status_of(context);
    made->handle.close = close_words;
    rp_pool_init(&made->spelling, context);
    if (prepare(made, language, how, options) && !rp_failed(context))
        *words = made;
    else
        rp_words_free(made);
    return rp_status_of(context);
}

static bool find_next(rp_words *words, const rp_word **word) {
    if (words->samples && !words->sampler)
        return true;
    TRY(words->samples ? rp_sample(words->sampler, &words->drawn)
                       : rp_enumerate(&words->enumerator));
    if (!words->samples && !words->enumerator.has_word)
        return true;
    const Numbers *symbols = words->samples ? &words->drawn : &words->enumerator.word;
    rp_pool_release(&words->spelling);
    TRY(rp_word_make(&words->question, SPAN_OF(*symbols), &words->spelling, &words->word));
    *word = &words->word;
    return true;
}

rp_status rp_words_next(rp_words *words, const rp_word **word) {
    rp_context *context = words->handle.pool.context;
    rp_begin(context, "finding words");
    if (rp_require(context, word, "a place for the word")) {
        *word = NULL;
        if (rp_require(context, !words->is_broken, "words that have not failed before"))
            words->is_broken = !find_next(words, word);
    }
    return rp_status_of(context);
}

void rp_words_free(rp_words *words) { rp_handle_free((Handle *)words); }

rp_status rp_count_words(rp_context *context, const rp_language *language,
                         const rp_words_options *how, const rp_options *options,
                         const rp_writer *count) {
    Question question;
    rp_words_options our_how;
    uint32_t length;
    Nfa dfa;
    Text text = {0};
    Output out;
    rp_begin(context, "counting");
    if (rp_open_unproved(&question, context, (Operands){&language, 1}, options) &&
        take_words_options(context, how, &our_how, &length) &&
        rp_require(context, count && count->write, "a writer") &&
        rp_fast_automaton(&question, language, RP_TO_MIN, &dfa) &&
        rp_count(&question, &dfa, length, &text) && rp_output_open(&out, &question.pool, count)) {
        rp_put_string(&out, (String){text.items, text.count});
        rp_output_close(&out);
    }
    rp_question_close(&question);
    return rp_status_of(context);
}
