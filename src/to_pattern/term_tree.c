/* From terms back to a tree. Each term is converted once, so shared terms stay shared. */
#include "to_pattern/term_tree.h"

static uint32_t class_node(TermTree *converter, uint32_t label) {
    enum { FEW_SYMBOLS = 4 };
    Question *question = converter->question;
    RangeSet symbols = {0};
    if (label != NONE && !rp_symbols_of_label(&question->letters, label, &symbols))
        return NONE;
    if (converter->for_people && label == question->letters.labels.all &&
        (rp_set_size(symbols) > FEW_SYMBOLS || question->names.ends.count > 0))
        return rp_tree_node(&converter->tree, NODE_ANY, (Span){0});
    return rp_tree_class(&converter->tree, symbols);
}

static uint32_t convert(TermTree *converter, Term term) {
    Tree *tree = &converter->tree;
    Terms *terms = &converter->question->terms;
    TermData data = rp_term(terms, term);
    Span children = SPAN_OF(converter->children);
    if (term == ANYTHING)
        return rp_tree_repeat(tree, class_node(converter, terms->labels->all), 0, UNBOUNDED);
    switch ((TermKind)data.kind) {
    case TERM_CLASS:
        return class_node(converter, data.left);
    case TERM_EPSILON:
    case TERM_CAT:
        return rp_tree_node(tree, NODE_SEQUENCE, children);
    case TERM_REPEAT:
        return rp_tree_repeat(tree, children.items[0], data.right, data.max);
    case TERM_AND:
        return rp_tree_node(tree, NODE_INTERSECTION, children);
    case TERM_NOT:
        return rp_tree_node(tree, NODE_COMPLEMENT, children);
    case TERM_NOTHING:
    case TERM_OR:
        return rp_tree_node(tree, NODE_UNION, children);
    case TERM_AHEAD:
    case TERM_BEHIND:
    case TERM_AUTOMATON:
    case TERM_STATE:
        break;
    }
    rp_fail(tree->pool->context, RP_ERROR_INTERNAL, "this kind of term cannot be printed");
    return NONE;
}

bool rp_term_node(TermTree *converter, Term term, uint32_t *node) {
    Pool *pool = converter->tree.pool;
    const Terms *terms = &converter->question->terms;
    Numbers *stack = &converter->stack;
    TRY(rp_numbers_extend(pool, &converter->nodes, rp_terms_count(terms), NONE));
    TRY(RESERVE(pool, converter->children, 1) && PUSH(pool, *stack, term));
    uint32_t *nodes = converter->nodes.items;
    while (stack->count > 0) {
        Term top = LAST(*stack);
        Term pair[2];
        Span children = rp_term_children(terms, top, pair);
        converter->children.count = 0;
        for (uint32_t i = 0; nodes[top] == NONE && i < children.count; i++)
            TRY(nodes[children.items[i]] == NONE
                    ? PUSH(pool, *stack, children.items[i])
                    : PUSH(pool, converter->children, nodes[children.items[i]]));
        if (LAST(*stack) == top) {
            stack->count--;
            if (nodes[top] == NONE)
                nodes[top] = convert(converter, top);
            TRY(nodes[top] != NONE);
        }
        TRY(rp_tick(pool->context, children.count + 4));
    }
    *node = nodes[term];
    return true;
}
