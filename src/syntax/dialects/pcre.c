/* The tokens of the pcre dialect. Groups, escapes and classes have files of their own. */
#include "syntax/dialects/pcre.h"

static bool is_pattern_space(uint32_t symbol) {
    return rp_is_one_of(symbol, " \t\n\v\f\r") || symbol == 0x85 || symbol == 0x200E ||
           symbol == 0x200F || symbol == 0x2028 || symbol == 0x2029;
}

/* Comments may come between a quantifier and its ? or +, so those are tokens of their own. */
static bool add_quantifier(Parser *parser, uint32_t symbol, Quantifier quantifier) {
    if (parser->previous == AFTER_REPEAT && (symbol == '?' || symbol == '+')) {
        rp_set_greed(parser, symbol == '?' ? LAZY : POSSESSIVE);
        return true;
    }
    bool can_repeat = parser->previous == AFTER_ATOM || parser->previous == AFTER_LOOK_AHEAD ||
                      parser->previous == AFTER_LOOK_BEHIND;
    return can_repeat ? rp_add_repeat(parser, quantifier) : rp_cannot_repeat(parser);
}

static bool add_caret_or_dollar(Parser *parser, uint32_t symbol) {
    bool multiline = parser->flags & FLAG_MULTILINE;
    if (symbol == '^' && multiline)
        return rp_add_line_anchor(parser, ANCHOR_LINE_START_BEFORE_END);
    if (symbol == '$' && !multiline)
        return rp_add_line_anchor(parser, ANCHOR_LAST_LINE_END);
    return rp_add_caret_or_dollar(parser, symbol);
}

static bool read_token(Parser *parser) {
    if (rp_accept_quote_mark(parser))
        return true;
    uint32_t symbol = rp_next_symbol(parser);
    if (parser->quoting)
        return rp_add_symbol(parser, symbol);
    if ((parser->flags & FLAG_SPACED) && (symbol == '#' || is_pattern_space(symbol))) {
        if (symbol == '#')
            rp_read_until(parser, '\n', &(String){0});
        return true;
    }
    Quantifier quantifier;
    if (rp_accept_quantifier(parser, symbol, false, &quantifier))
        return add_quantifier(parser, symbol, quantifier);
    switch (symbol) {
    case '(':
        return rp_pcre_read_group(parser);
    case '[':
        return rp_pcre_read_class(parser);
    case '\\':
        return rp_pcre_read_escape(parser);
    case '.':
        return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    case '^':
    case '$':
        return add_caret_or_dollar(parser, symbol);
    default:
        return rp_add_plain(parser, symbol);
    }
}

const Dialect rp_pcre_dialect = {
    .name = "pcre",
    .aliases = "pcre2 pcre@10.42 ",
    .engine = "PCRE2 10.42",
    .host = HOST_PHP,
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_MULTILINE},
              {'s', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED, .again = FLAG_SPACED_CLASSES},
              {'n', .flag = FLAG_NO_CAPTURE},
              {'J', .flag = FLAG_SAME_NAMES},
              {'U', .flag = FLAG_UNGREEDY}},
    .unicode = UNICODE_14,
    .case_rule = CASE_FOLD,
    .operators = USUAL_OPERATORS,
    .read_token = read_token,
    .running = {.empty_round = EMPTY_ROUND_ENDS_UNBOUNDED},
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, rp_perl_needs_backslash},
};
