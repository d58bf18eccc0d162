/* Terms are never freed one by one. A long run that keeps making them stays small by moving the few
 * that it still needs to a new table, and freeing the old one. */
#include "term/terms.h"

size_t rp_terms_size(const Terms *terms) {
    return terms->data.count * (sizeof(TermData) + sizeof(Rank) + 2 * sizeof(Slot)) +
           terms->edges.count * sizeof(Edge) + terms->lists.items.count * sizeof(Term);
}

static Term copy_term(const Terms *from, Terms *to, Term term, const Term *copies, Span children) {
    TermData data = rp_term(from, term);
    switch ((TermKind)data.kind) {
    case TERM_CLASS:
        return rp_term_class(to, data.left);
    case TERM_CAT:
        return rp_term_cat(to, children.items[0], children.items[1]);
    case TERM_REPEAT:
        return rp_term_repeat(to, children.items[0], data.right, data.max);
    case TERM_NOT:
        return rp_term_not(to, children.items[0]);
    case TERM_AHEAD:
    case TERM_BEHIND:
        return rp_term_look(to, data.kind, children.items[0]);
    case TERM_OR:
    case TERM_AND:
        return rp_term_list(to, data.kind, children);
    case TERM_AUTOMATON:
        return rp_term_automaton(to, from->automata.items[data.left]);
    case TERM_STATE:
        return copies[term - data.right - 1] + data.right + 1;
    case TERM_NOTHING:
    case TERM_EPSILON:
        break;
    }
    return term;
}

/* A term comes after its children, and a state after its automaton. So one pass down marks what is
 * needed, and one pass up copies it. */
bool rp_terms_transplant(const Terms *from, Terms *to, Numbers *kept) {
    Pool *pool = to->pool;
    Term *copies; /* NONE for a term that is not needed */
    Term pair[2];
    TRY(NEW_ALL_NONE(pool, copies, rp_terms_count(from)));
    for (uint32_t i = 0; i < kept->count; i++)
        copies[kept->items[i]] = NOTHING;
    for (Term term = rp_terms_count(from); term-- > 0;) {
        Span children = copies[term] == NONE ? (Span){0} : rp_term_children(from, term, pair);
        for (uint32_t i = 0; i < children.count; i++)
            copies[children.items[i]] = NOTHING;
        if (copies[term] != NONE && rp_term(from, term).kind == TERM_STATE)
            copies[term - rp_term(from, term).right - 1] = NOTHING;
    }
    Numbers copied = {0};
    TRY(RESERVE(pool, copied, 2));
    for (Term term = 0; term < rp_terms_count(from); term++) {
        if (copies[term] == NONE)
            continue;
        Span children = rp_term_children(from, term, pair);
        copied.count = 0;
        for (uint32_t i = 0; i < children.count; i++)
            TRY(PUSH(pool, copied, copies[children.items[i]]));
        copies[term] = copy_term(from, to, term, copies, SPAN_OF(copied));
        TRY(rp_tick(pool->context, 16));
    }
    for (uint32_t i = 0; i < kept->count; i++)
        kept->items[i] = copies[kept->items[i]];
    rp_deallocate(pool, copies);
    return !rp_failed(pool->context);
}
