/* Byte-order marks and UTF-16. The readers of files use these, and so do the library's clients. */
#include "base/context.h"
#include "base/utf8.h"

#include <string.h>

size_t rp_byte_order_mark(const char *data, size_t length, rp_encoding *encoding) {
    static const struct {
        char bytes[4];
        uint32_t length;
        rp_encoding encoding;
    } marks[] = {{"\xFF\xFE\0", 4, RP_ENCODING_UTF32},
                 {{0, 0, '\xFE', '\xFF'}, 4, RP_ENCODING_UTF32},
                 {"\xEF\xBB\xBF", 3, RP_ENCODING_UTF8},
                 {"\xFF\xFE", 2, RP_ENCODING_UTF16_LE},
                 {"\xFE\xFF", 2, RP_ENCODING_UTF16_BE}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        *encoding = marks[i].encoding;
        if (length >= marks[i].length && memcmp(data, marks[i].bytes, marks[i].length) == 0)
            return marks[i].length;
    }
    *encoding = RP_ENCODING_UTF8;
    return 0;
}

size_t rp_first_character(const char *text, size_t length, uint32_t *character) {
    return rp_utf8_decode(text, length, character);
}

static uint32_t unit_at(const char *data, rp_encoding encoding) {
    const unsigned char *pair = (const unsigned char *)data;
    return encoding == RP_ENCODING_UTF16_BE ? pair[0] * 256U + pair[1] : pair[1] * 256U + pair[0];
}

static bool is_high_surrogate(uint32_t unit) { return unit >> 10 == 0x36; }
static bool is_low_surrogate(uint32_t unit) { return unit >> 10 == 0x37; }

/* The size of the first character, or 0 if it is cut short. An invalid one is NONE. */
static size_t decode_utf16(const char *data, size_t length, rp_encoding encoding,
                           uint32_t *character) {
    *character = NONE;
    uint32_t unit = length >= 2 ? unit_at(data, encoding) : 0;
    if (length < (is_high_surrogate(unit) ? 4 : 2))
        return 0;
    if (!is_high_surrogate(unit)) {
        *character = is_low_surrogate(unit) ? NONE : unit;
        return 2;
    }
    uint32_t next = unit_at(data + 2, encoding);
    if (!is_low_surrogate(next))
        return 2;
    *character = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
    return 4;
}

size_t rp_utf16_to_utf8(rp_encoding encoding, const char *chunk, size_t *length, bool is_last,
                        char *out) {
    size_t at = 0;
    size_t written = 0;
    while (at < *length) {
        uint32_t character;
        size_t size = decode_utf16(chunk + at, *length - at, encoding, &character);
        if (size == 0 && !is_last)
            break;
        at = size ? at + size : *length;
        if (character == NONE)
            out[written++] = '\xFF';
        else
            written += rp_utf8_encode(character, out + written);
    }
    *length = at;
    return written;
}
