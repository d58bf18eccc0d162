/* The ways that a backtracking engine goes through a program, as a graph. A node is a place that it
 * gets to after reading a symbol. The paths that spell a text are the ways that it tries on that
 * text, so two edges with the same ends and the same letter are not the same as one. */
#ifndef RP_COST_GRAPH_H
#define RP_COST_GRAPH_H

#include "behaviour/formula.h"

enum { BLOCK_SIZE = 64 };

typedef struct Way {
    uint64_t letters; /* a bit for each letter of one block */
    uint32_t block;
    uint32_t target;
    uint32_t part;  /* that reads the symbol; NONE for the search's own loop */
    Formula demand; /* on the rest of the text; ALWAYS if the nodes have all demands */
} Way;

/* Paths begin at node 0, and can reach every node. */
typedef struct Graph {
    VECTOR(Way) ways;
    Numbers starts; /* of each node's ways, and then their end */
} Graph;

static inline uint32_t rp_node_count(const Graph *graph) { return graph->starts.count - 1; }

/* Strongly connected components, numbered so that no way leads to a higher one. */
typedef struct Components {
    uint32_t *of;    /* for each node */
    Numbers members; /* in the order of their components */
    Numbers starts;  /* of each component's members, and then their end */
} Components;

/* In components.c. */
bool rp_find_components(Pool *pool, const Graph *graph, Components *components);

/* Up to three paths that read one letter together. Ways that are not used are NONE. */
enum { MOST_PATHS = 3 };

typedef struct Stride {
    uint32_t letter;
    uint32_t ways[MOST_PATHS];
} Stride;

#define EXPONENTIAL NONE

/* How fast the number of paths can grow with the text, and a family of texts on which it does. */
typedef struct Ambiguity {
    uint32_t degree; /* of the paths for all prefixes together, or EXPONENTIAL */
    /* A prefix, a pump, another prefix, and so on. In a pump, the first two paths are the loops
     * that compete. */
    VECTOR(Stride) strides;
    Numbers ends;
    uint32_t last_node;
    Components components;
} Ambiguity;

/* Reorders the ways of each node. `budget` only counts the steps. In ambiguity.c. */
bool rp_find_ambiguity(Pool *pool, Formulas *budget, Graph *graph, Ambiguity *ambiguity);

#endif
