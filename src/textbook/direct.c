/* Union, concatenation and star of NFAs without ε. Each adds a new start. Wherever Thompson would
 * have an ε to a part's start, the state gets a copy of that start's edges instead.
 *
 * The automata for ε and for a symbol each have an error state, which takes every other letter. It
 * is left out unless asked for, like any dead state. */
#include "automaton/operations.h"
#include "textbook/textbook.h"

typedef struct Part {
    uint32_t size, start;
    uint32_t finals; /* where its accepting states begin on the stack */
    bool nullable;
} Part;

typedef struct Direct {
    Pool *pool;
    const Expression *pattern;
    Labels *labels;
    bool with_error_states;
    Part *parts;
    Edges *edges; /* of each state */
    Numbers finals;
    Joiner joiner;
} Direct;

static void number_states(Direct *d) {
    const Tree *tree = &d->pattern->tree;
    for (uint32_t number = 0; number < tree->nodes.count; number++) {
        Node node = tree->nodes.items[number];
        Span children = rp_tree_children(tree, number);
        bool has_error_state = d->with_error_states && node.count == 0 && node.kind != NODE_UNION;
        d->parts[number].size =
            (node.kind == NODE_CLASS || node.kind == NODE_ANY ? 2U : 1U) + has_error_state;
        for (uint32_t i = 0; i < children.count; i++)
            d->parts[number].size += d->parts[children.items[i]].size;
    }
    for (uint32_t number = tree->nodes.count; number-- > 0;) {
        Span children = rp_tree_children(tree, number);
        for (uint32_t i = 0, next = d->parts[number].start + 1; i < children.count; i++) {
            d->parts[children.items[i]].start = next;
            next += d->parts[children.items[i]].size;
        }
    }
}

static bool add_edge(Direct *d, uint32_t source, uint32_t label, uint32_t target) {
    return label == NONE || PUSH(d->pool, d->edges[source], (Edge){label, target});
}

static bool copy_edges(Direct *d, uint32_t state, uint32_t start) {
    Edges *edges = &d->edges[state];
    EdgeSpan more = {d->edges[start].items, d->edges[start].count};
    return state == start ||
           (rp_edges_append(d->pool, edges, more) && rp_tick(d->pool->context, edges->count + 1) &&
            rp_join(&d->joiner, edges->items, &edges->count, d->parts[d->pattern->root].size));
}

static bool add_leaf(Direct *d, Node node, Part *part) {
    bool is_atom = node.kind == NODE_CLASS || node.kind == NODE_ANY;
    uint32_t label = is_atom ? rp_atom_label(d->pattern, node) : NONE;
    uint32_t error = part->start + part->size - 1;
    part->finals = d->finals.count;
    part->nullable = node.kind == NODE_SEQUENCE;
    TRY(add_edge(d, part->start, label, part->start + 1));
    TRY(node.kind == NODE_UNION || PUSH(d->pool, d->finals, part->start + is_atom));
    for (uint32_t state = part->start; d->with_error_states && state <= error; state++)
        TRY(add_edge(d, state, rp_label_complement(d->labels, state == part->start ? label : NONE),
                     error));
    return true;
}

static bool add_sequence(Direct *d, Part *part, Part left, Part right) {
    part->nullable = left.nullable && right.nullable;
    TRY(!left.nullable || copy_edges(d, part->start, right.start));
    for (uint32_t i = left.finals; i < right.finals; i++)
        TRY(copy_edges(d, d->finals.items[i], right.start));
    if (right.nullable)
        return true;
    uint32_t kept = left.finals;
    for (uint32_t i = right.finals; i < d->finals.count; i++)
        d->finals.items[kept++] = d->finals.items[i];
    d->finals.count = kept;
    return true;
}

static bool add_part(Direct *d, uint32_t number) {
    Node node = d->pattern->tree.nodes.items[number];
    Span children = rp_tree_children(&d->pattern->tree, number);
    Part *part = &d->parts[number];
    if (children.count == 0)
        return add_leaf(d, node, part);
    Part left = d->parts[children.items[0]];
    Part right = d->parts[children.items[children.count - 1]];
    part->finals = left.finals;
    TRY(copy_edges(d, part->start, left.start));
    if (node.kind == NODE_SEQUENCE) {
        TRY(add_sequence(d, part, left, right));
    } else if (node.kind == NODE_UNION) {
        part->nullable = left.nullable || right.nullable;
        TRY(copy_edges(d, part->start, right.start));
    } else {
        part->nullable = true;
        for (uint32_t i = left.finals; i < d->finals.count; i++)
            TRY(copy_edges(d, d->finals.items[i], left.start));
    }
    return !part->nullable || PUSH(d->pool, d->finals, part->start);
}

static bool build(Direct *d, Pool *pool, Nfa *nfa) {
    TRY(NEW_ZEROED(d->pool, d->parts, d->pattern->tree.nodes.count));
    number_states(d);
    uint32_t states = d->parts[d->pattern->root].size;
    TRY(NEW_ZEROED(d->pool, d->edges, states) && RESERVE(d->pool, d->finals, 1));
    for (uint32_t node = 0; node <= d->pattern->root; node++)
        TRY(add_part(d, node) && rp_tick(pool->context, 4));
    for (uint32_t state = 0; state < states; state++)
        TRY(rp_edges_append(pool, &nfa->edges,
                            (EdgeSpan){d->edges[state].items, d->edges[state].count}) &&
            rp_nfa_end_state(pool, nfa, 0));
    for (uint32_t i = 0; i < d->finals.count; i++)
        nfa->outputs.items[d->finals.items[i]] = 1;
    return PUSH(pool, nfa->initial, 0) && !rp_failed(pool->context);
}

bool rp_direct(const Expression *pattern, bool with_error_states, Labelled *result) {
    Question *question = pattern->question;
    Labels *labels = &question->letters.labels;
    Pool scratch;
    rp_pool_init(&scratch, question->pool.context);
    Direct direct = {&scratch, pattern, labels, with_error_states,
                     .joiner = {.pool = &scratch, .labels = labels}};
    result->epsilon = NONE;
    bool ok = build(&direct, &question->pool, &result->machine.nfa);
    rp_pool_release(&scratch);
    return ok;
}
