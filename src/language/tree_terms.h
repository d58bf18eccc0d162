/* From a tree to terms. */
#ifndef RP_LANGUAGE_TREE_TERMS_H
#define RP_LANGUAGE_TREE_TERMS_H

#include "alphabet/letters.h"
#include "syntax/tree.h"
#include "term/terms.h"

/* Gives the term of each node, matched in full. No class of those nodes may cut a letter. */
bool rp_tree_terms(Letters *letters, Terms *table, const Tree *tree, Span nodes, Term *terms);

#endif
