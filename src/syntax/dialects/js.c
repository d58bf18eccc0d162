/* The tokens, groups and classes of the js dialect, most of which javascript shares. */
#include "syntax/dialects/js.h"

#include "alphabet/units.h"

static bool add_line_breaks(Parser *parser) {
    static const rp_range line_breaks[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
    return rp_class_add_exactly(parser, line_breaks, COUNT_OF(line_breaks));
}

static bool add_caret_or_dollar(Parser *parser, uint32_t symbol) {
    if (!(parser->flags & FLAG_MULTILINE))
        return rp_add_caret_or_dollar(parser, symbol);
    return add_line_breaks(parser) &&
           rp_add_anchor(parser, symbol == '^' ? ANCHOR_LINE_START : ANCHOR_LINE_END);
}

static bool add_dot(Parser *parser) {
    return ((parser->flags & FLAG_DOT_ALL) || add_line_breaks(parser)) &&
           rp_add_class(parser, true);
}

static bool is_two_units(const Parser *parser, uint32_t symbol) {
    return parser->pattern->over_units && symbol != NONE && symbol >= FIRST_PAIRED;
}

bool rp_js_add_member(Parser *parser, uint32_t symbol) {
    if (!is_two_units(parser, symbol))
        return rp_add_member(parser, symbol);
    if (rp_is_one_of(rp_peek(parser), "*+?") ||
        (rp_peek(parser) == '{' && rp_is_digit(rp_peek_at(parser, 1))))
        WARN_SINCE(parser, "other-engine", parser->token,
                   "without the flag u, only the second half of this character is repeated; put "
                   "it in a group, or add --flags u");
    return rp_add_symbol(parser, rp_high_unit(symbol)) &&
           rp_add_symbol(parser, rp_low_unit(symbol));
}

/* A character of two units is two members, so it is read twice. */
static uint32_t take_one_unit(Parser *parser, uint32_t symbol) {
    enum { UTF8_LENGTH = 4 };
    JsState *state = rp_js_state(parser);
    state->is_inside_pair = !state->is_inside_pair;
    if (!state->is_inside_pair)
        return rp_low_unit(symbol);
    if (!state->has_split_member)
        WARN_SINCE(parser, "other-engine", parser->at - UTF8_LENGTH,
                   "without the flag u, a class has the two halves of this character, and not "
                   "the character; add --flags u");
    state->has_split_member = true;
    parser->at -= UTF8_LENGTH;
    return rp_high_unit(symbol);
}

static bool read_member(Parser *parser, uint32_t *symbol) {
    *symbol = rp_next_symbol(parser);
    if (*symbol == NONE)
        return rp_unclosed_class(parser);
    TRY(*symbol != '\\' || rp_js_read_escaped_member(parser, true, symbol));
    if (is_two_units(parser, *symbol))
        *symbol = take_one_unit(parser, *symbol);
    return true;
}

static bool add_unless_set(Parser *parser, uint32_t symbol) {
    return symbol == NONE || rp_class_add_range(parser, symbol, symbol);
}

static bool read_class_item(Parser *parser) {
    size_t from = parser->at;
    uint32_t first;
    uint32_t last;
    TRY(read_member(parser, &first));
    if (!rp_accept_range_hyphen(parser))
        return add_unless_set(parser, first);
    TRY(read_member(parser, &last));
    if (first != NONE && last != NONE)
        return rp_class_add_written(parser, from, first, last);
    return rp_js_allow_legacy(parser, from) && add_unless_set(parser, first) &&
           add_unless_set(parser, '-') && add_unless_set(parser, last);
}

static bool read_class(Parser *parser) {
    bool negated = rp_accept(parser, '^');
    while (!rp_accept(parser, ']'))
        TRY(read_class_item(parser));
    return rp_add_class(parser, negated);
}

static bool read_group(Parser *parser) {
    GroupKind kind;
    String name = {0};
    if (!rp_accept(parser, '?'))
        return rp_open_group(parser, GROUP_CAPTURE);
    if (rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    if (rp_accept(parser, '<'))
        return rp_js_read_name(parser, &name) && rp_open_named(parser, name, parser->token);
    rp_next_symbol(parser);
    return SYNTAX_ERROR(parser, parser->token,
                        "js has no such group, and no flags inside a pattern");
}

static bool add_quantifier(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_LOOK_AHEAD)
        TRY(rp_js_allow_legacy(parser, parser->token));
    else if (parser->previous != AFTER_ATOM)
        return rp_cannot_repeat(parser);
    quantifier.greed = rp_accept_greed(parser, false);
    return rp_add_repeat(parser, quantifier);
}

bool rp_js_read_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (rp_accept_quantifier(parser, symbol, false, &quantifier))
        return add_quantifier(parser, quantifier);
    if (rp_is_one_of(symbol, "{}]"))
        return rp_js_allow_legacy(parser, parser->token) && rp_add_symbol(parser, symbol);
    if (rp_is_one_of(symbol, "^$"))
        return add_caret_or_dollar(parser, symbol);
    switch (symbol) {
    case '.':
        return add_dot(parser);
    case '\\':
        return rp_js_read_escape(parser);
    case '(':
        return read_group(parser);
    case '[':
        return read_class(parser);
    default:
        return is_two_units(parser, symbol) ? rp_js_add_member(parser, symbol)
                                            : rp_add_plain(parser, symbol);
    }
}

const Dialect rp_js_dialect = {
    .name = "js",
    .engine = "Node.js 20, with the u flag",
    .host = HOST_JAVASCRIPT,
    .flags = {{'d', .flag = FLAG_NO_EFFECT},
              {'g', .flag = FLAG_NO_EFFECT},
              {'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_MULTILINE},
              {'s', .flag = FLAG_DOT_ALL},
              {'u', .flag = FLAG_UNICODE}},
    .unicode = UNICODE_15,
    .case_rule = CASE_FOLD,
    .without_u = RP_DIALECT_JAVASCRIPT,
    .lacks_bytes = true,
    .operators = USUAL_OPERATORS,
    .read_token = rp_js_read_token,
    .state_size = sizeof(JsState),
    .running = JS_RUNNING,
    .printing = {NOTATION_PERL, NUMBERS_FOUR_OR_BRACE, .has_properties = true,
                 rp_perl_needs_backslash},
};
