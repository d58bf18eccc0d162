/* The tokens, escapes and classes of the python dialects.
 *
 * Note [Astral case]. Ignoring case, Python 3.11 matches a capital letter beyond U+FFFF against
 * nothing, not even itself, if it is in a class; and it turns some unions into classes. Under the
 * flag a, it gives a range that reaches beyond U+FFFF some case variants outside ASCII. Both are
 * refused. Python 3.14 has neither fault. */
#include "syntax/dialects/python.h"

enum { LAST_BMP = 0xFFFF, LAST_CASED = 0x1E943 };

static bool ignores_case(const Parser *parser, unsigned in_mode) {
    return (parser->flags & (FLAG_IGNORE_CASE | FLAG_ASCII)) == (FLAG_IGNORE_CASE | in_mode);
}

/* See Note [Astral case]. Every such capital comes before its small letter. */
static bool check_astral_capital(Parser *parser, size_t from, uint32_t symbol, bool in_class) {
    if (symbol == NONE || symbol <= LAST_BMP || parser->pattern->refusal.why ||
        !ignores_case(parser, 0) || rp_python_is_3_14(parser))
        return true;
    Ranges cases = {0};
    TRY(rp_unicode_add_cases(parser->scratch, &cases, (rp_range){symbol, symbol}, CASE_PYTHON));
    RangeSet variants = rp_ranges_normalise(&cases);
    bool is_capital = variants.items[variants.count - 1].last > symbol;
    DISCARD(parser->scratch, cases);
    if (is_capital && (in_class || rp_find_once(parser, 0, "|") != SIZE_MAX))
        rp_refuse(parser, from,
                  "Python 3.11 mishandles the case of this capital letter; write the small one");
    return true;
}

static bool add_range(Parser *parser, size_t from, uint32_t first, uint32_t last) {
    enum { N_WITH_APOSTROPHE = 0x149, APOSTROPHE = 0x2BC };
    if (last > LAST_BMP && ignores_case(parser, FLAG_ASCII) &&
        (first > 0x80 || last < LAST_CASED) && !rp_python_is_3_14(parser))
        rp_refuse(parser, from, "Python 3.11 mishandles this range under the flags a and i");
    /* Such a range is also tried on the first character of the upper case, here of two. */
    if (last > LAST_BMP && ignores_case(parser, 0) && first <= APOSTROPHE)
        TRY(rp_class_add_range(parser, N_WITH_APOSTROPHE, N_WITH_APOSTROPHE));
    return rp_class_add_written(parser, from, first, last);
}

static bool add_shorthand_members(Parser *parser, AsciiClass which) {
    if (parser->flags & FLAG_ASCII)
        return rp_class_add_ascii(parser, which);
    uint32_t other = which == ASCII_SPACE ? SET_PYTHON_SPACE : SET_PYTHON_WORD;
    return rp_class_add_unicode(parser, which == ASCII_DIGIT ? SET_DIGIT : other);
}

static bool read_hex(Parser *parser, size_t from, size_t digits, uint32_t *symbol) {
    if (rp_read_digits(parser, 16, digits, symbol) < digits)
        return SYNTAX_ERROR(parser, from, "this escape takes %zu hexadecimal digits", digits);
    return *symbol <= LAST_CODE_POINT ||
           SYNTAX_ERROR(parser, from, "the last character is \\U0010FFFF");
}

static bool read_character_name(Parser *parser, size_t from) {
    String name;
    if (!rp_accept(parser, '{') || !rp_read_until(parser, '}', &name) || name.length == 0)
        return SYNTAX_ERROR(parser, from, "a name in braces must follow \\N");
    return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, from,
                      "a character name is not supported; write \\u and its number");
}

/* After the backslash. Gives a character, or NONE for a set, which joins the class. */
static bool read_escaped_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_read_digits(parser, 8, 3, symbol) > 0)
        return *symbol <= 0xFF || SYNTAX_ERROR(parser, from, "the last octal escape is \\377");
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (letter == 'x')
        return read_hex(parser, from, 2, symbol);
    if (rp_is_one_of(letter, "uU") && !parser->syntax->bytes)
        return read_hex(parser, from, letter == 'u' ? 4 : 8, symbol);
    if (letter == 'N' && !parser->syntax->bytes)
        return read_character_name(parser, from);
    *symbol = rp_is_alnum(letter) ? rp_control_escape(letter, "abfnrtv") : letter;
    if (rp_is_one_of(letter, "dDsSwW"))
        return rp_class_open(parser) &&
               add_shorthand_members(parser, rp_ascii_class_of_escape(letter)) &&
               rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
    return *symbol != NONE || rp_unknown_escape(parser, from);
}

static bool read_member(Parser *parser, uint32_t *symbol) {
    *symbol = rp_next_symbol(parser);
    if (*symbol == NONE)
        return rp_unclosed_class(parser);
    return *symbol != '\\' || read_escaped_member(parser, symbol);
}

