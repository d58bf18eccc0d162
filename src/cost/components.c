/* Tarjan's algorithm, with a stack of its own. */
#include "base/sort.h"
#include "cost/graph.h"

typedef struct Mark {
    uint32_t height; /* of the stack of open nodes, once it was put there; 0 before that */
    uint32_t lowest; /* height that it is known to reach */
    uint32_t next_way, parent;
} Mark;

/* Moves the open nodes from the root upwards into a new component. */
static bool close_component(Pool *pool, Numbers *open, uint32_t height, Components *components) {
    uint32_t *members = open->items + height - 1;
    uint32_t count = open->count - height + 1;
    rp_sort(members, count);
    for (uint32_t i = 0; i < count; i++)
        components->of[members[i]] = components->starts.count - 1;
    open->count -= count;
    return rp_numbers_append(pool, &components->members, members, count) &&
           PUSH(pool, components->starts, components->members.count);
}

static bool descend_from(Pool *pool, const Graph *graph, uint32_t node, Mark *marks, Numbers *open,
                         Components *components) {
    for (marks[node].parent = NONE; node != NONE;) {
        Mark *own = &marks[node];
        if (!own->height) {
            TRY(PUSH(pool, *open, node));
            *own = (Mark){open->count, open->count, graph->starts.items[node], own->parent};
        }
        if (own->next_way == graph->starts.items[node + 1]) {
            TRY(own->lowest < own->height || close_component(pool, open, own->height, components));
            node = own->parent;
            continue;
        }
        uint32_t target = graph->ways.items[own->next_way].target;
        if (!marks[target].height) {
            marks[target].parent = node;
            node = target;
            continue;
        }
        if (components->of[target] == NONE && marks[target].lowest < own->lowest)
            own->lowest = marks[target].lowest;
        own->next_way++;
    }
    return true;
}

bool rp_find_components(Pool *pool, const Graph *graph, Components *components) {
    uint32_t count = rp_node_count(graph);
    Mark *marks;
    Numbers open = {0};
    *components = (Components){0};
    TRY(NEW_ZEROED(pool, marks, count) && NEW_ALL_NONE(pool, components->of, count) &&
        PUSH(pool, components->starts, 0));
    for (uint32_t node = 0; node < count; node++)
        TRY(marks[node].height || descend_from(pool, graph, node, marks, &open, components));
    return rp_tick(pool->context, 4 * (uint64_t)count + graph->ways.count);
}
