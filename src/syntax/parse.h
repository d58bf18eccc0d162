/* Reading patterns. This is all that the rest of the library sees of the dialects. */
#ifndef RP_SYNTAX_PARSE_H
#define RP_SYNTAX_PARSE_H

#include "syntax/tree.h"

/* Fails with a usage error if the dialect or one of its flags is unknown. */
bool rp_syntax_validate(rp_context *context, const rp_syntax *syntax);

/* Adds a pattern to the tree. `line` goes into errors and is 0 outside a file. The root matches in
 * full: `syntax->search` is left to the caller. */
bool rp_parse_pattern(Tree *tree, String pattern, size_t line, const rp_syntax *syntax,
                      uint32_t *root);

/* Reads an alphabet, given as a pcre class with or without its brackets. */
bool rp_parse_alphabet(Pool *pool, String text, bool bytes, Ranges *symbols);

/* Marks the bytes such that any valid text made only of them is a pattern for just that text. It
 * may mark too few, and marks none if case is ignored. */
void rp_syntax_literal_bytes(const rp_syntax *syntax, bool is_literal[256]);

/* The symbols of a NODE_CLASS. They are valid until the tree gains a class. */
static inline RangeSet rp_tree_symbols(const Tree *tree, uint32_t node) {
    return rp_sets_get(&tree->sets, tree->nodes.items[node].first);
}

#endif
