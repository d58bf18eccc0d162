/* Terms as nodes of a tree, for printing. */
#ifndef RP_TO_PATTERN_TERM_TREE_H
#define RP_TO_PATTERN_TERM_TREE_H

#include "question/question.h"

typedef struct TermTree {
    Question *question;
    bool for_people;
    Tree tree;
    Numbers nodes, stack, children;
} TermTree;

/* The term holds no look-around or automaton. */
bool rp_term_node(TermTree *converter, Term term, uint32_t *node);

#endif
