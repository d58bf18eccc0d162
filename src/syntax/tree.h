/* An expression for a set of words: what is left of a pattern once it is lowered.
 *
 * Nodes are numbered children first, so one pass upwards visits a tree bottom-up without recursion.
 * A node may have several parents, and one tree may hold many patterns. Nothing is simplified:
 * a|b stays a union, and a group is just its contents. */
#ifndef RP_SYNTAX_TREE_H
#define RP_SYNTAX_TREE_H

#include "alphabet/ranges.h"

enum { MOST_NESTING = 10000, MOST_REPEATS = 1000000 };
#define UNBOUNDED UINT32_MAX

typedef enum NodeKind {
    NODE_CLASS,        /* one symbol of a set */
    NODE_ANY,          /* one symbol of the alphabet, whatever that turns out to be */
    NODE_SEQUENCE,     /* of no children: the empty word */
    NODE_UNION,        /* of no children: the empty language */
    NODE_INTERSECTION, /* of two or more children */
    NODE_COMPLEMENT,
    NODE_REPEAT,
    NODE_AHEAD, /* the empty span, where the child matches all the rest of the input */
    NODE_BEHIND /* the empty span, where the child matches all of the input so far */
} NodeKind;

typedef struct Node {
    NodeKind kind;
    uint32_t count; /* of children */
    uint32_t first; /* where they start in Tree.children; for a class, its number in Tree.sets */
    union {
        uint32_t min;
        /* A NODE_BEHIND that stands for \G. It holds at the start of the text, but the audit of a
         * lexer moves it to where the rule is tried. */
        uint32_t is_search_start;
    };
    uint32_t max;
} Node;

/* A zeroed tree with a pool is empty. */
typedef struct Tree {
    Pool *pool;
    VECTOR(Node) nodes;
    Numbers children;
    SetTable sets;
    uint16_t likely_sets[128]; /* of each ASCII symbol alone; a guess that is checked before use */
} Tree;

/* The words that a pattern matches in full; those that, with any text after them, have a match at
 * their start; and those that, with any text around them, contain a match. See roots.h. */
typedef struct Roots {
    uint32_t full, start, search;
} Roots;

/* These return the new node, or NONE on failure, which includes being given NONE as a child. */
uint32_t rp_tree_class(Tree *tree, RangeSet symbols);
uint32_t rp_tree_node(Tree *tree, NodeKind kind, Span children);
uint32_t rp_tree_unary(Tree *tree, NodeKind kind, uint32_t child);
uint32_t rp_tree_binary(Tree *tree, NodeKind kind, uint32_t left, uint32_t right);
uint32_t rp_tree_repeat(Tree *tree, uint32_t child, uint32_t min, uint32_t max);

static inline uint32_t rp_tree_symbol(Tree *tree, uint32_t symbol) {
    return rp_tree_class(tree, (RangeSet){&(rp_range){symbol, symbol}, 1});
}

static inline uint32_t rp_tree_empty_word(Tree *tree) {
    return rp_tree_node(tree, NODE_SEQUENCE, (Span){0});
}

/* Any word at all. */
uint32_t rp_tree_anything(Tree *tree);

static inline Span rp_tree_children(const Tree *tree, uint32_t node) {
    const Node *parent = &tree->nodes.items[node];
    return (Span){parent->count ? tree->children.items + parent->first : &parent->first,
                  parent->count};
}

/* Of a node that has a child. */
static inline uint32_t rp_first_child(const Tree *tree, uint32_t node) {
    return tree->children.items[tree->nodes.items[node].first];
}

/* The symbols of a NODE_CLASS. They are valid until the tree gains a class. */
static inline RangeSet rp_tree_symbols(const Tree *tree, uint32_t node) {
    return rp_sets_get(&tree->sets, tree->nodes.items[node].first);
}

#endif
