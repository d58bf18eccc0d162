/* The node to use for a pattern in each mode. Mostly it is one node for all three, and whoever asks
 * for a search puts any text around it. That is not enough for a pattern over UTF-16 units, whose
 * match may start or end inside a character, nor for a sticky one. */
#ifndef RP_SYNTAX_ROOTS_H
#define RP_SYNTAX_ROOTS_H

#include "syntax/lower.h"

/* The roots for a node that was made from those of the pattern's parts. */
bool rp_roots_of_node(Tree *tree, const Pattern *pattern, const Lowered *lowered, uint32_t node,
                      Roots *roots);

/* Is this the anchor that FLAG_STICKY put before the pattern? It is lowered to the empty word,
 * because it holds wherever a lexer tries the pattern. */
static inline bool rp_is_sticky_anchor(const Part *anchor) {
    return anchor->anchor == ANCHOR_SEARCH_START && (anchor->flags & FLAG_STICKY) &&
           anchor->extent.end == 0;
}

/* The last step of lowering. It replaces `lowered->root`, unless that is NONE. */
bool rp_finish_roots(Tree *tree, const Pattern *pattern, Lowered *lowered);

/* The root for the mode that the syntax asks for. */
uint32_t rp_root_in_mode(const Lowered *lowered, const rp_syntax *syntax);

#endif
