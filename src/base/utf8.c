/* UTF-8, one character at a time, with a word-wide skip over ASCII when only validating. */
#include "base/utf8.h"

#include <string.h>

size_t rp_utf8_decode(const char *text, size_t length, uint32_t *symbol) {
    static const uint32_t smallest_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 0)
        return 0;
    uint32_t value = (unsigned char)text[0];
    size_t size = value < 0x80 ? 1 : value < 0xC0 ? 0 : value < 0xE0 ? 2 : value < 0xF0 ? 3 : 4;
    if (size == 0 || size > length || value > 0xF4)
        return 0;
    if (size > 1)
        value &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if (!rp_utf8_continues(text[i]))
            return 0;
        value = value << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (value < smallest_of_size[size] || value > LAST_CODE_POINT ||
        (value >= FIRST_SURROGATE && value <= LAST_SURROGATE))
        return 0;
    *symbol = value;
    return size;
}

size_t rp_utf8_encode(uint32_t symbol, char bytes[4]) {
    static const uint32_t lead_of_size[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = symbol < 0x80 ? 1 : symbol < 0x800 ? 2 : symbol < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, symbol >>= 6)
        bytes[i] = (char)(0x80 | (symbol & 0x3F));
    bytes[0] = (char)(lead_of_size[size] | symbol);
    return size;
}

size_t rp_utf8_valid_prefix(const char *text, size_t length) {
    size_t at = 0;
    while (at < length) {
        uint64_t words[4];
        if (length - at >= sizeof words) {
            memcpy(words, text + at, sizeof words);
            if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0) {
                at += sizeof words;
                continue;
            }
        }
        uint32_t symbol;
        size_t size = rp_utf8_decode(text + at, length - at, &symbol);
        if (size == 0)
            break;
        at += size;
    }
    return at;
}
