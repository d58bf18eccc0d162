/* Reading a pattern as its user gave it: perhaps as source, with flags beside it, and with warnings
 * of what it may not mean. Patterns that the library writes for itself go through parse.h. */
#ifndef RP_SYNTAX_GIVEN_H
#define RP_SYNTAX_GIVEN_H

#include "syntax/parse.h"

typedef struct Given {
    Place source;
    String flags;             /* besides those of the syntax */
    const Names *definitions; /* as for rp_read_pattern */
} Given;

bool rp_read_given(Pattern *pattern, Given given, const rp_syntax *syntax);

/* Like rp_syntax_validate, for options that a file has set: a fault is a syntax error there. */
bool rp_validate_at(rp_context *context, const rp_syntax *syntax, Place place);

#endif
