/* A chunk may end inside a unit, or between two surrogates. */
#include "utf16.h"

#define INVALID '\xFF'

static char *put_character(char *out, unsigned long character) {
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)(lead[more] | character >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (character >> 6 * more & 0x3F));
    return out;
}

static char *put_unit(Utf16 *state, unsigned long unit, char *out) {
    unsigned long first = state->first;
    bool is_second = unit >> 10 == 0x37;
    state->first = unit >> 10 == 0x36 ? unit : 0;
    if (first && is_second)
        return put_character(out, 0x10000 + ((first & 0x3FF) << 10 | (unit & 0x3FF)));
    if (first || is_second)
        *out++ = INVALID;
    return state->first || is_second ? out : put_character(out, unit);
}

size_t utf16_decode(Utf16 *state, const char *chunk, size_t length, char *out) {
    char *next = out;
    for (size_t at = 0; at < length; at++, state->has_byte = !state->has_byte) {
        unsigned char byte = (unsigned char)chunk[at];
        if (state->has_byte)
            next = put_unit(
                state, state->is_big_endian ? state->byte * 256U + byte : byte * 256U + state->byte,
                next);
        state->byte = byte;
    }
    if (length == 0 && (state->has_byte || state->first)) {
        *next++ = INVALID;
        *state = (Utf16){.is_big_endian = state->is_big_endian};
    }
    return (size_t)(next - out);
}

bool looks_like_utf16(const char *text, size_t length) {
    return length >= 4 && !text[0] != !text[1] && !text[0] == !text[2] && !text[1] == !text[3];
}
