/* A pattern as it stands in the source of a program: /a\/b/i, r'\d', "\\d" or PHP's '#a#i'. */
#ifndef RP_SYNTAX_SOURCE_LITERAL_H
#define RP_SYNTAX_SOURCE_LITERAL_H

#include "syntax/dialect.h"

typedef struct SourceLiteral {
    /* Within the source if the literal has no escapes of its own to undo, and else in the pool. */
    Place pattern;
    String flags;
} SourceLiteral;

bool rp_read_source_literal(Pool *pool, Place source, const rp_syntax *syntax, Host host,
                            SourceLiteral *literal);

/* Takes apart <delimiter>pattern<delimiter>letters, if that is all of `text`. A delimiter may be
 * inside a class if `sees_classes`. */
bool rp_split_delimited(String text, bool sees_classes, String *pattern, String *flags);

#endif
