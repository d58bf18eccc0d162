/* Looking at pieces of text, and at ASCII characters whatever the locale. A character may be any
 * number, so the end of the input and symbols beyond ASCII are simply in no class. */
#ifndef RP_BASE_TEXT_H
#define RP_BASE_TEXT_H

#include "base/intern.h"

#include <string.h>

static inline bool rp_is_digit(int64_t symbol) { return symbol >= '0' && symbol <= '9'; }
static inline bool rp_is_octal(int64_t symbol) { return symbol >= '0' && symbol <= '7'; }
static inline bool rp_is_letter(int64_t symbol) {
    return (symbol >= 'a' && symbol <= 'z') || (symbol >= 'A' && symbol <= 'Z');
}
static inline bool rp_is_alnum(int64_t symbol) {
    return rp_is_letter(symbol) || rp_is_digit(symbol);
}
static inline bool rp_is_blank(int64_t symbol) { return symbol == ' ' || symbol == '\t'; }
static inline bool rp_is_white(int64_t symbol) {
    return rp_is_blank(symbol) || symbol == '\n' || symbol == '\r';
}
static inline bool rp_is_one_of(int64_t symbol, const char *choices) {
    return symbol > 0 && symbol < 0x80 && strchr(choices, (int)symbol);
}

static inline String rp_string_of(const char *text) { return (String){text, strlen(text)}; }

/* What is left after the first `count` bytes. */
static inline String rp_string_after(String text, size_t count) {
    return (String){text.text + count, text.length - count};
}

static inline bool rp_string_starts(String text, const char *prefix) {
    size_t i = 0;
    while (prefix[i] && i < text.length && text.text[i] == prefix[i])
        i++;
    return prefix[i] == '\0';
}

static inline bool rp_string_is(String text, const char *other) {
    return text.length == strlen(other) && rp_string_starts(text, other);
}

/* Is it one of these words, each of which has a space after it? */
static inline bool rp_string_is_among(String text, const char *words) {
    for (; *words; words = strchr(words, ' ') + 1)
        if (strcspn(words, " ") == text.length && memcmp(words, text.text, text.length) == 0)
            return true;
    return false;
}

/* Drops the prefix if it is there, and says whether it was. */
static inline bool rp_strip_prefix(String *text, const char *prefix) {
    bool starts = rp_string_starts(*text, prefix);
    if (starts)
        *text = rp_string_after(*text, strlen(prefix));
    return starts;
}

static inline String rp_string_trim(String text) {
    while (text.length > 0 && rp_is_white(text.text[0]))
        text = rp_string_after(text, 1);
    while (text.length > 0 && rp_is_white(text.text[text.length - 1]))
        text.length--;
    return text;
}

/* All of a text, as a place. */
static inline Place rp_place_of(String text, size_t line) {
    return (Place){text.length ? text.text : "", text.length, line, 0, text.length};
}

/* The text that a place marks. */
static inline String rp_place_text(Place place) {
    return (String){place.text + place.offset, place.length};
}

/* The precision for quoting text in a message with %.*s: enough to recognise it. */
static inline int rp_shown_length(String text) { return text.length < 60 ? (int)text.length : 60; }

#endif
