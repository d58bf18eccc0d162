/* Membership, by a DFA that is built only where words lead and forgotten when it grows large. */
#ifndef RP_MATCH_MATCHER_H
#define RP_MATCH_MATCHER_H

#include "question/question.h"

typedef struct LazyDfa {
    Question *question;
    Numbers start; /* the terms of state 0 */
    Lists subsets;
    Numbers table; /* a row for each state: whether it accepts, then each letter's target or NONE */
    StateSet successor;
    Numbers best_of_family;
} LazyDfa;

/* The question must be used for nothing else: its terms are stepped in a way that suits one word.
 */
bool rp_lazy_dfa_init(LazyDfa *dfa, Question *question, Term term);

/* Moves `state`, which starts at 0. Any other state number held by the caller is no longer valid.
 */
bool rp_lazy_dfa_learn(LazyDfa *dfa, uint32_t *state, uint32_t letter);

static inline uint32_t *rp_lazy_dfa_row(const LazyDfa *dfa, uint32_t state) {
    return dfa->table.items + (size_t)state * (dfa->question->letters.count + 1);
}

static inline bool rp_lazy_dfa_step(LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    uint32_t target = rp_lazy_dfa_row(dfa, *state)[letter + 1];
    if (target == NONE)
        return rp_lazy_dfa_learn(dfa, state, letter);
    *state = target;
    return true;
}

static inline bool rp_lazy_dfa_accepts(const LazyDfa *dfa, uint32_t state) {
    return rp_lazy_dfa_row(dfa, state)[0] != 0;
}

/* Reads a word of `language` and runs it. Warns of a symbol that is outside the alphabet. */
bool rp_lazy_dfa_match(LazyDfa *dfa, const rp_language *language, String word, bool *matches);

#endif
