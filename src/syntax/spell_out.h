/* Tokens that abbreviate a larger pattern, such as \X or a route's :id. They become ordinary parts,
 * so that nothing after the parser needs to know them. */
#ifndef RP_SYNTAX_SPELL_OUT_H
#define RP_SYNTAX_SPELL_OUT_H

#include "syntax/parser.h"

/* Makes the parts from number `first` on stand for the token being read. */
void rp_mark_spelt_out(Parser *parser, uint32_t first);

/* Adds the token as one atom: `text`, which must be well formed, as `read_token` reads it under
 * `flags`. */
bool rp_add_spelt_out(Parser *parser, String text, bool (*read_token)(Parser *), unsigned flags);

#endif
