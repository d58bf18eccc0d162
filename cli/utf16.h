/* Turning UTF-16 into UTF-8, a chunk at a time. */
#ifndef REPROVE_CLI_UTF16_H
#define REPROVE_CLI_UTF16_H

#include "cli.h"

/* Starts zeroed but for its first field. */
typedef struct Utf16 {
    bool is_big_endian, has_byte;
    unsigned char byte;  /* the first of a unit */
    unsigned long first; /* of two surrogates, or 0 */
} Utf16;

/* Writes at most 2 * length + 8 bytes, and returns how many. A length of 0 ends the text. What is
 * not valid UTF-16 becomes a byte that is not valid UTF-8. */
size_t utf16_decode(Utf16 *state, const char *chunk, size_t length, char *out);

/* Whether text without a mark starts with ASCII characters in UTF-16. */
bool looks_like_utf16(const char *text, size_t length);

#endif
