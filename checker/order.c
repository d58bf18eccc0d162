/* Proofs by order, that a DFA is minimal. Places count from 0, and gap i is before place i. The
 * lowest rank between two places comes from a tree of minima, in logarithmic time. */
#include "state.h"

typedef struct Order {
    Term first_state;
    uint32_t count;     /* of places */
    Term *states;       /* by place */
    size_t *lines;      /* by place */
    uint32_t *place_of; /* by state number, or NONE */
    uint32_t size;      /* of the DFA */
    uint32_t *minima;   /* item size + i is gap i's rank; item j, the lesser of 2j and 2j + 1 */
} Order;

static uint32_t lesser(uint32_t a, uint32_t b) { return a < b ? a : b; }

/* NONE if the places are the same. */
static uint32_t lowest_between(const Order *order, uint32_t one, uint32_t other) {
    uint32_t lowest = NONE, left = lesser(one, other), right = one + other - left;
    for (left += order->size + 1, right += order->size + 1; left < right; left /= 2, right /= 2) {
        lowest = lesser(lowest, lesser(order->minima[left], order->minima[right - 1]));
        left++;
    }
    return lowest;
}

/* Also sets every state's place to NONE. */
static bool check_reachable(Checker *c, Order *order) {
    for (uint32_t state = 0; state < order->size; state++) {
        REQUIRE(c, state == 0 || order->place_of[state] == NONE,
                "order, rule 1: a state has no edge from a smaller one");
        order->place_of[state] = NONE;
        Span edges = NODE(c, order->first_state + state).edges;
        for (uint32_t i = 0; i < edges.count; i++)
            order->place_of[c->edges.items[edges.start + i].target - order->first_state] = NONE;
    }
    return true;
}

static bool read_places(Checker *c, Order *order) {
    for (uint32_t state, rank; take_proof_line(c, "place"); order->count++) {
        TRY(read_number(c, &state) && read_number(c, &rank));
        EXPECT(c, state < order->size, "the DFA has no such state");
        EXPECT(c, order->place_of[state] == NONE, "order, rule 2: a state has two places");
        order->place_of[state] = order->count;
        order->states[order->count] = order->first_state + state;
        order->lines[order->count] = c->line;
        order->minima[order->size + order->count] = rank;
    }
    EXPECT(c, take_proof_line(c, "qed"), "expected `qed` after the places");
    REQUIRE(c, order->count == order->size, "order, rule 2: a state has no place");
    for (uint32_t i = order->size; i-- > 1;)
        order->minima[i] = lesser(order->minima[2 * i], order->minima[2 * i + 1]);
    return true;
}

static bool check_gap(Checker *c, const Order *order, uint32_t gap) {
    Term p = order->states[gap - 1], q = order->states[gap];
    if (NODE(c, p).accepts != NODE(c, q).accepts) {
        REQUIRE(c, NODE(c, q).accepts, "order, rule 3: an accepting state comes too early");
        return true;
    }
    uint32_t lowest = NONE;
    bool rightwards = true;
    for (uint32_t letter = 0; letter < c->letters; letter++) {
        uint32_t from = order->place_of[dfa_successor(c, p, letter) - order->first_state];
        uint32_t to = order->place_of[dfa_successor(c, q, letter) - order->first_state];
        uint32_t rank = lowest_between(order, from, to);
        if (rank < lowest) {
            lowest = rank;
            rightwards = from < to;
        }
    }
    REQUIRE(c, lowest < order->minima[order->size + gap],
            "order, rule 4: no letter leads to a lower gap");
    REQUIRE(c, rightwards, "order, rule 4: the lowest gap is crossed leftwards");
    return spend(c, c->letters);
}

bool check_order(Checker *c, Term dfa) {
    TRY(check_is_dfa(c, dfa));
    Order order = {.first_state = dfa + 1, .size = NODE(c, dfa).size};
    order.states = allocate_zeroed(c, order.size, sizeof *order.states);
    order.lines = allocate_zeroed(c, order.size, sizeof *order.lines);
    order.place_of = allocate_zeroed(c, order.size, sizeof *order.place_of);
    order.minima = allocate_zeroed(c, 2 * (uint64_t)order.size, sizeof *order.minima);
    TRY(order.states && order.lines && order.place_of && order.minima);
    TRY(check_reachable(c, &order) && read_places(c, &order));
    size_t line = c->line;
    for (uint32_t gap = 1; gap < order.count; gap++) {
        c->line = order.lines[gap];
        TRY(check_gap(c, &order, gap));
    }
    c->line = line;
    return true;
}
