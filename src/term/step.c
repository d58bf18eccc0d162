/* Stepping without recursion.
 *
 * The edges of a plain term come from one walk over it (walk.c). Where the walk meets look-around,
 * an intersection or a complement, it needs results about that subterm. So those subterms, and all
 * that contain them, are *prepared* first, children before parents, each once. */
#include "term/step.h"

bool rp_keep_found(Terms *terms, Slice *slice) {
    Edges *found = &terms->found;
    TRY(!rp_failed(terms->pool->context));
    TRY(rp_join(&terms->joiner, found->items, &found->count, rp_terms_count(terms)));
    Slice kept = {terms->edges.count, found->count};
    TRY(rp_edges_append(terms->pool, &terms->edges, (EdgeSpan){found->items, found->count}));
    *slice = kept;
    return true;
}

static bool copy_row(Terms *terms, Term term, TermData state) {
    TermAutomaton automaton = terms->automata.items[state.left];
    EdgeSpan edges = rp_nfa_edges(automaton.nfa, state.right);
    TRY(RESERVE(terms->pool, terms->edges, edges.count) &&
        rp_tick(terms->pool->context, edges.count + 4));
    Slice row = {terms->edges.count, 0};
    Edge *copy = terms->edges.items + row.first;
    for (uint32_t i = 0; i < edges.count; i++) {
        uint32_t label =
            automaton.labels ? automaton.labels[edges.items[i].label] : edges.items[i].label;
        copy[row.count] = (Edge){label, term - state.right + edges.items[i].target};
        row.count += label != NONE;
    }
    TRY(!automaton.joins || rp_join(&terms->joiner, copy, &row.count, rp_terms_count(terms)));
    terms->edges.count += row.count;
    terms->data.items[term].row = row;
    return true;
}

static bool fill_row(Terms *terms, Term term) {
    TermData data = rp_term(terms, term);
    if (data.row.first != NONE)
        return true;
    if (data.kind == TERM_STATE)
        return copy_row(terms, term, data);
    Slice row;
    TRY(rp_find_edges(terms, term) && rp_keep_found(terms, &row));
    terms->data.items[term].row = row;
    return true;
}

static bool needs_preparing(const Terms *terms, Term term) {
    return (rp_term(terms, term).flags & (TERM_COMPOUND | TERM_PREPARED)) == TERM_COMPOUND;
}

static bool prepare_one(Terms *terms, Term term) {
    TermKind kind = rp_term(terms, term).kind;
    if (kind != TERM_CAT && kind != TERM_REPEAT && kind != TERM_OR) {
        Term pair[2];
        for (uint32_t i = 0; i < rp_term_children(terms, term, pair).count; i++)
            TRY(fill_row(terms, rp_term_children(terms, term, pair).items[i]));
        TRY(fill_row(terms, term));
    }
    if (rp_term_is(terms, term, TERM_LOOKS))
        TRY(rp_prepare_cases(terms, term));
    terms->data.items[term].flags |= TERM_PREPARED;
    return rp_tick(terms->pool->context, 8);
}

static bool prepare(Terms *terms, Term root) {
    Numbers *stack = &terms->stack;
    stack->count = 0;
    TRY(PUSH(terms->pool, *stack, root));
    while (stack->count > 0) {
        Term term = LAST(*stack);
        if (!needs_preparing(terms, term)) {
            stack->count--;
            continue;
        }
        Term pair[2];
        Span children = rp_term_children(terms, term, pair);
        for (uint32_t i = 0; i < children.count; i++)
            if (needs_preparing(terms, children.items[i]))
                TRY(PUSH(terms->pool, *stack, children.items[i]));
        if (LAST(*stack) == term)
            TRY(prepare_one(terms, term));
    }
    return true;
}

bool rp_term_expand(Terms *terms, Term term) {
    if (terms->labels->letters == 0) {
        terms->data.items[term].row = (Slice){0, 0};
        return true;
    }
    return (!needs_preparing(terms, term) || prepare(terms, term)) && fill_row(terms, term);
}
