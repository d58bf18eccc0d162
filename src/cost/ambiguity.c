/* Weber and Seidl's tests. The number of paths is exponential if one word leads round two different
 * cycles at a node. Otherwise, two components are *linked* if one word leads from p to p, from p to
 * q and from q to q, with p in the first and q in the second. Each link in a chain of them
 * multiplies the paths by the length of the text.
 *
 * All of this is breadth-first search over *tuples* of one, two or three nodes. */
#include "base/bits.h"
#include "cost/graph.h"

#include <string.h>

typedef struct Chain {
    uint32_t links;
    uint32_t p, q; /* of the first */
} Chain;

typedef struct Arrival {
    uint32_t parent; /* NONE for a tuple that the search starts from */
    Stride stride;
} Arrival;

typedef enum Aim { AIM_AT_TUPLE, AIM_AT_REUNION, AIM_AT_ALL } Aim;

typedef struct Tester {
    Pool *pool;
    Formulas *budget;
    Graph *graph;
    Ambiguity *result;
    const Components *components;
    uint32_t *inner_ends; /* of the ways that stay in a node's component, which come first */
    uint64_t *cycles;     /* the letters of those ways for each component, all blocks in one */
    Chain *chains;        /* the longest that each component can reach */
    uint32_t *seen_from;  /* the last component that was found to reach each one */
    Numbers reached;

    /* The search. The paths of a pair or a triple are two that stay in their components, and then
     * one that is free. */
    Aim aim;
    uint32_t width, goal[MOST_PATHS];
    Lists tuples;
    VECTOR(Arrival) arrivals;
    Arrival found; /* its parent is NONE until then */
    Graph product; /* what AIM_AT_ALL leaves */
} Tester;

static Span members_of(const Components *components, uint32_t component) {
    const uint32_t *starts = components->starts.items + component;
    return (Span){components->members.items + starts[0], starts[1] - starts[0]};
}

/* ---- Searching ---- */

static void begin(Tester *t, Aim aim, uint32_t width) {
    t->aim = aim;
    t->width = width;
    t->arrivals.count = t->product.ways.count = t->product.starts.count = 0;
    t->found.parent = NONE;
    rp_lists_clear(&t->tuples);
}

static bool add_tuple(Tester *t, const uint32_t *nodes, Arrival arrival) {
    uint32_t id;
    TRY(rp_formulas_spend(t->budget, 12) &&
        rp_lists_add(t->pool, &t->tuples, (Span){nodes, t->width}, &id));
    TRY(id < t->arrivals.count || PUSH(t->pool, t->arrivals, arrival));
    return t->aim != AIM_AT_ALL || arrival.parent == NONE ||
           PUSH(t->pool, t->product.ways, (Way){.target = id});
}

static bool start_at(Tester *t, uint32_t first, uint32_t second) {
    return add_tuple(t, (uint32_t[]){first, second, first}, (Arrival){.parent = NONE});
}

static bool arrive(Tester *t, Arrival arrival) {
    const uint32_t *ways = arrival.stride.ways;
    uint32_t nodes[MOST_PATHS] = {0};
    for (uint32_t i = 0; i < t->width; i++)
        nodes[i] = t->graph->ways.items[ways[i]].target;
    /* Components are numbered against the ways, so the free path has then missed its goal. */
    if (t->aim == AIM_AT_TUPLE &&
        t->components->of[nodes[t->width - 1]] < t->components->of[t->goal[t->width - 1]])
        return true;
    if (t->aim == AIM_AT_TUPLE
            ? memcmp(nodes, t->goal, t->width * sizeof *nodes) == 0
            : t->aim == AIM_AT_REUNION && nodes[0] == nodes[1] && ways[0] != ways[1])
        t->found = arrival;
    return add_tuple(t, nodes, arrival);
}

