/* Node 0 is the root, and a child always comes after its parent. The top bit of a node's letter
 * says that a word ends there. */
#include "automaton/trie.h"

#include "automaton/operations.h"

#define WORD_ENDS 0x80000000U

static uint32_t letter_of(TrieNode node) { return node.letter & ~WORD_ENDS; }

bool rp_trie_add(Trie *trie, Span letters) {
    TRY(RESERVE(trie->pool, trie->nodes, letters.count + 1U));
    if (letters.count > 0 && letters.items[0] >= trie->first_nodes.count)
        TRY(rp_numbers_extend(trie->pool, &trie->first_nodes, letters.items[0] + 1, 0));
    TrieNode *nodes = trie->nodes.items;
    uint32_t count = trie->nodes.count;
    if (count == 0)
        nodes[count++] = (TrieNode){0};
    uint32_t node = 0;
    uint64_t steps = letters.count;
    for (uint32_t i = 0; i < letters.count; i++) {
        uint32_t letter = letters.items[i];
        uint32_t *link = i == 0 ? &trie->first_nodes.items[letter] : &nodes[node].child;
        for (; *link != 0 && letter_of(nodes[*link]) > letter; steps++)
            link = &nodes[*link].sibling;
        if (*link == 0 || letter_of(nodes[*link]) != letter) {
            nodes[count] = (TrieNode){letter, 0, *link};
            *link = count++;
        }
        node = *link;
    }
    nodes[node].letter |= WORD_ENDS;
    trie->nodes.count = count;
    return rp_tick(trie->pool->context, steps);
}

static bool has_edges(const Nfa *dfa, uint32_t state, uint32_t output, EdgeSpan wanted) {
    EdgeSpan edges = rp_nfa_edges(dfa, state);
    if (dfa->outputs.items[state] != output || edges.count != wanted.count)
        return false;
    for (uint32_t i = 0; i < edges.count; i++)
        if (edges.items[i].label != wanted.items[i].label ||
            edges.items[i].target != wanted.items[i].target)
            return false;
    return true;
}

/* Gives each node its state, children first, and stores it in place of the node's child. */
static bool merge_subtrees(Trie *trie, uint32_t letters, Nfa *dfa) {
    Pool *pool = trie->pool;
    TrieNode *nodes = trie->nodes.items;
    Index index = {0};
    Edge *row;
    TRY(NEW(pool, row, letters + 1U) && RESERVE(pool, dfa->ends, 1) &&
        RESERVE(pool, dfa->outputs, 1));
    for (uint32_t node = trie->nodes.count; node-- > 0;) {
        uint32_t output = (nodes[node].letter & WORD_ENDS) != 0;
        uint64_t running = output;
        uint32_t start = letters;
        for (uint32_t child = nodes[node].child; child != 0; child = nodes[child].sibling) {
            row[--start] = (Edge){letter_of(nodes[child]), nodes[child].child};
            running = rp_hash_step(running, (uint64_t)row[start].label << 32 | row[start].target);
        }
        EdgeSpan edges = {row + start, letters - start};
        uint32_t hash = (uint32_t)rp_mix(running);
        TRY(rp_index_reserve(pool, &index) && rp_tick(pool->context, 8));
        Slot *slot = rp_index_first(&index, hash);
        while (slot->id != NONE && !has_edges(dfa, slot->id, output, edges))
            slot = rp_index_next(&index, slot, hash);
        if (slot->id == NONE) {
            rp_index_fill(&index, slot, hash, rp_nfa_states(dfa));
            TRY(rp_edges_append(pool, &dfa->edges, edges) && rp_nfa_end_state(pool, dfa, output));
        }
        nodes[node].child = slot->id;
    }
    rp_index_discard(pool, &index);
    return PUSH(pool, dfa->initial, nodes[0].child);
}

bool rp_trie_minimise(Trie *trie, Labels *labels, Pool *pool, Nfa *dfa) {
    if (trie->nodes.count == 0)
        return true;
    TrieNode *nodes = trie->nodes.items;
    for (uint32_t letter = 0; letter < trie->first_nodes.count; letter++) {
        uint32_t child = trie->first_nodes.items[letter];
        if (child != 0) {
            nodes[child].sibling = nodes[0].child;
            nodes[0].child = child;
        }
    }
    Nfa merged = {0};
    TRY(merge_subtrees(trie, labels->letters, &merged));
    DISCARD(trie->pool, trie->nodes);
    TRY(rp_reachable(pool, &merged, dfa, NULL));
    rp_nfa_discard(trie->pool, &merged);
    return rp_quotient(dfa, labels, NULL);
}
