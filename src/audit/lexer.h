/* Auditing a lexer, whose rules are tried at a position in a text, as an ordinary list.
 *
 * A text and a position are written as one word, with a *marker* symbol at the position. Each rule
 * becomes the set of such words at whose marker it matches:
 *
 *     any text, the marker, the rule, any text
 *
 * The rule itself and its look-aheads lie after the marker, and never meet it. A look-behind does,
 * so its body is rewritten to pass over the marker wherever that stands. The result is a list of
 * ordinary patterns, which the audit and its certificate treat like any other. No certificate
 * covers this rewriting: it is trusted, like the parsers. */
#ifndef RP_AUDIT_LEXER_H
#define RP_AUDIT_LEXER_H

#include "rules/rules.h"

/* It is a named symbol, so that it is no character or byte. */
#define POSITION_MARKER RP_FIRST_NAME

typedef struct MarkedRules {
    /* A rule's `head` is its pattern as it was, without the marker. */
    rp_rules rules;
    /* The node for every position that is not the end of its text, where a lexer needs a rule. */
    uint32_t before_a_symbol;
} MarkedRules;

/* Refuses rules that are not a plain list. The result is in `pool`, and points into `list`. */
bool rp_mark_rules(Pool *pool, const rp_rules *list, const rp_options *options,
                   MarkedRules **marked);

/* Takes the marker out of a word, and returns where it was. */
uint32_t rp_remove_marker(Numbers *word);

/* Appends a text with the marker at a position. */
bool rp_append_marked(Pool *pool, Numbers *word, const rp_word *text, size_t position);

#endif
