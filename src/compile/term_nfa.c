/* A breadth-first search over the step function. */
#include "compile/term_nfa.h"

#include "term/step.h"

static inline bool state_of(Pool *pool, TermNfa *result, Numbers *states, Term term,
                            uint32_t *state) {
    if (states->items[term] == NONE) {
        states->items[term] = result->terms.count;
        TRY(PUSH(pool, result->terms, term));
    }
    *state = states->items[term];
    return true;
}

bool rp_term_nfa(Pool *pool, Terms *terms, Span initial, uint64_t budget, TermNfa *result) {
    Nfa *nfa = &result->nfa;
    Numbers states = {0};
    uint64_t start = pool->context->work;
    TRY(rp_numbers_extend(pool, &states, rp_terms_count(terms), NONE));
    for (uint32_t i = 0, state; i < initial.count; i++) {
        TRY(state_of(pool, result, &states, initial.items[i], &state));
        if (state == nfa->initial.count)
            TRY(PUSH(pool, nfa->initial, state));
    }
    while (rp_nfa_states(nfa) < result->terms.count && pool->context->work - start < budget) {
        Term term = result->terms.items[rp_nfa_states(nfa)];
        EdgeSpan edges;
        TRY(rp_term_step(terms, term, &edges) && RESERVE(pool, nfa->edges, edges.count));
        TRY(rp_numbers_extend(pool, &states, rp_terms_count(terms), NONE));
        for (uint32_t i = 0; i < edges.count; i++) {
            Edge *edge = &nfa->edges.items[nfa->edges.count++];
            edge->label = edges.items[i].label;
            TRY(state_of(pool, result, &states, edges.items[i].target, &edge->target));
        }
        TRY(rp_nfa_end_state(pool, nfa, rp_term_is(terms, term, TERM_ACCEPTS)));
        TRY(rp_tick(pool->context, 2 * (uint64_t)edges.count + 4));
    }
    result->complete = rp_nfa_states(nfa) == result->terms.count;
    DISCARD(pool, states);
    return true;
}

bool rp_term_nfa_reduce(Pool *pool, Terms *terms, TermNfa *automaton, const StateMap *map) {
    Numbers *merged = &automaton->merged;
    while (merged->count < rp_terms_count(terms))
        TRY(PUSH(pool, *merged, merged->count));
    Numbers leaders = {0};
    TRY(rp_numbers_extend(pool, &leaders, map->classes, NONE));
    for (uint32_t state = 0; state < automaton->terms.count; state++) {
        /* ANYTHING stands for its class, so that a set that accepts everything is still noticed. */
        Term term = automaton->terms.items[state];
        uint32_t class = map->class_of[state];
        if (class != NONE && (leaders.items[class] == NONE || term == ANYTHING))
            leaders.items[class] = term;
    }
    for (uint32_t state = 0; state < automaton->terms.count; state++) {
        uint32_t class = map->class_of[state];
        merged->items[automaton->terms.items[state]] =
            class == NONE ? NOTHING : leaders.items[class];
    }
    for (Term term = 0; term < merged->count; term++)
        merged->items[term] = merged->items[merged->items[term]];
    DISCARD(pool, automaton->terms);
    automaton->terms = leaders;
    return rp_quotient(&automaton->nfa, terms->labels, map);
}

bool rp_term_nfa_dominance(Pool *pool, Terms *terms, const TermNfa *automaton,
                           Dominance *dominance) {
    /* Small families cause little growth, and without ranks the construction is quicker. */
    enum { WORTH_RANKING = 6 };
    *dominance = NO_DOMINANCE;
    Rank *ranks;
    uint32_t *sizes;
    TRY(rp_terms_rank(terms) && NEW(pool, ranks, automaton->terms.count));
    dominance->families = rp_lists_count(&terms->families);
    TRY(NEW_ZEROED(pool, sizes, dominance->families));
    for (uint32_t state = 0; state < automaton->terms.count; state++) {
        Term term = automaton->terms.items[state];
        if (term == ANYTHING)
            dominance->universal = state;
        ranks[state] = terms->ranks.items[term];
        if (ranks[state].family != NONE && ++sizes[ranks[state].family] == WORTH_RANKING)
            dominance->ranks = ranks;
    }
    rp_deallocate(pool, sizes);
    if (!dominance->ranks)
        rp_deallocate(pool, ranks);
    return true;
}
