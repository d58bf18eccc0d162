/* Finding a shortest text that meets one of some conditions. */
#ifndef RP_BEHAVIOUR_SATISFY_H
#define RP_BEHAVIOUR_SATISFY_H

#include "behaviour/conditions.h"

typedef struct Wish {
    Formula condition;
    uint32_t tag; /* that it is about, or NONE */
} Wish;

/* Where in a text a condition may hold. */
typedef enum Places {
    AT_THE_START,
    AT_ANY_OFFSET,
    AT_ANY_UNIT /* also inside a character; the offset of an example then means nothing */
} Places;

typedef struct Wishes {
    VECTOR(Wish) list; /* among texts of one length, the earlier ones are favoured */
    Span symbols;      /* one of each kind that the program tells apart, the best first */
    Places places;
    bool is_midway;    /* tags may be set already, so to clear one is not to leave it alone */
    uint32_t too_long; /* a length that is of no interest, or NONE */
} Wishes;

typedef struct Example {
    bool is_known; /* whether one exists; if not, the steps ran out */
    bool exists;
    Numbers symbols;
    uint32_t offset; /* at which the condition holds */
} Example;

/* Searches for about `steps`. The example goes into `pool`. */
bool rp_satisfy(Conditions *conditions, const Wishes *wishes, uint64_t steps, Pool *pool,
                Example *example);

/* Adds the wishes that the runs from two instructions differ: in how far they get out of the
 * `depth` atomic groups around them, or in one of the first `tag_count` tags. In wishes.c. */
bool rp_wish_for_difference(Conditions *conditions, const uint32_t pair[2], uint32_t depth,
                            uint32_t tag_count, Wishes *wishes);

#endif
