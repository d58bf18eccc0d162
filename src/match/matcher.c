/* Running the lazy DFA over whole words. The start is always state 0. */
#include "match/matcher.h"

#include "proof/proof.h"
#include "question/word.h"

/* These bound the memory of a matcher: 16 MiB each for its states and its moves, and some tens of
 * MiB for the terms that stepping has made. */
enum {
    MOST_STATE_BYTES = THRESHOLD(16 << 20, 256),
    MOST_MOVES = THRESHOLD(1 << 21, 16),
    MOST_DERIVED_TERMS = THRESHOLD(1 << 20, 64)
};

static bool start_dfa(LazyDfa *dfa, Question *question, Term term) {
    uint32_t start;
    rp_lazy_dfa_init(dfa, &question->pool, &question->terms, MOST_MOVES);
    return rp_lazy_dfa_start(dfa, term, &start);
}

static bool learn(LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    if (rp_lazy_dfa_size(dfa) > MOST_STATE_BYTES) {
        uint32_t kept[] = {0, *state};
        TRY(rp_lazy_dfa_flush(dfa, kept, COUNT_OF(kept), NULL));
        *state = kept[1];
    }
    return rp_lazy_dfa_learn(dfa, state, letter);
}

static inline bool step(LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    return rp_lazy_dfa_step_if_known(dfa, state, letter) || learn(dfa, state, letter);
}

/* Reads a word of `language` and runs it. Warns of a symbol that is outside the alphabet. */
static bool match_text(Question *question, LazyDfa *dfa, const rp_language *language, String word,
                       bool *matches) {
    bool spaced = rp_word_is_spaced(question, language, word);
    TRY(!spaced || rp_word_check_names(question, word));
    uint32_t state = 0;
    for (size_t at = 0; at < word.length;) {
        size_t start = at;
        uint32_t symbol = (unsigned char)word.text[at];
        String name = {0};
        if (symbol < 0x80 && !spaced)
            at++;
        else
            TRY(rp_word_next(question, word, spaced, &at, &symbol, &name));
        uint32_t letter = rp_letter_of(&question->letters, symbol);
        if (letter == NONE && state != NONE) {
            size_t length = name.text ? name.length : spaced ? 1 : at - start;
            rp_warn_at(question->pool.context, "outside-alphabet",
                       (Place){word.text, word.length, .offset = start, .length = length},
                       "this symbol is not in the alphabet, so the word cannot match");
            state = NONE;
        }
        /* The rest is still read, so that bad text is always an error. */
        TRY(state == NONE || step(dfa, &state, letter));
        TRY(rp_tick(question->pool.context, 1));
    }
    *matches = state != NONE && rp_lazy_dfa_accepts(dfa, state);
    return true;
}

bool rp_match_symbols(Question *question, Term term, Span word, bool *matches) {
    LazyDfa dfa;
    uint32_t state = 0;
    *matches = false;
    TRY(start_dfa(&dfa, question, term));
    for (uint32_t i = 0; i < word.count; i++) {
        uint32_t letter = rp_letter_of(&question->letters, word.items[i]);
        if (letter == NONE)
            return true;
        TRY(step(&dfa, &state, letter) && rp_tick(question->pool.context, 1));
    }
    *matches = rp_lazy_dfa_accepts(&dfa, state);
    return true;
}

bool rp_match_once(Question *question, const rp_language *language, String word,
                   const rp_options *options, bool *matches) {
    Term term;
    LazyDfa dfa;
    TRY(rp_lower(question, language, options->proof, &term));
    if (!options->question_only)
        TRY(start_dfa(&dfa, question, term) && match_text(question, &dfa, language, word, matches));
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

/* ---- Many words ---- */

bool rp_matcher_open(Matcher *matcher) {
    const rp_language *language = matcher->language;
    Question *question = &matcher->question;
    Term term;
    matcher->is_open = true;
    TRY(rp_question_open(question, language->handle.pool.context, (Operands){&language, 1},
                         &matcher->options));
    TRY(rp_lower(question, language, false, &term) && start_dfa(&matcher->dfa, question, term));
    matcher->first_terms = rp_terms_count(&question->terms);
    return true;
}

void rp_matcher_close(Matcher *matcher) {
    if (matcher->is_open)
        rp_question_close(&matcher->question);
    matcher->is_open = false;
}

bool rp_matcher_run(Matcher *matcher, String word, bool *matches) {
    Question *question = &matcher->question;
    if (!matcher->is_open && !rp_matcher_open(matcher)) {
        rp_matcher_close(matcher);
        return false;
    }
    bool ok = match_text(question, &matcher->dfa, matcher->language, word, matches);
    /* A limit may have left the DFA half changed. The next word opens the matcher again. */
    if (question->pool.context->report.error.kind == RP_ERROR_LIMIT ||
        rp_terms_count(&question->terms) - matcher->first_terms > MOST_DERIVED_TERMS)
        rp_matcher_close(matcher);
    return ok;
}
