/* Undoing the escapes of a string, so that what is left is what the engine would be given. */
#include "syntax/source/strings.h"

#include "syntax/errors.h"

enum { FIRST_TRAIL = 0xDC00 };

static bool put_byte(Parser *reader, Text *text, uint32_t byte) {
    return PUSH(reader->pattern->pool, *text, (char)byte);
}

static bool put_character(Parser *reader, size_t from, Text *text, uint32_t character) {
    char bytes[4];
    if (character > LAST_CODE_POINT)
        return SYNTAX_ERROR(reader, from, "this is beyond the last character");
    return rp_text_append(reader->pattern->pool, text, bytes, rp_utf8_encode(character, bytes));
}

/* Half a character cannot be put into UTF-8, but where a string can have one, so can a pattern, by
 * the same escape. */
static bool put_unit(Parser *reader, size_t from, Text *text, uint32_t unit, bool joins_pairs) {
    if (unit < FIRST_SURROGATE || unit > LAST_SURROGATE)
        return put_character(reader, from, text, unit);
    size_t after = reader->at;
    uint32_t trail;
    if (joins_pairs && unit < FIRST_TRAIL && rp_accept_text(reader, "\\u") &&
        rp_read_digits(reader, 16, 4, &trail) == 4 && trail >= FIRST_TRAIL &&
        trail <= LAST_SURROGATE)
        return put_character(reader, from, text,
                             0x10000 + ((unit - FIRST_SURROGATE) << 10) + (trail - FIRST_TRAIL));
    reader->at = after;
    String escape = rp_text_since(reader, from);
    return rp_text_append(reader->pattern->pool, text, escape.text, escape.length);
}

static bool put_number(Parser *reader, const Escapes *escapes, size_t from, Text *text,
                       uint32_t number) {
    if (!escapes->numbers_are_bytes && !reader->syntax->bytes)
        return put_character(reader, from, text, number);
    return number <= 0xFF ? put_byte(reader, text, number)
                          : SYNTAX_ERROR(reader, from, "this is beyond the last byte");
}

static bool read_stray(Parser *reader, const Escapes *escapes, size_t from, Text *text) {
    reader->at = from + 1;
    if (escapes->stray == STRAY_IS_KEPT)
        return put_byte(reader, text, '\\');
    uint32_t symbol = rp_next_symbol(reader);
    String escape = rp_text_since(reader, from);
    if (escapes->stray == STRAY_IS_ERROR)
        return SYNTAX_ERROR(reader, from, "a string has no such escape; write \\%.*s",
                            rp_shown_length(escape), escape.text);
    if (rp_is_letter(symbol) || rp_is_one_of(symbol, "^$.[]|()?*+{}"))
        WARN_SINCE(
            reader, "string-escape", from,
            "in a string this is just %c, so the pattern has no backslash here; write \\\\%c",
            (char)symbol, (char)symbol);
    return rp_text_append(reader->pattern->pool, text, escape.text + 1, escape.length - 1);
}

static bool read_hexadecimal(Parser *reader, const Escapes *escapes, size_t from, Text *text) {
    uint32_t number;
    if (escapes->most_hex_digits && rp_accept(reader, 'x') &&
        rp_read_digits(reader, 16, escapes->most_hex_digits, &number) > 0)
        return put_number(reader, escapes, from, text, number);
    reader->at = from + 1;
    if (escapes->has_braced_u && rp_accept_text(reader, "u{") &&
        rp_read_digits(reader, 16, SIZE_MAX, &number) > 0 && rp_accept(reader, '}'))
        return put_unit(reader, from, text, number, false);
    reader->at = from + 1;
    /* The languages without \U are those whose strings are UTF-16. */
    if (escapes->has_u && rp_accept(reader, 'u') && rp_read_digits(reader, 16, 4, &number) == 4)
        return put_unit(reader, from, text, number, !escapes->has_long_u);
    reader->at = from + 1;
    if (escapes->has_long_u && rp_accept(reader, 'U') &&
        rp_read_digits(reader, 16, 8, &number) == 8)
        return put_unit(reader, from, text, number, false);
    return read_stray(reader, escapes, from, text);
}

static bool read_escape(Parser *reader, const Escapes *escapes, char quote, Text *text) {
    size_t from = reader->at - 1;
    int next = rp_peek(reader);
    uint32_t number;
    if (next == quote || rp_is_one_of(next, escapes->verbatim))
        return put_byte(reader, text, rp_next_symbol(reader));
    if (escapes->joins_lines && (rp_accept(reader, '\n') || rp_accept_text(reader, "\r\n")))
        return true;
    if (escapes->has_octal && rp_read_digits(reader, 8, 3, &number) > 0)
        return put_number(reader, escapes, from, text, number);
    if (escapes->has_names && rp_accept_text(reader, "N{"))
        return FAIL_SINCE(reader, RP_ERROR_UNSUPPORTED, from,
                          "a character name is not supported; write \\u and its number");
    if (!rp_is_one_of(next, escapes->controls))
        return read_hexadecimal(reader, escapes, from, text);
    reader->at++;
    if (next == 'b')
        WARN_SINCE(reader, "string-escape", from,
                   "in a string this is a backspace, not a word boundary; write \\\\b");
    if (next == 's' || next == '0')
        return put_byte(reader, text, next == 's' ? ' ' : 0);
    return put_byte(reader, text, rp_control_escape((uint32_t)next, escapes->controls));
}

/* PHP's $ starts a variable only before a name or a brace. */
static bool starts_expansion(const Parser *reader, const char *opener) {
    if (!opener || !rp_looking_at(reader, opener))
        return false;
    int next = rp_peek_at(reader, 1);
    return opener[1] != '\0' || rp_is_letter(next) || rp_is_one_of(next, "_{");
}

bool rp_read_string_body(Parser *reader, const Escapes *escapes, const char *closer, Text *text) {
    while (!rp_accept_text(reader, closer)) {
        int byte = rp_peek(reader);
        if (byte == END)
            return rp_error_at(reader, reader->token, "this string is never closed");
        if (starts_expansion(reader, escapes->expansion)) {
            reader->at += strlen(escapes->expansion);
            return FAIL_SINCE(reader, RP_ERROR_UNSUPPORTED, reader->at - strlen(escapes->expansion),
                              "the program puts a value in here; write the value in its place");
        }
        reader->at++;
        if (byte == '\\' && escapes->controls && rp_peek(reader) != END) {
            TRY(read_escape(reader, escapes, closer[0], text));
        } else {
            TRY(put_byte(reader, text, (uint32_t)byte));
            if (byte == '\\' && escapes->stray == STRAY_IS_KEPT && rp_peek(reader) != END)
                TRY(put_byte(reader, text, (unsigned char)reader->text.text[reader->at++]));
        }
        TRY(rp_tick(reader->scratch->context, 2));
    }
    return true;
}
