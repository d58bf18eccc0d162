/* Stepping sets of terms, interning them as states, and forgetting them again. */
#include "match/lazy_dfa.h"

#include "term/step.h"

/* From this many edges on, a term's targets on a letter are looked up, not searched for. The start
 * of a long list is such a term, and in a search it is in every state. */
enum { MANY_EDGES = THRESHOLD(48, 3) };

void rp_lazy_dfa_init(LazyDfa *dfa, Pool *pool, Terms *terms, uint32_t most_moves) {
    /* An odd width spreads a column evenly over the table once the rows wrap around. */
    uint32_t width = (terms->labels->letters + 1) | 1;
    /* A move records only its source, so two columns of one row must never share a place. */
    *dfa = (LazyDfa){pool, terms, .row_width = width,
                     .most_moves = most_moves > 0 && most_moves < width ? width : most_moves};
    terms->whole_intersections = true;
}

/* ---- States ---- */

/* The table grows before any row wraps around, so the moves in it keep their places. */
static bool grow_table(LazyDfa *dfa) {
    uint64_t wanted = (uint64_t)rp_lists_count(&dfa->sets) * dfa->row_width;
    while (dfa->moves.count < wanted && dfa->moves.count < dfa->most_moves) {
        uint32_t extra = dfa->moves.count ? dfa->moves.count : 1;
        TRY(RESERVE(dfa->pool, dfa->moves, extra));
        memset(dfa->moves.items + dfa->moves.count, 0xFF, extra * sizeof(Move));
        dfa->moves.count += extra;
    }
    return true;
}

/* Drops the terms that add no word to the others. */
static bool drop_needless_terms(LazyDfa *dfa) {
    Terms *terms = dfa->terms;
    StateSet *set = &dfa->reached;
    if (rp_state_set_has(set, ANYTHING))
        rp_state_set_keep_only(set, ANYTHING);
    if (set->count < 2)
        return true;
    TRY(rp_terms_rank(terms));
    TRY(rp_numbers_extend(dfa->pool, &dfa->best_of_family, rp_lists_count(&terms->families), NONE));
    rp_state_set_prune(set, terms->ranks.items, dfa->best_of_family.items);
    return true;
}

bool rp_lazy_dfa_intern(LazyDfa *dfa, uint32_t *state) {
    return drop_needless_terms(dfa) &&
           rp_subsets_add(dfa->pool, &dfa->sets, &dfa->reached, state) && grow_table(dfa);
}

bool rp_lazy_dfa_state_of(LazyDfa *dfa, Span terms, uint32_t *state) {
    TRY(rp_state_set_reset(dfa->pool, &dfa->reached, rp_terms_count(dfa->terms)));
    rp_state_set_add_all(&dfa->reached, terms);
    return rp_lazy_dfa_intern(dfa, state);
}

bool rp_lazy_dfa_start(LazyDfa *dfa, Term term, uint32_t *state) {
    dfa->scratch.count = 0;
    return rp_term_alternatives(dfa->terms, term, dfa->pool, &dfa->scratch) &&
           rp_lazy_dfa_state_of(dfa, SPAN_OF(dfa->scratch), state);
}

/* ---- Stepping ---- */

static bool reach_from_wide_term(LazyDfa *dfa, Term term, EdgeSpan edges, uint32_t letter) {
    Pool *pool = dfa->pool;
    uint32_t step;
    TRY(rp_lists_add(pool, &dfa->wide_steps, (Span){(uint32_t[]){term, letter}, 2}, &step));
    TRY(rp_numbers_extend(pool, &dfa->targets_of_step, step + 1, NONE));
    uint32_t *list = &dfa->targets_of_step.items[step];
    if (*list == NONE) {
        dfa->scratch.count = 0;
        for (uint32_t i = 0; i < edges.count; i++)
            if (rp_label_has(dfa->terms->labels, edges.items[i].label, letter))
                TRY(PUSH(pool, dfa->scratch, edges.items[i].target));
        TRY(rp_lists_add(pool, &dfa->wide_targets, SPAN_OF(dfa->scratch), list));
        TRY(rp_tick(pool->context, edges.count));
    }
    rp_state_set_add_all(&dfa->reached, rp_lists_get(&dfa->wide_targets, *list));
    return true;
}

