/* Brzozowski's derivatives, with intersection, complement and dot. A state is one expression: what
 * the rest of the word must match.
 *
 * Unions and intersections are sets, which is what makes the derivatives finitely many. Sequences
 * associate to the right, and ∅ and ε drop out of them. */
#include "textbook/textbook.h"
#include "to_pattern/term_tree.h"

typedef struct Derivatives {
    Walker walker;
    Pool *pool;
    Terms *terms;
    Numbers states, state_of_term;
    Numbers derived, stamps; /* for each term; the derivative holds if its stamp is this move's */
    uint32_t stamp;
    Numbers stack, parts, factors;
    TermTree shown;
    PatternPrinter printer;
} Derivatives;

static Term then(Derivatives *d, Term first, Term rest) {
    for (; rp_term(d->terms, first).kind == TERM_CAT; first = rp_term(d->terms, first).right)
        if (!PUSH(d->pool, d->factors, rp_term(d->terms, first).left) ||
            !rp_tick(d->pool->context, 8))
            return NOTHING;
    rest = rp_term_cat(d->terms, first, rest);
    while (d->factors.count > 0)
        rest = rp_term_cat(d->terms, POP(d->factors), rest);
    return rest;
}

/* `parts` has the derivatives of the children that matter. */
static Term combine(Derivatives *d, Term term, uint32_t letter) {
    Terms *terms = d->terms;
    TermData data = rp_term(terms, term);
    Term *parts = d->parts.items;
    switch ((TermKind)data.kind) {
    case TERM_CLASS:
        return rp_label_has(terms->labels, data.left, letter) ? EPSILON : NOTHING;
    case TERM_CAT:
        parts[0] = then(d, parts[0], data.right);
        return rp_term_list(terms, TERM_OR, SPAN_OF(d->parts));
    case TERM_REPEAT:
        return then(d, parts[0],
                    rp_term_repeat(terms, data.left, data.right - (data.right > 0),
                                   data.max - (data.max != NO_MAXIMUM)));
    case TERM_OR:
    case TERM_AND:
    case TERM_NOT:
        return rp_term_rebuild(terms, term, SPAN_OF(d->parts));
    case TERM_NOTHING:
    case TERM_EPSILON:
        return NOTHING;
    case TERM_AHEAD:
    case TERM_BEHIND:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    rp_fail(terms->pool->context, RP_ERROR_INTERNAL, "this kind of term has no derivative");
    return NOTHING;
}

static bool derive(Derivatives *d, Term term, uint32_t letter, Term *derivative) {
    TRY(rp_numbers_extend(d->pool, &d->derived, rp_terms_count(d->terms), NOTHING));
    TRY(rp_numbers_extend(d->pool, &d->stamps, rp_terms_count(d->terms), 0));
    TRY(PUSH(d->pool, d->stack, term));
    if (++d->stamp == NONE)
        return rp_fail(d->pool->context, RP_ERROR_LIMIT, "there are too many derivatives");
    while (d->stack.count > 0) {
        Term top = LAST(d->stack);
        Term pair[2];
        Span children = rp_term_children(d->terms, top, pair);
        bool is_known = d->stamps.items[top] == d->stamp;
        if (rp_term(d->terms, top).kind == TERM_CAT && !rp_term_is(d->terms, pair[0], TERM_ACCEPTS))
            children.count = 1;
        d->parts.count = 0;
        for (uint32_t i = 0; !is_known && i < children.count; i++)
            TRY(d->stamps.items[children.items[i]] == d->stamp
                    ? PUSH(d->pool, d->parts, d->derived.items[children.items[i]])
                    : PUSH(d->pool, d->stack, children.items[i]));
        if (LAST(d->stack) == top) {
            d->stack.count--;
            if (!is_known)
                d->derived.items[top] = combine(d, top, letter);
            d->stamps.items[top] = d->stamp;
        }
        TRY(rp_tick(d->pool->context, children.count + 8));
    }
    *derivative = d->derived.items[term];
    return !rp_failed(d->pool->context);
}

static bool state_of(Derivatives *d, Term term, uint32_t *state) {
    TRY(rp_numbers_extend(d->pool, &d->state_of_term, term + 1, NONE));
    if (d->state_of_term.items[term] == NONE) {
        d->state_of_term.items[term] = d->states.count;
        TRY(PUSH(d->pool, d->states, term) &&
            PUSH(d->pool, d->walker.accepts, rp_term_is(d->terms, term, TERM_ACCEPTS)));
    }
    *state = d->state_of_term.items[term];
    return true;
}

static bool move(Walker *walker, uint32_t state, uint32_t letter, uint32_t *target) {
    Derivatives *d = (Derivatives *)walker;
    Term derivative = NOTHING;
    return (letter == NONE || derive(d, d->states.items[state], letter, &derivative)) &&
           state_of(d, derivative, target);
}

static bool describe(Walker *walker, uint32_t state, uint32_t most, Text *text) {
    Derivatives *d = (Derivatives *)walker;
    uint32_t node;
    return rp_term_node(&d->shown, d->states.items[state], &node) &&
           rp_print_pattern(&d->printer, node, most, text);
}

bool rp_derivatives(const Expression *pattern, Walker **walker) {
    Question *question = pattern->question;
    Derivatives *d;
    Term term;
    uint32_t start;
    TRY(NEW_ZEROED(&question->pool, d, 1));
    d->walker = (Walker){question, RP_VIA_DERIVATIVES, .move = move, .describe = describe};
    d->pool = &question->pool;
    d->terms = &question->terms;
    d->shown = (TermTree){question, .for_people = true, .tree.pool = d->pool};
    d->printer = rp_printer_for_people(pattern, &d->shown.tree);
    *walker = &d->walker;
    return RESERVE(d->pool, d->parts, 2) &&
           rp_lower_nodes(question, &pattern->tree, (Span){&pattern->root, 1}, &term) &&
           state_of(d, term, &start);
}
