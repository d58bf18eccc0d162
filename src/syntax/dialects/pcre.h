/* The parts of the pcre dialects: PCRE2 10.42 and 10.46 with UTF, and with LF as their newline.
 *
 * Both read all the syntax of 10.46. They differ only where 10.42 gives the same text another
 * meaning, and each such place asks rp_pcre_is_10_46. */
#ifndef RP_SYNTAX_DIALECTS_PCRE_H
#define RP_SYNTAX_DIALECTS_PCRE_H

#include "syntax/atoms.h"

/* FLAG_UNICODE is PCRE2's UCP, and FLAG_CASE_APART its CASELESS_RESTRICT. */
enum {
    PCRE_DOLLAR_AT_END = FLAG_OWN,
    PCRE_OVER_BYTES = FLAG_OWN << 1,
    PCRE_IN_EXTENDED_CLASS = FLAG_OWN << 2,

    /* What (?a..) keeps to ASCII in spite of UCP. */
    PCRE_ASCII_DIGIT = FLAG_OWN << 3,
    PCRE_ASCII_SPACE = FLAG_OWN << 4,
    PCRE_ASCII_WORD = FLAG_OWN << 5,
    PCRE_ASCII_POSIX = FLAG_OWN << 6,
    PCRE_ASCII_POSIX_DIGITS = FLAG_OWN << 7
};

typedef enum PcreNewline {
    PCRE_LF,
    PCRE_CR,
    PCRE_NUL,
    PCRE_CRLF,
    PCRE_ANYCRLF,
    PCRE_ANY
} PcreNewline;

typedef struct PcreState {
    size_t settings_end; /* of the verbs that open the pattern */
    PcreNewline newline;
    bool breaks_only_at_cr_or_lf; /* for \R */
    bool class_names_cr_or_lf;
} PcreState;

static inline PcreState *rp_pcre_state(const Parser *parser) { return parser->state; }

static inline bool rp_pcre_is_10_46(const Parser *parser) {
    return parser->pattern->dialect->release >= 1046;
}

/* Says that 10.42 would reject what is being read. */
static inline void rp_pcre_note_later_syntax(Parser *parser) {
    parser->pattern->is_too_new |= !rp_pcre_is_10_46(parser);
}

/* Only 10.46 has places for these. */
static inline void rp_pcre_skip_blanks(Parser *parser) {
    for (; rp_is_blank(rp_peek(parser)); parser->at++)
        rp_pcre_note_later_syntax(parser);
}

bool rp_pcre_read_token(Parser *parser);

/* As rp_accept_quantifier. */
bool rp_pcre_accept_quantifier(Parser *parser, uint32_t symbol, Quantifier *quantifier);

/* ---- Groups and verbs ---- */

/* After the (. */
bool rp_pcre_read_group(Parser *parser);

/* After the "(*" of anything but a group. */
bool rp_pcre_read_verb(Parser *parser);

typedef enum Mention { BY_NAME = 1, BY_NUMBER = 2, BY_ZERO = 4 } Mention;

/* Reads the name or number of a group, up to `terminator` if that is not 0, and adds a part of this
 * kind that mentions it. */
bool rp_pcre_read_reference(Parser *parser, unsigned mentions, char terminator, PartKind kind);

/* Adds a token that takes no text, and that cannot be repeated. */
bool rp_pcre_add_no_text(Parser *parser, bool holds);

/* ---- Escapes ---- */

/* These are called after the backslash. */
bool rp_pcre_read_escape(Parser *parser);

/* Does the escape stand for neither one character nor a set? */
bool rp_pcre_is_at_special_escape(Parser *parser);

/* Adds \b, or \B if negated. */
bool rp_pcre_add_boundary(Parser *parser, bool negated);

/* Reads an escape that means the same in a class as outside. It is either a character, or a set,
 * which joins the class being built and gives NONE. */
bool rp_pcre_read_member(Parser *parser, uint32_t *symbol);

/* ---- Classes ---- */

/* After the [, and after the "(?[". */
bool rp_pcre_read_class(Parser *parser);
bool rp_pcre_read_extended_class(Parser *parser);

/* Adds an operand of an extended class to the class being built: an escape, a POSIX class or
 * brackets. */
bool rp_pcre_read_operand(Parser *parser);

/* ---- Named sets, which join the class being built ---- */

/* Whether the flags extend a class beyond ASCII. It is written as [:word:] or else as \w. */
bool rp_pcre_is_unicode_set(const Parser *parser, AsciiClass which, bool is_posix);

/* The members of such a class, by its POSIX name. */
bool rp_pcre_add_unicode_set(Parser *parser, String name);

/* Of \d, \s or \w. */
bool rp_pcre_add_shorthand(Parser *parser, AsciiClass which);

/* After one of \d \h \p \s \v \w, in either case, which starts at `from`. */
bool rp_pcre_read_set(Parser *parser, size_t from, uint32_t letter);

/* ---- What depends on the newline ---- */

bool rp_pcre_add_dot(Parser *parser, bool matches_newline);
bool rp_pcre_add_caret_or_dollar(Parser *parser, uint32_t symbol);
bool rp_pcre_add_last_line_end(Parser *parser);
bool rp_pcre_add_line_break(Parser *parser);
void rp_pcre_skip_line(Parser *parser);

/* At the end of the pattern, keeps a search from starting inside \r\n where PCRE2 does. */
bool rp_pcre_guard_start(Parser *parser);

#endif
