/* Look-around and anchors, as NODE_AHEAD and NODE_BEHIND over the whole of one side of the input.
 *
 * Each function returns a node, or NONE on failure, which includes being given NONE. */
#ifndef RP_SYNTAX_ASSERTIONS_H
#define RP_SYNTAX_ASSERTIONS_H

#include "syntax/parser.h"

uint32_t rp_empty_word(Parser *parser);

/* `kind` is one of the four look-arounds. */
uint32_t rp_look(Parser *parser, GroupKind kind, uint32_t body);
uint32_t rp_opposite_look(Parser *parser, uint32_t look);

/* The start of the input for NODE_BEHIND, and its end for NODE_AHEAD. */
uint32_t rp_text_edge(Parser *parser, NodeKind side);

/* The same, or the place next to a line break, which is a class. */
uint32_t rp_line_edge(Parser *parser, NodeKind side, uint32_t line_break);

/* ^ or $ where \n is the line break: a line edge under FLAG_MULTILINE, and otherwise a text edge.
 */
uint32_t rp_caret_or_dollar(Parser *parser, uint32_t symbol);

/* The end of the input, or the place before a \n that ends it. */
uint32_t rp_last_line_end(Parser *parser);

/* The places where a class, `word`, is or is not on each side. */
uint32_t rp_word_edge(Parser *parser, uint32_t word, bool is_before, bool is_after);

/* \b, or \B if negated. */
uint32_t rp_word_boundary(Parser *parser, uint32_t word, bool negated);
uint32_t rp_ascii_word_boundary(Parser *parser, bool negated);

#endif
