/* Completion: the letters that a state lacks lead to a new dead state. */
#include "automaton/operations.h"

static uint32_t first_letter(const Labels *labels, uint32_t label) {
    return rp_label_letters(labels, label).items[0].first;
}

static bool has_all_letters(const Labels *labels, EdgeSpan edges) {
    uint64_t letters = 0;
    for (uint32_t i = 0; i < edges.count; i++)
        letters += rp_set_size(rp_label_letters(labels, edges.items[i].label));
    return letters == labels->letters;
}

static bool add_completed(Pool *pool, Edges *result, Labels *labels, EdgeSpan edges, uint32_t dead,
                          Numbers *scratch) {
    scratch->count = 0;
    for (uint32_t i = 0; i < edges.count; i++)
        TRY(PUSH(pool, *scratch, edges.items[i].label));
    uint32_t missing = rp_label_complement(labels, rp_label_union(labels, SPAN_OF(*scratch)));
    TRY(rp_tick(pool->context, 4 * edges.count + 4));
    for (uint32_t i = 0; i <= edges.count; i++) {
        if (missing != NONE &&
            (i == edges.count ||
             first_letter(labels, missing) < first_letter(labels, edges.items[i].label))) {
            TRY(PUSH(pool, *result, (Edge){missing, dead}));
            missing = NONE;
        }
        if (i < edges.count)
            TRY(PUSH(pool, *result, edges.items[i]));
    }
    return true;
}

bool rp_complete(Pool *pool, Nfa *dfa, Labels *labels) {
    uint32_t dead = rp_nfa_states(dfa);
    uint32_t whole = 0;
    while (whole < dead && has_all_letters(labels, rp_nfa_edges(dfa, whole)))
        whole++;
    if (whole == dead && dead > 0)
        return true;

    TRY(rp_nfa_end_state(pool, dfa, 0));
    if (dead == 0)
        TRY(PUSH(pool, dfa->initial, 0));
    Edges old = dfa->edges;
    Numbers scratch = {0};
    dfa->edges = (Edges){0};
    for (uint32_t state = 0, start = 0, end; state <= dead; state++, start = end) {
        end = dfa->ends.items[state];
        EdgeSpan edges = {end > start ? old.items + start : NULL, end - start};
        TRY(add_completed(pool, &dfa->edges, labels, edges, dead, &scratch));
        dfa->ends.items[state] = dfa->edges.count;
    }
    DISCARD(pool, old);
    DISCARD(pool, scratch);
    return true;
}
