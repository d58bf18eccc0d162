/* A tree is lowered in one pass upwards. A sequence, union or intersection whose only parent is of
 * the same kind gets no term of its own, but is spliced into that parent; otherwise deep nesting
 * would take quadratic time. */
#include "language/tree_terms.h"

typedef enum Use { UNUSED, SPLICED, WHOLE } Use;

typedef struct Lowering {
    Pool pool;
    Letters *letters;
    Terms *table;
    const Tree *tree;
    uint8_t *uses;
    Term *terms;
    uint32_t *classes; /* the term of each set, once met */
    Numbers stack, operands;
} Lowering;

static void mark_uses(const Lowering *lowering, uint32_t count) {
    const Node *nodes = lowering->tree->nodes.items;
    for (uint32_t node = count; node-- > 0;) {
        if (lowering->uses[node] == UNUSED)
            continue;
        NodeKind kind = nodes[node].kind;
        bool splices = kind == NODE_SEQUENCE || kind == NODE_UNION || kind == NODE_INTERSECTION;
        Span children = rp_tree_children(lowering->tree, node);
        for (uint32_t i = 0; i < children.count; i++) {
            uint8_t *use = &lowering->uses[children.items[i]];
            *use = *use == UNUSED && splices && nodes[children.items[i]].kind == kind ? SPLICED
                                                                                      : WHOLE;
        }
    }
}

/* Leaves the terms of a node's children in `operands`, last first. */
static bool gather_operands(Lowering *lowering, uint32_t node) {
    Pool *pool = &lowering->pool;
    Numbers *stack = &lowering->stack;
    lowering->operands.count = 0;
    TRY(PUSH(pool, *stack, node));
    while (stack->count > 0) {
        uint32_t next = POP(*stack);
        if (next != node && lowering->uses[next] == WHOLE) {
            TRY(PUSH(pool, lowering->operands, lowering->terms[next]));
            continue;
        }
        Span children = rp_tree_children(lowering->tree, next);
        TRY(rp_numbers_append(pool, stack, children.items, children.count));
    }
    return true;
}

static bool is_loose(uint32_t min, uint32_t max) {
    return min <= 1 && (max == 1 || max == NO_MAXIMUM);
}

/* Of ?, * and + piled on each other, one is enough; stepping the pile would take quadratic time. */
static Term lower_repeat(Terms *terms, Term body, uint32_t min, uint32_t max) {
    TermData inner = rp_term(terms, body);
    if (inner.kind == TERM_REPEAT && is_loose(min, max) && is_loose(inner.right, inner.max))
        return rp_term_repeat(terms, inner.left, min & inner.right, max | inner.max);
    return rp_term_repeat(terms, body, min, max);
}

static Term lower_class(const Lowering *lowering, uint32_t set) {
    Term *known = &lowering->classes[set];
    if (*known == NONE)
        *known = rp_term_class(
            lowering->table,
            rp_label_of_symbols(lowering->letters, rp_sets_get(&lowering->tree->sets, set)));
    return *known;
}

static Term lower_node(Lowering *lowering, uint32_t number) {
    Terms *terms = lowering->table;
    Node node = lowering->tree->nodes.items[number];
    if (node.count > 0 && !gather_operands(lowering, number))
        return NOTHING;
    Span operands = {lowering->operands.items, node.count ? lowering->operands.count : 0};
    Term term = EPSILON;
    switch (node.kind) {
    case NODE_CLASS:
        return lower_class(lowering, node.first);
    case NODE_ANY:
        return rp_term_class(terms, terms->labels->all);
    case NODE_SEQUENCE:
        for (uint32_t i = 0; i < operands.count; i++)
            term = rp_term_cat(terms, operands.items[i], term);
        return term;
    case NODE_UNION:
        return rp_term_list(terms, TERM_OR, operands);
    case NODE_INTERSECTION:
        return rp_term_list(terms, TERM_AND, operands);
    case NODE_COMPLEMENT:
        return rp_term_not(terms, operands.items[0]);
    case NODE_REPEAT:
        return lower_repeat(terms, operands.items[0], node.min, node.max);
    case NODE_AHEAD:
        return rp_term_look(terms, TERM_AHEAD, operands.items[0]);
    case NODE_BEHIND:
        return rp_term_look(terms, TERM_BEHIND, operands.items[0]);
    }
    rp_fail(lowering->pool.context, RP_ERROR_INTERNAL, "a tree has an unknown kind of node");
    return NOTHING;
}

static bool lower_all(Lowering *lowering, Span roots, Term *terms) {
    Pool *pool = &lowering->pool;
    uint32_t count = lowering->tree->nodes.count;
    TRY(NEW_ZEROED(pool, lowering->uses, count) && NEW(pool, lowering->terms, count));
    TRY(NEW_ALL_NONE(pool, lowering->classes, rp_sets_count(&lowering->tree->sets)));
    TRY(RESERVE(pool, lowering->operands, 1));
    for (uint32_t i = 0; i < roots.count; i++)
        lowering->uses[roots.items[i]] = WHOLE;
    mark_uses(lowering, count);
    for (uint32_t node = 0; node < count; node++) {
        if (lowering->uses[node] == WHOLE)
            lowering->terms[node] = lower_node(lowering, node);
        TRY(rp_tick(pool->context, 8));
    }
    for (uint32_t i = 0; i < roots.count; i++)
        terms[i] = lowering->terms[roots.items[i]];
    return true;
}

bool rp_tree_terms(Letters *letters, Terms *table, const Tree *tree, Span nodes, Term *terms) {
    Lowering lowering = {.letters = letters, .table = table, .tree = tree};
    rp_pool_init(&lowering.pool, table->pool->context);
    bool ok = lower_all(&lowering, nodes, terms);
    rp_pool_release(&lowering.pool);
    return ok;
}
