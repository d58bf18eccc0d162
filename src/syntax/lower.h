/* From the pattern as written to a Tree of the words that it matches in full. */
#ifndef RP_SYNTAX_LOWER_H
#define RP_SYNTAX_LOWER_H

#include "syntax/pattern.h"

typedef struct Lowered {
    /* Of each part, in the pattern's pool. Where a part's words depend on what a group captured,
     * its node has all that it can match, so a sequence may have fewer words than its children's
     * nodes in a row. */
    uint32_t *nodes;
    /* If something is refused, this has all the pattern's words and maybe more, or is NONE. */
    uint32_t root;
    Roots roots;         /* for each mode, unless `root`, which is the first of them, is NONE */
    uint32_t first_node; /* if the pattern is over units, so are `nodes`, which start here */
    bool is_rewritten;   /* it has references or atomic parts; the latter may become look-ahead */
    Refusal refusal;
} Lowered;

/* Adds the pattern to the tree. `definitions` has a node for the number in each PART_DEFINITION. A
 * refusal is no failure here. */
bool rp_lower_pattern(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered);

/* Lowers the same pattern again as one that is refused: its root becomes only a bound. */
bool rp_lower_bound(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered);

/* Fails with RP_ERROR_UNSUPPORTED if something is refused. */
bool rp_check_not_refused(rp_context *context, Refusal refusal);

#endif
