/* A layered drawing. Edges that close a cycle are set aside, and a state's column is its longest
 * path from the start. Within a column, states follow the rows that lead to them. Then each edge
 * takes the bend that best avoids the states and the edges before it. */
#include "format/layout.h"

#include "base/sort.h"

/* Beyond this many states and edges nobody reads the picture, and bends are chosen by rule. */
enum { MOST_ROUTED = 400, SAMPLES = 16 };

/* The states in reverse postorder, so that only the edges that close a cycle lead backwards. */
static bool order_states(Pool *pool, const Nfa *nfa, uint32_t *order, uint32_t *position) {
    uint32_t states = rp_nfa_states(nfa);
    uint32_t left = states;
    uint32_t *next_edge;
    Numbers stack = {0};
    TRY(NEW_ALL_NONE(pool, next_edge, states));
    for (uint32_t i = 0; i < nfa->initial.count + states; i++) {
        uint32_t state = i < nfa->initial.count ? nfa->initial.items[i] : i - nfa->initial.count;
        do {
            if (state != NONE && next_edge[state] == NONE) {
                next_edge[state] = 0;
                TRY(PUSH(pool, stack, state));
            }
            if (stack.count == 0)
                break;
            uint32_t top = LAST(stack);
            EdgeSpan edges = rp_nfa_edges(nfa, top);
            state = next_edge[top] < edges.count ? edges.items[next_edge[top]++].target : NONE;
            if (state == NONE) {
                position[top] = --left;
                order[left] = POP(stack);
            }
            TRY(rp_tick(pool->context, 4));
        } while (stack.count > 0);
    }
    return true;
}

static bool choose_columns(Pool *pool, const Nfa *nfa, Layout *layout) {
    uint32_t states = rp_nfa_states(nfa);
    uint32_t *order;
    uint32_t *position;
    TRY(NEW_ZEROED(pool, order, states) && NEW_ZEROED(pool, position, states));
    TRY(order_states(pool, nfa, order, position));
    for (uint32_t i = 0; i < states; i++) {
        uint32_t after = layout->cells[order[i]].column + 1;
        EdgeSpan edges = rp_nfa_edges(nfa, order[i]);
        for (uint32_t j = 0; j < edges.count; j++) {
            Cell *target = &layout->cells[edges.items[j].target];
            if (position[edges.items[j].target] > i && target->column < after)
                target->column = after;
        }
        layout->columns = after > layout->columns ? after : layout->columns;
    }
    return true;
}

/* The edges into a state from states that are already placed, and the sum of their rows. */
typedef struct Incoming {
    uint64_t rows;
    uint32_t edges;
} Incoming;

/* `keys` hold the states of a column in their low halves. Each goes as near as it can to the mean
 * row of the states that lead to it. */
static void place_column(Layout *layout, const Incoming *incoming, uint64_t *keys,
                         uint32_t height) {
    enum { FINE = 8, MIDDLE = 1 << 27 };
    for (uint32_t i = 0; i < height; i++) {
        Incoming pull = incoming[rp_low(keys[i])];
        uint64_t wanted = pull.edges ? FINE * pull.rows / pull.edges : FINE * MIDDLE;
        keys[i] = rp_pair((uint32_t)wanted, rp_low(keys[i]));
    }
    rp_sort_wide(keys, height);
    uint64_t pushed_down = 0;
    for (uint32_t i = 0, free_row = 0; i < height; i++) {
        uint32_t wanted = (rp_high(keys[i]) + FINE / 2) / FINE;
        uint32_t row = wanted > free_row ? wanted : free_row;
        layout->cells[rp_low(keys[i])].row = row;
        pushed_down += row - wanted;
        free_row = row + 2;
    }
    for (uint32_t i = 0; i < height; i++)
        layout->cells[rp_low(keys[i])].row -= (uint32_t)(pushed_down / height);
}

