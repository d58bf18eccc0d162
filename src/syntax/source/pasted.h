/* Noticing a pattern that still has the quotes or delimiters of its source. */
#ifndef RP_SYNTAX_SOURCE_PASTED_H
#define RP_SYNTAX_SOURCE_PASTED_H

#include "base/intern.h"

typedef enum Pasted {
    NOT_PASTED,
    SLIGHTLY_PASTED, /* as /users/ is: in a list, that is a route */
    POSSIBLY_PASTED, /* as "\d+" is: in a list, that is a token unless every line is so */
    CLEARLY_PASTED
} Pasted;

Pasted rp_how_pasted(String pattern);

void rp_warn_of_pasting(rp_context *context, Place pattern);

#endif
