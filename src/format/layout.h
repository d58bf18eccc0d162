/* Places for the states of an automaton, for the formats that cannot find their own. */
#ifndef RP_FORMAT_LAYOUT_H
#define RP_FORMAT_LAYOUT_H

#include "automaton/nfa.h"

/* Rows count downwards in half steps, so that a state can lie between two that lead to it. */
typedef struct Cell {
    uint32_t column, row;
} Cell;

typedef struct Layout {
    Cell *cells; /* of each state */
    uint32_t columns;
    /* For each edge, how many degrees it bends to its left. A loop is above its state if this is
     * positive, and otherwise below. */
    int8_t *bends;
} Layout;

bool rp_lay_out(Pool *pool, const Nfa *nfa, Layout *layout);

/* How far the middle of a bent edge is from the straight line, as a share of that line. */
static inline double rp_bulge(int bend) { return bend * 0.0046; }

#endif
