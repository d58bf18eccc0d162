/* Between constants and their characters, and the expressions that a constant gives rise to. */
#include "smt/constants.h"

uint32_t rp_constant_character(Problem *problem, uint32_t character) {
    return rp_tree_class(&problem->tree, (RangeSet){&(rp_range){character, character}, 1});
}

uint32_t rp_constant_of_word(Problem *problem, Span word) {
    Numbers *nodes = &problem->scratch;
    nodes->count = 0;
    for (uint32_t i = 0; i < word.count; i++) {
        uint32_t node = rp_constant_character(problem, word.items[i]);
        if (!PUSH(problem->pool, *nodes, node) || !rp_tick(problem->pool->context, 8))
            return NONE;
    }
    return nodes->count == 1 ? nodes->items[0]
                             : rp_tree_node(&problem->tree, NODE_SEQUENCE, SPAN_OF(*nodes));
}

bool rp_constant_word(Problem *problem, uint32_t node, Numbers *word) {
    const Tree *tree = &problem->tree;
    Numbers *stack = &problem->scratch;
    stack->count = 0;
    TRY(node == NONE || PUSH(problem->pool, *stack, node));
    while (stack->count > 0) {
        node = POP(*stack);
        Node part = tree->nodes.items[node];
        if (part.kind == NODE_CLASS)
            TRY(PUSH(problem->pool, *word, rp_sets_get(&tree->sets, part.first).items[0].first));
        for (uint32_t i = part.count; i-- > 0;)
            TRY(PUSH(problem->pool, *stack, rp_tree_children(tree, node).items[i]));
        TRY(rp_tick(problem->pool->context, 4));
    }
    return true;
}

/* The expressions for a stretch of a constant, and for each kind of its parts. */
typedef struct Stretch {
    uint32_t whole, prefixes, suffixes, factors;
} Stretch;

static uint32_t either(Tree *tree, uint32_t a, uint32_t b) {
    return rp_tree_binary(tree, NODE_UNION, a, b);
}

static uint32_t then(Tree *tree, uint32_t a, uint32_t b) {
    return rp_tree_binary(tree, NODE_SEQUENCE, a, b);
}

static Stretch join(Tree *tree, Stretch a, Stretch b) {
    Stretch both = {.whole = then(tree, a.whole, b.whole)};
    both.prefixes = either(tree, a.prefixes, then(tree, a.whole, b.prefixes));
    both.suffixes = either(tree, b.suffixes, then(tree, a.suffixes, b.whole));
    both.factors = either(tree, a.factors, b.factors);
    both.factors = either(tree, both.factors, then(tree, a.suffixes, b.prefixes));
    return both;
}

/* Neighbours are joined in rounds, as in a merge sort. Joining one character at a time would give a
 * smaller expression, but one that takes quadratic time to read backwards, as some searches do. */
static bool describe(Problem *problem, Span word, Stretch *result) {
    Stretch *stretches;
    TRY(NEW(problem->pool, stretches, word.count));
    for (uint32_t i = 0; i < word.count; i++) {
        uint32_t character = rp_constant_character(problem, word.items[i]);
        uint32_t optional = rp_tree_repeat(&problem->tree, character, 0, 1);
        stretches[i] = (Stretch){character, optional, optional, optional};
    }
    for (uint64_t width = 1; width < word.count; width *= 2)
        for (uint64_t i = 0; i + width < word.count; i += 2 * width) {
            stretches[i] = join(&problem->tree, stretches[i], stretches[i + width]);
            TRY(rp_tick(problem->pool->context, 64));
        }
    *result = stretches[0];
    return true;
}

uint32_t rp_parts_of_constant(Problem *problem, Part part, uint32_t constant) {
    Numbers word = {0};
    Stretch all = {constant, constant, constant, constant}; /* as it is for the empty string */
    if (!rp_constant_word(problem, constant, &word) ||
        (word.count > 0 && !describe(problem, SPAN_OF(word), &all)))
        return NONE;
    return part == PART_PREFIX ? all.prefixes : part == PART_SUFFIX ? all.suffixes : all.factors;
}

uint32_t rp_strings_with_part(Problem *problem, Part part, uint32_t constant) {
    Tree *tree = &problem->tree;
    uint32_t anything = rp_tree_anything(tree);
    uint32_t rest =
        part == PART_SUFFIX ? constant : rp_tree_binary(tree, NODE_SEQUENCE, constant, anything);
    return part == PART_PREFIX ? rest : rp_tree_binary(tree, NODE_SEQUENCE, anything, rest);
}
