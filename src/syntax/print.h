/* Writing a tree as a pattern, with no more parentheses than precedence needs. */
#ifndef RP_SYNTAX_PRINT_H
#define RP_SYNTAX_PRINT_H

#include "syntax/tree.h"

typedef struct PrintTask PrintTask;

/* Set the fields down to `pointed`, and zero the rest. The tree may grow between calls. */
typedef struct PatternPrinter {
    Pool *pool;
    const Tree *tree;
    rp_dialect dialect;
    bool bytes;
    /* Writes ε, ∅, Σ, &, ~ and look-around in every dialect. Otherwise the tree must be plain, and
     * the text is for an engine to read. */
    bool for_people;
    bool spells_counts;  /* aaa? for a{2,3} */
    bool has_names;      /* the alphabet has, and math's Σ would stand for them too */
    const bool *pointed; /* for each node, whether a point goes before it; or NULL */

    Text atoms; /* each set is printed once */
    Numbers atom_starts, atom_ends;
    VECTOR(PrintTask) tasks;
} PatternPrinter;

/* Appends a node. After about `most` bytes, text for people ends in …, and other text fails. */
bool rp_print_pattern(PatternPrinter *printer, uint32_t node, uint32_t most, Text *out);

#endif
