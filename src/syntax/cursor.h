/* Taking characters and numbers from a pattern. It is known to be valid UTF-8, unless it is read as
 * bytes. Nothing here fails: false means that what was asked for does not come next. */
#ifndef RP_SYNTAX_CURSOR_H
#define RP_SYNTAX_CURSOR_H

#include "base/text.h"
#include "base/utf8.h"
#include "syntax/parser.h"

enum { END = -1 };

static inline int rp_peek_at(const Parser *parser, size_t ahead) {
    size_t at = parser->at + ahead;
    return at < parser->text.length ? (unsigned char)parser->text.text[at] : END;
}

static inline int rp_peek(const Parser *parser) { return rp_peek_at(parser, 0); }

static inline bool rp_accept(Parser *parser, char byte) {
    bool found = rp_peek(parser) == byte;
    parser->at += found;
    return found;
}

static inline String rp_text_since(const Parser *parser, size_t from) {
    return (String){parser->text.text + from, parser->at - from};
}

static inline Extent rp_extent_since(const Parser *parser, size_t from) {
    return (Extent){(uint32_t)from, (uint32_t)parser->at};
}

static inline uint32_t rp_last_symbol(const Parser *parser) {
    return parser->syntax->bytes ? 0xFF : parser->pattern->over_units ? 0xFFFF : LAST_CODE_POINT;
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

/* The control character for \a \b \e \f \n \r \t or \v if the letter is among `known`, or NONE. */
uint32_t rp_control_escape(uint32_t letter, const char *known);

/* Takes a \Q or \E that starts or ends quoting. */
bool rp_accept_quote_mark(Parser *parser);

#endif
