/* \X, one grapheme cluster. Each engine departs from Unicode's rules in its own way, so a dialect
 * gives its rule as a small pattern. That has Perl's groups, look-around, brackets and * + ? |, and
 * a dot for any character. Each letter in it is a class of Unicode's Annex 29:
 *
 *     r  CR         e  Extend        p  Prepend               L V T  Hangul jamo
 *     n  LF         s  SpacingMark   f  Regional_Indicator    A      the syllables LV
 *     c  Control    z  ZWJ           x  Extended_Pictographic B      the syllables LVT
 *     j  Control, as Java has it
 *
 * A cluster is never given back in part, so a rule must match in one way only. The pieces here end
 * in a look-ahead that says that they can go no further. */
#ifndef RP_SYNTAX_GRAPHEME_H
#define RP_SYNTAX_GRAPHEME_H

#include "syntax/parser.h"

#define GRAPHEME_LINE_BREAK "rn|r(?!n)|n"
#define GRAPHEME_SYLLABLE "L+(?![LVAB])|(?:L*(?:[VA]V*(?!V)|B)|T)T*(?!T)"
#define GRAPHEME_EMOJI "x(?:e*zx)*(?!e*zx)"
#define GRAPHEME_MARKS "[ezs]*(?![ezs])"

/* Annex 29's own rule up to Unicode 15, for a cluster that takes no notice of the text before it.
 */
#define GRAPHEME_CLUSTER                                                                           \
    GRAPHEME_LINE_BREAK "|c|p+(?![^rnc])|p*(?:[^rncpLVTABfx]|ff|f(?!f)|" GRAPHEME_EMOJI            \
                        "|" GRAPHEME_SYLLABLE ")" GRAPHEME_MARKS

/* Adds the token as one atom that follows `rule`, in the dialect's version of Unicode. A rule may
 * also be a mere assertion, such as a boundary between clusters. */
bool rp_add_grapheme_rule(Parser *parser, const char *rule);

#endif