static bool read_class(Parser *parser) {
    bool negated = rp_accept(parser, '^');
    do {
        size_t from = parser->at;
        uint32_t first;
        uint32_t last;
        TRY(read_member(parser, &first));
        if (rp_accept_range_hyphen(parser)) {
            TRY(read_member(parser, &last));
            TRY(first == NONE || last == NONE ? rp_set_in_range(parser, from)
                                              : add_range(parser, from, first, last));
        } else if (first != NONE) {
            TRY(check_astral_capital(parser, from, first, true) &&
                rp_class_add_range(parser, first, first));
        }
    } while (!rp_accept(parser, ']'));
    return rp_add_class(parser, negated);
}

/* In Python 3.11, \B does not hold in the empty string. */
static bool add_boundary(Parser *parser, bool negated) {
    Anchor none = rp_python_is_3_14(parser) ? ANCHOR_NO_BOUNDARY : ANCHOR_NO_BOUNDARY_IN_TEXT;
    return add_shorthand_members(parser, ASCII_WORD) &&
           rp_add_anchor(parser, negated ? none : ANCHOR_BOUNDARY);
}

static bool read_escape(Parser *parser) {
    int letter = rp_peek(parser);
    if (rp_accept(parser, 'A') || rp_accept(parser, 'Z') || rp_accept(parser, 'z'))
        return rp_add_anchor(parser, letter == 'A' ? ANCHOR_TEXT_START : ANCHOR_TEXT_END);
    if (rp_accept(parser, 'b') || rp_accept(parser, 'B'))
        return add_boundary(parser, letter == 'B');
    bool is_octal = letter == '0' || (rp_is_octal(letter) && rp_is_octal(rp_peek_at(parser, 1)) &&
                                      rp_is_octal(rp_peek_at(parser, 2)));
    uint32_t symbol;
    if (!is_octal && rp_read_digits(parser, 10, 2, &symbol) > 0)
        return rp_python_add_reference(parser, (String){0}, symbol);
    return read_escaped_member(parser, &symbol) &&
           check_astral_capital(parser, parser->token, symbol, false) &&
           rp_add_member(parser, symbol);
}

static bool add_quantifier(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_ANCHOR || parser->previous == AFTER_REPEAT)
        return rp_cannot_repeat(parser);
    quantifier.greed = rp_accept_greed(parser, true);
    return rp_add_repeat(parser, quantifier);
}

bool rp_python_read_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    if ((parser->flags & FLAG_SPACED) && rp_is_one_of(symbol, "# \t\n\v\f\r"))
        return symbol != '#' || rp_python_skip_comment(parser, '\n', &(bool){false});
    Quantifier quantifier;
    if (rp_accept_quantifier(parser, symbol, true, &quantifier))
        return add_quantifier(parser, quantifier);
    switch (symbol) {
    case '(':
        return rp_python_read_group(parser);
    case '[':
        return read_class(parser);
    case '\\':
        return read_escape(parser);
    case '.':
        return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    case '^':
    case '$':
        return symbol == '$' && !(parser->flags & FLAG_MULTILINE)
                   ? rp_add_line_anchor(parser, ANCHOR_LAST_LINE_END)
                   : rp_add_caret_or_dollar(parser, symbol);
    default:
        return check_astral_capital(parser, parser->token, symbol, false) &&
               rp_add_plain(parser, symbol);
    }
}

#define PYTHON_DIALECT                                                                             \
    .host = HOST_PYTHON, .flags = {{'a', .flag = FLAG_ASCII},     {'i', .flag = FLAG_IGNORE_CASE}, \
                                   {'m', .flag = FLAG_MULTILINE}, {'s', .flag = FLAG_DOT_ALL},     \
                                   {'u', .flag = FLAG_UNICODE},   {'x', .flag = FLAG_SPACED}},     \
    .implied_over_bytes = FLAG_ASCII, .flag_clash = rp_python_flag_clash,                          \
    .operators = USUAL_OPERATORS, .read_token = rp_python_read_token,                              \
    .running = {.empty_round = EMPTY_ROUND_ENDS_OPTIONAL,                                          \
                .possessive_rounds = true,                                                         \
                .open_group = OPEN_GROUP_IS_ERRATIC,                                               \
                .reference_case = REFERENCE_CASE_LOWER},                                           \
    .printing = {NOTATION_PERL, NUMBERS_FIXED_WIDTH, .needs_backslash = rp_perl_needs_backslash}

const Dialect rp_python_dialect = {
    .name = "python",
    .aliases = "py python3 python@3.11 ",
    .engine = "Python 3.11",
    .release = 311,
    .demands = {.behind = BEHIND_FIXED, .spurned = "\\z [[ "},
    .unicode = UNICODE_14,
    .case_rule = CASE_PYTHON,
    PYTHON_DIALECT,
};

const Dialect rp_python_3_14_dialect = {
    .name = "python@3.14",
    .aliases = "py@3.14 ",
    .engine = "Python 3.14",
    .release = 314,
    .demands = {.behind = BEHIND_FIXED, .spurned = "[[ "},
    .unicode = UNICODE_16,
    .case_rule = CASE_PYTHON_16,
    PYTHON_DIALECT,
};
