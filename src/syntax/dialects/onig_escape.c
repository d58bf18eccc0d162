/* Escapes that stand for a character or a set.
 *
 * In both dialects \xHH and octal escapes are bytes, which must spell a character in UTF-8. Ruby
 * rewrites numbers and controls before its engine sees them, and is the stricter for it. */
#include "syntax/dialects/onig.h"

/* ---- Sets ---- */

static Engine engine_of(const Parser *parser) {
    return rp_onig_is_ruby(parser) ? IN_RUBY : IN_ONIGURUMA;
}

static unsigned narrowing_option(AsciiClass which) {
    if (which == ASCII_WORD)
        return ONIG_ASCII_WORD;
    return which == ASCII_DIGIT ? ONIG_ASCII_DIGIT : which == ASCII_SPACE ? ONIG_ASCII_SPACE : 0;
}

OnigSet rp_onig_posix_set(const Parser *parser, String name, bool negated) {
    AsciiClass which = rp_ascii_class_named(name);
    unsigned options = ONIG_ASCII_POSIX | (rp_onig_is_ruby(parser) ? 0 : narrowing_option(which));
    bool is_ascii_only = parser->flags & options;
    return (OnigSet){rp_unicode_find(engine_of(parser), PROPERTY_POSIX, name), negated,
                     is_ascii_only, is_ascii_only || which == ASCII_WORD || which == ASCII_ALL};
}

static OnigSet shorthand(const Parser *parser, uint32_t letter, bool in_class) {
    static const char names[][7] = {"digit", "xdigit", "space", "word"};
    static const char letters[] = "dhsw";
    String name = rp_string_of(names[strchr(letters, (int)letter | 0x20) - letters]);
    AsciiClass which = rp_ascii_class_named(name);
    OnigSet set = rp_onig_posix_set(parser, name, rp_is_negated_escape(letter));
    set.is_ascii_only |= (parser->flags & narrowing_option(which)) != 0;
    set.folds_apart = which == ASCII_WORD;
    if (which == ASCII_WORD && !in_class)
        set.set = SET_ONIG_WORD;
    return set;
}

/* The POSIX class that a property names, however loosely, or ASCII_UNKNOWN. */
static AsciiClass posix_class_of(String property) {
    char name[8];
    size_t length = 0;
    for (size_t i = 0; i < property.length && length < sizeof name; i++)
        if (!rp_is_one_of(property.text[i], " -_"))
            name[length++] = (char)(property.text[i] | 0x20);
    return rp_ascii_class_named((String){name, length});
}

/* After the brace. */
static bool read_property(Parser *parser, size_t from, bool negated, OnigSet *set) {
    String name;
    negated ^= rp_accept(parser, '^');
    if (!rp_read_until(parser, '}', &name))
        return rp_unknown_property(parser, from);
    AsciiClass which = posix_class_of(name);
    bool is_narrowed = !rp_onig_is_ruby(parser) && which != ASCII_UNKNOWN &&
                       (parser->flags & (ONIG_ASCII_POSIX | narrowing_option(which)));
    *set = (OnigSet){rp_unicode_property(engine_of(parser), name), negated, is_narrowed,
                     which == ASCII_ALL};
    return set->set != NONE || rp_unknown_property(parser, from);
}

bool rp_onig_class_add_set(Parser *parser, OnigSet set) {
    TRY(rp_class_open(parser) && rp_class_add_unicode(parser, set.set));
    if (set.is_ascii_only)
        TRY(rp_class_open(parser) && rp_class_add_ascii(parser, ASCII_ALL) &&
            rp_class_close(parser, SET_INTERSECTION, false));
    return rp_class_close(parser, SET_UNION, set.negated);
}

/* ---- Controls and bytes ---- */

static bool read_hex_byte(Parser *parser, size_t from, uint32_t *byte) {
    return rp_read_digits(parser, 16, 2, byte) > 0 || !rp_onig_is_ruby(parser) ||
           SYNTAX_ERROR(parser, from,
                        "in ruby, \\x takes one or two hexadecimal digits; write \\u{..} for a "
                        "character by its number");
}

static bool read_octal_byte(Parser *parser, size_t from, uint32_t *byte) {
    rp_read_digits(parser, 8, 3, byte);
    return *byte <= 0xFF || SYNTAX_ERROR(parser, from, "an octal escape may be at most \\377");
}

/* After a backslash, the escape that ends a chain of \c, \C- and \M-. */
static bool read_last_escape(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_ruby = rp_onig_is_ruby(parser);
    if (is_ruby && rp_is_octal(rp_peek(parser)))
        return read_octal_byte(parser, from, symbol);
    if (is_ruby && rp_accept(parser, 'x'))
        return read_hex_byte(parser, from, symbol);
    uint32_t letter = rp_next_symbol(parser);
    *symbol = rp_control_escape(letter, is_ruby ? "aefnrtv" : "abefnrtv");
    if (*symbol == NONE && (!is_ruby || letter == '\\'))
        *symbol = letter;
    return *symbol != NONE || rp_unknown_escape(parser, from);
}

