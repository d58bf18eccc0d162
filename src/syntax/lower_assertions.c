/* Spelling out assertions. Nodes are made one statement at a time: see Note [Order of nodes] in
 * lower.c. */
#include "syntax/lower_assertions.h"

/* One whole side of the input, when `body` is next to the place. */
static uint32_t side_with(Tree *tree, NodeKind side, uint32_t body) {
    uint32_t anything = rp_tree_anything(tree);
    return side == NODE_AHEAD ? rp_tree_binary(tree, NODE_SEQUENCE, body, anything)
                              : rp_tree_binary(tree, NODE_SEQUENCE, anything, body);
}

uint32_t rp_lower_look(Tree *tree, Look look, uint32_t body) {
    NodeKind side = look.is_behind ? NODE_BEHIND : NODE_AHEAD;
    uint32_t whole = side_with(tree, side, body);
    if (look.is_negated)
        whole = rp_tree_unary(tree, NODE_COMPLEMENT, whole);
    return rp_tree_unary(tree, side, whole);
}

uint32_t rp_opposite_look(Tree *tree, uint32_t look) {
    if (look == NONE)
        return NONE;
    uint32_t whole = rp_first_child(tree, look);
    uint32_t opposite = tree->nodes.items[whole].kind == NODE_COMPLEMENT
                            ? rp_first_child(tree, whole)
                            : rp_tree_unary(tree, NODE_COMPLEMENT, whole);
    return rp_tree_unary(tree, tree->nodes.items[look].kind, opposite);
}

/* (?(c)yes|no) is c yes, or else not-c no. */
uint32_t rp_lower_conditional(Tree *tree, Span children) {
    uint32_t no = children.count == 3 ? children.items[2] : rp_tree_empty_word(tree);
    uint32_t otherwise = rp_opposite_look(tree, children.items[0]);
    uint32_t if_so = rp_tree_node(tree, NODE_SEQUENCE, (Span){children.items, 2});
    uint32_t if_not = rp_tree_binary(tree, NODE_SEQUENCE, otherwise, no);
    return rp_tree_binary(tree, NODE_UNION, if_so, if_not);
}

static uint32_t text_edge(Tree *tree, NodeKind side) {
    return rp_tree_unary(tree, side, rp_tree_empty_word(tree));
}

static uint32_t search_start(Tree *tree) {
    uint32_t node = text_edge(tree, NODE_BEHIND);
    if (node != NONE)
        tree->nodes.items[node].is_search_start = true;
    return node;
}

static uint32_t line_edge(Tree *tree, NodeKind side, uint32_t line_break) {
    return rp_tree_unary(tree, side, rp_tree_repeat(tree, side_with(tree, side, line_break), 0, 1));
}

static uint32_t line_start_before_end(Tree *tree, uint32_t line_break) {
    uint32_t after_break = rp_lower_look(tree, (Look){.is_behind = true}, line_break);
    uint32_t not_at_end = rp_opposite_look(tree, text_edge(tree, NODE_AHEAD));
    uint32_t inside = rp_tree_binary(tree, NODE_SEQUENCE, after_break, not_at_end);
    return rp_tree_binary(tree, NODE_UNION, text_edge(tree, NODE_BEHIND), inside);
}

/* The places where a word character is or is not on each side. */
static uint32_t word_edge(Tree *tree, uint32_t word, bool is_before, bool is_after) {
    uint32_t before = rp_lower_look(tree, (Look){true, .is_negated = !is_before}, word);
    uint32_t after = rp_lower_look(tree, (Look){false, .is_negated = !is_after}, word);
    return rp_tree_binary(tree, NODE_SEQUENCE, before, after);
}

static uint32_t boundary(Tree *tree, uint32_t word, bool negated) {
    uint32_t after_word = word_edge(tree, word, true, negated);
    uint32_t after_other = word_edge(tree, word, false, !negated);
    return rp_tree_binary(tree, NODE_UNION, after_word, after_other);
}

static uint32_t unless_text_is_empty(Tree *tree, uint32_t assertion) {
    uint32_t not_start = rp_opposite_look(tree, text_edge(tree, NODE_BEHIND));
    uint32_t not_end = rp_opposite_look(tree, text_edge(tree, NODE_AHEAD));
    uint32_t not_empty = rp_tree_binary(tree, NODE_UNION, not_start, not_end);
    return rp_tree_binary(tree, NODE_SEQUENCE, assertion, not_empty);
}

uint32_t rp_lower_anchor(Tree *tree, Anchor anchor, RangeSet set) {
    switch (anchor) {
    case ANCHOR_TEXT_START:
        return text_edge(tree, NODE_BEHIND);
    case ANCHOR_SEARCH_START:
        return search_start(tree);
    case ANCHOR_TEXT_END:
        return text_edge(tree, NODE_AHEAD);
    case ANCHOR_LINE_START:
        return line_edge(tree, NODE_BEHIND, rp_tree_class(tree, set));
    case ANCHOR_LINE_START_BEFORE_END:
        return line_start_before_end(tree, rp_tree_class(tree, set));
    case ANCHOR_LINE_END:
        return line_edge(tree, NODE_AHEAD, rp_tree_class(tree, set));
    case ANCHOR_LAST_LINE_END:
        return rp_tree_unary(tree, NODE_AHEAD,
                             rp_tree_repeat(tree, rp_tree_class(tree, set), 0, 1));
    case ANCHOR_BOUNDARY:
    case ANCHOR_NO_BOUNDARY:
        return boundary(tree, rp_tree_class(tree, set), anchor == ANCHOR_NO_BOUNDARY);
    case ANCHOR_NO_BOUNDARY_IN_TEXT:
        return unless_text_is_empty(tree, boundary(tree, rp_tree_class(tree, set), true));
    case ANCHOR_WORD_START:
        return word_edge(tree, rp_tree_class(tree, set), false, true);
    case ANCHOR_WORD_END:
        return word_edge(tree, rp_tree_class(tree, set), true, false);
    }
    rp_fail(tree->pool->context, RP_ERROR_INTERNAL, "a pattern has an unknown kind of anchor");
    return NONE;
}
