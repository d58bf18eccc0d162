/* Running an automaton that is given by functions over a text, which is bytes or valid UTF-8. */
#ifndef RP_TEXTBOOK_FUNCTIONAL_TEXT_H
#define RP_TEXTBOOK_FUNCTIONAL_TEXT_H

#include "textbook/functional.h"

typedef VECTOR(size_t) Offsets;

/* Moves `state` through the whole text, or leaves it alone on failure. */
bool rp_functional_read(Functional *f, String text, uint32_t *state);

/* Cuts off the longest accepted prefix again and again, until that is empty. Leaves in `ends`,
 * which belongs to the automaton's pool, the offset after each piece. */
bool rp_functional_chop_text(Functional *f, String text, Offsets *ends);

#endif
