/* The parts of the python dialects: the re module of Python 3.11 and 3.14, on str or, with --bytes,
 * bytes. Both read the syntax that 3.14 adds. */
#ifndef RP_SYNTAX_DIALECTS_PYTHON_H
#define RP_SYNTAX_DIALECTS_PYTHON_H

#include "syntax/atoms.h"

static inline bool rp_python_is_3_14(const Parser *parser) {
    return parser->pattern->dialect->release >= 314;
}

bool rp_python_read_token(Parser *parser);

/* Reads an identifier and its terminator. */
bool rp_python_read_name(Parser *parser, char terminator, String *name);

/* After the (. */
bool rp_python_read_group(Parser *parser);

/* Skips a comment and its terminator, which a backslash hides. Says whether that was found. */
bool rp_python_skip_comment(Parser *parser, char terminator, bool *is_closed);

/* Adds a back-reference, whose group must have been seen already. */
bool rp_python_add_reference(Parser *parser, String name, uint32_t number);

const char *rp_python_flag_clash(unsigned flags);

#endif
