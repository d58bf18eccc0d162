/* Proving two runs alike piece by piece. It is quick where an edit was local, however large the
 * rest of the pattern is, but it never finds a difference. */
#ifndef RP_BEHAVIOUR_LOCKSTEP_H
#define RP_BEHAVIOUR_LOCKSTEP_H

#include "behaviour/satisfy.h"

typedef struct Parent {
    uint32_t pair, next; /* a linked list, which ends with NONE */
} Parent;

typedef struct Pairing {
    uint32_t parents;
    bool needs_proof; /* by a search of its own */
} Pairing;

/* The first three fields are the caller's, and the rest start zeroed. */
typedef struct Lockstep {
    Conditions *conditions;
    Span symbols;
    uint32_t tag_count;

    Lists pairs; /* two instructions, and how many atomic groups are around them */
    VECTOR(Pairing) pairings;
    VECTOR(Parent) parents;
    Numbers unproved;
    Wishes wishes;
} Lockstep;

/* Works for about `steps`. If called again with the same entries, it goes on where it stopped. */
bool rp_prove_in_lockstep(Lockstep *lockstep, const uint32_t entries[2], uint64_t steps,
                          bool *is_proved);

#endif
