/* Building classes.
 *
 * Members gather in Parser.set, which is empty between classes. A named set such as \d is first put
 * in Parser.part, where a dialect can invert it or fold its case in the order its engine does, and
 * then merged. */
#ifndef RP_SYNTAX_CLASS_H
#define RP_SYNTAX_CLASS_H

#include "syntax/parser.h"

/* Adds the range, in all its cases if case is ignored. */
bool rp_class_add_range(Parser *parser, uint32_t first, uint32_t last);

/* The same for a range written from `from` on, which is an error if it runs backwards. */
bool rp_class_add_written(Parser *parser, size_t from, uint32_t first, uint32_t last);

/* Takes a hyphen, unless it is the last thing in the class. */
bool rp_accept_range_hyphen(Parser *parser);

/* These make a node of the members, or of all other symbols, and start a new class. */
uint32_t rp_class_node(Parser *parser, bool negated);
bool rp_add_class(Parser *parser, bool negated);

uint32_t rp_symbol_node(Parser *parser, uint32_t symbol);

/* Adds the dot of a dialect whose only line break is \n. */
bool rp_add_dot(Parser *parser, bool matches_newline);

/* Adds a character as an atom or, given NONE, the class that an escape has just filled. */
bool rp_add_member(Parser *parser, uint32_t symbol);

/* Syntax errors. The first is about the class that is the token. */
bool rp_unclosed_class(Parser *parser);
bool rp_set_in_range(Parser *parser, size_t from);
bool rp_unknown_posix_class(Parser *parser, size_t from);
bool rp_unknown_property(Parser *parser, size_t from);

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

/* These add to the part. */
bool rp_part_add_ascii(Parser *parser, AsciiClass which);
bool rp_part_add_unicode(Parser *parser, uint32_t set, UnicodeVersion version);
bool rp_part_add_ranges(Parser *parser, const rp_range *ranges, uint32_t count);

/* Adds the case variants, if case is ignored. */
bool rp_part_fold(Parser *parser);
bool rp_part_invert(Parser *parser);

/* Adds the part, or all other symbols, to the class, and empties it. */
bool rp_part_merge(Parser *parser, bool negated);

/* A node for the part alone, which it empties. */
uint32_t rp_part_node(Parser *parser);

#endif
