/* Operations on automata, each in the file of its name. Results start zeroed and go into `pool`. */
#ifndef RP_AUTOMATON_OPERATIONS_H
#define RP_AUTOMATON_OPERATIONS_H

#include "automaton/nfa.h"

/* The automaton of the mirror-image words, with the same state numbers. */
bool rp_reverse(Pool *pool, const Nfa *nfa, Nfa *reversed);

/* The same states, without the edges labelled `epsilon`. Each state takes over the edges and
 * outputs of all that it could reach through them. */
bool rp_remove_epsilon(Pool *pool, const Nfa *nfa, uint32_t epsilon, Nfa *result);

/* Sends states to classes, numbered in order of their first members, or to NONE. */
typedef struct StateMap {
    uint32_t *class_of;
    uint32_t classes;
} StateMap;

/* Turns any numbering of blocks, each below `blocks`, into that of a StateMap. In quotient.c. */
bool rp_number_classes(Pool *pool, StateMap *map, uint32_t states, uint32_t blocks);

/* Maps to NONE the states from which nothing is accepted, and keeps the others apart. */
bool rp_find_live(Pool *pool, const Nfa *nfa, StateMap *map);

/* Like rp_find_live, but also merges bisimilar states. Gives up, leaving `class_of` NULL, after
 * about `budget` steps. */
bool rp_find_bisimilar(Pool *pool, const Nfa *nfa, Labels *labels, uint64_t budget, StateMap *map);

/* Merges the states of a DFA that have the same future. Every state must be live. */
bool rp_find_equivalent(Pool *pool, const Nfa *dfa, Labels *labels, StateMap *map);

/* Replaces an automaton by its classes, each with the edges of its first member, and joins parallel
 * edges. A NULL map does only the joining. A DFA numbered breadth first stays so. */
bool rp_quotient(Nfa *nfa, Labels *labels, const StateMap *map);

/* Adds a dead state after the others, if a DFA needs one. `pool` must own the DFA. */
bool rp_complete(Pool *pool, Nfa *dfa, Labels *labels);

/* The part reachable from the initial states, numbered breadth first. If `old_states` is not NULL
 * it receives each state's former number. */
bool rp_reachable(Pool *pool, const Nfa *nfa, Nfa *result, Numbers *old_states);

#endif
