/* Single bytes and classes in flex's patterns. */
#ifndef RP_RULES_FLEX_CLASS_H
#define RP_RULES_FLEX_CLASS_H

#include "syntax/atoms.h"

/* Takes a byte or an escape, which must not be above `last`. */
bool rp_flex_read_byte(Parser *parser, uint32_t last, uint32_t *byte);

/* After the [, adds a class, with any {-} and {+} that follow, as an atom. */
bool rp_flex_read_class(Parser *parser, uint32_t last);

#endif
