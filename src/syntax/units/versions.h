/* An expression over UTF-16 units, as four expressions over characters.
 *
 * Note [Versions]. A match starts and ends either between characters or inside one, and there is a
 * version for each of the four cases. The position inside a character is represented by the one
 * before it: a high unit reads nothing, and a low unit reads the whole character.
 *
 * A version that starts inside may assume that a paired character comes next. One that ends inside
 * need not check that, because the low unit that follows will.
 *
 * The versions form a matrix, so a sequence is a product and a star has the usual formula. */
#ifndef RP_SYNTAX_UNITS_VERSIONS_H
#define RP_SYNTAX_UNITS_VERSIONS_H

#include "syntax/units/drafts.h"

/* Zeroed, it matches nothing. */
typedef struct Versions {
    Draft whole;  /* from between characters to between characters */
    Draft enters; /* from between to inside */
    Draft leaves; /* from inside to between */
    Draft stays;  /* from inside to inside, of the same character or a later one */
} Versions;

#define EMPTY_VERSIONS ((Versions){.whole = EMPTY_WORD, .stays = EMPTY_WORD})

/* Can a match pass from the first to the second inside a character? */
static inline bool rp_meet_inside(Versions first, Versions second) {
    return first.enters != NO_WORD && second.leaves != NO_WORD;
}

Versions rp_versions_then(Drafts *drafts, Versions first, Versions second);
Versions rp_versions_repeat(Drafts *drafts, Versions body, uint32_t min, uint32_t max);
Versions rp_versions_complement(Drafts *drafts, Versions body);
Versions rp_versions_of_anything(Drafts *drafts);

/* `side` is NODE_AHEAD or NODE_BEHIND. */
Versions rp_versions_look(Drafts *drafts, NodeKind side, Versions body);

#endif