/* After a backslash, at one of c, C and M. */
static bool read_control(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_ruby = rp_onig_is_ruby(parser);
    unsigned controls = 0;
    unsigned metas = 0;
    bool is_meta, is_escaped;
    do {
        is_meta = rp_accept_text(parser, "M-");
        if (!is_meta && !rp_accept(parser, 'c') && !rp_accept_text(parser, "C-"))
            return SYNTAX_ERROR(parser, from, "a hyphen must follow \\C and \\M");
        (*(is_meta ? &metas : &controls))++;
        is_escaped = rp_accept(parser, '\\');
    } while (is_escaped && rp_is_one_of(rp_peek(parser), "cCM"));
    if (is_escaped)
        TRY(read_last_escape(parser, from, symbol));
    else
        *symbol = rp_next_symbol(parser);
    if (*symbol == NONE ||
        (is_ruby && (controls > 1 || metas > 1 || (!is_escaped && *symbol >= 0x80))))
        return rp_unknown_escape(parser, from);
    if (!is_ruby && !is_meta && !is_escaped && *symbol == '?') {
        *symbol = 0x7F;
        controls--;
    }
    *symbol &= controls == 0 ? 0xFF : is_ruby ? 0x1F : 0x9F;
    *symbol |= metas > 0 ? 0x80 : 0;
    return true;
}

/* After a backslash. Gives NONE if no byte is written here. */
static bool read_byte(Parser *parser, size_t from, uint32_t *byte) {
    int letter = rp_peek(parser);
    *byte = NONE;
    if (rp_is_octal(letter))
        return read_octal_byte(parser, from, byte);
    if (rp_accept(parser, 'x'))
        return read_hex_byte(parser, from, byte);
    return !rp_onig_is_ruby(parser) || !rp_is_one_of(letter, "cCM") ||
           read_control(parser, from, byte);
}

static bool read_bytes(Parser *parser, size_t from, bool in_class, OnigMember *member) {
    bool is_ruby = rp_onig_is_ruby(parser);
    uint32_t byte;
    /* Outside brackets, Oniguruma drops the ninth bit of an octal escape. */
    if (!is_ruby && !in_class && rp_read_digits(parser, 8, 3, &byte) > 0)
        byte &= 0xFF;
    else
        TRY(read_byte(parser, from, &byte));
    bool is_lead = byte >= 0xC2 && byte <= 0xF4;
    *member = (OnigMember){byte < 0x80 && is_ruby ? MEMBER_ALONE : MEMBER_TEXT, .symbol = byte};
    if (byte >= 0x80 && !is_lead && in_class && !is_ruby)
        member->kind = MEMBER_BYTE;
    if (byte < 0x80 || member->kind == MEMBER_BYTE)
        return true;
    uint32_t first = byte;
    char bytes[4] = {(char)first};
    size_t wanted = byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
    size_t length = 1;
    for (; is_lead && length < wanted && rp_accept(parser, '\\'); length++) {
        TRY(read_byte(parser, from, &byte));
        if (byte == NONE)
            break;
        bytes[length] = (char)byte;
    }
    if (rp_utf8_valid_prefix(bytes, length) == length)
        return rp_utf8_decode(bytes, length, &member->symbol) == length;
    if (is_ruby || (length < wanted && first < 0xF5))
        return SYNTAX_ERROR(
            parser, from,
            "this escape gives bytes, which are not valid UTF-8; write \\%c{..} for "
            "a character by its number",
            is_ruby ? 'u' : 'x');
    rp_refuse(parser, from, "escapes for bytes that are not valid UTF-8 are not supported");
    return true;
}

/* ---- Characters by number ---- */

static bool take_number(Parser *parser, size_t from, uint32_t number, OnigMember *member) {
    bool is_ruby = rp_onig_is_ruby(parser);
    *member = (OnigMember){number < 0x80 && is_ruby ? MEMBER_ALONE : MEMBER_TEXT, .symbol = number};
    if (is_ruby && number >= FIRST_SURROGATE && number <= LAST_SURROGATE)
        return SYNTAX_ERROR(parser, from, "a surrogate is not a character");
    return !is_ruby || rp_check_in_alphabet(parser, from, number);
}

static void skip_list_blanks(Parser *parser) {
    while (rp_is_one_of(rp_peek(parser), rp_onig_is_ruby(parser) ? " \t\n\v\f\r" : " \n"))
        parser->at++;
}

