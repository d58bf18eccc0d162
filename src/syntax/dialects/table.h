/* The dialects, by their public numbers and by their names. */
#ifndef RP_SYNTAX_DIALECTS_TABLE_H
#define RP_SYNTAX_DIALECTS_TABLE_H

#include "syntax/dialect.h"

/* NULL if there is no such dialect. rp_syntax_validate rules that out. */
const Dialect *rp_dialect_numbered(rp_dialect number);

/* Fails with an error of this kind, at the name, which `place` marks. */
bool rp_find_dialect(rp_context *context, rp_status kind, Place place, rp_dialect *number);

#endif
