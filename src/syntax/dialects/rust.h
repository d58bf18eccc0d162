/* The parts of the rust dialect: the regex crate 1.13, or with --bytes, its regex::bytes with
 * Unicode off. FLAG_ASCII stands for the absence of its flag u. */
#ifndef RP_SYNTAX_DIALECTS_RUST_H
#define RP_SYNTAX_DIALECTS_RUST_H

#include "syntax/atoms.h"

enum { FLAG_CRLF = FLAG_OWN };

typedef struct RustBracket {
    bool is_negated;
    SetOperation operation; /* between the operands before, and the one being read */
} RustBracket;

typedef struct RustState {
    bool is_known_utf8;
    Text name; /* of a property or a boundary, without any spacing */
    VECTOR(RustBracket) brackets;
} RustState;

/* A pattern is UTF-8 even over bytes. There, a character beyond ASCII stands for its encoding,
 * unless it is written as \xHH. */
typedef struct RustMember {
    uint32_t symbol; /* NONE for a set, which has joined the class being built */
    bool is_byte;
} RustMember;

/* ---- In rust_escape.c ---- */

/* Takes one character, even over bytes. NONE at the end. */
uint32_t rp_rust_next(Parser *parser);

void rp_rust_skip_white(Parser *parser);

/* Under the flag x, passes white space and comments. They may be inside most tokens. */
void rp_rust_skip_spacing(Parser *parser);

/* After a {, gathers what comes before the } in RustState.name. */
bool rp_rust_read_braced(Parser *parser, size_t from, String *name);

/* Reads a character, or an escape that is not an assertion. */
bool rp_rust_read_member(Parser *parser, RustMember *member);

/* Adds \d, \s or \w, in either case, to the class being built. */
bool rp_rust_add_shorthand(Parser *parser, uint32_t letter);

/* With Unicode off, fails if what is written from `from` on could match part of a character. */
bool rp_rust_check_whole(Parser *parser, size_t from, bool is_beyond_ascii);

/* ---- In rust_class.c ---- */

/* After the [. */
bool rp_rust_read_class(Parser *parser);

#endif