bool rp_lazy_dfa_reach(LazyDfa *dfa, uint32_t state, uint32_t letter) {
    Terms *terms = dfa->terms;
    StateSet *reached = &dfa->reached;
    Span members = rp_lazy_dfa_terms(dfa, state);
    EdgeSpan edges;
    /* Stepping makes new terms, and the set must have room for them all. */
    for (uint32_t i = 0; i < members.count; i++)
        TRY(rp_term_step(terms, members.items[i], &edges));
    TRY(rp_state_set_reset(dfa->pool, reached, rp_terms_count(terms)));
    for (uint32_t i = 0; i < members.count; i++) {
        edges = rp_slice(terms, terms->data.items[members.items[i]].row);
        if (edges.count >= MANY_EDGES) {
            TRY(reach_from_wide_term(dfa, members.items[i], edges, letter));
            continue;
        }
        for (uint32_t j = 0; j < edges.count; j++)
            if (rp_label_has(terms->labels, edges.items[j].label, letter))
                rp_state_set_add(reached, edges.items[j].target);
    }
    return rp_tick(dfa->pool->context, 16 + 4 * ((uint64_t)members.count + reached->count));
}

bool rp_lazy_dfa_learn(LazyDfa *dfa, uint32_t *state, uint32_t letter) {
    uint32_t source = *state;
    TRY(rp_lazy_dfa_reach(dfa, source, letter) && rp_lazy_dfa_intern(dfa, state));
    *rp_lazy_dfa_move(dfa, source, letter) = (Move){source, *state};
    return true;
}

bool rp_lazy_dfa_accepts(LazyDfa *dfa, uint32_t state) {
    Move *at_end = rp_lazy_dfa_move(dfa, state, dfa->terms->labels->letters);
    if (at_end->source != state)
        *at_end = (Move){state, rp_any_term_accepts(dfa->terms, rp_lazy_dfa_terms(dfa, state))};
    return at_end->target != 0;
}

/* ---- Flushing ---- */

size_t rp_lazy_dfa_size(const LazyDfa *dfa) {
    return rp_lists_size(&dfa->sets) + rp_lists_size(&dfa->wide_steps) +
           rp_lists_size(&dfa->wide_targets);
}

static void forget_everything(LazyDfa *dfa) {
    rp_lists_clear(&dfa->sets);
    rp_lists_clear(&dfa->wide_steps);
    rp_lists_clear(&dfa->wide_targets);
    dfa->targets_of_step.count = dfa->moves.count = 0;
}

bool rp_lazy_dfa_flush(LazyDfa *dfa, uint32_t *states, uint32_t count, Terms *new_terms) {
    Numbers *kept = &dfa->scratch;
    kept->count = 0;
    TRY(RESERVE(dfa->pool, *kept, 1));
    /* While the states have no numbers, `states` holds where the terms of each end in `kept`. */
    for (uint32_t i = 0; i < count; i++) {
        Span members = rp_lazy_dfa_terms(dfa, states[i]);
        TRY(rp_numbers_append(dfa->pool, kept, members.items, members.count));
        states[i] = kept->count;
    }
    if (new_terms) {
        new_terms->whole_intersections = true;
        TRY(rp_terms_transplant(dfa->terms, new_terms, kept));
        dfa->terms = new_terms;
    }
    forget_everything(dfa);
    for (uint32_t i = 0, first = 0; i < count; i++) {
        Span members = {kept->items + first, states[i] - first};
        first = states[i];
        TRY(rp_lazy_dfa_state_of(dfa, members, &states[i]));
    }
    return true;
}
