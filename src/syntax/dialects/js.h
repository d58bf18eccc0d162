/* What the two dialects of JavaScript share. js is RegExp with the u flag, as in Node.js 20, and
 * javascript is RegExp with just the flags that it is given.
 *
 * Note [Legacy syntax]. Much that the u flag forbids is common in real patterns, and has one
 * meaning without it: \_ and other needless escapes, octal, a lone { or ], [\w-.]. That is
 * accepted, unless the flag u or v is given. In js, the rest of the pattern keeps its meaning under
 * u. In javascript, the pattern is then over UTF-16 units, and has no \p{..} or \u{..}. */
#ifndef RP_SYNTAX_DIALECTS_JS_H
#define RP_SYNTAX_DIALECTS_JS_H

#include "syntax/atoms.h"

typedef struct JsState {
    bool is_surveyed, has_names; /* of the whole pattern, like `all_captures` */
    uint32_t all_captures;
    unsigned uses;          /* legacy syntax, syntax that needs u, or both */
    bool is_inside_pair;    /* a class has taken only the high unit of the next character */
    bool has_split_member;  /* that has happened, and has had its warning */
    Numbers latest_of_name; /* the latest group with each name */
} JsState;

static inline JsState *rp_js_state(const Parser *parser) { return parser->state; }

enum {
    FLAG_CLASS_SETS = FLAG_OWN, /* v */
    JS_UNICODE_FLAGS = FLAG_UNICODE | FLAG_CLASS_SETS
};

#define JS_RUNNING                                                                                 \
    {                                                                                              \
        .empty_round = EMPTY_ROUND_FAILS, .rounds_clear_groups = true,                             \
        .reads_behind_backwards = true, .unset_group_is_empty = true,                              \
        .open_group = OPEN_GROUP_IS_UNSET                                                          \
    }

/* Reads a token that is the same in both dialects. */
bool rp_js_read_token(Parser *parser);

/* Adds a character, or its two units. Given NONE, adds the class that an escape has just filled. */
bool rp_js_add_member(Parser *parser, uint32_t symbol);

/* Under the flag v: does a class or a property of strings come next? The second reads it. */
bool rp_js_starts_class_set(Parser *parser);
bool rp_js_read_class_set(Parser *parser);

/* Allows the legacy syntax written from `from` on, or fails under the flag u or v. */
bool rp_js_allow_legacy(Parser *parser, size_t from);

/* Both are called after the backslash. The second gives a character, or NONE for a set, which joins
 * the class being built. */
bool rp_js_read_escape(Parser *parser);
bool rp_js_read_escaped_member(Parser *parser, bool in_class, uint32_t *symbol);

/* After the <. The name, in UTF-8, lasts as long as the parser. */
bool rp_js_read_name(Parser *parser, String *name);

#endif
