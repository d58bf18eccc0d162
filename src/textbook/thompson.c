/* Thompson's construction, in Cheung's form, where a part may have several accepting states:
 *
 *     ∅, ε    one state, accepting for ε
 *     a       two states and an edge
 *     e|f     a new start, with ε to both starts
 *     e f     a new state between them, with ε from e's accepting states and to f's start
 *     e*      a new accepting start; it and e's accepting states have ε to e's start
 *
 * States are numbered from left to right, so each part starts at its lowest. */
#include "textbook/textbook.h"

typedef struct Part {
    uint32_t size, start;
    uint32_t finals; /* where its accepting states begin on the stack */
} Part;

typedef struct Thompson {
    Pool *pool;
    const Expression *pattern;
    uint32_t epsilon;
    Part *parts;
    Numbers finals;
    Arcs arcs;
} Thompson;

static void number_states(const Tree *tree, Part *parts) {
    for (uint32_t node = 0; node < tree->nodes.count; node++) {
        NodeKind kind = tree->nodes.items[node].kind;
        Span children = rp_tree_children(tree, node);
        parts[node].size = kind == NODE_CLASS || kind == NODE_ANY ? 2 : 1;
        for (uint32_t i = 0; i < children.count; i++)
            parts[node].size += parts[children.items[i]].size;
    }
    for (uint32_t node = tree->nodes.count; node-- > 0;) {
        bool is_sequence = tree->nodes.items[node].kind == NODE_SEQUENCE;
        Span children = rp_tree_children(tree, node);
        uint32_t next = parts[node].start + !is_sequence;
        for (uint32_t i = 0; i < children.count; i++) {
            parts[children.items[i]].start = next;
            next += parts[children.items[i]].size + is_sequence;
        }
    }
}

static bool skip(Thompson *t, uint32_t source, uint32_t target) {
    return PUSH(t->pool, t->arcs, (Arc){source, t->epsilon, target}) &&
           rp_tick(t->pool->context, 1);
}

static bool add_sequence(Thompson *t, Part left, Part right) {
    uint32_t middle = right.start - 1;
    for (uint32_t i = left.finals; i < right.finals; i++)
        TRY(skip(t, t->finals.items[i], middle));
    uint32_t kept = left.finals;
    for (uint32_t i = right.finals; i < t->finals.count; i++)
        t->finals.items[kept++] = t->finals.items[i];
    t->finals.count = kept;
    return skip(t, middle, right.start);
}

static bool add_part(Thompson *t, uint32_t number) {
    Node node = t->pattern->tree.nodes.items[number];
    Span children = rp_tree_children(&t->pattern->tree, number);
    uint32_t start = t->parts[number].start;
    t->parts[number].finals = t->finals.count;
    if (node.kind == NODE_CLASS || node.kind == NODE_ANY) {
        Arc arc = {start, rp_atom_label(t->pattern, node), start + 1};
        return (arc.label == NONE || PUSH(t->pool, t->arcs, arc)) &&
               PUSH(t->pool, t->finals, start + 1);
    }
    if (children.count == 0)
        return node.kind == NODE_UNION || PUSH(t->pool, t->finals, start);
    Part left = t->parts[children.items[0]];
    Part right = t->parts[children.items[children.count - 1]];
    t->parts[number].finals = left.finals;
    if (node.kind == NODE_SEQUENCE)
        return add_sequence(t, left, right);
    if (node.kind == NODE_UNION)
        return skip(t, start, left.start) && skip(t, start, right.start);
    TRY(PUSH(t->pool, t->finals, start));
    for (uint32_t i = left.finals; i < t->finals.count; i++)
        TRY(skip(t, t->finals.items[i], left.start));
    return true;
}

bool rp_thompson(const Expression *pattern, Labelled *result) {
    Pool *pool = &pattern->question->pool;
    Nfa *nfa = &result->machine.nfa;
    Thompson t = {.pool = pool, .pattern = pattern};
    TRY(rp_epsilon_label(pattern->question, &t.epsilon));
    TRY(NEW_ZEROED(pool, t.parts, pattern->tree.nodes.count) && RESERVE(pool, t.finals, 1));
    number_states(&pattern->tree, t.parts);
    for (uint32_t node = 0; node <= pattern->root; node++)
        TRY(add_part(&t, node) && rp_tick(pool->context, 4));
    TRY(rp_numbers_extend(pool, &nfa->outputs, t.parts[pattern->root].size, 0));
    for (uint32_t i = 0; i < t.finals.count; i++)
        nfa->outputs.items[t.finals.items[i]] = 1;
    result->epsilon = t.epsilon;
    return PUSH(pool, nfa->initial, 0) && rp_nfa_set_arcs(pool, nfa, t.arcs.items, t.arcs.count);
}
