/* The escapes of the java dialect that stand for a character or a set. */
#include "syntax/dialects/java.h"

static uint32_t find_property(const Parser *parser, String name) {
    return rp_unicode_java_property(name, parser->flags & FLAG_UNICODE,
                                    parser->flags & FLAG_IGNORE_CASE);
}

static bool add_named_set(Parser *parser, uint32_t letter) {
    static const rp_range vertical[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
    static const rp_range beside_separators[] = {{'\t', '\t'}, {0x180E, 0x180E}};
    if (letter == 'v')
        return rp_class_add_exactly(parser, vertical, COUNT_OF(vertical));
    if (letter == 'h')
        return rp_class_add_exactly(parser, beside_separators, COUNT_OF(beside_separators)) &&
               rp_class_add_unicode(parser, find_property(parser, rp_string_of("Zs")));
    if (!(parser->flags & FLAG_UNICODE))
        return rp_class_add_ascii(parser, rp_ascii_class_of_escape(letter));
    return rp_class_add_unicode(parser, letter == 'd'   ? SET_DIGIT
                                        : letter == 's' ? SET_WHITE_SPACE
                                                        : SET_WORD);
}

bool rp_java_add_shorthand(Parser *parser, uint32_t letter) {
    return rp_class_open(parser) && add_named_set(parser, letter | 0x20) &&
           rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
}

/* What Java then reads depends on the backslashes that it adds, so parsing cannot go on. */
static bool quoted_in_escape(Parser *parser, size_t from) {
    return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, from,
                      "quoting is not supported inside this escape");
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    bool is_braced = rp_java_accept(parser, '{');
    rp_java_skip(parser);
    if (parser->quoting)
        return quoted_in_escape(parser, from);
    size_t start = parser->at;
    rp_next_symbol(parser);
    while (is_braced && rp_peek(parser) != END && !rp_is_one_of(rp_peek(parser), "\\}"))
        parser->at++;
    String name = rp_text_since(parser, start);
    if (is_braced && rp_accept_text(parser, "\\Q"))
        return quoted_in_escape(parser, from);
    uint32_t set = !is_braced || rp_accept(parser, '}') ? find_property(parser, name) : NONE;
    if (set == NONE)
        return rp_unknown_property(parser, from);
    return rp_class_open(parser) && rp_class_add_unicode(parser, set) &&
           rp_class_close(parser, SET_UNION, negated);
}

static bool read_octal(Parser *parser, size_t from, uint32_t *symbol) {
    size_t most = rp_is_one_of(rp_java_peek(parser), "0123") ? 3 : 2;
    return rp_java_read_digits(parser, 8, most, symbol) > 0 ||
           SYNTAX_ERROR(parser, from,
                        "in java, \\0 needs an octal digit after it; write \\x00 for NUL");
}

static bool read_hexadecimal(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_complete =
        rp_java_accept(parser, '{')
            ? rp_java_read_digits(parser, 16, SIZE_MAX, symbol) > 0 && rp_java_accept(parser, '}')
            : rp_java_read_digits(parser, 16, 2, symbol) == 2;
    if (!is_complete)
        return SYNTAX_ERROR(parser, from, "\\x takes two hexadecimal digits, or any in braces");
    return rp_check_in_alphabet(parser, from, *symbol);
}

/* Two in a row that make a surrogate pair are one character. */
static bool read_units(Parser *parser, size_t from, uint32_t *symbol) {
    if (rp_java_read_digits(parser, 16, 4, symbol) < 4)
        return SYNTAX_ERROR(parser, from, "\\u takes four hexadecimal digits");
    size_t at = parser->at;
    bool quoting = parser->quoting;
    uint32_t low;
    if (*symbol >= FIRST_SURROGATE && *symbol < FIRST_LOW_SURROGATE &&
        rp_java_accept(parser, '\\') && rp_java_accept(parser, 'u') &&
        rp_java_read_digits(parser, 16, 4, &low) == 4 && rp_is_low_surrogate(low)) {
        *symbol = FIRST_WIDE + ((*symbol - FIRST_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
        return true;
    }
    parser->at = at;
    parser->quoting = quoting;
    return true;
}

static bool read_control(Parser *parser, size_t from, uint32_t *symbol) {
    *symbol = rp_java_next(parser);
    if (*symbol == NONE)
        return SYNTAX_ERROR(parser, from, "a character must follow \\c");
    if (parser->quoting || (*symbol == '\\' && rp_peek(parser) == '\\'))
        return quoted_in_escape(parser, from);
    *symbol ^= 0x40;
    return true;
}

/* Without the character, a range that it starts or ends cannot be checked. So parsing stops. */
static bool read_character_name(Parser *parser, size_t from) {
    String name;
    if (!rp_java_accept(parser, '{') || !rp_read_until(parser, '}', &name) || name.length == 0)
        return SYNTAX_ERROR(parser, from, "\\N takes the name of a character, in braces");
    return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, from,
                      "\\N{name} is not supported; write the character, or its number as \\x{...}");
}

bool rp_java_read_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at - 1;
    uint32_t letter = rp_next_symbol(parser);
    *symbol = rp_is_alnum(letter) ? rp_control_escape(letter, "aefnrt") : letter;
    if (rp_is_one_of(letter, "dDhHsSvVwW"))
        return rp_java_add_shorthand(parser, letter);
    switch (letter) {
    case NONE:
        return rp_trailing_backslash(parser);
    case '0':
        return read_octal(parser, from, symbol);
    case 'x':
        return read_hexadecimal(parser, from, symbol);
    case 'u':
        return read_units(parser, from, symbol);
    case 'c':
        return read_control(parser, from, symbol);
    case 'N':
        return read_character_name(parser, from);
    case 'p':
    case 'P':
        return read_property(parser, from, letter == 'P');
    default:
        return *symbol != NONE || rp_unknown_escape(parser, from);
    }
}
