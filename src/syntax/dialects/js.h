/* The parts of the js dialect: RegExp with the u flag, as in Node.js 20.
 *
 * Note [Legacy syntax]. Much that the u flag forbids is common in real patterns, and has one
 * meaning without it: \_ and other needless escapes, octal, a lone { or ], [\w-.]. That is
 * accepted, unless the flag u is given, and the rest of the pattern keeps its meaning under u. */
#ifndef RP_SYNTAX_DIALECTS_JS_H
#define RP_SYNTAX_DIALECTS_JS_H

#include "syntax/atoms.h"

typedef struct JsState {
    bool is_surveyed, has_names; /* of the whole pattern, like `all_captures` */
    uint32_t all_captures;
    unsigned uses; /* legacy syntax, syntax that needs u, or both */
} JsState;

/* Allows the legacy syntax written from `from` on, or fails under the flag u. */
bool rp_js_allow_legacy(Parser *parser, size_t from);

/* Both are called after the backslash. The second gives a character, or NONE for a set, which joins
 * the class being built. */
bool rp_js_read_escape(Parser *parser);
bool rp_js_read_escaped_member(Parser *parser, bool in_class, uint32_t *symbol);

/* After the <. The name, in UTF-8, lasts as long as the parser. */
bool rp_js_read_name(Parser *parser, String *name);

#endif
