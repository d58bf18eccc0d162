/* Spelling out assertions. Nodes are made one statement at a time, so that their numbers do not
 * depend on the order in which a compiler evaluates arguments. */
#include "syntax/assertions.h"

#include "syntax/class.h"

uint32_t rp_empty_word(Parser *parser) {
    return rp_tree_node(parser->tree, NODE_SEQUENCE, (Span){0});
}

/* One whole side of the input, when `body` is next to the place. */
static uint32_t side_with(Tree *tree, NodeKind side, uint32_t body) {
    uint32_t anything = rp_tree_anything(tree);
    return side == NODE_AHEAD ? rp_tree_binary(tree, NODE_SEQUENCE, body, anything)
                              : rp_tree_binary(tree, NODE_SEQUENCE, anything, body);
}

uint32_t rp_look(Parser *parser, GroupKind kind, uint32_t body) {
    NodeKind side = kind == GROUP_AHEAD || kind == GROUP_NOT_AHEAD ? NODE_AHEAD : NODE_BEHIND;
    uint32_t whole = side_with(parser->tree, side, body);
    if (kind == GROUP_NOT_AHEAD || kind == GROUP_NOT_BEHIND)
        whole = rp_tree_unary(parser->tree, NODE_COMPLEMENT, whole);
    return rp_tree_unary(parser->tree, side, whole);
}

static uint32_t only_child(const Tree *tree, uint32_t node) {
    return tree->children.items[tree->nodes.items[node].first];
}

uint32_t rp_opposite_look(Parser *parser, uint32_t look) {
    Tree *tree = parser->tree;
    if (look == NONE)
        return NONE;
    uint32_t whole = only_child(tree, look);
    uint32_t opposite = tree->nodes.items[whole].kind == NODE_COMPLEMENT
                            ? only_child(tree, whole)
                            : rp_tree_unary(tree, NODE_COMPLEMENT, whole);
    return rp_tree_unary(tree, tree->nodes.items[look].kind, opposite);
}

uint32_t rp_text_edge(Parser *parser, NodeKind side) {
    return rp_tree_unary(parser->tree, side, rp_empty_word(parser));
}

uint32_t rp_line_edge(Parser *parser, NodeKind side, uint32_t line_break) {
    Tree *tree = parser->tree;
    return rp_tree_unary(tree, side, rp_tree_repeat(tree, side_with(tree, side, line_break), 0, 1));
}

uint32_t rp_caret_or_dollar(Parser *parser, uint32_t symbol) {
    NodeKind side = symbol == '^' ? NODE_BEHIND : NODE_AHEAD;
    if (parser->flags & FLAG_MULTILINE)
        return rp_line_edge(parser, side, rp_symbol_node(parser, '\n'));
    return rp_text_edge(parser, side);
}

uint32_t rp_last_line_end(Parser *parser) {
    uint32_t rest = rp_tree_repeat(parser->tree, rp_symbol_node(parser, '\n'), 0, 1);
    return rp_tree_unary(parser->tree, NODE_AHEAD, rest);
}

uint32_t rp_word_edge(Parser *parser, uint32_t word, bool is_before, bool is_after) {
    uint32_t before = rp_look(parser, is_before ? GROUP_BEHIND : GROUP_NOT_BEHIND, word);
    uint32_t after = rp_look(parser, is_after ? GROUP_AHEAD : GROUP_NOT_AHEAD, word);
    return rp_tree_binary(parser->tree, NODE_SEQUENCE, before, after);
}

uint32_t rp_word_boundary(Parser *parser, uint32_t word, bool negated) {
    uint32_t after_word = rp_word_edge(parser, word, true, negated);
    uint32_t after_other = rp_word_edge(parser, word, false, !negated);
    return rp_tree_binary(parser->tree, NODE_UNION, after_word, after_other);
}

uint32_t rp_ascii_word_boundary(Parser *parser, bool negated) {
    uint32_t word = rp_part_add_ascii(parser, ASCII_WORD) ? rp_part_node(parser) : NONE;
    return rp_word_boundary(parser, word, negated);
}
