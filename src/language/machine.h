/* An automaton that stands alone, outside any question: its labels are sets of symbols. */
#ifndef RP_LANGUAGE_MACHINE_H
#define RP_LANGUAGE_MACHINE_H

#include "automaton/nfa.h"

/* Zeroed, a machine has no states. */
typedef struct Machine {
    Nfa nfa;
    SetTable labels;    /* the empty set marks an edge that reads nothing */
    Names symbol_names; /* of RP_FIRST_NAME and up */
    Ranges alphabet;    /* normal; it may have symbols that no edge uses */
    Text state_text;    /* the states' labels, if they have any, each ending in NUL */
    Numbers state_text_ends;
    bool over_bits; /* its symbols are the valuations of `variables`: language/valuations.h */
    Names variables;
} Machine;

/* The symbol that a name stands for: its one character, or else a number of its own. */
bool rp_machine_symbol(Pool *pool, Machine *machine, String name, bool bytes, uint32_t *symbol);

/* Labels the first state that has no label yet. The text is UTF-8. */
bool rp_machine_label_state(Pool *pool, Machine *machine, String label);

/* Its text is NULL if the state has no label. */
String rp_machine_state_label(const Machine *machine, uint32_t state);

/* Adds the symbols of all labels to the alphabet. */
bool rp_machine_close_alphabet(Pool *pool, Machine *machine);

/* Whether a state has two edges to one target. False on failure too. */
bool rp_machine_has_parallel_edges(Pool *pool, const Machine *machine);

/* Gives each state at most one edge to each target that reads a symbol, and one that does not. */
bool rp_machine_join_edges(Pool *pool, Machine *machine);

/* The label of edges that read nothing, or NONE. */
uint32_t rp_machine_epsilon(const Machine *machine);

#endif
