/* See guards.h. */
#include "syntax/regular/guards.h"

#include "syntax/lower_assertions.h"

enum { LAST_BIT = 127 };

static const Start any_start = {{UINT64_MAX, UINT64_MAX}, true};

bool rp_guards_init(Guards *guards, Pool *pool, Tree *tree, uint32_t first_node) {
    *guards = (Guards){pool, tree, .first_node = first_node};
    guards->empty = rp_tree_empty_word(tree);
    guards->nothing = rp_tree_node(tree, NODE_UNION, (Span){0});
    guards->not_empty = rp_tree_repeat(tree, rp_tree_node(tree, NODE_ANY, (Span){0}), 1, UNBOUNDED);
    return !rp_failed(pool->context);
}

static Start known_start(const Guards *guards, uint32_t node) {
    return node < guards->first_node ? any_start : guards->starts.items[node - guards->first_node];
}

static Start start_of_set(RangeSet set) {
    Start start = {0};
    for (uint32_t i = 0; i < set.count; i++) {
        uint32_t last = set.items[i].last < LAST_BIT ? set.items[i].last : LAST_BIT;
        for (uint32_t bit = set.items[i].first < last ? set.items[i].first : last; bit <= last;
             bit++)
            start.symbols[bit / 64] |= (uint64_t)1 << bit % 64;
    }
    return start;
}

static Start start_of_children(const Guards *guards, Span children, bool is_union) {
    Start start = {.may_be_empty = !is_union};
    for (uint32_t i = 0; i < children.count && (is_union || start.may_be_empty); i++) {
        Start child = known_start(guards, children.items[i]);
        start.symbols[0] |= child.symbols[0];
        start.symbols[1] |= child.symbols[1];
        start.may_be_empty = child.may_be_empty || (is_union && start.may_be_empty);
    }
    return start;
}

static Start find_start(const Guards *guards, uint32_t id) {
    const Node *node = &guards->tree->nodes.items[id];
    Span children = rp_tree_children(guards->tree, id);
    Start start = any_start;
    switch (node->kind) {
    case NODE_CLASS:
        return start_of_set(rp_tree_symbols(guards->tree, id));
    case NODE_ANY:
        start.may_be_empty = false;
        break;
    case NODE_SEQUENCE:
    case NODE_UNION:
        return start_of_children(guards, children, node->kind == NODE_UNION);
    case NODE_INTERSECTION:
        start = known_start(guards, children.items[0]);
        start.may_be_empty &= known_start(guards, children.items[1]).may_be_empty;
        break;
    case NODE_COMPLEMENT:
        break;
    case NODE_REPEAT:
        start = known_start(guards, children.items[0]);
        start.may_be_empty |= node->min == 0;
        break;
    case NODE_AHEAD:
    case NODE_BEHIND:
        return (Start){.may_be_empty = true};
    }
    return start;
}

static Start start_of(Guards *guards, uint32_t node) {
    if (node == NONE)
        return any_start;
    for (uint32_t next = guards->first_node + guards->starts.count; next <= node; next++) {
        Start start = find_start(guards, next);
        if (!PUSH(guards->pool, guards->starts, start))
            return any_start;
    }
    return known_start(guards, node);
}

bool rp_node_may_be_empty(Guards *guards, uint32_t node) {
    return start_of(guards, node).may_be_empty;
}

uint32_t rp_node_then(Guards *guards, uint32_t first, uint32_t second) {
    if (first == NONE || second == NONE)
        return NONE;
    if (first == guards->empty || second == guards->nothing)
        return second;
    if (second == guards->empty || first == guards->nothing)
        return first;
    return rp_tree_binary(guards->tree, NODE_SEQUENCE, first, second);
}

uint32_t rp_node_either(Guards *guards, uint32_t left, uint32_t right) {
    if (left == guards->nothing || right == guards->nothing)
        return left == guards->nothing ? right : left;
    return rp_tree_binary(guards->tree, NODE_UNION, left, right);
}

uint32_t rp_node_rounds(Guards *guards, uint32_t body, uint32_t min, uint32_t max) {
    if (body != NONE && max == 0)
        return guards->empty;
    return min == 1 && max == 1 ? body : rp_tree_repeat(guards->tree, body, min, max);
}

static uint32_t within(Guards *guards, uint32_t node, uint32_t words) {
    return rp_tree_binary(guards->tree, NODE_INTERSECTION, node, words);
}

uint32_t rp_node_then_by_length(Guards *guards, uint32_t first, uint32_t if_empty,
                                uint32_t otherwise) {
    if (if_empty == otherwise || !rp_node_may_be_empty(guards, first))
        return rp_node_then(guards, first, otherwise);
    uint32_t without_symbols = rp_node_then(guards, within(guards, first, guards->empty), if_empty);
    uint32_t with_symbols =
        rp_node_then(guards, within(guards, first, guards->not_empty), otherwise);
    return rp_node_either(guards, without_symbols, with_symbols);
}

static bool start_differently(Start a, Start b) {
    return !a.may_be_empty && !b.may_be_empty && !(a.symbols[0] & b.symbols[0]) &&
           !(a.symbols[1] & b.symbols[1]);
}

uint32_t rp_node_unless(Guards *guards, uint32_t preferred, uint32_t taken) {
    if (preferred == NONE || taken == NONE)
        return NONE;
    if (preferred == guards->empty)
        return guards->nothing;
    if (preferred == guards->nothing ||
        start_differently(start_of(guards, preferred), start_of(guards, taken)))
        return guards->empty;
    return rp_lower_look(guards->tree, (Look){.is_negated = true}, preferred);
}
