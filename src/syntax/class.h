/* Building sets of symbols.
 *
 * Note [Nested classes]. A class is an expression, which is worked out as it is read. Members
 * gather in the innermost open class; the outermost is always open, and is empty between atoms.
 * Closing an inner class combines it with the one around it. A named set such as \d is an inner
 * class too, so that a dialect can invert it and fold its case in the order that its engine does.
 */
#ifndef RP_SYNTAX_CLASS_H
#define RP_SYNTAX_CLASS_H

#include "syntax/errors.h"

typedef enum SetOperation {
    SET_UNION,
    SET_INTERSECTION,
    SET_DIFFERENCE, /* the outer class without the inner */
    SET_SYMMETRIC_DIFFERENCE
} SetOperation;

bool rp_class_open(Parser *parser);

/* Combines the innermost class, or if `negated` all other symbols, with the one around it. */
bool rp_class_close(Parser *parser, SetOperation operation, bool negated);

/* Gives the members of the innermost class, or all other symbols, and empties it. They are valid
 * until something is added. */
bool rp_class_take(Parser *parser, bool negated, RangeSet *members);

/* ---- These change the innermost class ---- */

/* Adds the range, in all its cases if case is ignored. */
bool rp_class_add_range(Parser *parser, uint32_t first, uint32_t last);

/* The same for a range written from `from` on, which is an error if it runs backwards. */
bool rp_class_add_written(Parser *parser, size_t from, uint32_t first, uint32_t last);

/* These add just what they are given, whatever the flags. `set` is one of alphabet/unicode.h, in
 * the dialect's version. */
bool rp_class_add_exactly(Parser *parser, const rp_range *ranges, uint32_t count);
bool rp_class_add_unicode(Parser *parser, uint32_t set);

/* Adds the case variants of all members, if case is ignored. */
bool rp_class_fold(Parser *parser);
bool rp_class_invert(Parser *parser);

/* ---- Named ASCII classes ---- */

/* The ASCII classes of POSIX, and Perl's "ascii" and "word". */
typedef enum AsciiClass {
    ASCII_ALNUM,
    ASCII_ALPHA,
    ASCII_BLANK,
    ASCII_CNTRL,
    ASCII_GRAPH,
    ASCII_LOWER,
    ASCII_PRINT,
    ASCII_PUNCT,
    ASCII_SPACE,
    ASCII_UPPER,
    ASCII_DIGIT,
    ASCII_XDIGIT,
    ASCII_ALL,
    ASCII_WORD,
    ASCII_UNKNOWN
} AsciiClass;

AsciiClass rp_ascii_class_named(String name);

/* If case is ignored, "lower" and "upper" mean "alpha". */
AsciiClass rp_ascii_class_in_case(const Parser *parser, AsciiClass which);

/* The class for a letter of \d \s \w, in either case. */
AsciiClass rp_ascii_class_of_escape(uint32_t letter);

static inline bool rp_is_negated_escape(uint32_t letter) { return letter < 'a'; }

/* Adds its members, whatever the flags. */
bool rp_class_add_ascii(Parser *parser, AsciiClass which);

/* ---- Syntax ---- */

/* Takes a hyphen, unless it is the last thing in the class. */
bool rp_accept_range_hyphen(Parser *parser);

/* Syntax errors. The first is about the class that is the token. */
bool rp_unclosed_class(Parser *parser);
bool rp_set_in_range(Parser *parser, size_t from);
bool rp_unknown_posix_class(Parser *parser, size_t from);
bool rp_unknown_property(Parser *parser, size_t from);

#endif
