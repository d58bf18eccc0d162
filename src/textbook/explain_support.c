/* Spelling out results, and walking a DFA. */
#include "base/sort.h"
#include "textbook/explain.h"

#include <string.h>

bool rp_new_word(const Question *question, Span symbols, Pool *pool, const rp_word **word) {
    rp_word *made;
    TRY(NEW(pool, made, 1) && rp_word_make(question, symbols, pool, made));
    *word = made;
    return rp_tick(pool->context, 8 * (uint64_t)symbols.count + 32);
}

bool rp_new_string(Pool *pool, const Text *text, const char **string) {
    char *copy;
    TRY(NEW_ZEROED(pool, copy, (size_t)text->count + 1));
    if (text->count > 0)
        memcpy(copy, text->items, text->count);
    *string = copy;
    return true;
}

bool rp_new_description(Walker *walker, uint32_t state, Pool *pool, const char **description) {
    enum { LONGEST_DESCRIPTION = 1 << 16 };
    Text text = {0};
    TRY(walker->describe(walker, state, LONGEST_DESCRIPTION, &text) &&
        rp_new_string(pool, &text, description));
    DISCARD(&walker->question->pool, text);
    return true;
}

bool rp_letters_by_cost(Question *question, uint32_t **letters) {
    uint32_t count = question->letters.count;
    uint64_t *keys;
    TRY(rp_question_rate_letters(question));
    TRY(NEW(&question->pool, keys, count) && NEW(&question->pool, *letters, count));
    for (uint32_t letter = 0; letter < count; letter++)
        keys[letter] = rp_pair(question->letter_costs[letter], letter);
    rp_sort_wide(keys, count);
    for (uint32_t i = 0; i < count; i++)
        (*letters)[i] = rp_low(keys[i]);
    return true;
}

uint32_t rp_dfa_move(const Question *question, const Nfa *dfa, uint32_t state, uint32_t letter) {
    if (state >= rp_nfa_states(dfa) || letter == NONE)
        return NONE;
    EdgeSpan edges = rp_nfa_edges(dfa, state);
    for (uint32_t i = 0; i < edges.count; i++)
        if (rp_label_has(&question->letters.labels, edges.items[i].label, letter))
            return edges.items[i].target;
    return NONE;
}

bool rp_word_to(Question *question, const Origin *origins, uint32_t last, Pool *pool,
                const rp_word **word) {
    uint32_t length = 0;
    uint32_t *symbols;
    for (uint32_t at = last; at != 0; at = origins[at].parent)
        length++;
    TRY(NEW(&question->pool, symbols, length));
    for (uint32_t at = last, i = length; i > 0; at = origins[at].parent)
        symbols[--i] = question->best_symbols[origins[at].letter];
    TRY(rp_new_word(question, (Span){symbols, length}, pool, word));
    rp_deallocate(&question->pool, symbols);
    return true;
}
