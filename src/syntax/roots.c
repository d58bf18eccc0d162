/* See roots.h. */
#include "syntax/roots.h"

#include "syntax/lower_assertions.h"
#include "syntax/units/convert.h"

bool rp_roots_of_node(Tree *tree, const Pattern *pattern, const Lowered *lowered, uint32_t node,
                      Roots *roots) {
    *roots = (Roots){node, node, node};
    return !pattern->over_units || node == NONE ||
           rp_convert_units(tree, lowered->first_node, node, roots);
}

/* The roots that may be searched for get a sticky pattern's anchor back. */
bool rp_finish_roots(Tree *tree, const Pattern *pattern, Lowered *lowered) {
    Roots *roots = &lowered->roots;
    TRY(rp_roots_of_node(tree, pattern, lowered, lowered->root, roots));
    if (roots->full != NONE && (pattern->flags & FLAG_STICKY)) {
        uint32_t text_start = rp_lower_anchor(tree, ANCHOR_TEXT_START, (RangeSet){0});
        roots->full = rp_tree_binary(tree, NODE_SEQUENCE, text_start, roots->full);
        roots->search = rp_tree_binary(tree, NODE_SEQUENCE, text_start, roots->start);
    }
    lowered->root = roots->full;
    return !rp_failed(tree->pool->context);
}

uint32_t rp_root_in_mode(const Lowered *lowered, const rp_syntax *syntax) {
    if (lowered->root == NONE || (!syntax->search && !syntax->start))
        return lowered->root;
    return syntax->search ? lowered->roots.search : lowered->roots.start;
}
