/* Characters, classes and anchors as parts of the pattern. A dialect that includes this has all of
 * the parser core. */
#ifndef RP_SYNTAX_ATOMS_H
#define RP_SYNTAX_ATOMS_H

#include "syntax/class.h"
#include "syntax/names.h"

/* Adds a character, in all its cases if case is ignored. */
bool rp_add_symbol(Parser *parser, uint32_t symbol);

/* Handles | and ), and & and ~ under -X. Any other symbol stands for itself. */
bool rp_add_plain(Parser *parser, uint32_t symbol);

/* ---- These use up the class that has been built ---- */

/* Adds an atom whose set is the class, or all other symbols. */
bool rp_add_with_set(Parser *parser, Part part, bool negated);

static inline bool rp_add_class(Parser *parser, bool negated) {
    return rp_add_with_set(parser, (Part){.kind = PART_CLASS}, negated);
}

/* Adds a character or, given NONE, the class that an escape has just filled. */
bool rp_add_member(Parser *parser, uint32_t symbol);

/* The class is the anchor's line breaks or word characters, if it has any. */
bool rp_add_anchor(Parser *parser, Anchor anchor);

/* ---- For the dialects whose only line break is \n ---- */

bool rp_add_dot(Parser *parser, bool matches_newline);
bool rp_add_line_anchor(Parser *parser, Anchor anchor);

/* The edge of a line under FLAG_MULTILINE, and otherwise of the text. */
bool rp_add_caret_or_dollar(Parser *parser, uint32_t symbol);

/* \b, or \B if negated, where words are ASCII. */
bool rp_add_ascii_boundary(Parser *parser, bool negated);

#endif
