/* States are sets of terms, as in the subset construction, but stepped one letter at a time. */
#include "match/matcher.h"

#include "question/word.h"
#include "term/step.h"

enum { MOST_CACHED_NUMBERS = THRESHOLD(1 << 22, 64) };

static bool state_of_successor(LazyDfa *dfa, uint32_t *state) {
    Question *question = dfa->question;
    Pool *pool = &question->pool;
    Terms *terms = &question->terms;
    StateSet *set = &dfa->successor;
    TRY(rp_terms_rank(terms));
    TRY(rp_numbers_extend(pool, &dfa->best_of_family, rp_lists_count(&terms->families), NONE));
    if (rp_state_set_has(set, ANYTHING))
        rp_state_set_keep_only(set, ANYTHING);
    rp_state_set_prune(set, terms->ranks.items, dfa->best_of_family.items);

    uint32_t width = question->letters.count + 1;
    uint32_t known = rp_lists_count(&dfa->subsets);
    TRY(RESERVE(pool, dfa->table, width) && rp_subsets_add(pool, &dfa->subsets, set, state));
    if (*state < known)
        return true;
    TRY(rp_numbers_extend(pool, &dfa->table, dfa->table.count + width, NONE));
    bool accepts = false;
    for (uint32_t i = 0; i < set->count; i++)
        accepts |= rp_term_is(terms, set->members[i], TERM_ACCEPTS);
    rp_lazy_dfa_row(dfa, *state)[0] = accepts;
    return rp_tick(pool->context, width + 4 * (uint64_t)set->count);
}

static bool state_of_terms(LazyDfa *dfa, Span members, uint32_t *state) {
    Question *question = dfa->question;
    TRY(rp_state_set_reset(&question->pool, &dfa->successor, rp_terms_count(&question->terms)));
    rp_state_set_add_all(&dfa->successor, members);
    return state_of_successor(dfa, state);
}

bool rp_lazy_dfa_init(LazyDfa *dfa, Question *question, Term term) {
    *dfa = (LazyDfa){.question = question};
    question->terms.whole_intersections = true;
    uint32_t first;
    return rp_term_alternatives(&question->terms, term, &question->pool, &dfa->start) &&
           state_of_terms(dfa, SPAN_OF(dfa->start), &first);
}

/* Forgets all states but the first and this one. */
static bool start_afresh(LazyDfa *dfa, uint32_t *state) {
    Pool *pool = &dfa->question->pool;
    Span members = rp_lists_get(&dfa->subsets, *state);
    Numbers kept = {0};
    TRY(rp_numbers_append(pool, &kept, members.items, members.count));
    rp_lists_clear(&dfa->subsets);
    dfa->table.count = 0;
    TRY(state_of_terms(dfa, SPAN_OF(dfa->start), state) &&
        state_of_terms(dfa, SPAN_OF(kept), state));
    DISCARD(pool, kept);
    return true;
}

bool rp_lazy_dfa_learn(LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    Question *question = dfa->question;
    Terms *terms = &question->terms;
    if ((uint64_t)dfa->table.count + dfa->subsets.items.count > MOST_CACHED_NUMBERS)
        TRY(start_afresh(dfa, state));
    Span members = rp_lists_get(&dfa->subsets, *state);
    EdgeSpan edges;
    for (uint32_t i = 0; i < members.count; i++)
        TRY(rp_term_step(terms, members.items[i], &edges));
    TRY(rp_state_set_reset(&question->pool, &dfa->successor, rp_terms_count(terms)));
    for (uint32_t i = 0; i < members.count; i++) {
        TRY(rp_term_step(terms, members.items[i], &edges));
        for (uint32_t j = 0; j < edges.count; j++)
            if (rp_label_has(terms->labels, edges.items[j].label, letter))
                rp_state_set_add(&dfa->successor, edges.items[j].target);
        TRY(rp_tick(question->pool.context, edges.count + 1));
    }
    uint32_t source = *state;
    TRY(state_of_successor(dfa, state));
    rp_lazy_dfa_row(dfa, source)[letter + 1] = *state;
    return true;
}

bool rp_lazy_dfa_match(LazyDfa *dfa, const rp_language *language, String word, bool *matches) {
    Question *question = dfa->question;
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
        TRY(state == NONE || rp_lazy_dfa_step(dfa, &state, letter));
        TRY(rp_tick(question->pool.context, 1));
    }
    *matches = state != NONE && rp_lazy_dfa_accepts(dfa, state);
    return true;
}
