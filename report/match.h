/* The result of match. */
#ifndef RP_REPORT_MATCH_H
#define RP_REPORT_MATCH_H

#include "report/job.h"

typedef struct Membership {
    bool matches;
    rp_match_report *explanation; /* with --tree */
} Membership;

/* The next node in preorder, or NULL. `depth` follows it. Walking by links costs no stack. */
static inline const rp_parse_node *next_node(const rp_parse_node *node, size_t *depth) {
    if (node->first_child) {
        ++*depth;
        return node->first_child;
    }
    for (; !node->next_sibling && node->parent; node = node->parent)
        --*depth;
    return node->next_sibling;
}

#endif
