/* The pumping lemma, and its use against a family that is not regular. Both rest on the first
 * state that a run meets twice. */
#include "textbook/explain.h"

static bool run(const Question *question, const Nfa *dfa, Span word, uint32_t *state) {
    for (uint32_t i = 0; i < word.count; i++)
        *state =
            rp_dfa_move(question, dfa, *state, rp_letter_of(&question->letters, word.items[i]));
    return rp_tick(question->pool.context, 4 * (uint64_t)word.count + 1);
}

static bool accepts(const Nfa *dfa, uint32_t state) {
    return state < rp_nfa_states(dfa) && dfa->outputs.items[state] != 0;
}

bool rp_explain_pumping(Question *question, const Nfa *dfa, Span word, Pool *pool,
                        rp_pumping *pumping) {
    uint32_t state = 0;
    uint32_t *met_at;
    TRY(run(question, dfa, word, &state));
    pumping->matches = accepts(dfa, state);
    pumping->pumping_length = rp_nfa_states(dfa);
    if (!pumping->matches)
        return true;
    TRY(NEW_ALL_NONE(&question->pool, met_at, rp_nfa_states(dfa)));
    uint32_t end = 0;
    for (state = 0; met_at[state] == NONE; end++) {
        if (end == word.count)
            return true;
        met_at[state] = end;
        TRY(run(question, dfa, (Span){word.items + end, 1}, &state));
    }
    uint32_t start = met_at[state];
    return rp_new_word(question, (Span){word.items, start}, pool, &pumping->x) &&
           rp_new_word(question, (Span){word.items + start, end - start}, pool, &pumping->y) &&
           rp_new_word(question, (Span){word.items + end, word.count - end}, pool, &pumping->z);
}

static bool append_power(Pool *pool, Numbers *word, const Numbers *part, uint32_t times) {
    for (uint32_t i = 0; i < times; i++)
        TRY(rp_numbers_append(pool, word, part->items, part->count) &&
            rp_tick(pool->context, part->count + 1));
    return true;
}

static bool spell(Pool *pool, const Family *family, uint32_t xs, uint32_t ys, Numbers *word) {
    word->count = 0;
    return append_power(pool, word, &family->u, 1) && append_power(pool, word, &family->x, xs) &&
           append_power(pool, word, &family->v, 1) && append_power(pool, word, &family->y, ys) &&
           append_power(pool, word, &family->w, 1);
}

/* Finds counts i < j with the same state after u x^i as after u x^j. */
static bool find_loop(Question *question, const Nfa *dfa, const Family *family, uint32_t *i,
                      uint32_t *j) {
    uint32_t dead = rp_nfa_states(dfa);
    uint32_t state = 0;
    uint32_t *met_at;
    TRY(NEW_ALL_NONE(&question->pool, met_at, (size_t)dead + 1));
    TRY(run(question, dfa, SPAN_OF(family->u), &state));
    for (*j = 0;; ++*j) {
        uint32_t *met = &met_at[state < dead ? state : dead];
        *i = *met;
        if (*i != NONE)
            return true;
        *met = *j;
        TRY(run(question, dfa, SPAN_OF(family->x), &state));
    }
}

/* The DFA treats u x^j v y^i w like the family's u x^i v y^i w, and the family, not being regular,
 * does not. So it is wrong on one of them. Small members are tried first, to keep it short. */
bool rp_refute_family(Question *question, const Nfa *dfa, const Family *family, Pool *pool,
                      rp_refutation *refutation) {
    enum { SMALL_MEMBERS = 64 };
    Numbers word = {0};
    uint32_t i;
    uint32_t j;
    TRY(find_loop(question, dfa, family, &i, &j));
    for (uint32_t n = 0; n <= i; n = n >= SMALL_MEMBERS && n < i ? i : n + 1) {
        uint32_t state = 0;
        TRY(spell(&question->pool, family, n, n, &word) &&
            run(question, dfa, SPAN_OF(word), &state));
        if (!accepts(dfa, state)) {
            *refutation = (rp_refutation){NULL, RP_RIGHT, n, n};
            return rp_new_word(question, SPAN_OF(word), pool, &refutation->witness);
        }
    }
    *refutation = (rp_refutation){NULL, RP_LEFT, j, i};
    return spell(&question->pool, family, j, i, &word) &&
           rp_new_word(question, SPAN_OF(word), pool, &refutation->witness);
}
