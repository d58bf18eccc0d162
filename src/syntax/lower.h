/* From the pattern as written to a Tree of the words that it matches in full. */
#ifndef RP_SYNTAX_LOWER_H
#define RP_SYNTAX_LOWER_H

#include "syntax/pattern.h"

typedef struct Lowered {
    uint32_t *nodes; /* of each part, in the pattern's pool */
    /* If something is refused, this has all the pattern's words and maybe more, or is NONE. */
    uint32_t root;
    Refusal refusal; /* the first in the text */
} Lowered;

/* Adds the pattern to the tree. `definitions` has a node for the number in each PART_DEFINITION. A
 * refusal is no failure here. */
bool rp_lower_pattern(Tree *tree, const Pattern *pattern, Span definitions, Lowered *lowered);

/* Fails with RP_ERROR_UNSUPPORTED if something is refused. */
bool rp_check_not_refused(rp_context *context, Refusal refusal);

#endif
