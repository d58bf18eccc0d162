/* What the dialects share.
 *
 * A dialect is a function that reads one token and tells the core what it was: an atom, a repeat,
 * the start of a group. The core keeps the open groups on an explicit stack and builds the tree, so
 * a pattern is read once, from left to right. */
#ifndef RP_SYNTAX_PARSER_H
#define RP_SYNTAX_PARSER_H

#include "alphabet/unicode.h"
#include "base/text.h"
#include "base/utf8.h"
#include "syntax/parse.h"

#include <string.h>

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
    FLAG_NO_EFFECT = 1 << 9 /* it changes which match is found, but not whether one is */
};

typedef enum GroupKind {
    GROUP_PLAIN,
    GROUP_AHEAD,
    GROUP_NOT_AHEAD,
    GROUP_BEHIND,
    GROUP_NOT_BEHIND,
    GROUP_BRANCH_RESET,
    GROUP_CONDITIONAL
} GroupKind;

/* Note [Items]. For each open group, Parser.items holds its finished branches, then the finished
 * operands of & in its last branch, then the atoms of the last operand. */
typedef struct Group {
    GroupKind kind;
    bool looks_behind; /* the innermost look-around is a look-behind */
    size_t opened_at;
    unsigned outer_flags;
    uint32_t first_branch, first_operand, first_atom;
    uint32_t complements; /* the ~ that wait for an atom */
    size_t operator_at;   /* the latest ~ or &, or the latest binary operator in math */
    uint32_t condition;   /* NONE until it has been read */
    uint32_t captures_before, most_captures;
} Group;

/* What came before the token, which decides whether a quantifier may follow. */
typedef enum Previous {
    AFTER_NOTHING,
    AFTER_ATOM,
    AFTER_ANCHOR,
    AFTER_LOOK_AHEAD,
    AFTER_LOOK_BEHIND,
    AFTER_REPEAT,
    AFTER_LAZY_REPEAT
} Previous;

/* A mention of a group, which must exist by the end of the pattern. */
typedef struct Reference {
    String name; /* empty if it is by number */
    uint32_t number;
    Place place;
} Reference;

typedef struct Parser {
    Tree *tree;
    Pool *scratch;
    const rp_syntax *syntax;
    String pattern;
    size_t line;
    size_t at, token; /* the next byte, and the first of the token being read */
    unsigned flags;

    Group group;
    VECTOR(Group) outer_groups;
    Numbers items;
    Previous previous;
    size_t repeat_at; /* where the latest quantifier starts */

    Ranges set, part, spare; /* see class.h */

    uint32_t captures;
    Names names;
    Numbers group_of_name, name_of_group;
    VECTOR(Reference) references;

    const char *refusal;
    Place refusal_place;

    uint32_t first_node; /* of this pattern, in the tree */
    bool find_failed;    /* see rp_find_once */

    /* Each of these serves one dialect. */
    bool quoting; /* pcre: inside \Q..\E */
    struct {
        bool is_surveyed, has_names;
        uint32_t all_captures;
        unsigned uses;
    } js;
    struct {
        Numbers copies; /* for each node, the most that its repeats make of one atom */
    } re2;
} Parser;

/* ---- The dialects: each reads one token, of at least one byte -------------------------------- */

bool rp_read_literal(Parser *parser);
bool rp_read_math(Parser *parser);
bool rp_read_pcre(Parser *parser);
bool rp_read_python(Parser *parser);
bool rp_read_js(Parser *parser);
bool rp_read_re2(Parser *parser);
bool rp_read_ere(Parser *parser);

/* The one of these that Parser.syntax names. */
bool rp_read_token(Parser *parser);

/* Reads the whole pattern, a token at a time. */
bool rp_read_pattern(Parser *parser, bool (*read_token)(Parser *), uint32_t *root);

/* Checks that a math operand ends here. */
bool rp_math_end_operand(Parser *parser);

/* Does this character need a backslash to be a symbol in math? */
bool rp_math_is_special(uint32_t symbol);

/* The FLAG_ that a letter stands for in a dialect, or 0. */
unsigned rp_flag_of(rp_dialect dialect, int letter);

/* ---- Scanning (scan.c) ----------------------------------------------------------------------- */

enum { END = -1 };

static inline int rp_peek_at(const Parser *parser, size_t ahead) {
    size_t at = parser->at + ahead;
    return at < parser->pattern.length ? (unsigned char)parser->pattern.text[at] : END;
}

static inline int rp_peek(const Parser *parser) { return rp_peek_at(parser, 0); }

static inline bool rp_accept(Parser *parser, char byte) {
    bool found = rp_peek(parser) == byte;
    parser->at += found;
    return found;
}

static inline String rp_text_since(const Parser *parser, size_t from) {
    return (String){parser->pattern.text + from, parser->at - from};
}

static inline uint32_t rp_last_symbol(const Parser *parser) {
    return parser->syntax->bytes ? 0xFF : LAST_CODE_POINT;
}

bool rp_looking_at(const Parser *parser, const char *text);
bool rp_accept_text(Parser *parser, const char *text);

/* Takes one character, or one byte in byte mode. NONE at the end. */
uint32_t rp_next_symbol(Parser *parser);

/* Moves past the next `terminator` and gives what came before it, or to the end and is false. */
bool rp_read_until(Parser *parser, char terminator, String *text);

