/* See cursor.h. */
#include "syntax/cursor.h"

bool rp_looking_at(const Parser *parser, const char *text) {
    for (size_t i = 0; text[i]; i++)
        if (rp_peek_at(parser, i) != (unsigned char)text[i])
            return false;
    return true;
}

bool rp_accept_text(Parser *parser, const char *text) {
    bool found = rp_looking_at(parser, text);
    parser->at += found ? strlen(text) : 0;
    return found;
}

uint32_t rp_next_symbol(Parser *parser) {
    int byte = rp_peek(parser);
    if (byte == END)
        return NONE;
    uint32_t symbol = (uint32_t)byte;
    if (byte < 0x80 || parser->syntax->bytes)
        parser->at++;
    else
        parser->at += rp_utf8_decode(parser->text.text + parser->at,
                                     parser->text.length - parser->at, &symbol);
    return symbol;
}

bool rp_read_until(Parser *parser, char terminator, String *text) {
    size_t from = parser->at;
    while (rp_peek(parser) != END && rp_peek(parser) != terminator)
        parser->at++;
    *text = rp_text_since(parser, from);
    return rp_accept(parser, terminator);
}

size_t rp_find_once(Parser *parser, size_t from, const char *text) {
    for (size_t at = from; !parser->find_failed && at < parser->text.length; at++)
        if (rp_string_starts(rp_string_after(parser->text, at), text))
            return at;
    parser->find_failed = true;
    return SIZE_MAX;
}

static unsigned digit_value(int byte) {
    if (rp_is_digit(byte))
        return (unsigned)(byte - '0');
    return rp_is_letter(byte) ? (unsigned)((byte | 0x20) - 'a' + 10) : UINT32_MAX;
}

size_t rp_read_digits(Parser *parser, unsigned base, size_t most, uint32_t *value) {
    size_t count = 0;
    *value = 0;
    for (; count < most && digit_value(rp_peek(parser)) < base; count++, parser->at++) {
        uint64_t grown = (uint64_t)*value * base + digit_value(rp_peek(parser));
        *value = grown < HUGE_NUMBER ? (uint32_t)grown : HUGE_NUMBER;
    }
    return count;
}

uint32_t rp_control_escape(uint32_t letter, const char *known) {
    static const char letters[] = "abefnrtv";
    static const uint8_t controls[] = {'\a', '\b', 0x1B, '\f', '\n', '\r', '\t', '\v'};
    return rp_is_one_of(letter, known) ? controls[strchr(letters, (int)letter) - letters] : NONE;
}

bool rp_accept_quote_mark(Parser *parser) {
    if (rp_peek(parser) != '\\')
        return false;
    bool opens = !parser->quoting && rp_accept_text(parser, "\\Q");
    if (!opens && !rp_accept_text(parser, "\\E"))
        return false;
    parser->quoting = opens;
    return true;
}
