/* The ere dialect: POSIX extended expressions. What POSIX leaves open is as in glibc 2.36, in the
 * C.UTF-8 locale or, with --bytes, the C locale.
 *
 * glibc ignores case by putting the pattern and the text in upper case, which shows in ranges. */
#include "syntax/atoms.h"

enum { MOST_COUNT = 0x7FFF };

static bool add_class_members(Parser *parser, AsciiClass which) {
    _Static_assert(SET_GLIBC_UPPER - SET_GLIBC_ALNUM == ASCII_UPPER, "the lists are in step");
    if (parser->syntax->bytes || which > ASCII_UPPER)
        return rp_class_add_ascii(parser, which);
    return rp_class_add_unicode(parser, SET_GLIBC_ALNUM + (uint32_t)which);
}

static bool add_word_members(Parser *parser) {
    return add_class_members(parser, ASCII_ALNUM) &&
           rp_class_add_exactly(parser, &(rp_range){'_', '_'}, 1);
}

/* Gives the upper case of a character if that is ASCII and case is ignored. */
static uint32_t as_compiled(const Parser *parser, uint32_t symbol) {
    enum { DOTLESS_I = 0x131, LONG_S = 0x17F };
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return symbol;
    if (symbol == DOTLESS_I || symbol == LONG_S)
        return symbol == LONG_S ? 'S' : 'I';
    return rp_is_letter(symbol) ? symbol & ~0x20U : symbol;
}

static bool is_one_byte(const Parser *parser, uint32_t symbol) {
    return symbol < 0x80 || parser->syntax->bytes;
}

typedef struct Element {
    uint32_t symbol; /* NONE for a class, which has been added */
    bool can_bound;  /* it can be an end of a range */
} Element;

/* After "[:". */
static bool read_named_class(Parser *parser, size_t from) {
    String name;
    if (!rp_read_until(parser, ':', &name) || !rp_accept(parser, ']'))
        return SYNTAX_ERROR(parser, from, "this [: needs a name and :] after it");
    AsciiClass which = rp_ascii_class_in_case(parser, rp_ascii_class_named(name));
    if (which > ASCII_XDIGIT)
        return rp_unknown_posix_class(parser, from);
    return add_class_members(parser, which);
}

static bool read_element(Parser *parser, Element *element) {
    size_t from = parser->at;
    *element = (Element){NONE, false};
    if (rp_peek(parser) == END)
        return rp_unclosed_class(parser);
    if (rp_accept_text(parser, "[:"))
        return read_named_class(parser, from);
    char mark = (char)rp_peek_at(parser, 1);
    bool is_collating = rp_accept_text(parser, "[.") || rp_accept_text(parser, "[=");
    *element = (Element){as_compiled(parser, rp_next_symbol(parser)), !is_collating || mark == '.'};
    if (is_collating && !(is_one_byte(parser, element->symbol) && rp_accept(parser, mark) &&
                          rp_accept(parser, ']')))
        return SYNTAX_ERROR(parser, from, "[%c %c] holds one ASCII character", mark, mark);
    return true;
}

static bool add_range(Parser *parser, size_t from, uint32_t first, uint32_t last) {
    if (!is_one_byte(parser, first) || !is_one_byte(parser, last))
        return SYNTAX_ERROR(parser, from, "in ere, the ends of a range must be ASCII");
    if (!(parser->flags & FLAG_IGNORE_CASE) || first > last)
        return rp_class_add_written(parser, from, first, last);
    if (rp_is_letter(last) && parser->text.text[parser->at - 1] >= 'a' &&
        parser->text.text[from] <= 'Z')
        WARN_SINCE(parser, "engine-fault", from,
                   "when case is ignored, glibc reads this range in upper case, so it lacks the "
                   "signs between Z and a; list them if they are meant");
    /* The text has no small letters left, so those in the range match nothing. */
    if (first < 'a')
        TRY(rp_class_add_range(parser, first, last < 'a' ? last : 'a' - 1));
    return last <= 'z' || rp_class_add_range(parser, first > 'z' ? first : 'z' + 1, last);
}

static bool read_bracket_item(Parser *parser, bool is_first) {
    size_t from = parser->at;
    if (!is_first && rp_accept_range_hyphen(parser))
        return SYNTAX_ERROR(parser, from, "a - that is not in a range must come first or last");
    Element first;
    Element last;
    TRY(read_element(parser, &first));
    if (!first.can_bound || !rp_accept_range_hyphen(parser))
        return first.symbol == NONE || rp_class_add_range(parser, first.symbol, first.symbol);
    TRY(read_element(parser, &last));
    return last.can_bound ? add_range(parser, from, first.symbol, last.symbol)
                          : rp_set_in_range(parser, from);
}

