/* Mirror images, children first with an explicit stack. Each term is mirrored once. */
#include "automaton/operations.h"
#include "term/terms.h"

static Term mirror_automaton(Terms *terms, Term term) {
    TermAutomaton automaton = terms->automata.items[rp_term(terms, term).left];
    Nfa *reversed;
    if (!NEW_ZEROED(terms->pool, reversed, 1) || !rp_reverse(terms->pool, automaton.nfa, reversed))
        return NOTHING;
    return rp_term_automaton(terms,
                             (TermAutomaton){reversed, automaton.labels, .reverse_of = term});
}

static Term mirror_from_children(Terms *terms, Term term, Span images) {
    switch ((TermKind)rp_term(terms, term).kind) {
    case TERM_CAT:
        return rp_term_cat(terms, images.items[1], images.items[0]);
    case TERM_AHEAD:
        return rp_term_look(terms, TERM_BEHIND, images.items[0]);
    case TERM_BEHIND:
        return rp_term_look(terms, TERM_AHEAD, images.items[0]);
    case TERM_AUTOMATON:
        return mirror_automaton(terms, term);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_CLASS:
    case TERM_REPEAT:
    case TERM_OR:
    case TERM_AND:
    case TERM_NOT:
    case TERM_STATE: /* never given */
        break;
    }
    return rp_term_rebuild(terms, term, images);
}

static bool mirror_all(Terms *terms, Term root) {
    Pool *pool = terms->pool;
    Numbers *stack = &terms->stack;
    Numbers *images = &terms->parts;
    stack->count = 0;
    TRY(rp_numbers_extend(pool, &terms->mirrors, root + 1, NONE) && PUSH(pool, *stack, root));
    uint32_t *mirrors = terms->mirrors.items;
    while (stack->count > 0) {
        Term term = LAST(*stack);
        if (mirrors[term] != NONE) {
            stack->count--;
            continue;
        }
        Term pair[2];
        Span children = rp_term_children(terms, term, pair);
        TRY(RESERVE(pool, *images, 2));
        images->count = 0;
        for (uint32_t i = 0; i < children.count; i++) {
            Term image = mirrors[children.items[i]];
            TRY(image == NONE ? PUSH(pool, *stack, children.items[i]) : PUSH(pool, *images, image));
        }
        if (images->count < children.count)
            continue;
        Term image = mirror_from_children(terms, term, SPAN_OF(*images));
        TRY(rp_tick(pool->context, 16));
        mirrors[term] = image;
    }
    return true;
}

Term rp_term_mirror(Terms *terms, Term term) {
    return mirror_all(terms, term) ? terms->mirrors.items[term] : NOTHING;
}

bool rp_term_is_chained(Terms *terms, Term term, bool *is_chained) {
    /* One step through this many terms takes milliseconds, and no ordinary pattern repeats itself
     * so often. */
    enum { HARMLESS_SIZE = 1 << 16, USUAL_SHARING = 64 };
    uint32_t *sizes;
    TRY(NEW(terms->pool, sizes, term + 1U));
    for (Term each = 0; each <= term; each++) {
        Term pair[2];
        Span children = rp_term_children(terms, each, pair);
        uint64_t size = 1;
        for (uint32_t i = 0; i < children.count; i++)
            size += sizes[children.items[i]];
        sizes[each] = size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
    }
    *is_chained = sizes[term] > HARMLESS_SIZE && sizes[term] / USUAL_SHARING > term;
    rp_deallocate(terms->pool, sizes);
    return true;
}
