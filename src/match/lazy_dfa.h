/* A DFA over terms that is built only where words lead. The matcher, grep and the audit all run it.
 *
 * A state is a set of terms, as in the subset construction, but it is stepped by one letter at a
 * time. States are numbered from 0 as they are met. The DFA is only a cache: its user flushes it
 * when it has grown too large, and names the states that must survive.
 *
 * There are two ways to use it. rp_lazy_dfa_learn remembers its moves in a table by letter. A user
 * with a table of its own, as grep has for bytes, calls rp_lazy_dfa_reach, looks at the set that
 * was reached, and calls rp_lazy_dfa_intern if that set deserves a state. Either kind of user can
 * leave the DFA for another method and come back, through rp_lazy_dfa_terms and
 * rp_lazy_dfa_state_of. */
#ifndef RP_MATCH_LAZY_DFA_H
#define RP_MATCH_LAZY_DFA_H

#include "term/terms.h"

typedef struct Move {
    uint32_t source, target;
} Move;

typedef struct LazyDfa {
    Pool *pool;
    Terms *terms;
    Lists sets; /* the terms of each state */
    StateSet reached;

    /* The table has a row for each state, with a column for each letter and one for the end of the
     * word. Past `most_moves` the rows wrap around, and a new move replaces an old one, so a state
     * costs no memory here however many letters there are. The size is a power of two. */
    VECTOR(Move) moves;
    uint32_t most_moves, row_width;

    /* For a term with many edges and a letter, the number of its list in `wide_targets`. */
    Lists wide_steps, wide_targets;
    Numbers targets_of_step;

    Numbers best_of_family, scratch;
} LazyDfa;

/* The terms must be used for nothing else afterwards, as they are stepped in a way that suits one
 * word. `most_moves` is 0 for a user that has a table of its own. */
void rp_lazy_dfa_init(LazyDfa *dfa, Pool *pool, Terms *terms, uint32_t most_moves);

/* The state that accepts the words of a term, or of any of several. */
bool rp_lazy_dfa_start(LazyDfa *dfa, Term term, uint32_t *state);
bool rp_lazy_dfa_state_of(LazyDfa *dfa, Span terms, uint32_t *state);

/* Valid until a state is added. */
static inline Span rp_lazy_dfa_terms(const LazyDfa *dfa, uint32_t state) {
    return rp_lists_get(&dfa->sets, state);
}

/* Leaves in `reached` the terms that follow a state on a letter. */
bool rp_lazy_dfa_reach(LazyDfa *dfa, uint32_t state, uint32_t letter);

/* The state for the terms in `reached`. */
bool rp_lazy_dfa_intern(LazyDfa *dfa, uint32_t *state);

/* About how many bytes a flush would make free for new states. */
size_t rp_lazy_dfa_size(const LazyDfa *dfa);

/* Forgets all states but these, and replaces each by its new number; the first becomes 0. Unless
 * `new_terms` is NULL, their terms are copied into that empty table, which the DFA uses from then
 * on. */
bool rp_lazy_dfa_flush(LazyDfa *dfa, uint32_t *states, uint32_t count, Terms *new_terms);

/* ---- The table ---- */

static inline Move *rp_lazy_dfa_move(const LazyDfa *dfa, uint32_t state, uint32_t column) {
    return &dfa->moves.items[(state * dfa->row_width + column) & (dfa->moves.count - 1)];
}

/* Moves `state` and returns true if the table has the move. */
static inline bool rp_lazy_dfa_step_if_known(const LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    Move move = *rp_lazy_dfa_move(dfa, *state, letter);
    if (move.source != *state)
        return false;
    *state = move.target;
    return true;
}

/* Moves `state`, by working the move out and putting it in the table. */
bool rp_lazy_dfa_learn(LazyDfa *dfa, uint32_t *state, uint32_t letter);

bool rp_lazy_dfa_accepts(LazyDfa *dfa, uint32_t state);

#endif
