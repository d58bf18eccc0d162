/* Strict UTF-8: no overlong forms, no surrogates, nothing above U+10FFFF. */
#ifndef RP_BASE_UTF8_H
#define RP_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LAST_CODE_POINT = 0x10FFFF, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

static inline bool rp_utf8_continues(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

/* The size of the character at the start of `text`, or 0 if there is no valid one. */
size_t rp_utf8_decode(const char *text, size_t length, uint32_t *symbol);

/* Returns the number of bytes written. */
size_t rp_utf8_encode(uint32_t symbol, char bytes[4]);

/* The length of the longest valid prefix. */
size_t rp_utf8_valid_prefix(const char *text, size_t length);

#endif
