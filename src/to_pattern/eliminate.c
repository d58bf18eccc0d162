/* State elimination. Edges carry expressions; a new source and sink are added; and each other state
 * is replaced by edges `in loop* out`. The next to go is always the one whose removal adds the
 * fewest characters (Delgado and Morais's weight), found in a heap with stale entries. */
#include "base/sort.h"
#include "to_pattern/to_pattern.h"

typedef struct Vertex {
    Numbers links[2];    /* in and out; some lead to states that are gone */
    uint32_t degrees[2]; /* of the others */
    uint64_t lengths[2];
    Term loop;
    uint64_t key; /* its entry in the heap */
    bool is_gone;
} Vertex;

enum { IN, OUT };

typedef struct Graph {
    Pool pool;
    Algebra *algebra;
    uint32_t states; /* the source is this number, and the sink the next */
    bool last_first;
    Vertex *vertices;
    Lists ends;     /* of each link: its source and target */
    Numbers labels; /* of each link */
    VECTOR(uint64_t) heap;
    uint32_t longest_label;
} Graph;

static void tally(Graph *graph, uint32_t link, bool adds) {
    const uint32_t *ends = rp_lists_get(&graph->ends, link).items;
    uint64_t length = rp_length(graph->algebra, graph->labels.items[link]);
    for (int side = IN; side <= OUT; side++) {
        Vertex *vertex = &graph->vertices[ends[side == IN]];
        vertex->degrees[side] += adds ? 1 : NONE;
        vertex->lengths[side] += adds ? length : 0 - length;
    }
}

static bool connect(Graph *graph, uint32_t source, Term label, uint32_t target) {
    Term *cell = &graph->vertices[source].loop;
    uint32_t link = NONE;
    if (source != target) {
        TRY(rp_lists_add(&graph->pool, &graph->ends, (Span){(uint32_t[]){source, target}, 2},
                         &link));
        if (link < graph->labels.count)
            tally(graph, link, false);
        else
            TRY(PUSH(&graph->pool, graph->labels, NOTHING) &&
                PUSH(&graph->pool, graph->vertices[source].links[OUT], link) &&
                PUSH(&graph->pool, graph->vertices[target].links[IN], link));
        cell = &graph->labels.items[link];
    }
    *cell = rp_either(graph->algebra, *cell, label);
    if (link != NONE)
        tally(graph, link, true);
    uint32_t length = rp_length(graph->algebra, *cell);
    graph->longest_label = length > graph->longest_label ? length : graph->longest_label;
    return rp_tick(graph->pool.context, 16);
}

static bool enqueue(Graph *graph, uint32_t state) {
    Vertex *v = &graph->vertices[state];
    if (state >= graph->states)
        return true;
    double ins = v->degrees[IN];
    double outs = v->degrees[OUT];
    double weight = (double)v->lengths[IN] * (outs - 1) + (double)v->lengths[OUT] * (ins - 1) +
                    rp_length(graph->algebra, v->loop) * (ins * outs - 1);
    v->key = rp_pair(weight <= 0     ? 0
                     : weight < NONE ? (uint32_t)weight
                                     : NONE,
                     graph->last_first ? ~state : state);
    TRY(PUSH(&graph->pool, graph->heap, v->key));
    uint64_t *heap = graph->heap.items;
    uint32_t at = graph->heap.count - 1;
    for (; at > 0 && heap[(at - 1) / 2] > v->key; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = v->key;
    return true;
}

static uint64_t dequeue(Graph *graph) {
    uint64_t *heap = graph->heap.items;
    uint64_t least = heap[0];
    uint64_t moved = POP(graph->heap);
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < graph->heap.count; at = child) {
        child += child + 1 < graph->heap.count && heap[child + 1] < heap[child];
        if (heap[child] >= moved)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return least;
}

static uint32_t far_end(const Graph *graph, uint32_t link, int side) {
    return rp_lists_get(&graph->ends, link).items[side == OUT];
}

/* Leaves a vertex with only its links to states that remain, and takes them off the tallies. */
static void detach(Graph *graph, Vertex *vertex) {
    for (int side = IN; side <= OUT; side++) {
        Numbers *links = &vertex->links[side];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < links->count; i++)
            if (!graph->vertices[far_end(graph, links->items[i], side)].is_gone) {
                tally(graph, links->items[i], false);
                links->items[kept++] = links->items[i];
            }
        links->count = kept;
    }
    vertex->is_gone = true;
}

static bool eliminate(Graph *graph, Vertex *vertex) {
    Algebra *algebra = graph->algebra;
    detach(graph, vertex);
    Term loop = rp_rounds(algebra, vertex->loop, 0, NO_MAXIMUM);
    for (uint32_t j = 0; j < vertex->links[OUT].count; j++) {
        uint32_t out = vertex->links[OUT].items[j];
        Term rest = rp_then(algebra, loop, graph->labels.items[out]);
        for (uint32_t i = 0; i < vertex->links[IN].count; i++) {
            uint32_t in = vertex->links[IN].items[i];
            Term through = rp_then(algebra, graph->labels.items[in], rest);
            TRY(connect(graph, far_end(graph, in, IN), through, far_end(graph, out, OUT)));
        }
    }
    for (int side = IN; side <= OUT; side++)
        for (uint32_t i = 0; i < vertex->links[side].count; i++)
            TRY(enqueue(graph, far_end(graph, vertex->links[side].items[i], side)));
    return true;
}

static bool load(Graph *graph, const Nfa *nfa) {
    Terms *terms = &graph->algebra->question->terms;
    TRY(NEW_ZEROED(&graph->pool, graph->vertices, (size_t)graph->states + 2));
    /* Link 0 is to hold the result. */
    TRY(connect(graph, graph->states, NOTHING, graph->states + 1));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        TRY(connect(graph, graph->states, EPSILON, nfa->initial.items[i]));
    for (uint32_t state = 0; state < graph->states; state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++)
            TRY(connect(graph, state, rp_term_class(terms, edges.items[i].label),
                        edges.items[i].target));
        TRY(!nfa->outputs.items[state] || connect(graph, state, EPSILON, graph->states + 1));
    }
    for (uint32_t state = 0; state < graph->states; state++)
        TRY(enqueue(graph, state));
    return true;
}

/* Each link that remains will add to the result, so too many of them end the attempt too. */
static bool run(Graph *graph, const Nfa *nfa, uint32_t longest, Term *result) {
    TRY(load(graph, nfa));
    uint64_t most_links = 4 * ((uint64_t)graph->labels.count + longest / 16);
    while (graph->heap.count > 0) {
        uint64_t key = dequeue(graph);
        Vertex *vertex = &graph->vertices[graph->last_first ? ~rp_low(key) : rp_low(key)];
        if (!vertex->is_gone && vertex->key == key)
            TRY(eliminate(graph, vertex));
        if (graph->longest_label > longest || graph->labels.count > most_links)
            return true;
    }
    *result = graph->labels.items[0];
    return true;
}

bool rp_eliminate_states(Algebra *algebra, const Nfa *nfa, bool last_first, uint32_t longest,
                         Term *result) {
    Graph graph = {.algebra = algebra, .states = rp_nfa_states(nfa), .last_first = last_first};
    rp_pool_init(&graph.pool, algebra->question->pool.context);
    *result = NONE;
    bool ok = run(&graph, nfa, longest, result) && !rp_failed(graph.pool.context);
    rp_pool_release(&graph.pool);
    return ok;
}
