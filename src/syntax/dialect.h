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
    FLAG_NO_EFFECT = 1 << 10,  /* it is about how the host language uses the matches */
    FLAG_CASE_APART = 1 << 11, /* no character beyond ASCII is a case variant of one in it */
    FLAG_STICKY = 1 << 15,     /* a match must begin where the search does */
    FLAG_OWN = 1 << 16         /* from here up, each dialect gives the bits its own meanings */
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
    NUMBERS_AS_UNITS,     /* \u03B1 and \uD83D\uDE00, and a class reads one unit */
    NUMBERS_FIXED_WIDTH,  /* \u03B1 and \U0001F600 */
    NUMBERS_FOUR_OR_BRACE /* \u03B1 and \u{1F600} */
} NumberStyle;

typedef struct Printing {
    Notation notation;
    NumberStyle numbers;
    bool has_properties; /* \p{L} and the other general categories */
    bool (*needs_backslash)(uint32_t symbol, bool in_class);
    bool hex_is_bytes; /* \xE9 is a byte of UTF-8, and not a character */
} Printing;

/* Which match an engine takes when there are several. Those that backtrack differ in what they do
 * after a round of a loop that matched nothing. */
typedef enum EmptyRound {
    EMPTY_ROUND_UNORDERED,      /* there is no order of trying: POSIX, and the textbooks */
    EMPTY_ROUND_ENDS_UNBOUNDED, /* PCRE2: it ends a loop with no maximum, once the minimum is met */
    EMPTY_ROUND_ENDS_OPTIONAL,  /* Python: it ends any loop, if it was beyond the minimum */
    EMPTY_ROUND_FAILS,          /* JavaScript: it fails, if it was beyond the minimum */
    EMPTY_ROUND_ENDS_ANY,       /* Java: it ends the loop, even short of the minimum */
    EMPTY_ROUND_ENDS_UNCHANGED, /* Onigmo, Oniguruma: it ends the loop unless a group changed */
    EMPTY_ROUND_NOT_REVISITED   /* RE2, Go, Rust: no state is entered twice at one position */
} EmptyRound;

/* What a reference or a condition sees of a group that it stands inside. */
typedef enum OpenGroup {
    OPEN_GROUP_KEEPS_VALUE, /* what the group captured before: PCRE2, Java */
    OPEN_GROUP_IS_UNSET,    /* JavaScript */
    OPEN_GROUP_IS_ERRATIC   /* a new start with an old end, so it is refused: Python, Onigmo */
} OpenGroup;

/* Which group a reference means, if several have its name. */
typedef enum SharedName {
    SHARED_NAME_FIRST_SET,    /* the first that has captured: PCRE2, JavaScript */
    SHARED_NAME_LAST_MATCHING /* the last whose text comes next: Onigmo, Oniguruma */
} SharedName;

/* How a reference compares text when case is ignored. */
typedef enum ReferenceCase {
    REFERENCE_CASE_AS_LITERAL, /* by the dialect's CaseRule */
    REFERENCE_CASE_LOWER,      /* by lower case alone, so s is not the long s: Python */
    REFERENCE_CASE_UNKNOWN     /* it is refused, if the text has case */
} ReferenceCase;

/* How the engine runs a pattern, where engines differ. Zero is PCRE2's way, but for empty_round. */
typedef struct Running {
    EmptyRound empty_round;
    bool rounds_clear_groups;    /* each round of a loop starts with the groups in it unset */
    bool possessive_rounds;      /* in r{2}+ each round is atomic too, as in (?>(?>r){2}) */
    bool reads_behind_backwards; /* a look-behind is matched from right to left */
    bool unset_group_is_empty;   /* a reference to it matches the empty word, and does not fail */
    bool keeps_abandoned_groups; /* backtracking past a look-around or an atomic group does not
                                    undo what was captured in it: Java */
    OpenGroup open_group;
    SharedName shared_name;
    ReferenceCase reference_case;
    bool calls_capture;     /* a call sets its group, and what it captures outlasts it */
    bool searches_by_units; /* though it reads characters, a search may try between two halves */
} Running;

/* The look-behind that an engine compiles. */
typedef enum BehindRule {
    BEHIND_ANY,
    BEHIND_BOUNDED,        /* it has a greatest length: Java */
    BEHIND_SHORT,          /* each of its outermost branches is fixed, or at most 255 long */
    BEHIND_FIXED_BRANCHES, /* each of its outermost branches has one length: PCRE2 10.42, Ruby */
    BEHIND_FIXED           /* it has one length: Python */
} BehindRule;

/* What an engine compiles a pattern to, if it limits the size of that. */
typedef enum SizeRule {
    SIZE_ANY,
    SIZE_OF_CODE,     /* bytes of code, in which a counted group is written out: PCRE2 */
    SIZE_OF_PROGRAM,  /* an instruction for each class, with every count written out: Go */
    SIZE_OF_AUTOMATON /* the same, but an instruction for each range of bytes in UTF-8: RE2 */
} SizeRule;

/* What the real engine demands of a pattern, beyond what the dialect's reader does. */
typedef struct Demands {
    BehindRule behind;
    SizeRule size;
    uint32_t most_size;
    /* Beginnings of tokens that it rejects, warns of or gets wrong, each with a space after it; may
     * be NULL. */
    const char *spurned;
    bool has_inline_flags; /* its users write all flags inside the pattern */
} Demands;

/* The programming language whose literals --source reads. */
typedef enum Host {
    HOST_C, /* and C++, the shell and awk */
    HOST_GO,
    HOST_JAVA,
    HOST_JAVASCRIPT,
    HOST_PHP, /* and Perl */
    HOST_PYTHON,
    HOST_RUBY,
    HOST_RUST
} Host;

/* The operators of every dialect that descends from POSIX. */
#define USUAL_OPERATORS "\\^$.[|()?*+{"

struct Parser;
enum { MOST_FLAG_LETTERS = 13 };

typedef struct Dialect {
    const char *name;
    const char *aliases; /* other names for it, each with a space after it; may be NULL */
    const char *engine;  /* what it follows, with the version */
    unsigned release;    /* where versions share a reader, which this is, as 1046 for 10.46 */
    Host host;

    FlagLetter flags[MOST_FLAG_LETTERS + 1]; /* up to a letter of 0 */
    unsigned implied_flags, implied_over_bytes;
    /* Why these flags cannot go together, or NULL if they can. May itself be NULL. */
    const char *(*flag_clash)(unsigned flags);

    UnicodeVersion unicode;
    CaseRule case_rule, case_rule_over_bytes; /* the second is mostly zero: CASE_ASCII */
    rp_dialect without_u; /* if not 0, the flag u is assumed, and that dialect does not assume it */
    unsigned over_units_unless; /* if not 0, a pattern with none of these flags is over units */
    bool lacks_bytes;
    bool nests_classes;   /* [ and && in brackets are operators */
    bool brings_alphabet; /* its words are over the symbols that it mentions */
    bool is_route; /* it has templates for whole paths, whatever the mode, and cannot be printed */

    /* With no flags, the ASCII characters that may not stand for themselves; and whether the same
     * goes for controls and all beyond ASCII. */
    const char *operators;
    bool has_unicode_operators;

    /* Reads one token, of at least one byte. See parser.h. */
    bool (*read_token)(struct Parser *parser);
    bool (*read_end)(struct Parser *parser); /* may be NULL */
    size_t state_size;                       /* of Parser.state */

    Running running;
    Demands demands;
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
