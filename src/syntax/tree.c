/* Adding nodes to a tree. */
#include "syntax/tree.h"

static uint32_t add(Tree *tree, Node node) {
    return PUSH(tree->pool, tree->nodes, node) ? tree->nodes.count - 1 : NONE;
}

static bool is_only(RangeSet set, uint32_t symbol) {
    return set.count == 1 && set.items[0].first == symbol && set.items[0].last == symbol;
}

/* Most sets are one ASCII symbol, which need not be hashed again. */
static bool find_set(Tree *tree, RangeSet symbols, uint32_t *set) {
    uint32_t symbol = symbols.count > 0 ? symbols.items[0].first : NONE;
    if (symbol >= COUNT_OF(tree->likely_sets) || !is_only(symbols, symbol))
        return rp_sets_add(tree->pool, &tree->sets, symbols, set);
    *set = tree->likely_sets[symbol];
    if (*set < rp_sets_count(&tree->sets) && is_only(rp_sets_get(&tree->sets, *set), symbol))
        return true;
    TRY(rp_sets_add(tree->pool, &tree->sets, symbols, set));
    tree->likely_sets[symbol] = (uint16_t)*set;
    return true;
}

uint32_t rp_tree_class(Tree *tree, RangeSet symbols) {
    uint32_t set;
    if (!find_set(tree, symbols, &set))
        return NONE;
    return add(tree, (Node){.kind = NODE_CLASS, .first = set});
}

uint32_t rp_tree_node(Tree *tree, NodeKind kind, Span children) {
    for (uint32_t i = 0; i < children.count; i++)
        if (children.items[i] == NONE)
            return NONE;
    Node node = {.kind = kind, .count = children.count, .first = tree->children.count};
    if (!rp_numbers_append(tree->pool, &tree->children, children.items, children.count))
        return NONE;
    return add(tree, node);
}

uint32_t rp_tree_unary(Tree *tree, NodeKind kind, uint32_t child) {
    return rp_tree_node(tree, kind, (Span){&child, 1});
}

uint32_t rp_tree_binary(Tree *tree, NodeKind kind, uint32_t left, uint32_t right) {
    uint32_t children[] = {left, right};
    return rp_tree_node(tree, kind, (Span){children, 2});
}

uint32_t rp_tree_repeat(Tree *tree, uint32_t child, uint32_t min, uint32_t max) {
    uint32_t node = rp_tree_unary(tree, NODE_REPEAT, child);
    if (node != NONE) {
        tree->nodes.items[node].min = min;
        tree->nodes.items[node].max = max;
    }
    return node;
}

uint32_t rp_tree_anything(Tree *tree) {
    return rp_tree_repeat(tree, rp_tree_node(tree, NODE_ANY, (Span){0}), 0, UNBOUNDED);
}
