/* Reading patterns. This is the way in for the rest of the library. */
#ifndef RP_SYNTAX_PARSE_H
#define RP_SYNTAX_PARSE_H

#include "syntax/dialects/table.h"
#include "syntax/roots.h"

/* Fails with a usage error if the dialect or one of its flags is unknown. */
bool rp_syntax_validate(rp_context *context, const rp_syntax *syntax);

/* The same for a dialect that a pattern is to be written in. */
bool rp_target_validate(rp_context *context, rp_dialect number, bool bytes);

/* Reads the text that `source` marks. `definitions` are the names that it may use as {NAME}, or
 * NULL. Whether to search for the pattern is left to the caller. */
bool rp_read_pattern(Pattern *pattern, Place source, const rp_syntax *syntax,
                     const Names *definitions);

/* Reads a pattern and lowers it, failing if it is refused. `line` goes into errors, and is 0
 * outside a file. */
bool rp_parse_pattern(Tree *tree, String text, size_t line, const rp_syntax *syntax,
                      uint32_t *root);

/* Reads an alphabet, given as a pcre class with or without its brackets. */
bool rp_parse_alphabet(Pool *pool, String text, bool bytes, Ranges *symbols);

/* Marks the bytes such that any valid text made only of them is a pattern for just that text. It
 * may mark too few, and marks none if case is ignored. The syntax must be valid. */
void rp_syntax_literal_bytes(const rp_syntax *syntax, bool is_literal[256]);

#endif
