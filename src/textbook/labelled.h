/* The automata that the textbook constructions take and give. They live in the question's pool,
 * and start zeroed. */
#ifndef RP_TEXTBOOK_LABELLED_H
#define RP_TEXTBOOK_LABELLED_H

#include "question/question.h"

/* An automaton over the question's letters, with what its states mean. */
typedef struct Labelled {
    Machine machine;  /* only its nfa and the labels of its states */
    uint32_t epsilon; /* the label of edges that read nothing, or NONE if there are none */
} Labelled;

/* The label for edges that read nothing: the empty set. */
bool rp_epsilon_label(Question *question, uint32_t *label);

/* An operand that is an automaton, state for state. Parallel edges are joined unless it has ε. */
bool rp_label_machine(Question *question, const rp_language *language, Labelled *result);

#endif
