/* The operand's tree is copied whole, and any change is a new node on top of the copy. */
#include "question/expression.h"

#include "base/utf8.h"

#include <string.h>

static bool copy_tree(const Tree *from, Tree *tree) {
    for (uint32_t set = 0, id; set < rp_sets_count(&from->sets); set++)
        TRY(rp_sets_add(tree->pool, &tree->sets, rp_sets_get(&from->sets, set), &id));
    TRY(RESERVE(tree->pool, tree->nodes, from->nodes.count));
    memcpy(tree->nodes.items, from->nodes.items, from->nodes.count * sizeof(Node));
    tree->nodes.count = from->nodes.count;
    return rp_numbers_append(tree->pool, &tree->children, from->children.items,
                             from->children.count);
}

static bool spell_words(const rp_language *list, Tree *tree, uint32_t *root) {
    Numbers words = {0};
    Numbers symbols = {0};
    for (size_t at = 0; at < list->words.count;) {
        uint32_t symbol = (unsigned char)list->words.items[at];
        at += list->bytes ? 1
                          : rp_utf8_decode(list->words.items + at, list->words.count - at, &symbol);
        if (symbol == '\n') {
            TRY(PUSH(tree->pool, words, rp_tree_node(tree, NODE_SEQUENCE, SPAN_OF(symbols))));
            symbols.count = 0;
        } else {
            rp_range range = {symbol, symbol};
            TRY(PUSH(tree->pool, symbols, rp_tree_class(tree, (RangeSet){&range, 1})));
        }
        TRY(rp_tick(tree->pool->context, 8));
    }
    *root = rp_tree_node(tree, NODE_UNION, SPAN_OF(words));
    return true;
}

/* Is it an anchor that holds when there is no input on this side? */
static bool holds_at_edge(const Tree *tree, uint32_t node, NodeKind side) {
    if (tree->nodes.items[node].kind != side)
        return false;
    Node body = tree->nodes.items[rp_first_child(tree, node)];
    return body.kind == NODE_REPEAT ? body.min == 0 : body.kind == NODE_SEQUENCE && body.count == 0;
}

static uint32_t without_anchors(Tree *tree, uint32_t branch, Numbers *scratch) {
    Span parts = tree->nodes.items[branch].kind == NODE_SEQUENCE ? rp_tree_children(tree, branch)
                                                                 : (Span){&branch, 1};
    uint32_t first = 0;
    uint32_t end = parts.count;
    while (first < end && holds_at_edge(tree, parts.items[first], NODE_BEHIND))
        first++;
    while (first < end && holds_at_edge(tree, parts.items[end - 1], NODE_AHEAD))
        end--;
    if (end - first == parts.count)
        return branch;
    if (end - first == 1)
        return parts.items[first];
    scratch->count = 0;
    if (!rp_numbers_append(tree->pool, scratch, parts.items + first, end - first))
        return NONE;
    return rp_tree_node(tree, NODE_SEQUENCE, SPAN_OF(*scratch));
}

static uint32_t full_match(Tree *tree, uint32_t root) {
    Numbers scratch = {0};
    Numbers branches = {0};
    if (tree->nodes.items[root].kind != NODE_UNION)
        return without_anchors(tree, root, &scratch);
    for (uint32_t i = 0; i < tree->nodes.items[root].count; i++) {
        uint32_t branch = without_anchors(tree, rp_tree_children(tree, root).items[i], &scratch);
        if (!PUSH(tree->pool, branches, branch))
            return NONE;
    }
    return rp_tree_node(tree, NODE_UNION, SPAN_OF(branches));
}

static bool survey(Expression *expression) {
    const Tree *tree = &expression->tree;
    bool *used;
    TRY(NEW_ZEROED(tree->pool, used, tree->nodes.count));
    used[expression->root] = true;
    for (uint32_t node = expression->root + 1; node-- > 0;) {
        NodeKind kind = tree->nodes.items[node].kind;
        Span children = rp_tree_children(tree, node);
        for (uint32_t i = 0; used[node] && i < children.count; i++)
            used[children.items[i]] = true;
        expression->is_boolean |=
            used[node] && (kind == NODE_INTERSECTION || kind == NODE_COMPLEMENT);
        expression->looks |= used[node] && (kind == NODE_AHEAD || kind == NODE_BEHIND);
    }
    rp_deallocate(tree->pool, used);
    TRY(NEW(tree->pool, expression->labels, rp_sets_count(&tree->sets)));
    for (uint32_t set = 0; set < rp_sets_count(&tree->sets); set++) {
        expression->labels[set] =
            rp_label_of_symbols(&expression->question->letters, rp_sets_get(&tree->sets, set));
        TRY(rp_tick(tree->pool->context, 32));
    }
    return !rp_failed(tree->pool->context);
}

bool rp_expression_of(Question *question, const rp_language *language, Expression *expression) {
    Tree *tree = &expression->tree;
    *expression = (Expression){
        question, {.pool = &question->pool}, language->root, .is_math = language->brings_alphabet};
    TRY(language->kind == LANGUAGE_WORDS ? spell_words(language, tree, &expression->root)
                                         : copy_tree(&language->tree, tree));
    TRY(expression->root != NONE);
    if (language->search) {
        uint32_t anything = rp_tree_anything(tree);
        uint32_t parts[] = {anything, expression->root, anything};
        expression->root = rp_tree_node(tree, NODE_SEQUENCE, (Span){parts, 3});
    } else if (language->start) {
        uint32_t anything = rp_tree_anything(tree);
        expression->root = rp_tree_binary(tree, NODE_SEQUENCE, expression->root, anything);
    } else {
        expression->root = full_match(tree, expression->root);
    }
    return expression->root != NONE && survey(expression);
}

PatternPrinter rp_printer_for_people(const Expression *expression, const Tree *tree) {
    return (PatternPrinter){&expression->question->pool, tree,
                            expression->is_math ? RP_DIALECT_MATH : RP_DIALECT_PCRE,
                            expression->question->bytes, .for_people = true};
}
