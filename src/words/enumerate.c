/* Listing words in order, from an NFA, so that no DFA has to be built. Knowing which states can
 * finish in exactly k more symbols, the search never enters a branch without a word. */
#include "automaton/operations.h"
#include "base/sort.h"
#include "words/words.h"

static Span finishers_in(const Enumerator *e, uint32_t symbols) {
    return rp_lists_get(&e->sets, e->finishers.items[symbols]);
}

static bool add_finishers(Enumerator *e) {
    Pool *pool = &e->question->pool;
    uint32_t id;
    TRY(rp_state_set_reset(pool, &e->scratch, rp_nfa_states(&e->nfa)));
    if (e->finishers.count == 0)
        rp_state_set_add_all(&e->scratch, SPAN_OF(e->reversed.initial));
    Span later = e->finishers.count ? finishers_in(e, e->finishers.count - 1) : (Span){0};
    for (uint32_t i = 0; i < later.count; i++) {
        EdgeSpan edges = rp_nfa_edges(&e->reversed, later.items[i]);
        for (uint32_t j = 0; j < edges.count; j++)
            rp_state_set_add(&e->scratch, edges.items[j].target);
        TRY(rp_tick(pool->context, edges.count + 8));
    }
    rp_sort(e->scratch.members, e->scratch.count);
    return rp_lists_add(pool, &e->sets, rp_state_set_span(&e->scratch), &id) &&
           PUSH(pool, e->finishers, id);
}

/* The least symbol of a label that is `from` or more, or NONE. */
static uint32_t least_symbol(const Letters *letters, uint32_t label, uint32_t from) {
    uint32_t least = NONE;
    RangeSet members = rp_label_letters(&letters->labels, label);
    FOR_EACH_MEMBER (letter, members) {
        for (uint32_t i = letters->pieces_from[letter]; i < letters->pieces_from[letter + 1]; i++) {
            const uint32_t *bounds = &letters->starts.items[letters->pieces[i]];
            uint32_t first = bounds[0] > from ? bounds[0] : from;
            if (first < bounds[1]) {
                least = first < least ? first : least;
                break;
            }
        }
    }
    return least;
}

/* Collects the labels of the edges from the latest states that lead to a finisher or, given a
 * letter, the targets of those that have it. */
static bool follow_edges(Enumerator *e, uint32_t letter) {
    Pool *pool = &e->question->pool;
    uint32_t depth = e->word.count;
    Span finishers = finishers_in(e, e->length - depth - 1);
    e->labels.count = 0;
    TRY(rp_state_set_reset(pool, &e->scratch, rp_nfa_states(&e->nfa)));
    for (uint32_t i = depth ? e->ends.items[depth - 1] : 0; i < e->ends.items[depth]; i++) {
        EdgeSpan edges = rp_nfa_edges(&e->nfa, e->members.items[i]);
        for (uint32_t j = 0; j < edges.count; j++) {
            Edge edge = edges.items[j];
            if (!rp_sorted_has(finishers, edge.target))
                continue;
            if (letter == NONE)
                TRY(PUSH(pool, e->labels, edge.label));
            else if (rp_label_has(&e->question->letters.labels, edge.label, letter))
                rp_state_set_add(&e->scratch, edge.target);
        }
        TRY(rp_tick(pool->context, 8 * (uint64_t)edges.count + 8));
    }
    return true;
}

/* Appends to the word the least symbol, from `from` on, that leaves a way to finish. */
static bool extend(Enumerator *e, uint32_t from, bool *extended) {
    Pool *pool = &e->question->pool;
    Letters *letters = &e->question->letters;
    TRY(follow_edges(e, NONE));
    uint32_t label = rp_label_union(&letters->labels, SPAN_OF(e->labels));
    TRY(!rp_failed(pool->context));
    uint32_t symbol = label == NONE ? NONE : least_symbol(letters, label, from);
    *extended = symbol != NONE;
    return !*extended ||
           (follow_edges(e, rp_letter_of(letters, symbol)) &&
            rp_numbers_append(pool, &e->members, e->scratch.members, e->scratch.count) &&
            PUSH(pool, e->ends, e->members.count) && PUSH(pool, e->word, symbol));
}

/* Starts on the words of Enumerator.length symbols, and says whether there are any. */
static bool start_length(Enumerator *e, bool *has_any) {
    Pool *pool = &e->question->pool;
    *has_any = false;
    while (e->finishers.count <= e->length) {
        TRY(add_finishers(e));
        if (finishers_in(e, e->finishers.count - 1).count == 0) {
            e->last_length = 0;
            return true;
        }
    }
    e->members.count = e->ends.count = 0;
    for (uint32_t i = 0; i < e->nfa.initial.count; i++)
        if (rp_sorted_has(finishers_in(e, e->length), e->nfa.initial.items[i]))
            TRY(PUSH(pool, e->members, e->nfa.initial.items[i]));
    *has_any = e->members.count > 0;
    return PUSH(pool, e->ends, e->members.count);
}

bool rp_enumerate(Enumerator *e) {
    bool found = false;
    if (e->has_word) {
        while (!found && e->word.count > 0) {
            uint32_t symbol = POP(e->word);
            e->ends.count--;
            e->members.count = LAST(e->ends);
            TRY(extend(e, symbol + 1, &found));
        }
        e->length += !found;
    }
    for (; !found && e->length <= e->last_length; e->length += !found)
        TRY(start_length(e, &found));
    e->has_word = found;
    while (found && e->word.count < e->length)
        TRY(extend(e, 0, &found));
    return true;
}

bool rp_enumerator_init(Enumerator *e, Question *question, const Nfa *nfa, uint32_t length) {
    *e = (Enumerator){question, *nfa, .length = length == NONE ? 0 : length,
                      .last_length = length == NONE ? NONE - 1 : length};
    return rp_reverse(&question->pool, nfa, &e->reversed);
}
