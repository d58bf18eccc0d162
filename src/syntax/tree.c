/* Adding nodes to a tree. */
#include "syntax/tree.h"

static uint32_t add(Tree *tree, Node node) {
    return PUSH(tree->pool, tree->nodes, node) ? tree->nodes.count - 1 : NONE;
}

uint32_t rp_tree_class(Tree *tree, RangeSet symbols) {
    uint32_t set;
    if (!rp_sets_add(tree->pool, &tree->sets, symbols, &set))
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
