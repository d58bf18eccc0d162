/* Group names, and the parts that mention a group. */
#ifndef RP_SYNTAX_NAMES_H
#define RP_SYNTAX_NAMES_H

#include "syntax/structure.h"

/* Opens a capture with this name, which is written from `from` on. */
bool rp_open_named(Parser *parser, String name, size_t from);

/* Takes the token for a back-reference, a call, or the test that opens a conditional. It mentions
 * a group by name or, if that is empty, by number. */
bool rp_add_reference(Parser *parser, PartKind kind, String name, uint32_t number);

/* Checks that the references from number `first` on are to groups seen so far, and gives those by
 * name their numbers. */
bool rp_resolve_references(Parser *parser, uint32_t first);

#endif
