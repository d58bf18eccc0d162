/* Rewrites a pattern without back-references, tests of groups and calls.
 *
 * A call becomes a copy of its group. A group that is referred to becomes a branch for each of its
 * words, and each branch runs on to the last reference: (['"]).*\1 becomes (').*'|(").*". Copies
 * keep their greed, their places in the text and the numbers of their groups. */
#ifndef RP_SYNTAX_REGULAR_EXPAND_H
#define RP_SYNTAX_REGULAR_EXPAND_H

#include "syntax/pattern.h"

typedef struct Expanded {
    /* The given pattern itself if it needs no change, and NULL if it is refused. */
    const Pattern *pattern;
    /* For each new part, the given part whose place it takes, or NONE. NULL if nothing changed. */
    const uint32_t *origins;
    /* It matches the same spans, but may prefer another of them, or capture otherwise. */
    bool is_reordered;
    Refusal refusal;
} Expanded;

/* The result is in `pool`, and shares the names and the text of the pattern. A refusal, which may
 * be the parser's, is no failure here. */
bool rp_expand_pattern(Pool *pool, const Pattern *pattern, Expanded *expanded);

#endif
