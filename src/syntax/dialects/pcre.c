/* The tokens of the pcre dialects. Groups, escapes and classes have files of their own. */
#include "syntax/dialects/pcre.h"

static bool is_pattern_space(uint32_t symbol) {
    return rp_is_one_of(symbol, " \t\n\v\f\r") || symbol == 0x85 || symbol == 0x200E ||
           symbol == 0x200F || symbol == 0x2028 || symbol == 0x2029;
}

static bool accept_spaced_number(Parser *parser, uint32_t *number) {
    rp_pcre_skip_blanks(parser);
    bool is_there = rp_read_digits(parser, 10, SIZE_MAX, number) > 0;
    rp_pcre_skip_blanks(parser);
    return is_there;
}

bool rp_pcre_accept_quantifier(Parser *parser, uint32_t symbol, Quantifier *quantifier) {
    if (symbol != '{' || !rp_pcre_is_10_46(parser))
        return rp_accept_quantifier(parser, symbol, false, quantifier);
    size_t from = parser->at;
    uint32_t min;
    bool has_min = accept_spaced_number(parser, &min);
    uint32_t max = min;
    bool has_comma = rp_accept(parser, ',');
    bool has_max = has_comma && accept_spaced_number(parser, &max);
    *quantifier = (Quantifier){min, has_comma && !has_max ? UNBOUNDED : max, GREEDY};
    if ((has_min || has_max) && rp_accept(parser, '}'))
        return true;
    parser->at = from;
    return false;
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

bool rp_pcre_read_token(Parser *parser) {
    if (rp_accept_quote_mark(parser))
        return true;
    uint32_t symbol = rp_next_symbol(parser);
    if (parser->quoting)
        return rp_add_symbol(parser, symbol);
    if ((parser->flags & FLAG_SPACED) && (symbol == '#' || is_pattern_space(symbol))) {
        if (symbol == '#')
            rp_pcre_skip_line(parser);
        return true;
    }
    Quantifier quantifier;
    if (rp_pcre_accept_quantifier(parser, symbol, &quantifier))
        return add_quantifier(parser, symbol, quantifier);
    switch (symbol) {
    case '(':
        return rp_pcre_read_group(parser);
    case '[':
        return rp_pcre_read_class(parser);
    case '\\':
        return rp_pcre_read_escape(parser);
    case '.':
        return rp_pcre_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    case '^':
    case '$':
        return rp_pcre_add_caret_or_dollar(parser, symbol);
    default:
        return rp_add_plain(parser, symbol);
    }
}

static void check_references(Parser *parser) {
    enum { RESTRICTED = FLAG_IGNORE_CASE | FLAG_CASE_APART };
    Pattern *pattern = parser->pattern;
    for (uint32_t i = 0; i < parser->references.count && !pattern->refusal.why; i++) {
        const Part *part = rp_part(pattern, parser->references.items[i]);
        if (part->kind == PART_BACK_REFERENCE && (part->flags & RESTRICTED) == RESTRICTED)
            pattern->refusal = (Refusal){"a back-reference under both i and r is not supported",
                                         rp_pattern_place(pattern, part->extent)};
    }
}

static bool add_search_start(Parser *parser) { return rp_add_anchor(parser, ANCHOR_SEARCH_START); }

static bool read_end(Parser *parser) {
    check_references(parser);
    if (parser->pattern->flags & FLAG_CASE_APART)
        rp_pcre_note_later_syntax(parser);
    parser->quoting = false;
    return parser->flags & FLAG_STICKY ? rp_add_before_all(parser, add_search_start)
                                       : rp_pcre_guard_start(parser);
}

static const char *flag_clash(unsigned flags) {
    return (flags & FLAG_UNICODE) && (flags & PCRE_OVER_BYTES)
               ? "the flag u reads characters, so it cannot go with bytes"
               : NULL;
}

/* The flags from u on are PHP's, and cannot be set inside a pattern. */
#define PCRE_DIALECT                                                                               \
    .host = HOST_PHP, .flags = {{'i', .flag = FLAG_IGNORE_CASE},                                   \
                                {'m', .flag = FLAG_MULTILINE},                                     \
                                {'s', .flag = FLAG_DOT_ALL},                                       \
                                {'x', .flag = FLAG_SPACED, .again = FLAG_SPACED_CLASSES},          \
                                {'n', .flag = FLAG_NO_CAPTURE},                                    \
                                {'r', .flag = FLAG_CASE_APART},                                    \
                                {'J', .flag = FLAG_SAME_NAMES},                                    \
                                {'U', .flag = FLAG_UNGREEDY},                                      \
                                {'u', .flag = FLAG_UNICODE},                                       \
                                {'A', .flag = FLAG_STICKY},                                        \
                                {'D', .flag = PCRE_DOLLAR_AT_END},                                 \
                                {'S', .flag = FLAG_NO_EFFECT},                                     \
                                {'X', .flag = FLAG_NO_EFFECT}},                                    \
    .implied_over_bytes = PCRE_OVER_BYTES, .flag_clash = flag_clash, .operators = USUAL_OPERATORS, \
    .read_token = rp_pcre_read_token, .read_end = read_end, .state_size = sizeof(PcreState),       \
    .running = {.empty_round = EMPTY_ROUND_ENDS_UNBOUNDED},                                        \
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, rp_perl_needs_backslash}

const Dialect rp_pcre_dialect = {
    .name = "pcre",
    .aliases = "pcre2 pcre@10.42 ",
    .engine = "PCRE2 10.42",
    .release = 1042,
    .demands = {BEHIND_FIXED_BRANCHES, SIZE_OF_CODE, .most_size = 65535},
    .unicode = UNICODE_14,
    .case_rule = CASE_FOLD,
    PCRE_DIALECT,
};

const Dialect rp_pcre_10_46_dialect = {
    .name = "pcre@10.46",
    .aliases = "pcre2@10.46 ",
    .engine = "PCRE2 10.46",
    .release = 1046,
    .demands = {BEHIND_SHORT, SIZE_OF_CODE, .most_size = 65535},
    .unicode = UNICODE_16,
    .case_rule = CASE_FOLD_16,
    PCRE_DIALECT,
};