/* Where the text next occurs, or SIZE_MAX. One failure is remembered, to keep parsing linear, so a
 * dialect may use this for only one text, and `from` must not fall. */
size_t rp_find_once(Parser *parser, size_t from, const char *text);

/* Takes up to `most` digits and says how many. The value stops growing at HUGE_NUMBER. */
enum { HUGE_NUMBER = 0x7FFFFFFF };
size_t rp_read_digits(Parser *parser, unsigned base, size_t most, uint32_t *value);

typedef struct Quantifier {
    uint32_t min, max;
} Quantifier;

/* Does `symbol`, just taken, start one of * + ? {n} {n,} {n,m} or, if `open_start`, {,m} {,}? If
 * so, takes the rest. */
bool rp_read_quantifier(Parser *parser, uint32_t symbol, bool open_start, Quantifier *quantifier);

/* The control character for \a \b \e \f \n \r \t or \v if the letter is among `known`, or NONE. */
uint32_t rp_control_escape(uint32_t letter, const char *known);

/* ---- Reporting (scan.c) ---------------------------------------------------------------------- */

/* From `from` up to the next byte to read. */
static inline Place rp_place_since(const Parser *parser, size_t from) {
    return (Place){parser->pattern.text, parser->pattern.length, parser->line, from,
                   parser->at - from};
}

#define FAIL_SINCE(parser, kind, from, ...)                                                        \
    (rp_fail_at((parser)->scratch->context, kind, rp_place_since(parser, from), __VA_ARGS__), false)
#define SYNTAX_ERROR(parser, from, ...) FAIL_SINCE(parser, RP_ERROR_SYNTAX, from, __VA_ARGS__)
#define WARN_SINCE(parser, code, from, ...)                                                        \
    rp_warn_at((parser)->scratch->context, code, rp_place_since(parser, from), __VA_ARGS__)

/* Syntax errors. The first is about the one character at `at`. */
bool rp_error_at(Parser *parser, size_t at, const char *message);
bool rp_unknown_escape(Parser *parser, size_t from);
bool rp_unclosed_group(Parser *parser, size_t at);
bool rp_trailing_backslash(Parser *parser);

/* The next character is not a flag. */
bool rp_unknown_flag(Parser *parser);

/* The character at `at` can neither continue a group name nor end it. */
bool rp_bad_name(Parser *parser, size_t at, char terminator);

/* Fails if a numeric escape is beyond the last symbol. */
bool rp_check_in_alphabet(Parser *parser, size_t from, uint32_t symbol);

/* Notes an unsupported construct. Reading goes on, so that a malformed pattern is called that; the
 * first refusal is reported at the end. */
void rp_refuse(Parser *parser, size_t from, const char *message);

#define BACK_REFERENCE "a back-reference is not regular"
#define ATOMIC_GROUP "an atomic group is not supported"
#define POSSESSIVE_QUANTIFIER "a possessive quantifier is not supported"
#define CODE_UNIT "\\C, which can split a character, is not supported"
#define PYTHON_MODE_CLASH "the flag u cannot go with the flag a, or with bytes"
#define GROUP_CONDITION "a conditional is supported only if it tests a look-around"

/* ---- Structure (structure.c) ----------------------------------------------------------------- */

/* Both accept NONE, and are then false. */
bool rp_add_atom(Parser *parser, uint32_t node);
bool rp_add_anchor(Parser *parser, uint32_t node);

/* Adds a character, in all its cases if case is ignored. */
bool rp_add_symbol(Parser *parser, uint32_t symbol);

/* Refuses the token, and adds an atom in its place. */
bool rp_add_refused(Parser *parser, const char *message);

/* Repeats the last atom. */
bool rp_add_repeat(Parser *parser, Quantifier quantifier);

/* Fails, saying why no quantifier can stand here. */
bool rp_cannot_repeat(Parser *parser);

bool rp_open_group(Parser *parser, GroupKind kind);
bool rp_open_capture(Parser *parser);
bool rp_close_group(Parser *parser);
bool rp_next_branch(Parser *parser);
bool rp_next_operand(Parser *parser);
bool rp_add_complement(Parser *parser);
bool rp_check_no_complement_waits(Parser *parser);

/* These open a group only so that reading can go on. The second follows its refused condition. */
bool rp_open_refused(Parser *parser, const char *message);
bool rp_open_refused_conditional(Parser *parser);

/* After "(?", takes one of : = ! <= <! and gives its kind of group. */
bool rp_accept_group_kind(Parser *parser, GroupKind *kind);

/* Handles | and ), and & and ~ under -X. Any other symbol stands for itself. */
bool rp_add_plain(Parser *parser, uint32_t symbol);

/* Ends the pattern. */
bool rp_finish_structure(Parser *parser, uint32_t *root);

/* ---- Group names and references (names.c) ---------------------------------------------------- */

/* Opens a capture with this name, which is written from `from` on. */
bool rp_open_named(Parser *parser, String name, size_t from);

/* Refuses the token, which mentions a group by name or, if that is empty, by number. */
bool rp_add_reference(Parser *parser, String name, uint32_t number, const char *message);

/* Checks that the references from number `first` on are to groups seen so far. */
bool rp_check_references(Parser *parser, uint32_t first);

#endif
