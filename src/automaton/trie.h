/* The minimal DFA of a list of words, in any order, without a subset construction: build the trie,
 * then merge equal subtrees from the leaves up. */
#ifndef RP_AUTOMATON_TRIE_H
#define RP_AUTOMATON_TRIE_H

#include "automaton/nfa.h"

typedef struct TrieNode {
    uint32_t letter;
    uint32_t child, sibling; /* 0 for none; siblings descend, so sorted input finds its own first */
} TrieNode;

/* Zeroed but for its pool, a trie is empty. */
typedef struct Trie {
    Pool *pool;
    VECTOR(TrieNode) nodes;
    Numbers first_nodes; /* the root's children by letter: there may be thousands */
} Trie;

bool rp_trie_add(Trie *trie, Span letters);

/* Uses the trie up. */
bool rp_trie_minimise(Trie *trie, Labels *labels, Pool *pool, Nfa *dfa);

#endif
