/* An automaton being read from a file in which states have keys and may be used before they are
 * declared. */
#ifndef RP_FORMAT_DRAFT_H
#define RP_FORMAT_DRAFT_H

#include "language/language.h"

typedef struct DraftState {
    size_t line;     /* where it was first mentioned */
    uint32_t number; /* in order of declaration, or NONE */
} DraftState;

typedef struct Draft {
    Pool *scratch, *pool; /* `pool` is the language's */
    rp_language *language;
    Machine *machine;
    Names keys;
    VECTOR(DraftState) states;
    Arcs arcs;
} Draft;

Draft rp_draft(rp_language *language, Pool *scratch);

/* These give a state's place in `states`. `flags` are RP_STATE_INITIAL and RP_STATE_FINAL. */
bool rp_draft_mention(Draft *draft, String key, size_t line, uint32_t *state);
bool rp_draft_declare(Draft *draft, String key, size_t line, unsigned flags, String label);
bool rp_draft_add_unnamed(Draft *draft, uint32_t *state);

/* No symbols means ε. */
bool rp_draft_add_arc(Draft *draft, uint32_t source, RangeSet symbols, uint32_t target);

/* Fails if a state was mentioned but never declared. */
bool rp_draft_finish(Draft *draft);

#endif
