/* {NAME}, which stands for an earlier pattern in .rules and flex files. */
#ifndef RP_SYNTAX_DEFINITIONS_H
#define RP_SYNTAX_DEFINITIONS_H

#include "syntax/parser.h"

/* The length of the name that `text` starts with, or 0. */
size_t rp_identifier_length(String text);

/* Takes {NAME}, if that comes next. */
bool rp_accept_defined_name(Parser *parser, String *name);

/* Adds the token, a use of this name, as an atom. */
bool rp_add_definition(Parser *parser, const Names *definitions, String name);

#endif
