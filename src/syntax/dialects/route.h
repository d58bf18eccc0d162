/* What the dialects of route templates share. A template becomes the pattern that its framework
 * would make of it, between anchors, so it stands for whole paths in every mode. */
#ifndef RP_SYNTAX_DIALECTS_ROUTE_H
#define RP_SYNTAX_DIALECTS_ROUTE_H

#include "syntax/atoms.h"
#include "syntax/spell_out.h"

/* The fields of a Dialect that are the same for every framework. */
#define ROUTE_DIALECT                                                                              \
    .flags = {{'i', .flag = FLAG_IGNORE_CASE}}, .lacks_bytes = true, .is_route = true,             \
    .operators = ""

/* Whether the token, which is being read as plain text, has a meaning in another framework or in a
 * regular expression. If so, warns and shows `parameter` as the way to write one here. */
bool rp_doubt_route_text(Parser *parser, const char *parameter);

/* Adds a character that is not `barred`, and at which `stop` does not begin. They may be NONE and
 * empty. */
bool rp_add_route_character(Parser *parser, uint32_t barred, Span stop);

/* Ends the capture of a parameter, whose parts begin at number `first`. */
bool rp_close_parameter(Parser *parser, uint32_t first);

/* Puts the anchors around all that has been read. */
bool rp_end_route(Parser *parser);

#endif
