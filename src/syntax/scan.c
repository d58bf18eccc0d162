/* Taking characters and numbers from a pattern, and the messages that every dialect needs. The
 * pattern is known to be valid UTF-8, unless it is read as bytes. */
#include "syntax/parser.h"

bool rp_looking_at(const Parser *parser, const char *text) {
    for (size_t i = 0; text[i]; i++)
        if (rp_peek_at(parser, i) != (unsigned char)text[i])
            return false;
    return true;
}

bool rp_accept_text(Parser *parser, const char *text) {
    TRY(rp_looking_at(parser, text));
    parser->at += strlen(text);
    return true;
}

uint32_t rp_next_symbol(Parser *parser) {
    int byte = rp_peek(parser);
    if (byte == END)
        return NONE;
    uint32_t symbol = (uint32_t)byte;
    if (byte < 0x80 || parser->syntax->bytes)
        parser->at++;
    else
        parser->at += rp_utf8_decode(parser->pattern.text + parser->at,
                                     parser->pattern.length - parser->at, &symbol);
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
    for (size_t at = from; !parser->find_failed && at < parser->pattern.length; at++)
        if (rp_strip_prefix(&(String){parser->pattern.text + at, parser->pattern.length - at},
                            text))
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

static bool read_counts(Parser *parser, bool open_start, Quantifier *counts) {
    size_t from = parser->at;
    bool has_min = rp_read_digits(parser, 10, SIZE_MAX, &counts->min) > 0;
    bool has_comma = rp_accept(parser, ',');
    counts->max = counts->min;
    if (has_comma && rp_read_digits(parser, 10, SIZE_MAX, &counts->max) == 0)
        counts->max = UNBOUNDED;
    if (rp_accept(parser, '}')) {
        if (has_min || (has_comma && open_start))
            return true;
        if (has_comma && counts->max != UNBOUNDED)
            WARN_SINCE(parser, "plain-braces", from - 1,
                       "this is plain text here; write {0,%u} for a repeat", (unsigned)counts->max);
    }
    parser->at = from;
    return false;
}

bool rp_read_quantifier(Parser *parser, uint32_t symbol, bool open_start, Quantifier *quantifier) {
    if (symbol == '{')
        return read_counts(parser, open_start, quantifier);
    *quantifier = (Quantifier){symbol == '+', symbol == '?' ? 1 : UNBOUNDED};
    return symbol == '*' || symbol == '+' || symbol == '?';
}

uint32_t rp_control_escape(uint32_t letter, const char *known) {
    static const char letters[] = "abefnrtv";
    static const uint8_t controls[] = {'\a', '\b', 0x1B, '\f', '\n', '\r', '\t', '\v'};
    return rp_is_one_of(letter, known) ? controls[strchr(letters, (int)letter) - letters] : NONE;
}

bool rp_error_at(Parser *parser, size_t at, const char *message) {
    parser->at = at;
    rp_next_symbol(parser);
    return SYNTAX_ERROR(parser, at, "%s", message);
}

bool rp_unknown_escape(Parser *parser, size_t from) {
    String escape = rp_text_since(parser, from);
    return SYNTAX_ERROR(parser, from, "unknown escape %.*s",
                        escape.length < 40 ? (int)escape.length : 40, escape.text);
}

bool rp_unclosed_group(Parser *parser, size_t at) {
    return rp_error_at(parser, at, "this ( is never closed");
}

bool rp_trailing_backslash(Parser *parser) {
    return rp_error_at(parser, parser->pattern.length - 1, "the pattern ends in a backslash");
}

bool rp_unknown_flag(Parser *parser) {
    return rp_peek(parser) == END
               ? rp_unclosed_group(parser, parser->token)
               : rp_error_at(parser, parser->at, "unknown flag or kind of group");
}

bool rp_bad_name(Parser *parser, size_t at, char terminator) {
    if (at == parser->pattern.length)
        return SYNTAX_ERROR(parser, parser->token, "a %c is missing after the group name",
                            terminator);
    return rp_error_at(parser, at,
                       parser->pattern.text[at] == terminator
                           ? "a group name is missing here"
                           : "a group name cannot have this character here");
}

bool rp_check_in_alphabet(Parser *parser, size_t from, uint32_t symbol) {
    return symbol <= rp_last_symbol(parser) ||
           SYNTAX_ERROR(parser, from, "the last %s is \\x{%X}",
                        parser->syntax->bytes ? "byte" : "character",
                        (unsigned)rp_last_symbol(parser));
}

void rp_refuse(Parser *parser, size_t from, const char *message) {
    if (parser->refusal)
        return;
    parser->refusal = message;
    parser->refusal_place = rp_place_since(parser, from);
}
