/* The parts of the pcre dialect: PCRE2 10.42 with UTF, without UCP, and with LF as its newline. */
#ifndef RP_SYNTAX_DIALECTS_PCRE_H
#define RP_SYNTAX_DIALECTS_PCRE_H

#include "syntax/atoms.h"

/* The letters of the escapes that stand for neither one character nor a set. */
#define PCRE_SPECIAL_ESCAPES "ABCGKNRXZbgkz"

/* Each is called after its first character: the (, the [ or the backslash. */
bool rp_pcre_read_group(Parser *parser);
bool rp_pcre_read_class(Parser *parser);
bool rp_pcre_read_escape(Parser *parser);

/* After the backslash, reads an escape that means the same in a class as outside. It is either a
 * character, or a set, which joins the class being built and gives NONE. */
bool rp_pcre_read_member(Parser *parser, uint32_t *symbol);

typedef enum Mention { BY_NAME = 1, BY_NUMBER = 2, BY_ZERO = 4 } Mention;

/* Reads the name or number of a group, up to `terminator` if that is not 0, and adds a part of this
 * kind that mentions it. */
bool rp_pcre_read_reference(Parser *parser, unsigned mentions, char terminator, PartKind kind);

#endif
