/* What the files of the ruby and oniguruma dialects share. Ruby's engine, Onigmo, began as a copy
 * of Oniguruma, so one reader serves both. Each file uses only those before it:
 *
 *     onig_case.c     characters and classes when case is ignored
 *     onig_escape.c   escapes that stand for a character or a set
 *     onig_class.c    brackets
 *     onig_group.c    groups, options and references
 *     onig_faults.c   where the engines would not run a pattern as it is written
 *     onig_check.c    what can be settled only when the whole pattern has been read
 *     onig.c          tokens, and the two dialects */
#ifndef RP_SYNTAX_DIALECTS_ONIG_H
#define RP_SYNTAX_DIALECTS_ONIG_H

#include "syntax/atoms.h"

/* The options that narrow named sets to ASCII. */
enum {
    ONIG_ASCII_WORD = FLAG_OWN,
    ONIG_ASCII_DIGIT = FLAG_OWN << 1,
    ONIG_ASCII_SPACE = FLAG_OWN << 2,
    ONIG_ASCII_POSIX = FLAG_OWN << 3, /* every named class, and \b */
    ONIG_ASCII_SHORTHANDS = ONIG_ASCII_WORD | ONIG_ASCII_DIGIT | ONIG_ASCII_SPACE
};

typedef struct OnigSet {
    uint32_t set; /* of alphabet/unicode.h */
    bool negated, is_ascii_only;
    bool folds_apart; /* in Ruby, ignoring case takes no member into ASCII or out of it */
} OnigSet;

typedef enum OnigMemberKind {
    MEMBER_TEXT,   /* a character that is part of the string around it */
    MEMBER_ALONE,  /* a character that is a string by itself: an ASCII number in Ruby */
    MEMBER_BYTE,   /* in Oniguruma, a byte that is no character */
    MEMBER_HYPHEN, /* in Oniguruma, the hyphen of [\x{61-7A}] */
    MEMBER_SET
} OnigMemberKind;

typedef struct OnigMember {
    OnigMemberKind kind;
    uint32_t symbol;
    OnigSet set;
} OnigMember;

/* A character of a string in which case is ignored. */
typedef struct OnigLetter {
    uint32_t symbol;
    Extent extent;
} OnigLetter;

typedef struct OnigState {
    VECTOR(OnigLetter) string; /* those that wait for their string to end */
    VECTOR(struct OnigUnit) units;
    VECTOR(struct OnigBracket) brackets;
    Ranges members;
    bool is_rereading; /* a class, to see which members may cross; nothing warns again */

    /* See Note [ASCII patterns] in onig_case.c. */
    bool is_surveyed, is_ascii_pattern;

    /* Inside a list such as \u{61 62}, its base; and whether a hyphen may come next. */
    unsigned list_base;
    bool list_may_range;

    /* The next ] that a search for the end of a POSIX class has found. */
    size_t posix_end;
    bool posix_end_has_colon;
} OnigState;

extern const Dialect rp_ruby_dialect, rp_oniguruma_dialect;

static inline bool rp_onig_is_ruby(const Parser *parser) {
    return parser->pattern->dialect == &rp_ruby_dialect;
}

static inline OnigState *rp_onig_state(const Parser *parser) { return parser->state; }

/* ---- onig_case.c ---- */

/* Adds the letters that wait. This must come before any other token is added. */
bool rp_onig_end_string(Parser *parser);

/* Adds the one letter that waits, with the quantifier that ends the token, as Ruby does. */
bool rp_onig_add_copies(Parser *parser, Quantifier quantifier);

/* Do these come one after the other in the folding of some character? */
bool rp_onig_fold_together(Parser *parser, uint32_t first, uint32_t second, bool *together);

/* The characters by which ignoring case leads into ASCII or out of it, as bits. */
unsigned rp_onig_crossings(RangeSet members);

/* Adds the class that has been built, in all its cases. In Ruby, only `crossings` may cross. */
bool rp_onig_add_folded_class(Parser *parser, bool negated, unsigned crossings);

/* ---- onig_escape.c ---- */

/* After a backslash. */
bool rp_onig_read_escape(Parser *parser, bool in_class, OnigMember *member);

/* The next member of the list that has been begun. */
bool rp_onig_read_listed(Parser *parser, bool in_class, OnigMember *member);

/* Checks the numbers and controls in the rest of a Ruby pattern, and finds if it is all ASCII. */
bool rp_onig_survey(Parser *parser);

OnigSet rp_onig_posix_set(const Parser *parser, String name, bool negated);
bool rp_onig_class_add_set(Parser *parser, OnigSet set);

/* ---- onig_class.c ---- */

/* After the [. Gives NONE, or the character that Ruby takes the class for and leaves it unadded. */
bool rp_onig_read_class(Parser *parser, uint32_t *only);

/* ---- onig_group.c ---- */

bool rp_onig_open_group(Parser *parser);
bool rp_onig_close_group(Parser *parser);
bool rp_onig_next_branch(Parser *parser);

/* Closes the groups that have no ) of their own, before the token. */
bool rp_onig_close_implied(Parser *parser);

/* After \k or \g, at the < or '. */
bool rp_onig_read_reference(Parser *parser, PartKind kind);

/* ---- onig_check.c ---- */

bool rp_onig_check_repeatable(Parser *parser);
bool rp_onig_check_pattern(Parser *parser);

#endif
