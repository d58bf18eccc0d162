/* Nodes that may or may not be needed. They are made in a tree of their own, simplified on the way,
 * and only those that a result reaches are copied to the real tree.
 *
 * A function that gives a draft gives NO_WORD on failure, as Note [Failure] allows. */
#ifndef RP_SYNTAX_UNITS_DRAFTS_H
#define RP_SYNTAX_UNITS_DRAFTS_H

#include "syntax/tree.h"

typedef uint32_t Draft;

/* The first drafts. */
enum {
    NO_WORD,
    EMPTY_WORD,
    ONE_PAIRED, /* any character beyond U+FFFF */
    ANY_TEXT = ONE_PAIRED + 2,
    PAIRED_AND_ANY_TEXT
};

typedef struct Drafts {
    Tree tree;
    Tree *real;
    Numbers copies; /* of each draft in the real tree, or NONE */
    Ranges joined;
} Drafts;

bool rp_drafts_init(Drafts *drafts, Pool *scratch, Tree *real);

/* Stands for a node of the real tree. */
Draft rp_draft_of_node(Drafts *drafts, uint32_t node);

Draft rp_draft_class(Drafts *drafts, RangeSet symbols);
Draft rp_draft_repeat(Drafts *drafts, Draft body, uint32_t min, uint32_t max);
Draft rp_draft_then(Drafts *drafts, Draft first, Draft second);
Draft rp_draft_either(Drafts *drafts, Draft left, Draft right);

/* Any other kind. It may overwrite the children. */
Draft rp_draft_node(Drafts *drafts, NodeKind kind, uint32_t *children, uint32_t count);

/* Replaces each of these drafts with its node in the real tree. */
bool rp_keep_drafts(Drafts *drafts, uint32_t *results, uint32_t count);

#endif
