/* Putting parts together: sequences, alternatives, repeats and groups. Each function acts for the
 * token being read. */
#ifndef RP_SYNTAX_STRUCTURE_H
#define RP_SYNTAX_STRUCTURE_H

#include "syntax/errors.h"

/* Adds a part that is written as the token and has no children, but puts it nowhere yet. Returns
 * NONE on failure. */
uint32_t rp_token_part(Parser *parser, Part part);

/* Appends a part to the sequence being read. Given NONE, it is false. */
bool rp_add_atom(Parser *parser, uint32_t part);

/* Refuses the token, and adds an atom in its place. */
bool rp_add_refused(Parser *parser, const char *why);

/* Makes one atom of all those in the sequence being read. */
bool rp_join_atoms(Parser *parser);

/* ---- Repeats, in repeat.c ---- */

typedef struct Quantifier {
    uint32_t min, max;
    Greed greed;
} Quantifier;

/* Does `symbol`, just taken, start one of * + ? {n} {n,} {n,m} or, if `open_start`, {,m} {,}? If
 * so, takes the rest. */
bool rp_accept_quantifier(Parser *parser, uint32_t symbol, bool open_start, Quantifier *quantifier);

/* Takes the ? that makes a quantifier lazy or, if `has_possessive`, a +, where one comes next. */
Greed rp_accept_greed(Parser *parser, bool has_possessive);

/* Repeats the last atom. FLAG_UNGREEDY swaps greedy and lazy. */
bool rp_add_repeat(Parser *parser, Quantifier quantifier);

/* Makes the token, a ? or +, part of the quantifier before it. */
void rp_set_greed(Parser *parser, Greed greed);

/* Fails, saying why no quantifier can stand here. */
bool rp_cannot_repeat(Parser *parser);

/* ---- Groups and operators ---- */

bool rp_open_group(Parser *parser, GroupKind kind);
bool rp_close_group(Parser *parser);

/* Opens a conditional on a part that is already made. Given NONE, it is false. */
bool rp_open_conditional(Parser *parser, uint32_t condition);

/* After "(?", takes one of : = ! <= <! and gives its kind of group. */
bool rp_accept_group_kind(Parser *parser, GroupKind *kind);

bool rp_next_branch(Parser *parser);
bool rp_next_operand(Parser *parser);
bool rp_add_complement(Parser *parser);
bool rp_check_no_complement_waits(Parser *parser);

/* At the end of the text, puts an anchor or the like before all of the pattern. `add_prefix` adds
 * it as atoms, which are written nowhere. */
bool rp_add_before_all(Parser *parser, bool (*add_prefix)(Parser *));

/* Ends the pattern. */
bool rp_finish_structure(Parser *parser, uint32_t *root);

#endif
