/* What look-around adds to stepping: the functions N and S of docs/certificate-format.md.
 *
 * A look-behind is kept up to date by stepping its body along with the input (S), so a term always
 * speaks of the rest of the input alone and states need no separate context. A look-ahead that is
 * passed leaves a condition on that rest (N). Both depend on the letter, so both are kept as cases:
 * edges whose labels partition the letters. */
#include "term/step.h"

EdgeSpan rp_nullable_cases(const Terms *terms, Term term, Edge *one) {
    if (rp_term_is(terms, term, TERM_LOOKS))
        return rp_slice(terms, terms->cases.items[rp_term(terms, term).cases].nullable);
    *one = (Edge){terms->labels->all, rp_term_is(terms, term, TERM_ACCEPTS) ? ANYTHING : NOTHING};
    return (EdgeSpan){one, 1};
}

EdgeSpan rp_shifted_cases(const Terms *terms, Term term, Edge *one) {
    if (rp_term_is(terms, term, TERM_LOOKS_BACK))
        return rp_slice(terms, terms->cases.items[rp_term(terms, term).cases].shifted);
    *one = (Edge){terms->labels->all, term};
    return (EdgeSpan){one, 1};
}

/* Combines, for each block of letters, the targets that the stepper holds. */
static bool combine(Terms *terms, TermKind or_or_and) {
    Stepper *stepper = &terms->stepper;
    TRY(rp_stepper_cut(stepper));
    terms->found.count = 0;
    for (uint32_t i = 0; i < stepper->block_count; i++) {
        Block block = stepper->blocks[i];
        TRY(rp_stepper_gather(stepper, block, BOTH_SIDES, rp_terms_count(terms), &terms->gathered));
        Term target = rp_term_list(terms, or_or_and, rp_state_set_span(&terms->gathered));
        TRY(PUSH(terms->pool, terms->found, (Edge){block.label, target}));
    }
    return true;
}

bool rp_find_unions(Terms *terms, Slice row) {
    Edge otherwise = {terms->labels->all, NOTHING};
    rp_stepper_reset(&terms->stepper);
    return rp_stepper_add(&terms->stepper, rp_slice(terms, row)) &&
           rp_stepper_add(&terms->stepper, (EdgeSpan){&otherwise, 1}) && combine(terms, TERM_OR);
}

bool rp_find_combinations(Terms *terms, TermKind or_or_and) {
    rp_stepper_reset(&terms->stepper);
    EdgeSpan collected = {terms->collected.items, terms->collected.count};
    return rp_stepper_add(&terms->stepper, collected) && combine(terms, or_or_and);
}

typedef EdgeSpan CasesOf(const Terms *terms, Term term, Edge *one);

static bool combine_children(Terms *terms, Term term, CasesOf *cases_of, TermKind or_or_and) {
    Term pair[2];
    Edge one;
    Span children = rp_term_children(terms, term, pair);
    terms->collected.count = 0;
    for (uint32_t i = 0; i < children.count; i++)
        TRY(rp_edges_append(terms->pool, &terms->collected,
                            cases_of(terms, children.items[i], &one)));
    return rp_find_combinations(terms, or_or_and);
}

static bool find_as_given(Terms *terms, EdgeSpan cases) {
    terms->found.count = 0;
    return rp_edges_append(terms->pool, &terms->found, cases);
}

/* Wraps each target found in a term like `model`, which has one child. */
static bool wrap_found(Terms *terms, Term model) {
    for (uint32_t i = 0; i < terms->found.count; i++) {
        Term child = terms->found.items[i].target;
        terms->found.items[i].target = rp_term_rebuild(terms, model, (Span){&child, 1});
    }
    return !rp_failed(terms->pool->context);
}

static bool fail_without_look_around(const Terms *terms) {
    return rp_fail(terms->pool->context, RP_ERROR_INTERNAL,
                   "a term without children was thought to look around");
}

static bool find_nullable(Terms *terms, Term term) {
    TermData data = rp_term(terms, term);
    Edge one;
    if (data.shortest > 0)
        return find_as_given(terms, rp_nullable_cases(terms, NOTHING, &one));
    switch ((TermKind)data.kind) {
    case TERM_REPEAT:
        return find_as_given(terms,
                             rp_nullable_cases(terms, data.right ? data.left : EPSILON, &one));
    case TERM_NOT:
        return find_as_given(terms, rp_nullable_cases(terms, data.left, &one)) &&
               wrap_found(terms, term);
    case TERM_AHEAD:
        return rp_find_unions(terms, rp_term(terms, data.left).row);
    case TERM_BEHIND:
        return find_as_given(terms, rp_nullable_cases(terms, data.left, &one));
    case TERM_OR:
        return combine_children(terms, term, rp_nullable_cases, TERM_OR);
    case TERM_CAT:
    case TERM_AND:
        return combine_children(terms, term, rp_nullable_cases, TERM_AND);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_CLASS:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    return fail_without_look_around(terms);
}

static bool find_shifted_cat(Terms *terms, TermData cat) {
    Edge one_left;
    Edge one_right;
    EdgeSpan lefts = rp_shifted_cases(terms, cat.left, &one_left);
    EdgeSpan rights = rp_shifted_cases(terms, cat.right, &one_right);
    terms->found.count = 0;
    for (uint32_t i = 0; i < lefts.count; i++)
        for (uint32_t j = 0; j < rights.count; j++) {
            Edge left = lefts.items[i];
            Edge right = rights.items[j];
            uint32_t label = rp_label_intersection(terms->labels, left.label, right.label);
            if (label == NONE)
                continue;
            Term target = rp_term_cat(terms, left.target, right.target);
            TRY(PUSH(terms->pool, terms->found, (Edge){label, target}));
        }
    return rp_tick(terms->pool->context, 8 * (uint64_t)lefts.count * rights.count);
}

static bool find_shifted(Terms *terms, Term term) {
    TermData data = rp_term(terms, term);
    Edge one;
    switch ((TermKind)data.kind) {
    case TERM_CAT:
        return find_shifted_cat(terms, data);
    case TERM_OR:
    case TERM_AND:
        return combine_children(terms, term, rp_shifted_cases, data.kind);
    case TERM_BEHIND:
        return rp_find_unions(terms, rp_term(terms, data.left).row) && wrap_found(terms, term);
    case TERM_REPEAT:
    case TERM_NOT:
    case TERM_AHEAD:
        return find_as_given(terms, rp_shifted_cases(terms, data.left, &one)) &&
               wrap_found(terms, term);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_CLASS:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    return fail_without_look_around(terms);
}

bool rp_prepare_cases(Terms *terms, Term term) {
    Cases cases = {0};
    TRY(find_nullable(terms, term) && rp_keep_found(terms, &cases.nullable));
    if (rp_term_is(terms, term, TERM_LOOKS_BACK))
        TRY(find_shifted(terms, term) && rp_keep_found(terms, &cases.shifted));
    terms->data.items[term].cases = terms->cases.count;
    return PUSH(terms->pool, terms->cases, cases);
}
