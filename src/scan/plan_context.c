/* What a rule sees beyond its token.
 *
 * A scanner's DFA reads the token alone, so look-around is allowed only where that gives it its
 * true meaning. Trailing context is read along with the token and cut off afterwards. */
#include "scan/plan.h"

#include "term/step.h"

static bool has_a_word(Pool *scratch, Terms *terms, Term term, bool *found) {
    TermNfa reached = {0};
    TRY(rp_term_nfa(scratch, terms, (Span){&term, 1}, UINT64_MAX, &reached));
    for (uint32_t state = 0; state < reached.terms.count; state++)
        *found |= reached.nfa.outputs.items[state] != 0;
    rp_nfa_discard(scratch, &reached.nfa);
    DISCARD(scratch, reached.terms);
    return rp_tick(scratch->context, rp_terms_count(terms));
}

/* Wherever a match could end, it must do so whatever follows, or not at all. */
static bool looks_after(Pool *scratch, Terms *terms, Term term, bool *looks) {
    TermNfa reached = {0};
    TRY(rp_term_nfa(scratch, terms, (Span){&term, 1}, UINT64_MAX, &reached));
    for (uint32_t state = 0; state < reached.terms.count && !*looks; state++) {
        Term rest = reached.terms.items[state];
        if (!rp_term_is(terms, rest, TERM_LOOKS))
            continue;
        Term followers = rp_term_cat(terms, rp_term_both(terms, rest, EPSILON), ANYTHING);
        if (rp_term_is(terms, rest, TERM_ACCEPTS))
            followers = rp_term_not(terms, followers);
        TRY(has_a_word(scratch, terms, followers, looks));
    }
    return true;
}

static bool add_shifted(Pool *scratch, Terms *terms, Term term, Lists *shifted) {
    EdgeSpan edges;
    Edge one;
    TRY(rp_term_step(terms, term, &edges));
    edges = terms->labels->letters ? rp_shifted_cases(terms, term, &one) : (EdgeSpan){0};
    for (uint32_t i = 0, id; i < edges.count; i++)
        TRY(rp_lists_add(scratch, shifted, (Span){&edges.items[i].target, 1}, &id));
    return true;
}

/* Goes through the term as it stands after each possible text. */
static bool look_outside(Pool *scratch, Terms *terms, Term term, bool *before, bool *after) {
    Lists shifted = {0};
    uint32_t id;
    TRY(rp_lists_add(scratch, &shifted, (Span){&term, 1}, &id));
    for (; id < rp_lists_count(&shifted) && !*before && !*after; id++) {
        Term later = rp_lists_get(&shifted, id).items[0];
        if (later != term) {
            Term lost = rp_term_both(terms, term, rp_term_not(terms, later));
            Term gained = rp_term_both(terms, later, rp_term_not(terms, term));
            TRY(has_a_word(scratch, terms, lost, before));
            TRY(has_a_word(scratch, terms, gained, before));
        }
        TRY(looks_after(scratch, terms, later, after));
        TRY(add_shifted(scratch, terms, later, &shifted));
    }
    return true;
}

bool rp_looks_outside(Terms *terms, Term term, bool *before, bool *after) {
    *before = *after = false;
    if (!rp_term_is(terms, term, TERM_LOOKS))
        return true;
    Pool scratch;
    rp_pool_init(&scratch, terms->pool->context);
    bool ok = look_outside(&scratch, terms, term, before, after);
    rp_pool_release(&scratch);
    return ok;
}

/* NONE unless all words of the DFA, which is numbered breadth first, have one length. */
static bool find_fixed_length(Pool *pool, const Nfa *dfa, uint32_t *length) {
    uint32_t *depths;
    TRY(NEW_ZEROED(pool, depths, rp_nfa_states(dfa)));
    bool fixed = true;
    *length = NONE;
    for (uint32_t state = 0; state < rp_nfa_states(dfa); state++) {
        EdgeSpan edges = rp_nfa_edges(dfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            uint32_t target = edges.items[i].target;
            fixed &= target != 0 && (depths[target] == 0 || depths[target] == depths[state] + 1);
            depths[target] = depths[state] + 1;
        }
        if (dfa->outputs.items[state]) {
            fixed &= *length == NONE;
            *length = depths[state];
        }
    }
    *length = fixed ? *length : NONE;
    rp_deallocate(pool, depths);
    return true;
}

/* Can a letter that starts the context also continue a whole token? */
static bool find_overlap(Labels *labels, const Nfa *head, const Nfa *trail, bool *overlaps) {
    EdgeSpan firsts = rp_nfa_edges(trail, 0);
    *overlaps = false;
    for (uint32_t state = 0; state < rp_nfa_states(head); state++) {
        EdgeSpan edges = rp_nfa_edges(head, state);
        for (uint32_t i = 0; head->outputs.items[state] && i < edges.count; i++) {
            for (uint32_t j = 0; j < firsts.count; j++)
                *overlaps |= rp_label_intersection(labels, edges.items[i].label,
                                                   firsts.items[j].label) != NONE;
            TRY(rp_tick(labels->pool->context, 8 * (uint64_t)firsts.count));
        }
    }
    return true;
}

bool rp_plan_trailing_context(Terms *terms, Term head, Term trail, PlannedRule *rule,
                              bool *can_be_cut) {
    Pool *pool = terms->pool;
    Compiled token = {0};
    Compiled context = {0};
    *can_be_cut = true;
    head = rp_term_both(terms, head, rp_term_not(terms, EPSILON));
    rule->term = rp_term_cat(terms, head, trail);
    TRY(rp_compile_term(pool, terms, trail, RP_TO_MIN, false, &context));
    if (rp_nfa_states(&context.automaton) == 0)
        return true;
    uint32_t length;
    TRY(find_fixed_length(pool, &context.automaton, &length));
    if (length != NONE) {
        rule->trail_length = length;
        return true;
    }
    /* Without overlap, the token's own DFA dies exactly where the context starts. */
    bool overlaps;
    TRY(rp_compile_term(pool, terms, head, RP_TO_MIN, false, &token));
    TRY(find_overlap(terms->labels, &token.automaton, &context.automaton, &overlaps));
    rule->head = token.automaton;
    *can_be_cut = !overlaps;
    return true;
}
