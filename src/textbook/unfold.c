/* Unions and sequences associate to the left, r+ is r r*, r? is r|ε, and r{2,3} is r r (r|ε).
 * The result is made in postfix order from a stack of instructions. */
#include "textbook/textbook.h"

enum { MOST_NODES = 1 << 24 };

typedef enum Action { VISIT, MAKE_EPSILON, MAKE_SEQUENCE, MAKE_UNION, MAKE_STAR } Action;

typedef struct Instruction {
    Action action;
    uint32_t node;
} Instruction;

typedef struct Unfolder {
    Pool *pool;
    const Tree *from;
    Tree *tree;
    VECTOR(Instruction) todo;
    Numbers made;
} Unfolder;

static uint32_t copies_of(Node node) {
    if (node.kind != NODE_REPEAT)
        return 1;
    return node.max == UNBOUNDED ? node.min + 1 : node.max;
}

static bool check_size(const Expression *plain) {
    const Tree *tree = &plain->tree;
    uint32_t *sizes;
    TRY(NEW(tree->pool, sizes, tree->nodes.count));
    for (uint32_t node = 0; node <= plain->root; node++) {
        Span children = rp_tree_children(tree, node);
        uint64_t size = 1;
        for (uint32_t i = 0; i < children.count; i++)
            size += (uint64_t)copies_of(tree->nodes.items[node]) * (sizes[children.items[i]] + 1);
        sizes[node] = size < MOST_NODES ? (uint32_t)size : MOST_NODES;
    }
    bool fits = sizes[plain->root] < MOST_NODES;
    rp_deallocate(tree->pool, sizes);
    return fits ||
           rp_fail(tree->pool->context, RP_ERROR_LIMIT,
                   "with its repeats written out, the pattern has more than %d parts", MOST_NODES);
}

static bool plan(Unfolder *unfolder, Action action, uint32_t node) {
    return PUSH(unfolder->pool, unfolder->todo, (Instruction){action, node});
}

static bool plan_repeat(Unfolder *unfolder, Node repeat, uint32_t body) {
    if (repeat.max == 0)
        return plan(unfolder, MAKE_EPSILON, 0);
    for (uint32_t copy = copies_of(repeat); copy-- > 0;) {
        TRY(copy == 0 || plan(unfolder, MAKE_SEQUENCE, 0));
        if (copy >= repeat.min)
            TRY(repeat.max == UNBOUNDED
                    ? plan(unfolder, MAKE_STAR, 0)
                    : plan(unfolder, MAKE_UNION, 0) && plan(unfolder, MAKE_EPSILON, 0));
        TRY(plan(unfolder, VISIT, body));
    }
    return true;
}

static bool keep(Unfolder *unfolder, uint32_t node) {
    return node != NONE && PUSH(unfolder->pool, unfolder->made, node);
}

static bool visit(Unfolder *unfolder, uint32_t number) {
    Node node = unfolder->from->nodes.items[number];
    Span children = rp_tree_children(unfolder->from, number);
    if (children.count == 0)
        return PUSH(unfolder->pool, unfolder->tree->nodes, node) &&
               keep(unfolder, unfolder->tree->nodes.count - 1);
    if (node.kind == NODE_REPEAT)
        return plan_repeat(unfolder, node, children.items[0]);
    for (uint32_t i = children.count; i-- > 0;) {
        TRY(i == 0 || plan(unfolder, node.kind == NODE_UNION ? MAKE_UNION : MAKE_SEQUENCE, 0));
        TRY(plan(unfolder, VISIT, children.items[i]));
    }
    return true;
}

static bool obey(Unfolder *unfolder, Instruction instruction) {
    Tree *tree = unfolder->tree;
    if (instruction.action == VISIT)
        return visit(unfolder, instruction.node);
    if (instruction.action == MAKE_EPSILON)
        return keep(unfolder, rp_tree_node(tree, NODE_SEQUENCE, (Span){0}));
    uint32_t right = POP(unfolder->made);
    if (instruction.action == MAKE_STAR)
        return keep(unfolder, rp_tree_repeat(tree, right, 0, UNBOUNDED));
    uint32_t left = POP(unfolder->made);
    NodeKind kind = instruction.action == MAKE_UNION ? NODE_UNION : NODE_SEQUENCE;
    return keep(unfolder, rp_tree_binary(tree, kind, left, right));
}

bool rp_unfold(const Expression *plain, Expression *unfolded) {
    Pool *pool = plain->tree.pool;
    TRY(check_size(plain));
    *unfolded = *plain;
    /* Both trees read the same sets, and neither adds one. */
    unfolded->tree = (Tree){.pool = pool, .sets = plain->tree.sets};
    Unfolder unfolder = {.pool = pool, .from = &plain->tree, .tree = &unfolded->tree};
    TRY(RESERVE(pool, unfolder.made, 2) && plan(&unfolder, VISIT, plain->root));
    while (unfolder.todo.count > 0) {
        Instruction next = POP(unfolder.todo);
        TRY(obey(&unfolder, next) && rp_tick(pool->context, 4));
    }
    unfolded->root = unfolded->tree.nodes.count - 1;
    DISCARD(pool, unfolder.todo);
    DISCARD(pool, unfolder.made);
    return true;
}
