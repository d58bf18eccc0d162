/* Lists of plain words, which skip the parser and the subset construction. */
#include "automaton/trie.h"
#include "base/utf8.h"
#include "question/question.h"

/* The list was checked to be valid text when it was read. */
static inline uint32_t next_symbol(const rp_language *list, uint32_t *at) {
    uint32_t symbol = (unsigned char)list->words.items[*at];
    if (symbol < 0x80 || list->bytes)
        *at += 1;
    else
        *at += (uint32_t)rp_utf8_decode(list->words.items + *at, list->words.count - *at, &symbol);
    return symbol;
}

static bool add_class(Pool *pool, SetTable *classes, uint32_t symbol) {
    uint32_t id;
    return rp_sets_add(pool, classes, (RangeSet){&(rp_range){symbol, symbol}, 1}, &id);
}

bool rp_word_list_classes(Pool *pool, const rp_language *list, SetTable *classes) {
    bool seen[DIRECT_SYMBOLS] = {0};
    for (uint32_t at = 0; at < list->words.count;) {
        uint32_t symbol = next_symbol(list, &at);
        if (symbol < DIRECT_SYMBOLS)
            seen[symbol] = true;
        else
            TRY(add_class(pool, classes, symbol) && rp_tick(pool->context, 8));
    }
    for (uint32_t symbol = 0; symbol < DIRECT_SYMBOLS; symbol++)
        if (seen[symbol] && symbol != '\n')
            TRY(add_class(pool, classes, symbol));
    return true;
}

/* Reads the word at `at` into `letters`. `usable` is false if it leaves the alphabet. */
static bool next_word(Question *question, const rp_language *list, uint32_t *at, Numbers *letters,
                      bool *usable) {
    letters->count = 0;
    *usable = true;
    for (uint32_t symbol; (symbol = next_symbol(list, at)) != '\n';) {
        uint32_t letter = rp_letter_of(&question->letters, symbol);
        *usable &= letter != NONE;
        TRY(PUSH(&question->pool, *letters, letter));
    }
    return true;
}

static bool build_dfa(Question *question, const rp_language *list, Trie *trie, Nfa *dfa) {
    Numbers letters = {0};
    bool usable;
    for (uint32_t at = 0; at < list->words.count;) {
        TRY(next_word(question, list, &at, &letters, &usable));
        if (usable)
            TRY(rp_trie_add(trie, SPAN_OF(letters)));
    }
    return rp_trie_minimise(trie, &question->letters.labels, &question->pool, dfa);
}

bool rp_word_list_dfa(Question *question, const rp_language *list, Nfa *dfa) {
    Pool scratch;
    rp_pool_init(&scratch, question->pool.context);
    bool ok = build_dfa(question, list, &(Trie){.pool = &scratch}, dfa);
    rp_pool_release(&scratch);
    return ok;
}

bool rp_word_list_term(Question *question, const rp_language *list, Term *term) {
    Terms *terms = &question->terms;
    Numbers letters = {0};
    Numbers words = {0};
    bool usable;
    for (uint32_t at = 0; at < list->words.count;) {
        TRY(next_word(question, list, &at, &letters, &usable));
        Term word = EPSILON;
        for (uint32_t i = letters.count; i-- > 0;)
            word = rp_term_cat(terms, rp_term_class(terms, letters.items[i]), word);
        TRY(PUSH(&question->pool, words, word) && rp_tick(question->pool.context, letters.count));
    }
    *term = rp_term_list(terms, TERM_OR, SPAN_OF(words));
    DISCARD(&question->pool, words);
    return true;
}
