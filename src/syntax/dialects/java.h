/* The parts of the java dialect: java.util.regex of OpenJDK 17. FLAG_ASCII stands for the absence
 * of UNICODE_CASE, and FLAG_UNICODE for UNICODE_CHARACTER_CLASS. */
#ifndef RP_SYNTAX_DIALECTS_JAVA_H
#define RP_SYNTAX_DIALECTS_JAVA_H

#include "syntax/atoms.h"

/* See Note [Java's brackets] in java_class.c. */
typedef enum JavaBracketKind { JAVA_WRITTEN, JAVA_OPERAND, JAVA_IMPLIED } JavaBracketKind;

typedef struct JavaBracket {
    JavaBracketKind kind;
    bool is_negated, has_members;
} JavaBracket;

/* Java counts a repeat with no maximum as this many rounds, and adds lengths in 32 bits. */
#define JAVA_MOST_ROUNDS ((uint64_t)INT32_MAX)

/* The longest of a part whose length Java cannot work out. */
#define JAVA_NO_LENGTH (4 * JAVA_MOST_ROUNDS)

/* What Java works out about a part, and what decides whether that shows in its matches. */
typedef struct JavaStudy {
    uint64_t shortest, longest; /* in characters */
    bool has_choice;            /* as Java sees it, which overlooks the choice in \R */
    bool has_line_break, has_capture;
    bool has_wide; /* a character beyond U+FFFF */
    bool can_always_be_empty;
} JavaStudy;

typedef struct JavaState {
    Text name; /* of a group, without any spacing */
    VECTOR(JavaBracket) brackets;
    VECTOR(JavaStudy) studies; /* of each part, as far as they have been needed */
    bool has_wide_group;       /* among those parts */
    Numbers run;               /* the parts of the latest characters in a row */
} JavaState;

enum { FLAG_UNIX_LINES = FLAG_OWN, FLAG_UNICODE_CASE = FLAG_OWN << 1 };

enum { SHARP_S = 0xDF, FIRST_LOW_SURROGATE = 0xDC00, FIRST_WIDE = 0x10000 };

static inline JavaState *rp_java_state(const Parser *parser) { return parser->state; }

static inline bool rp_is_low_surrogate(uint32_t symbol) {
    return symbol >= FIRST_LOW_SURROGATE && symbol <= LAST_SURROGATE;
}

/* Like rp_refuse, for a part that was read earlier. */
static inline void rp_java_refuse(Parser *parser, const Part *part, const char *why) {
    if (!parser->pattern->refusal.why)
        parser->pattern->refusal = (Refusal){why, rp_pattern_place(parser->pattern, part->extent)};
}

/* ---- Taking characters, in java_cursor.c ---- */

/* Added to a character that \Q..\E keeps from being syntax. */
enum { JAVA_QUOTED = 1 << 24 };

/* Passes \Q and \E and, under the flag x, white space and comments. */
void rp_java_skip(Parser *parser);

/* These take or look at the character after that. They give NONE at the end. */
uint32_t rp_java_next(Parser *parser);
uint32_t rp_java_peek(Parser *parser);
bool rp_java_accept(Parser *parser, char symbol);

/* The same, where Java passes no white space or comment. */
uint32_t rp_java_peek_adjacent(Parser *parser);
bool rp_java_accept_adjacent(Parser *parser, char symbol);

/* Like rp_read_digits. */
size_t rp_java_read_digits(Parser *parser, unsigned base, size_t most, uint32_t *value);

/* After a <, takes a group's name and its >. The name is valid until the next. */
bool rp_java_read_name(Parser *parser, String *name);

/* ---- The rest ---- */

/* After the backslash, reads an escape that means the same in a class as outside. It is either a
 * character, or a set, which joins the class being built and gives NONE. In java_escape.c. */
bool rp_java_read_member(Parser *parser, uint32_t *symbol);

/* Adds \d, \h, \s, \v or \w, in either case, to the class being built. In java_escape.c. */
bool rp_java_add_shorthand(Parser *parser, uint32_t letter);

/* After the [. In java_class.c. */
bool rp_java_read_class(Parser *parser);

/* Adds the token, which is ^, $, a dot, or the escape with this letter among JAVA_ANCHOR_LETTERS.
 * In java_anchor.c. */
#define JAVA_ANCHOR_LETTERS "AbBGRXzZ"
bool rp_java_add_special(Parser *parser, uint32_t symbol);

/* In java_reference.c. The first comes after a backslash, and the second when all parts have been
 * studied. */
bool rp_java_read_reference(Parser *parser);
bool rp_java_check_references(Parser *parser);

bool rp_java_read_token(Parser *parser);

/* In java_study.c. The first extends JavaState.studies to all parts. The second is rp_add_repeat,
 * for the way in which Java runs a loop. */
bool rp_java_study(Parser *parser);
bool rp_java_add_repeat(Parser *parser, Quantifier quantifier);

/* Makes each look-behind see what it does in Java, or refuses it. All parts must have been studied.
 * In java_behind.c. */
bool rp_java_fit_look_behinds(Parser *parser);

#endif
