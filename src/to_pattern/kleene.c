/* Kleene's construction, which Nipkow calls regset. After round k, R(i, j) describes the words that
 * lead from i to j through states below k only:
 *
 *     R'(i, j) = R(i, j) | R(i, k) R(k, k)* R(k, j) */
#include "to_pattern/to_pattern.h"

static bool fill_first_round(Algebra *algebra, const Nfa *dfa, Term *paths) {
    size_t states = rp_nfa_states(dfa);
    for (uint32_t i = 0; i < states; i++) {
        EdgeSpan edges = rp_nfa_edges(dfa, i);
        paths[i * states + i] = EPSILON;
        for (uint32_t e = 0; e < edges.count; e++) {
            Term *cell = &paths[i * states + edges.items[e].target];
            Term symbols = rp_term_class(&algebra->question->terms, edges.items[e].label);
            *cell = rp_either(algebra, *cell, symbols);
        }
        TRY(rp_tick(algebra->question->pool.context, edges.count + 1));
    }
    return true;
}

/* Works in place. In row and column k the rule comes to just a star, and row k is done first. */
static bool run_round(Algebra *algebra, Term *paths, size_t states, size_t k) {
    Term loop = rp_rounds(algebra, paths[k * states + k], 0, NO_MAXIMUM);
    for (size_t j = 0; j < states; j++)
        paths[k * states + j] = j == k ? loop : rp_then(algebra, loop, paths[k * states + j]);
    for (size_t i = 0; i < states; i++) {
        Term into = paths[i * states + k];
        for (size_t j = 0; i != k && into != NOTHING && j < states; j++) {
            Term through = rp_then(algebra, into, paths[k * states + j]);
            paths[i * states + j] =
                j == k ? through : rp_either(algebra, paths[i * states + j], through);
            TRY(rp_tick(algebra->question->pool.context, 4));
        }
    }
    return rp_tick(algebra->question->pool.context, states);
}

bool rp_kleene(Algebra *algebra, const Nfa *dfa, uint32_t longest, Term *result) {
    Pool *pool = &algebra->question->pool;
    size_t states = rp_nfa_states(dfa);
    Term *paths = rp_allocate_filled(pool, states, (states + 1) * sizeof *paths, NOTHING);
    TRY(paths && fill_first_round(algebra, dfa, paths));
    *result = NONE;
    for (size_t k = 0; k < states; k++) {
        TRY(run_round(algebra, paths, states, k));
        if (rp_length(algebra, paths[k]) > longest)
            return true;
    }
    *result = NOTHING;
    for (size_t j = 0; j < states; j++)
        if (dfa->outputs.items[j])
            *result = rp_either(algebra, *result, paths[j]);
    if (rp_length(algebra, *result) > longest)
        *result = NONE;
    return !rp_failed(pool->context);
}