/* Tries every choice of one way for each path, like an odometer. */
static bool expand(Tester *t, uint32_t id) {
    uint32_t nodes[MOST_PATHS];
    uint64_t common[MOST_PATHS + 1] = {UINT64_MAX};
    Arrival arrival = {id, {0, {NONE, NONE, NONE}}};
    uint32_t *at = arrival.stride.ways;
    const uint32_t *starts = t->graph->starts.items;
    const Way *ways = t->graph->ways.items;
    memcpy(nodes, rp_lists_get(&t->tuples, id).items, t->width * sizeof *nodes);
    at[0] = starts[nodes[0]];
    for (uint32_t path = 0; t->found.parent == NONE; t->pool->context->work++) {
        bool is_free = t->width == 1 || path == 2;
        if (at[path] == (is_free ? starts[nodes[path] + 1] : t->inner_ends[nodes[path]])) {
            if (path-- == 0)
                break;
        } else if (ways[at[path]].block == ways[at[0]].block &&
                   (common[path + 1] = common[path] & ways[at[path]].letters) != 0) {
            if (path + 1 < t->width) {
                path++;
                at[path] = starts[nodes[path]];
                continue;
            }
            arrival.stride.letter =
                ways[at[0]].block * BLOCK_SIZE + rp_lowest_bit(common[path + 1]);
            TRY(arrive(t, arrival));
        }
        at[path]++;
    }
    return rp_formulas_spend(t->budget, 4);
}

static bool search(Tester *t) {
    for (uint32_t id = 0; t->found.parent == NONE; id++) {
        TRY(t->aim != AIM_AT_ALL || PUSH(t->pool, t->product.starts, t->product.ways.count));
        if (id == t->arrivals.count)
            break;
        TRY(expand(t, id));
    }
    return true;
}

/* Appends the strides that were found, and gives the node that they start from. */
static bool add_strides(Tester *t, uint32_t *origin) {
    Ambiguity *result = t->result;
    uint32_t first = result->strides.count;
    for (Arrival at = t->found; at.parent != NONE; at = t->arrivals.items[at.parent]) {
        TRY(PUSH(t->pool, result->strides, at.stride));
        *origin = rp_lists_get(&t->tuples, at.parent).items[0];
    }
    for (uint32_t last = result->strides.count; first + 1 < last; first++) {
        Stride stride = result->strides.items[first];
        result->strides.items[first] = result->strides.items[--last];
        result->strides.items[last] = stride;
    }
    return true;
}

static bool end_piece(Tester *t) {
    return PUSH(t->pool, t->result->ends, t->result->strides.count);
}

static bool add_path(Tester *t, uint32_t from, uint32_t to) {
    begin(t, AIM_AT_TUPLE, 1);
    t->goal[0] = to;
    return (from == to || (start_at(t, from, 0) && search(t) && add_strides(t, &from))) &&
           end_piece(t);
}

/* ---- Two cycles ---- */

static bool seek_reunion(Tester *t, Span from) {
    begin(t, AIM_AT_REUNION, 2);
    for (uint32_t i = 0; i < from.count; i++)
        TRY(start_at(t, from.items[i], from.items[i]));
    return search(t);
}

/* Two paths that part and meet again within a component can both go on to where they parted. */
static bool test_cycles(Tester *t, uint32_t component) {
    uint32_t *fork = &t->result->last_node;
    TRY(seek_reunion(t, members_of(t->components, component)));
    if (t->found.parent == NONE)
        return true;
    t->result->degree = EXPONENTIAL;
    TRY(add_strides(t, fork));
    t->result->strides.count = 0;
    TRY(add_path(t, 0, *fork) && seek_reunion(t, (Span){fork, 1}) && add_strides(t, fork));
    return add_path(t, t->graph->ways.items[t->found.stride.ways[0]].target, *fork);
}

/* ---- Links ---- */

static bool seek_link(Tester *t, uint32_t p, uint32_t q) {
    begin(t, AIM_AT_TUPLE, MOST_PATHS);
    t->goal[0] = p;
    t->goal[1] = t->goal[2] = q;
    return start_at(t, p, q) && search(t);
}

static bool has_cycle(const Graph *graph, const Components *components, uint32_t node) {
    for (uint32_t way = graph->starts.items[node]; way < graph->starts.items[node + 1]; way++)
        if (components->of[graph->ways.items[way].target] == components->of[node])
            return true;
    return false;
}

/* Pairs that lead to each other are all linked if one is, so one of them is tried. */
static bool list_pairs(Tester *t, Pool *scratch, Span from, Span to, Numbers *pairs) {
    Components groups;
    begin(t, AIM_AT_ALL, 2);
    for (uint32_t i = 0; i < from.count; i++)
        for (uint32_t k = 0; k < to.count; k++)
            TRY(start_at(t, from.items[i], to.items[k]));
    TRY(search(t) && rp_find_components(scratch, &t->product, &groups));
    for (uint32_t id = 0; id < t->arrivals.count; id++)
        if (members_of(&groups, groups.of[id]).items[0] == id &&
            has_cycle(&t->product, &groups, id))
            TRY(rp_numbers_append(scratch, pairs, rp_lists_get(&t->tuples, id).items, 2));
    return true;
}

