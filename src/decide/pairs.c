/* The pairs of sets that a search visits. The certificate writer replays a search through the same
 * functions, which follow "Claims" in docs/certificate-format.md. */
#include "decide/search.h"
#include "term/step.h"

bool rp_goal_sides(Terms *terms, Term goal, Pool *pool, Numbers sides[2]) {
    TermData data = rp_term(terms, goal);
    Span members =
        data.kind == TERM_AND ? rp_lists_get(&terms->lists, data.left) : (Span){&goal, 1};
    Numbers positive = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        TermData member = rp_term(terms, members.items[i]);
        TRY(member.kind == TERM_NOT
                ? rp_term_alternatives(terms, member.left, pool, &sides[RIGHT_SIDE])
                : PUSH(pool, positive, members.items[i]));
    }
    Term left = rp_term_list(terms, TERM_AND, SPAN_OF(positive));
    DISCARD(pool, positive);
    return !rp_failed(pool->context) && rp_term_alternatives(terms, left, pool, &sides[LEFT_SIDE]);
}

static bool reset(Search *search, StateSet *set) {
    return rp_state_set_reset(&search->pool, set, rp_terms_count(&search->question->terms));
}

static bool fill(Search *search, StateSet *set, Span members) {
    TRY(reset(search, set));
    for (uint32_t i = 0; i < members.count; i++) {
        Term term = members.items[i];
        term = term < search->merged.count ? search->merged.items[term] : term;
        if (term != NOTHING)
            rp_state_set_add(set, term);
    }
    return true;
}

static bool gather(Search *search, Block block, Side side, StateSet *set) {
    uint32_t terms = rp_terms_count(&search->question->terms);
    if (search->merged.count == 0)
        return rp_stepper_gather(&search->stepper, block, side, terms, set);
    return rp_stepper_gather(&search->stepper, block, side, terms, &search->unmerged) &&
           fill(search, set, rp_state_set_span(&search->unmerged));
}

/* Afterwards the left set is only a list: its marks are out of date. */
static bool simplify(Search *search) {
    StateSet *left = &search->left;
    StateSet *right = &search->right;
    if (rp_state_set_has(left, ANYTHING))
        rp_state_set_keep_only(left, ANYTHING);
    uint32_t count = rp_state_set_has(right, ANYTHING) ? 0 : left->count;
    left->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Term term = left->members[i];
        left->members[left->count] = term;
        left->count += !rp_state_set_has(right, term);
    }
    if (search->strategy.prunes && left->count > 0 && right->count > 1) {
        Terms *terms = &search->question->terms;
        TRY(rp_terms_rank(terms));
        TRY(rp_numbers_extend(&search->pool, &search->best_of_family,
                              rp_lists_count(&terms->families), NONE));
        rp_state_set_prune(right, terms->ranks.items, search->best_of_family.items);
    }
    return true;
}

bool rp_pair_of_goal(Search *search, Term goal) {
    Numbers *sides = search->sides;
    sides[LEFT_SIDE].count = sides[RIGHT_SIDE].count = 0;
    return rp_goal_sides(&search->question->terms, goal, &search->pool, sides) &&
           fill(search, &search->left, SPAN_OF(sides[LEFT_SIDE])) &&
           fill(search, &search->right, SPAN_OF(sides[RIGHT_SIDE])) && simplify(search);
}

static bool add_edges(Search *search, Span members) {
    Terms *terms = &search->question->terms;
    for (uint32_t i = 0; i < members.count; i++) {
        Term term = members.items[i];
        TRY(terms->data.items[term].row.first != NONE || rp_term_expand(terms, term));
        Slice row = terms->data.items[term].row;
        TRY(rp_stepper_add_row(&search->stepper, &terms->edges, row.first, row.count));
    }
    return rp_tick(search->pool.context, members.count);
}

bool rp_pair_step(Search *search, uint32_t right) {
    rp_stepper_reset(&search->stepper);
    TRY(add_edges(search, SPAN_OF(search->open)));
    rp_stepper_switch_sides(&search->stepper);
    return add_edges(search, rp_lists_get(&search->rights, right)) &&
           rp_stepper_cut(&search->stepper);
}

bool rp_pair_on_block(Search *search, Block block) {
    TRY(gather(search, block, LEFT_SIDE, &search->left));
    return search->left.count == 0 ||
           (gather(search, block, RIGHT_SIDE, &search->right) && simplify(search));
}
