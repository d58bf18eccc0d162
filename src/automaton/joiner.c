/* Edges are chained by target in one pass, so nothing is sorted. */
#include "automaton/joiner.h"

bool rp_join(Joiner *joiner, Edge *edges, uint32_t *count, uint32_t states) {
    uint32_t total = *count;
    if (total < 2 || (total == 2 && edges[0].target != edges[1].target))
        return true;
    Pool *pool = joiner->pool;
    TRY(rp_numbers_extend(pool, &joiner->latest, states, NONE));
    TRY(RESERVE(pool, joiner->earlier, total) && RESERVE(pool, joiner->parts, total));
    uint32_t *latest = joiner->latest.items;
    uint32_t *earlier = joiner->earlier.items;
    for (uint32_t i = 0; i < total; i++) {
        earlier[i] = latest[edges[i].target];
        latest[edges[i].target] = i;
    }
    /* Writing at `kept` is safe: each chain lies at or after its first edge. */
    uint32_t kept = 0;
    for (uint32_t i = 0; i < total; i++) {
        if (earlier[i] != NONE)
            continue;
        Edge edge = edges[i];
        if (latest[edge.target] != i) {
            uint32_t parts = 0;
            for (uint32_t j = latest[edge.target]; j != NONE; j = earlier[j])
                joiner->parts.items[parts++] = edges[j].label;
            edge.label = rp_label_union(joiner->labels, (Span){joiner->parts.items, parts});
        }
        latest[edge.target] = NONE;
        edges[kept++] = edge;
    }
    *count = kept;
    return !rp_failed(pool->context);
}
