/* How far a word gets. Every state is live, so a prefix can still match exactly while some state
 * is left. */
#include "syntax/print_class.h"
#include "textbook/explain.h"

static bool print_symbols(Question *question, RangeSet symbols, Text *text) {
    static const rp_range names = {RP_FIRST_NAME, NONE - 1};
    Pool *pool = &question->pool;
    Ranges characters = {0};
    Ranges named = {0};
    TRY(rp_ranges_add_difference(pool, &characters, symbols, (RangeSet){&names, 1}));
    TRY(rp_ranges_add_intersection(pool, &named, symbols, (RangeSet){&names, 1}));
    if (characters.count > 0)
        TRY(rp_print_class(pool, text, rp_ranges_normalise(&characters),
                           rp_all_characters(question->bytes), RP_DIALECT_PCRE, question->bytes));
    FOR_EACH_MEMBER (symbol, named) {
        TRY(text->count == 0 || rp_text_append(pool, text, ", ", 2));
        TRY(rp_escape_text(pool, text, rp_names_get(&question->names, symbol - RP_FIRST_NAME)));
    }
    return true;
}

static bool find_next(Question *question, const Nfa *nfa, Span states, Pool *pool,
                      const char **next) {
    Numbers labels = {0};
    for (uint32_t i = 0; i < states.count; i++) {
        EdgeSpan edges = rp_nfa_edges(nfa, states.items[i]);
        for (uint32_t j = 0; j < edges.count; j++)
            TRY(PUSH(&question->pool, labels, edges.items[j].label));
    }
    uint32_t label = rp_label_union(&question->letters.labels, SPAN_OF(labels));
    if (label == NONE)
        return !rp_failed(pool->context);
    RangeSet symbols;
    Text text = {0};
    return rp_symbols_of_label(&question->letters, label, &symbols) &&
           print_symbols(question, symbols, &text) && rp_new_string(pool, &text, next);
}

bool rp_explain_prefix(Question *question, const Nfa *nfa, Span word, Pool *pool,
                       rp_match_report *report) {
    Labelled source = {{.nfa = *nfa}, NONE};
    Walker *walker;
    uint32_t state = 0;
    uint32_t length = 0;
    if (nfa->initial.count == 0)
        return true;
    TRY(rp_subsets(question, &source, &walker));
    for (uint32_t target; length < word.count; length++, state = target) {
        uint32_t letter = rp_letter_of(&question->letters, word.items[length]);
        TRY(walker->move(walker, state, letter, &target));
        if (rp_subset_members(walker, target).count == 0)
            break;
    }
    report->matches = length == word.count && walker->accepts.items[state];
    if (report->matches)
        return true;
    report->could_end = walker->accepts.items[state];
    return rp_new_word(question, (Span){word.items, length}, pool, &report->prefix) &&
           find_next(question, nfa, rp_subset_members(walker, state), pool, &report->next);
}