static bool read_bracket(Parser *parser) {
    bool negated = rp_accept(parser, '^');
    for (bool is_first = true; is_first || !rp_accept(parser, ']'); is_first = false)
        TRY(read_bracket_item(parser, is_first));
    if (negated && (parser->flags & FLAG_MULTILINE))
        TRY(rp_class_add_range(parser, '\n', '\n'));
    return rp_add_class(parser, negated);
}

/* \b \B \< \>. */
static bool add_word_anchor(Parser *parser, uint32_t letter) {
    TRY(add_word_members(parser));
    if (rp_is_letter(letter))
        return rp_add_anchor(parser, letter == 'B' ? ANCHOR_NO_BOUNDARY : ANCHOR_BOUNDARY);
    return rp_add_anchor(parser, letter == '<' ? ANCHOR_WORD_START : ANCHOR_WORD_END);
}

static bool read_escape(Parser *parser) {
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (rp_is_one_of(letter, "bB<>"))
        return add_word_anchor(parser, letter);
    if (rp_is_one_of(letter, "`'"))
        return rp_add_anchor(parser, letter == '`' ? ANCHOR_TEXT_START : ANCHOR_TEXT_END);
    if (rp_is_one_of(letter, "sSwW")) {
        TRY(rp_is_one_of(letter, "sS") ? add_class_members(parser, ASCII_SPACE)
                                       : add_word_members(parser));
        return rp_add_class(parser, rp_is_negated_escape(letter));
    }
    if (rp_is_one_of(letter, "123456789"))
        return rp_add_reference(parser, PART_BACK_REFERENCE, (String){0}, letter - '0');
    if (rp_is_letter(letter) && as_compiled(parser, letter) != letter)
        return rp_add_refused(parser, "POSIX gives this escape no meaning, and without case "
                                      "glibc matches nothing with it");
    if (rp_is_letter(letter))
        WARN_SINCE(parser, "plain-escape", parser->token, "in ere, this is just the letter %c",
                   (char)letter);
    return rp_add_symbol(parser, letter);
}

static bool add_quantifier(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_ANCHOR)
        return rp_cannot_repeat(parser);
    if (quantifier.min > MOST_COUNT || (quantifier.max > MOST_COUNT && quantifier.max != UNBOUNDED))
        return SYNTAX_ERROR(parser, parser->token, "in ere, a count may be at most %d", MOST_COUNT);
    return rp_add_repeat(parser, quantifier);
}

static bool read_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (rp_accept_quantifier(parser, symbol, true, &quantifier))
        return add_quantifier(parser, quantifier);
    switch (symbol) {
    case '{':
        return SYNTAX_ERROR(parser, parser->token,
                            "counts and a } must follow; write \\{ for the character");
    case '(':
        return rp_open_group(parser, GROUP_CAPTURE);
    case ')':
        return parser->outer_groups.count ? rp_close_group(parser) : rp_add_symbol(parser, symbol);
    case '[':
        return read_bracket(parser);
    case '\\':
        return read_escape(parser);
    case '.':
        return rp_class_add_range(parser, 0, 0) &&
               rp_add_dot(parser, !(parser->flags & FLAG_MULTILINE));
    case '^':
    case '$':
        return rp_add_caret_or_dollar(parser, symbol);
    default:
        return rp_add_plain(parser, symbol);
    }
}

static bool needs_backslash(uint32_t symbol, bool in_class) {
    return !in_class && rp_is_one_of(symbol, USUAL_OPERATORS);
}

const Dialect rp_ere_dialect = {
    .name = "ere",
    .aliases = "posix egrep ",
    .engine = "POSIX, as in glibc 2.36",
    .flags = {{'i', .flag = FLAG_IGNORE_CASE}, {'n', .flag = FLAG_MULTILINE}},
    .unicode = UNICODE_14,
    .case_rule = CASE_UPPER,
    .operators = USUAL_OPERATORS,
    .read_token = read_token,
    .running = {.open_group = OPEN_GROUP_IS_ERRATIC},
    .printing = {NOTATION_POSIX, .needs_backslash = needs_backslash},
};
