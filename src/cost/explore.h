/* From a program to the graph of its ways.
 *
 * An engine takes a second branch only if the first fails, and passes a look-around only if that
 * holds. So each way makes a *demand* on the rest of the text. A graph that overlooks some demands
 * is smaller and has more paths, which makes its growth an upper bound. */
#ifndef RP_COST_EXPLORE_H
#define RP_COST_EXPLORE_H

#include "behaviour/conditions.h"
#include "cost/graph.h"

typedef enum Sight {
    BLIND,     /* it knows only where the text starts */
    FORGETFUL, /* it leaves out a way whose own demand no text meets, and then forgets the demand */
    SINGLE_MINDED, /* the same, but a node has one demand until that is met, and then takes the next
                    */
    EXACT          /* a node has all that the path to it demands */
} Sight;

typedef struct Situation {
    uint32_t instruction;
    Formula demand;
    uint32_t history;
} Situation;

typedef struct Branch {
    uint32_t instruction;
    Formula demand;
} Branch;

typedef struct Passage {
    uint32_t walk;
    Formula demand;
    uint32_t times;
} Passage;

typedef struct Lead {
    uint32_t parent, symbol;
    uint32_t key; /* in Explorer.demands */
} Lead;

/* Set the fields down to `conditions.formulas.most_work`, and zero the rest. */
typedef struct Explorer {
    Pool *pool;
    const Program *program;
    uint32_t entry;
    Span symbols;          /* one for each letter */
    Conditions conditions; /* before FORGETFUL, it only counts the steps */

    Sight sight;
    Graph graph;
    Lists nodes;
    Numbers latest_ways; /* to each node */
    uint32_t first_history;
    uint64_t *letters_of_sets;
    /* For each instruction, the letters that lead from it towards a loop, all blocks in one. */
    uint64_t *useful;

    VECTOR(Branch) branches;
    Passage *passages; /* the latest through each instruction */
    uint32_t walks;
    Formula inherited; /* what is left of the node's own demand, in this walk */

    Lists moves;       /* of a history and a symbol */
    Numbers histories; /* after each of those */
    Lists demands;     /* with their histories */
    Numbers verdicts;  /* on each of those */
    VECTOR(Lead) leads;
} Explorer;

/* Makes the graph and tests it. The sights must come in their order. */
bool rp_explore(Explorer *explorer, Sight sight, Ambiguity *ambiguity);

Situation rp_situation_of(const Explorer *explorer, uint32_t node);

/* ---- In demands.c. These do not use the situation's instruction. ---- */

/* Makes the move, and changes the demand and the history to those after it. */
bool rp_situation_read(Explorer *explorer, Situation *situation, uint32_t symbol);

/* Whether some text meets the demand. If `text` is not NULL, a shortest one is appended to it. */
bool rp_can_be_met(Explorer *explorer, Situation situation, Numbers *text, bool *can);

#endif