bool rp_onig_read_listed(Parser *parser, bool in_class, OnigMember *member) {
    OnigState *state = rp_onig_state(parser);
    bool is_ruby = rp_onig_is_ruby(parser);
    size_t from = parser->at;
    bool ends_range = parser->text.text[from - 1] == '-';
    if (in_class && state->list_may_range && rp_accept(parser, '-')) {
        *member = (OnigMember){MEMBER_HYPHEN, .symbol = '-'};
        state->list_may_range = false;
        return true;
    }
    skip_list_blanks(parser);
    uint32_t number;
    size_t digits = rp_read_digits(parser, state->list_base, SIZE_MAX, &number);
    if (digits == 0 || digits > (is_ruby ? 6 : state->list_base == 8 ? 11 : 8))
        return rp_error_at(parser, from, "the number of a character must come here");
    size_t after = parser->at;
    skip_list_blanks(parser);
    bool is_first = parser->text.text[from - 1] == '{';
    if (!is_ruby && is_first && parser->at > after && rp_peek(parser) == '}')
        return rp_error_at(parser, after, "a blank may not follow a single number");
    if (rp_peek(parser) == END)
        return SYNTAX_ERROR(parser, from, "a } is missing after this number");
    state->list_may_range = !is_ruby && !ends_range;
    if (rp_accept(parser, '}'))
        state->list_base = 0;
    return take_number(parser, from, number, member);
}

/* After the backslash, takes the start of a list if there is one. Oniguruma needs a digit. */
static bool accept_list(Parser *parser) {
    size_t from = parser->at;
    bool is_ruby = rp_onig_is_ruby(parser);
    unsigned base = rp_peek(parser) == 'o' ? 8 : 16;
    if (!rp_is_one_of(rp_peek(parser), is_ruby ? "u" : "xo") || rp_peek_at(parser, 1) != '{')
        return false;
    parser->at += 2;
    bool is_list = is_ruby || rp_read_digits(parser, base, 1, &(uint32_t){0}) > 0;
    parser->at = from + (is_list ? 2 : 0);
    rp_onig_state(parser)->list_base = is_list ? base : 0;
    rp_onig_state(parser)->list_may_range = false;
    return is_list;
}

/* Oniguruma takes an x or u that nothing follows for itself, and \x{ too if it starts no list. */
static bool starts_number(const Parser *parser, int letter) {
    int next = rp_peek_at(parser, 1);
    return rp_peek(parser) == letter &&
           (rp_onig_is_ruby(parser) || (next != END && (letter == 'u' || next != '{')));
}

static bool read_letter(Parser *parser, size_t from, bool in_class, OnigMember *member) {
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    member->kind = MEMBER_SET;
    if (rp_is_one_of(letter, "pP") && rp_accept(parser, '{'))
        return read_property(parser, from, letter == 'P', &member->set);
    if (rp_is_one_of(letter, "dDhHsSwW")) {
        member->set = shorthand(parser, letter, in_class);
        return true;
    }
    uint32_t control = rp_control_escape(letter, "abefnrtv");
    *member = (OnigMember){MEMBER_TEXT, .symbol = control == NONE ? letter : control};
    if (control == NONE && rp_is_letter(letter) && !rp_onig_state(parser)->is_rereading)
        WARN_SINCE(parser, "plain-escape", from,
                   "in %s, this is just the letter %c; drop the backslash if that is meant",
                   parser->pattern->dialect->name, (char)letter);
    return true;
}

bool rp_onig_read_escape(Parser *parser, bool in_class, OnigMember *member) {
    size_t from = parser->at - 1;
    bool is_control = rp_is_one_of(rp_peek(parser), "cCM");
    *member = (OnigMember){.kind = MEMBER_TEXT};
    if (accept_list(parser))
        return rp_onig_read_listed(parser, in_class, member);
    if (is_control && !rp_onig_is_ruby(parser))
        return read_control(parser, from, &member->symbol);
    if (is_control || rp_is_octal(rp_peek(parser)) || starts_number(parser, 'x'))
        return read_bytes(parser, from, in_class, member);
    if (!starts_number(parser, 'u'))
        return read_letter(parser, from, in_class, member);
    uint32_t number;
    parser->at++;
    if (rp_read_digits(parser, 16, 4, &number) < 4)
        return SYNTAX_ERROR(parser, from, "\\u takes four hexadecimal digits");
    return take_number(parser, from, number, member);
}

/* ---- Ruby's own pass over a pattern ---- */

static bool survey_escape(Parser *parser) {
    OnigState *state = rp_onig_state(parser);
    if (!rp_is_one_of(rp_peek(parser), "01234567xucCM")) {
        uint32_t symbol = rp_next_symbol(parser);
        state->is_ascii_pattern &= symbol < 0x80 && !rp_is_one_of(symbol, "pP");
        return true;
    }
    do {
        OnigMember member = {0};
        TRY((state->list_base ? rp_onig_read_listed : rp_onig_read_escape)(parser, false, &member));
        state->is_ascii_pattern &= member.symbol < 0x80;
    } while (state->list_base);
    return true;
}

/* It knows nothing of comments, so a malformed escape is an error even there. */
bool rp_onig_survey(Parser *parser) {
    OnigState *state = rp_onig_state(parser);
    state->is_surveyed = true;
    state->is_ascii_pattern = !(parser->flags & FLAG_UNICODE);
    for (uint32_t symbol; (symbol = rp_next_symbol(parser)) != NONE;) {
        state->is_ascii_pattern &= symbol < 0x80;
        TRY(symbol != '\\' || survey_escape(parser));
    }
    parser->at = parser->token;
    return true;
}