static bool choose_rows(Pool *pool, const Nfa *nfa, Layout *layout) {
    uint32_t states = rp_nfa_states(nfa);
    uint32_t top = NONE;
    uint64_t *keys;
    uint32_t *heights;
    Incoming *incoming;
    TRY(NEW(pool, keys, states) && NEW_ZEROED(pool, incoming, states));
    TRY(NEW_ZEROED(pool, heights, layout->columns));
    for (uint32_t state = 0; state < states; state++) {
        keys[state] = rp_pair(layout->cells[state].column, state);
        heights[layout->cells[state].column]++;
    }
    rp_sort_wide(keys, states);
    for (uint32_t column = 0; column < layout->columns; keys += heights[column++]) {
        place_column(layout, incoming, keys, heights[column]);
        for (uint32_t i = 0; i < heights[column]; i++) {
            uint32_t row = layout->cells[rp_low(keys[i])].row;
            EdgeSpan edges = rp_nfa_edges(nfa, rp_low(keys[i]));
            for (uint32_t j = 0; j < edges.count; j++) {
                incoming[edges.items[j].target].rows += row;
                incoming[edges.items[j].target].edges++;
            }
            top = row < top ? row : top;
            TRY(rp_tick(pool->context, edges.count + 16));
        }
    }
    for (uint32_t state = 0; state < states; state++)
        layout->cells[state].row -= top;
    return true;
}

/* In columns; y grows downwards. */
typedef struct Point {
    double x, y;
} Point;

typedef struct Curve {
    Point points[SAMPLES + 1];
    Point label;
} Curve;

static Point centre_of(const Layout *layout, uint32_t state) {
    return (Point){layout->cells[state].column, layout->cells[state].row * 0.45};
}

static bool within(Point a, Point b, double distance) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) < distance * distance;
}

static Curve trace(Point from, Point to, int bend) {
    Curve curve;
    Point along = {to.x - from.x, to.y - from.y};
    bool is_loop = within(from, to, 0.01);
    for (int i = 0; i <= SAMPLES; i++) {
        double t = (double)i / SAMPLES;
        double hump = 4 * t * (1 - t);
        double aside = hump * rp_bulge(bend);
        curve.points[i] = is_loop ? (Point){from.x + hump * (t - 0.5) * 0.6,
                                            from.y + hump * (bend > 0 ? -0.65 : 0.65)}
                                  : (Point){from.x + t * along.x + aside * along.y,
                                            from.y + t * along.y - aside * along.x};
    }
    /* The label lies a little outside the curve. The sum of the sides will do for a length. */
    double length = (along.x < 0 ? -along.x : along.x) + (along.y < 0 ? -along.y : along.y);
    double aside = is_loop ? 0 : (bend < 0 ? -0.1 : 0.1) / length;
    Point middle = curve.points[SAMPLES / 2];
    curve.label = (Point){middle.x + aside * along.y, middle.y - aside * along.x};
    return curve;
}

