/* The characters and named sets of the rust dialect, and the spacing that may be inside them. */
#include "syntax/dialects/rust.h"

uint32_t rp_rust_next(Parser *parser) {
    if (rp_peek(parser) < 0x80)
        return rp_next_symbol(parser);
    uint32_t symbol;
    String rest = rp_string_after(parser->text, parser->at);
    parser->at += rp_utf8_decode(rest.text, rest.length, &symbol);
    return symbol;
}

void rp_rust_skip_white(Parser *parser) {
    size_t at = parser->at;
    while (rp_unicode_contains(SET_WHITE_SPACE, parser->pattern->dialect->unicode,
                               rp_rust_next(parser)))
        at = parser->at;
    parser->at = at;
}

void rp_rust_skip_spacing(Parser *parser) {
    String comment;
    if (!(parser->flags & FLAG_SPACED))
        return;
    do
        rp_rust_skip_white(parser);
    while (rp_accept(parser, '#') && rp_read_until(parser, '\n', &comment));
}

bool rp_rust_read_braced(Parser *parser, size_t from, String *name) {
    Text *gathered = &((RustState *)parser->state)->name;
    gathered->count = 0;
    for (rp_rust_skip_spacing(parser); !rp_accept(parser, '}'); rp_rust_skip_spacing(parser)) {
        size_t start = parser->at;
        if (rp_rust_next(parser) == NONE)
            return SYNTAX_ERROR(parser, from, "a } is missing");
        TRY(rp_text_append(parser->scratch, gathered, parser->text.text + start,
                           parser->at - start));
    }
    *name = (String){gathered->count ? gathered->items : "", gathered->count};
    return true;
}

bool rp_rust_check_whole(Parser *parser, size_t from, bool is_beyond_ascii) {
    return !is_beyond_ascii || !(parser->flags & FLAG_ASCII) || parser->syntax->bytes ||
           SYNTAX_ERROR(parser, from,
                        "with Unicode off, this could match part of a character; use --bytes for "
                        "regex::bytes");
}

bool rp_rust_add_shorthand(Parser *parser, uint32_t letter) {
    AsciiClass which = rp_ascii_class_of_escape(letter);
    uint32_t set = which == ASCII_DIGIT   ? SET_DIGIT
                   : which == ASCII_SPACE ? SET_WHITE_SPACE
                                          : SET_WORD;
    TRY(rp_class_open(parser));
    TRY(parser->flags & FLAG_ASCII ? rp_class_add_ascii(parser, which)
                                   : rp_class_add_unicode(parser, set));
    return rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
}

/* Makes the = of a != in RustState.name stand alone, and says whether there was one. */
static bool drop_exclamation(Parser *parser, String *name) {
    char *text = ((RustState *)parser->state)->name.items;
    for (size_t at = 0; at + 1 < name->length; at++) {
        if (text[at] == '!' && text[at + 1] == '=') {
            memmove(text + at, text + at + 1, --name->length - at);
            return true;
        }
    }
    return false;
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    rp_rust_skip_spacing(parser);
    size_t start = parser->at;
    bool is_braced = rp_rust_next(parser) == '{';
    String name = rp_text_since(parser, start);
    if (is_braced) {
        TRY(rp_rust_read_braced(parser, from, &name));
        negated ^= drop_exclamation(parser, &name);
    }
    if (parser->flags & FLAG_ASCII)
        return SYNTAX_ERROR(parser, from, "with Unicode off, rust has no properties");
    uint32_t set = rp_unicode_property(IN_RUST, name);
    if (set == NONE)
        return rp_unknown_property(parser, from);
    return rp_class_open(parser) && rp_class_add_unicode(parser, set) && rp_class_fold(parser) &&
           rp_class_close(parser, SET_UNION, negated);
}

/* Takes up to `most` hexadecimal digits, and says how many. */
static size_t read_hex_digits(Parser *parser, size_t most, uint32_t *value) {
    size_t count = 0;
    for (*value = 0; count < most; count++) {
        uint32_t digit;
        rp_rust_skip_spacing(parser);
        if (rp_read_digits(parser, 16, 1, &digit) == 0)
            break;
        *value = *value > LAST_CODE_POINT ? *value : *value * 16 + digit;
    }
    return count;
}

static bool read_number(Parser *parser, size_t from, uint32_t letter, RustMember *member) {
    size_t width = letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
    rp_rust_skip_spacing(parser);
    bool is_braced = rp_accept(parser, '{');
    size_t count = read_hex_digits(parser, is_braced ? SIZE_MAX : width, &member->symbol);
    if (is_braced ? count == 0 || !rp_accept(parser, '}') : count < width)
        return SYNTAX_ERROR(parser, from, "\\%c takes %u hexadecimal digits, or any in braces",
                            (int)letter, (unsigned)width);
    if (member->symbol > LAST_CODE_POINT ||
        (member->symbol >= FIRST_SURROGATE && member->symbol <= LAST_SURROGATE))
        return SYNTAX_ERROR(parser, from, "this is not the number of a character");
    member->is_byte = letter == 'x' && !is_braced;
    return rp_rust_check_whole(parser, from, member->is_byte && member->symbol >= 0x80);
}

bool rp_rust_read_member(Parser *parser, RustMember *member) {
    size_t from = parser->at;
    *member = (RustMember){.symbol = rp_rust_next(parser)};
    if (member->symbol != '\\')
        return member->symbol != NONE || rp_unclosed_class(parser);
    uint32_t letter = rp_rust_next(parser);
    bool is_itself = letter < 0x80 && !rp_is_alnum(letter) && !rp_is_one_of(letter, "<>");
    member->symbol = is_itself ? letter : rp_control_escape(letter, "afnrtv");
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (rp_is_digit(letter))
        return SYNTAX_ERROR(parser, from, "rust has no back-references, and no octal escapes");
    if (rp_is_one_of(letter, "xuU"))
        return read_number(parser, from, letter, member);
    if (rp_is_one_of(letter, "pP"))
        return read_property(parser, from, letter == 'P');
    if (rp_is_one_of(letter, "dDsSwW"))
        return rp_rust_check_whole(parser, from, rp_is_negated_escape(letter)) &&
               rp_rust_add_shorthand(parser, letter);
    return member->symbol != NONE || rp_unknown_escape(parser, from);
}
