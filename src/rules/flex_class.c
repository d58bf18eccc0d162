/* flex's classes, which {-} and {+} combine. */
#include "rules/flex_class.h"

static bool read_escape(Parser *parser, uint32_t *byte) {
    size_t from = parser->at - 1;
    if (rp_read_digits(parser, 8, 3, byte) > 0) {
        *byte &= 0xFF;
        return true;
    }
    *byte = rp_next_symbol(parser);
    if (*byte == NONE)
        return rp_trailing_backslash(parser);
    uint32_t letter = *byte;
    if (letter == 'x' || letter == 'X') {
        bool has_digits = rp_read_digits(parser, 16, 2, byte) > 0;
        if (has_digits != (letter == 'x'))
            return SYNTAX_ERROR(parser, from, "write \\x and then one or two hexadecimal digits");
        *byte = has_digits ? *byte : letter;
    } else if (rp_control_escape(letter, "abfnrtv") != NONE) {
        *byte = rp_control_escape(letter, "abfnrtv");
    }
    return true;
}

bool rp_flex_read_byte(Parser *parser, uint32_t last, uint32_t *byte) {
    size_t from = parser->at;
    *byte = rp_next_symbol(parser);
    TRY(*byte != '\\' || read_escape(parser, byte));
    return *byte <= last || SYNTAX_ERROR(parser, from, "this byte needs %%option 8bit");
}

/* The length of the [:name:] or [:^name:] that comes next, or 0. */
static size_t expression_length(const Parser *parser) {
    if (!rp_looking_at(parser, "[:"))
        return 0;
    size_t start = rp_peek_at(parser, 2) == '^' ? 3 : 2;
    size_t end = start;
    while (rp_is_letter(rp_peek_at(parser, end)))
        end++;
    bool is_closed = rp_peek_at(parser, end) == ':' && rp_peek_at(parser, end + 1) == ']';
    return end > start && is_closed ? end + 2 : 0;
}

static bool read_expression(Parser *parser) {
    size_t from = parser->at;
    parser->at += expression_length(parser);
    String name = rp_text_since(parser, from + 2);
    name.length -= 2;
    bool negated = rp_strip_prefix(&name, "^");
    char lowered[sizeof "xdigit"];
    name.length = name.length < sizeof lowered ? name.length : sizeof lowered;
    for (size_t at = 0; at < name.length; at++)
        lowered[at] = (char)(name.text[at] | 0x20);
    AsciiClass written = rp_ascii_class_named((String){lowered, name.length});
    if (written > ASCII_XDIGIT)
        return rp_unknown_posix_class(parser, from);
    AsciiClass which = rp_ascii_class_in_case(parser, written);
    if (negated && which != written) {
        WARN_SINCE(parser, "engine-fault", from,
                   "when case is ignored, flex takes this to match nothing");
        return true;
    }
    return rp_class_open(parser) && rp_class_add_ascii(parser, which) &&
           rp_class_close(parser, SET_UNION, negated);
}

static bool read_member(Parser *parser, uint32_t last_byte, bool is_first) {
    size_t from = parser->at;
    if (expression_length(parser) > 0)
        return read_expression(parser);
    if (!is_first && rp_accept_range_hyphen(parser))
        return rp_set_in_range(parser, from);
    uint32_t first;
    TRY(rp_flex_read_byte(parser, last_byte, &first));
    uint32_t last = first;
    if (rp_accept_range_hyphen(parser)) {
        if (expression_length(parser) > 0 || rp_accept_range_hyphen(parser))
            return rp_set_in_range(parser, from);
        TRY(rp_flex_read_byte(parser, last_byte, &last));
    }
    if (first > last)
        return rp_class_add_written(parser, from, first, last);
    TRY(rp_class_add_exactly(parser, &(rp_range){first, last}, 1));
    /* flex swaps the case of a range's ends, not of its members. */
    if ((parser->flags & FLAG_IGNORE_CASE) && rp_is_letter(first) && rp_is_letter(last) &&
        (first ^ 0x20) <= (last ^ 0x20))
        return rp_class_add_exactly(parser, &(rp_range){first ^ 0x20, last ^ 0x20}, 1);
    return true;
}

/* After the [, reads a class and combines it with those before it. */
static bool read_brackets(Parser *parser, uint32_t last, SetOperation operation) {
    bool negated = rp_accept(parser, '^');
    TRY(rp_class_open(parser));
    for (bool is_first = true; is_first || !rp_accept(parser, ']'); is_first = false) {
        if (rp_peek(parser) == END)
            return rp_unclosed_class(parser);
        TRY(read_member(parser, last, is_first) && rp_tick(parser->scratch->context, 8));
    }
    return rp_class_close(parser, operation, negated);
}

bool rp_flex_read_class(Parser *parser, uint32_t last) {
    bool is_negated = rp_peek(parser) == '^';
    TRY(read_brackets(parser, last, SET_UNION));
    for (bool joins; (joins = rp_accept_text(parser, "{+}[")) || rp_accept_text(parser, "{-}[");) {
        bool has_negation = is_negated || rp_peek(parser) == '^';
        TRY(read_brackets(parser, last, joins ? SET_UNION : SET_DIFFERENCE));
        if (joins && has_negation)
            rp_refuse(parser, parser->token,
                      "{+} with a negated class is not supported, as flex drops the ^");
        is_negated = false;
    }
    return rp_class_open(parser) && rp_class_add_exactly(parser, &(rp_range){0, last}, 1) &&
           rp_class_close(parser, SET_INTERSECTION, false) && rp_add_class(parser, false);
}