static bool test_link(Tester *t, uint32_t from, uint32_t to) {
    Pool scratch;
    Numbers pairs = {0};
    rp_pool_init(&scratch, t->pool->context);
    bool ok = list_pairs(t, &scratch, members_of(t->components, from),
                         members_of(t->components, to), &pairs);
    for (uint32_t i = 0; ok && i < pairs.count && t->found.parent == NONE; i += 2) {
        ok = seek_link(t, pairs.items[i], pairs.items[i + 1]);
        if (t->found.parent != NONE)
            t->chains[from] = (Chain){t->chains[to].links + 1, pairs.items[i], pairs.items[i + 1]};
    }
    rp_pool_release(&scratch);
    return ok;
}

/* Lists the components that these letters lead to from the `from`th in the list, and so on. */
static bool reach_from(Tester *t, uint32_t from, uint64_t letters) {
    const Graph *graph = t->graph;
    uint32_t origin = t->reached.items[0];
    Span members = members_of(t->components, t->reached.items[from]);
    for (const uint32_t *node = members.items; node < members.items + members.count; node++)
        for (uint32_t way = t->inner_ends[*node]; way < graph->starts.items[*node + 1]; way++) {
            uint32_t next = t->components->of[graph->ways.items[way].target];
            t->pool->context->work += 2;
            if (from == 0 && t->chains[next].links > t->chains[origin].links)
                t->chains[origin] = t->chains[next];
            if (graph->ways.items[way].letters & letters && t->seen_from[next] != origin) {
                t->seen_from[next] = origin;
                TRY(PUSH(t->pool, t->reached, next));
            }
        }
    return rp_formulas_spend(t->budget, members.count);
}

/* The chain is that of a later component, unless a link to one with as long a chain extends it. */
static bool find_chain(Tester *t, uint32_t component) {
    uint64_t letters = t->cycles[component];
    t->reached.count = 0;
    TRY(PUSH(t->pool, t->reached, component));
    for (uint32_t i = 0; i < t->reached.count; i++)
        TRY(reach_from(t, i, letters));
    for (uint32_t i = 1; i < t->reached.count; i++) {
        uint32_t later = t->reached.items[i];
        if (t->cycles[later] & letters && t->chains[later].links == t->chains[component].links)
            TRY(test_link(t, component, later));
    }
    return true;
}

static bool spell_chain(Tester *t) {
    uint32_t *at = &t->result->last_node;
    for (Chain chain; (chain = t->chains[t->components->of[*at]]).links > 0; *at = chain.q) {
        TRY(add_path(t, *at, chain.p) && seek_link(t, chain.p, chain.q) && add_strides(t, at) &&
            end_piece(t));
        t->result->degree++;
    }
    return true;
}

/* ---- All together ---- */

static void put_inner_ways_first(Tester *t, uint32_t node) {
    const uint32_t *component_of = t->components->of;
    Way *ways = t->graph->ways.items;
    uint32_t end = t->graph->starts.items[node];
    for (uint32_t i = end; i < t->graph->starts.items[node + 1]; i++) {
        Way way = ways[i];
        if (component_of[way.target] == component_of[node]) {
            t->cycles[component_of[node]] |= way.letters;
            ways[i] = ways[end];
            ways[end++] = way;
        }
    }
    t->inner_ends[node] = end;
}

bool rp_find_ambiguity(Pool *pool, Formulas *budget, Graph *graph, Ambiguity *ambiguity) {
    Tester t = {pool, budget, graph, ambiguity, .components = &ambiguity->components};
    *ambiguity = (Ambiguity){.degree = 1};
    TRY(rp_find_components(pool, graph, &ambiguity->components));
    uint32_t count = t.components->starts.count - 1;
    TRY(NEW(pool, t.inner_ends, rp_node_count(graph)) && NEW_ZEROED(pool, t.cycles, count) &&
        NEW_ZEROED(pool, t.chains, count) && NEW_ALL_NONE(pool, t.seen_from, count));
    for (uint32_t node = 0; node < rp_node_count(graph); node++)
        put_inner_ways_first(&t, node);
    for (uint32_t component = count; component-- > 0;) {
        TRY(!t.cycles[component] || test_cycles(&t, component));
        if (ambiguity->degree == EXPONENTIAL)
            return true;
    }
    for (uint32_t component = 0; component < count; component++)
        TRY(find_chain(&t, component));
    return spell_chain(&t);
}
