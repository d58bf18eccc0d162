/* Look-around and anchors, as NODE_AHEAD and NODE_BEHIND over the whole of one side of the input.
 *
 * Each function returns a node, or NONE on failure, which includes being given NONE. */
#ifndef RP_SYNTAX_LOWER_ASSERTIONS_H
#define RP_SYNTAX_LOWER_ASSERTIONS_H

#include "syntax/pattern.h"

uint32_t rp_lower_look(Tree *tree, Look look, uint32_t body);

/* Of a node that rp_lower_look made. */
uint32_t rp_opposite_look(Tree *tree, uint32_t look);

/* Of such a node and one branch or two. */
uint32_t rp_lower_conditional(Tree *tree, Span children);

/* `set` is the anchor's line breaks or word characters. */
uint32_t rp_lower_anchor(Tree *tree, Anchor anchor, RangeSet set);

#endif
