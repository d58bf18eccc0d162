/* Asperti's pointed expressions. A state is the pattern with points before some of its symbols,
 * and perhaps one at its end, which makes it accepting.
 *
 * A move lets the points cross the symbols that match, drops the others, and broadcasts each to the
 * next symbols that it can reach. The paper's mutual recursion becomes two passes: upwards, to find
 * the parts that a point leaves; downwards, to find those that one enters. */
#include "textbook/textbook.h"

#include <string.h>

typedef struct Pointed {
    Walker walker;
    Expression pattern;
    bool *nullable, *pointed, *leaves, *enters; /* for each node */
    Lists states; /* the pointed symbols, and then NONE for a point at the end */
    Numbers points;
    PatternPrinter printer;
} Pointed;

static bool is_atom(Node node) { return node.kind == NODE_CLASS || node.kind == NODE_ANY; }

static void find_nullable(Pointed *p) {
    const Tree *tree = &p->pattern.tree;
    for (uint32_t number = 0; number < tree->nodes.count; number++) {
        NodeKind kind = tree->nodes.items[number].kind;
        Span children = rp_tree_children(tree, number);
        uint32_t count = 0;
        for (uint32_t i = 0; i < children.count; i++)
            count += p->nullable[children.items[i]];
        p->nullable[number] =
            kind == NODE_SEQUENCE ? count == children.count : kind == NODE_REPEAT || count > 0;
    }
}

static void place_points(Pointed *p, uint32_t state) {
    Span points = rp_lists_get(&p->states, state);
    memset(p->pointed, 0, p->pattern.tree.nodes.count * sizeof *p->pointed);
    for (uint32_t i = 0; i < points.count && points.items[i] != NONE; i++)
        p->pointed[points.items[i]] = true;
}

static void cross(Pointed *p, uint32_t letter) {
    const Tree *tree = &p->pattern.tree;
    for (uint32_t number = 0; number < tree->nodes.count; number++) {
        Node node = tree->nodes.items[number];
        Span children = rp_tree_children(tree, number);
        if (children.count == 0) {
            p->leaves[number] = p->pointed[number] && rp_atom_has(&p->pattern, node, letter);
            continue;
        }
        uint32_t right = children.items[children.count - 1];
        p->leaves[number] =
            p->leaves[right] ||
            (p->leaves[children.items[0]] && (node.kind != NODE_SEQUENCE || p->nullable[right]));
    }
}

static bool broadcast(Pointed *p, bool from_the_start, uint32_t *state) {
    const Tree *tree = &p->pattern.tree;
    Pool *pool = tree->pool;
    uint32_t root = p->pattern.root;
    p->points.count = 0;
    p->enters[root] = from_the_start;
    for (uint32_t number = root + 1; number-- > 0;) {
        Node node = tree->nodes.items[number];
        Span children = rp_tree_children(tree, number);
        bool enters = p->enters[number];
        if (enters && is_atom(node))
            TRY(PUSH(pool, p->points, number));
        if (children.count == 0)
            continue;
        uint32_t left = children.items[0];
        p->enters[left] = enters || (node.kind == NODE_REPEAT && p->leaves[left]);
        if (children.count == 2)
            p->enters[children.items[1]] =
                node.kind == NODE_UNION ? enters : p->leaves[left] || (enters && p->nullable[left]);
    }
    bool accepts = p->leaves[root] || (from_the_start && p->nullable[root]);
    TRY(!accepts || PUSH(pool, p->points, NONE));
    TRY(rp_lists_add(pool, &p->states, SPAN_OF(p->points), state));
    return rp_numbers_extend(pool, &p->walker.accepts, *state + 1, accepts) &&
           rp_tick(pool->context, 2 * (uint64_t)root + 8);
}

static bool move(Walker *walker, uint32_t state, uint32_t letter, uint32_t *target) {
    Pointed *p = (Pointed *)walker;
    place_points(p, state);
    cross(p, letter);
    return broadcast(p, false, target);
}

static bool describe(Walker *walker, uint32_t state, uint32_t most, Text *text) {
    Pointed *p = (Pointed *)walker;
    Pool *pool = &walker->question->pool;
    Node root = p->pattern.tree.nodes.items[p->pattern.root];
    bool accepts = walker->accepts.items[state];
    bool encloses = accepts && root.kind == NODE_UNION;
    const char *end = encloses ? ")•" : accepts ? "•" : "";
    place_points(p, state);
    return (!encloses || PUSH(pool, *text, '(')) &&
           rp_print_pattern(&p->printer, p->pattern.root, most, text) &&
           rp_text_append(pool, text, end, strlen(end));
}

bool rp_pointed(const Expression *pattern, Walker **walker) {
    Pool *pool = &pattern->question->pool;
    Pointed *p;
    uint32_t start;
    TRY(NEW_ZEROED(pool, p, 1) && rp_unfold(pattern, &p->pattern));
    uint32_t nodes = p->pattern.tree.nodes.count;
    TRY(NEW(pool, p->nullable, nodes) && NEW(pool, p->pointed, nodes) &&
        NEW_ZEROED(pool, p->leaves, nodes) && NEW(pool, p->enters, nodes) &&
        RESERVE(pool, p->points, 1));
    p->walker = (Walker){pattern->question, RP_VIA_POINTED, .move = move, .describe = describe};
    p->printer = rp_printer_for_people(pattern, &p->pattern.tree);
    p->printer.pointed = p->pointed;
    *walker = &p->walker;
    find_nullable(p);
    return broadcast(p, true, &start);
}
