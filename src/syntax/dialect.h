/* All that the library knows of a dialect. Each is defined in its own file in dialects/, and has a
 * row in dialects/table.c. No other code asks which dialect it has. */
#ifndef RP_SYNTAX_DIALECT_H
#define RP_SYNTAX_DIALECT_H

#include "alphabet/unicode.h"

enum {
    FLAG_IGNORE_CASE = 1 << 0,
    FLAG_MULTILINE = 1 << 1,
    FLAG_DOT_ALL = 1 << 2,
    FLAG_SPACED = 1 << 3,
    FLAG_SPACED_CLASSES = 1 << 4,
    FLAG_NO_CAPTURE = 1 << 5,
    FLAG_SAME_NAMES = 1 << 6,
    FLAG_ASCII = 1 << 7,
    FLAG_UNICODE = 1 << 8,
    FLAG_UNGREEDY = 1 << 9,
    FLAG_NO_EFFECT = 1 << 10 /* it is about how the host language uses the matches */
};

typedef struct FlagLetter {
    char letter;
    unsigned flag;
    unsigned again; /* what the letter adds the second time, as in PCRE2's xx */
} FlagLetter;

/* The family of syntax that patterns are printed in. */
typedef enum Notation {
    NOTATION_PERL,
    NOTATION_POSIX,    /* no escapes in brackets, and none for invisible characters */
    NOTATION_TEXTBOOK, /* + for union, and no classes */
    NOTATION_TEXT      /* no operators at all */
} Notation;

/* How a character above U+00FF is written by its number. */
typedef enum NumberStyle {
    NUMBERS_BRACED,       /* \x{1F600} */
    NUMBERS_FIXED_WIDTH,  /* \u03B1 and \U0001F600 */
    NUMBERS_FOUR_OR_BRACE /* \u03B1 and \u{1F600} */
} NumberStyle;

typedef struct Printing {
    Notation notation;
    NumberStyle numbers;
    bool has_properties; /* \p{L} and the other general categories */
    bool (*needs_backslash)(uint32_t symbol, bool in_class);
} Printing;

/* The operators of every dialect that descends from POSIX. */
#define USUAL_OPERATORS "\\^$.[|()?*+{"

struct Parser;
enum { MOST_FLAG_LETTERS = 12 };

typedef struct Dialect {
    const char *name;
    const char *engine; /* what it follows, with the version */

    FlagLetter flags[MOST_FLAG_LETTERS + 1]; /* up to a letter of 0 */
    unsigned implied_flags, implied_over_bytes;
    /* Why these flags cannot go together, or NULL if they can. May itself be NULL. */
    const char *(*flag_clash)(unsigned flags);

    UnicodeVersion unicode;
    CaseRule case_rule, case_rule_over_bytes; /* the second is mostly zero: CASE_ASCII */
    bool lacks_bytes;
    bool brings_alphabet; /* its words are over the symbols that it mentions */

    /* With no flags, the ASCII characters that may not stand for themselves; and whether the same
     * goes for controls and all beyond ASCII. */
    const char *operators;
    bool has_unicode_operators;

    /* Reads one token, of at least one byte. See parser.h. */
    bool (*read_token)(struct Parser *parser);
    bool (*read_end)(struct Parser *parser); /* may be NULL */
    size_t state_size;                       /* of Parser.state */

    Printing printing;
} Dialect;

/* The flag that a letter stands for, or 0. */
unsigned rp_flag_of(const Dialect *dialect, int letter);

/* The flags that a pattern starts with. Fails with a usage error if the dialect cannot take the
 * options. */
bool rp_initial_flags(rp_context *context, const Dialect *dialect, const rp_syntax *syntax,
                      unsigned *flags);

/* The rule of Perl and most of its descendants, for Printing. */
bool rp_perl_needs_backslash(uint32_t symbol, bool in_class);

#endif