static bool turns_left(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

/* The first and last stretches are left out, since curves meet there in their states. */
static int clash_between(const Curve *a, const Curve *b) {
    enum { CROSSING = 30, TOUCHING = 12, OVER_A_LABEL = 25, STRIDE = 2 };
    int clash = OVER_A_LABEL * within(a->label, b->label, 0.2);
    for (int i = 1; i + STRIDE < SAMPLES; i += STRIDE) {
        const Point *p = &a->points[i];
        clash += OVER_A_LABEL *
                 (within(p[1], b->label, 0.14) + within(b->points[i + 1], a->label, 0.14));
        for (int j = 1; j + STRIDE < SAMPLES; j += STRIDE) {
            const Point *q = &b->points[j];
            clash += TOUCHING * within(p[1], q[1], 0.07);
            if (turns_left(*p, p[STRIDE], *q) != turns_left(*p, p[STRIDE], q[STRIDE]) &&
                turns_left(*q, q[STRIDE], *p) != turns_left(*q, q[STRIDE], p[STRIDE]))
                clash += CROSSING;
        }
    }
    return clash;
}

static int states_in_the_way(const Layout *layout, uint32_t states, Arc arc, const Curve *curve) {
    int count = 0;
    for (uint32_t state = 0; state < states; state++) {
        bool is_hit = false;
        for (int i = 0; i < SAMPLES && state != arc.source && state != arc.target; i++) {
            const Point *p = &curve->points[i];
            Point between = {(p[0].x + p[1].x) / 2, (p[0].y + p[1].y) / 2};
            is_hit |= within(*p, centre_of(layout, state), 0.34) ||
                      within(between, centre_of(layout, state), 0.34);
        }
        count += is_hit;
    }
    return count;
}

static bool has_edge(const Nfa *nfa, uint32_t source, uint32_t target) {
    EdgeSpan edges = rp_nfa_edges(nfa, source);
    for (uint32_t i = 0; i < edges.count; i++)
        if (edges.items[i].target == target)
            return true;
    return false;
}

/* An arc's label is its edge's number. `curves` holds those of the `done` edges before it. */
static void route(const Nfa *nfa, Layout *layout, Arc arc, Curve *curves, uint32_t done) {
    enum { THROUGH_A_STATE = 400 };
    static const int8_t bends[] = {0, 14, -14, 28, -28, 38, -38, 50, -50, 65, -65, 80, -80};
    bool has_return = has_edge(nfa, arc.target, arc.source);
    int least = INT32_MAX;
    for (size_t i = has_return; i < COUNT_OF(bends); i++) {
        Curve curve = trace(centre_of(layout, arc.source), centre_of(layout, arc.target), bends[i]);
        int cost = (bends[i] < 0 ? 2 - bends[i] : bends[i]) / 2 +
                   THROUGH_A_STATE * states_in_the_way(layout, rp_nfa_states(nfa), arc, &curve);
        for (uint32_t other = 0; other < done && cost < least; other++)
            cost += clash_between(&curve, &curves[other]);
        if (cost < least) {
            least = cost;
            curves[done] = curve;
            layout->bends[arc.label] = bends[i];
        }
    }
}

/* Short edges choose first, and loops, which can go either side, last. */
static bool choose_bends(Pool *pool, const Nfa *nfa, Layout *layout) {
    bool is_small = (uint64_t)rp_nfa_states(nfa) + nfa->edges.count <= MOST_ROUTED;
    uint64_t keys[MOST_ROUTED];
    uint32_t sources[MOST_ROUTED];
    for (uint32_t edge = 0, source = 0; edge < nfa->edges.count; edge++) {
        while (nfa->ends.items[source] <= edge)
            source++;
        uint32_t target = nfa->edges.items[edge].target;
        uint32_t from = layout->cells[source].column;
        uint32_t to = layout->cells[target].column;
        layout->bends[edge] = to == from + 1 ? 0 : 28;
        if (is_small) {
            sources[edge] = source;
            keys[edge] = rp_pair(source == target ? NONE : from < to ? to - from : from - to, edge);
        }
    }
    if (!is_small)
        return true;
    Curve *curves;
    TRY(NEW(pool, curves, nfa->edges.count));
    rp_sort_wide(keys, nfa->edges.count);
    for (uint32_t i = 0; i < nfa->edges.count; i++) {
        uint32_t edge = rp_low(keys[i]);
        route(nfa, layout, (Arc){sources[edge], edge, nfa->edges.items[edge].target}, curves, i);
        TRY(rp_tick(pool->context, 1000 * (uint64_t)i));
    }
    return true;
}

bool rp_lay_out(Pool *pool, const Nfa *nfa, Layout *layout) {
    *layout = (Layout){0};
    return NEW_ZEROED(pool, layout->cells, rp_nfa_states(nfa)) &&
           NEW(pool, layout->bends, nfa->edges.count) && choose_columns(pool, nfa, layout) &&
           choose_rows(pool, nfa, layout) && choose_bends(pool, nfa, layout);
}
