/* The tokens, groups and classes of the js dialect. */
#include "syntax/dialects/js.h"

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

static bool read_member(Parser *parser, uint32_t *symbol) {
    *symbol = rp_next_symbol(parser);
    if (*symbol == NONE)
        return rp_unclosed_class(parser);
    return *symbol != '\\' || rp_js_read_escaped_member(parser, true, symbol);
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

static bool read_token(Parser *parser) {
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
        return rp_add_plain(parser, symbol);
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
    .lacks_bytes = true,
    .operators = USUAL_OPERATORS,
    .read_token = read_token,
    .state_size = sizeof(JsState),
    .running = {.empty_round = EMPTY_ROUND_FAILS,
                .rounds_clear_groups = true,
                .reads_behind_backwards = true,
                .unset_group_is_empty = true,
                .open_group = OPEN_GROUP_IS_UNSET},
    .printing = {NOTATION_PERL, NUMBERS_FOUR_OR_BRACE, .has_properties = true,
                 rp_perl_needs_backslash},
};
