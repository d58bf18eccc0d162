/* Finding a shortest text that meets one of some conditions. */
#ifndef RP_BEHAVIOUR_SATISFY_H
#define RP_BEHAVIOUR_SATISFY_H

#include "behaviour/conditions.h"

typedef struct Wish {
    Formula condition;
    uint32_t tag; /* that it is about, or NONE */
} Wish;

typedef struct Wishes {
    VECTOR(Wish) list; /* among texts of one length, the earlier ones are favoured */
    Span symbols;      /* one of each kind that the program tells apart, the best first */
    bool any_offset;   /* a condition may hold at any position, and not just at the start */
    bool over_units;   /* some of the program is */
} Wishes;

typedef struct Example {
    bool exists;
    Numbers symbols;
    uint32_t offset; /* at which the condition holds */
} Example;

/* The example goes into `pool`. */
bool rp_satisfy(Conditions *conditions, const Wishes *wishes, Pool *pool, Example *example);

#endif
