/* The literal dialect: every character stands for itself, except & and ~ under -X. */
#include "syntax/atoms.h"

static bool read_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    if (parser->syntax->boolean && symbol == '\\' && rp_is_one_of(rp_peek(parser), "&~"))
        return rp_add_symbol(parser, rp_next_symbol(parser));
    return rp_is_one_of(symbol, "&~") ? rp_add_plain(parser, symbol)
                                      : rp_add_symbol(parser, symbol);
}

static bool needs_backslash(uint32_t symbol, bool in_class) {
    (void)symbol;
    (void)in_class;
    return false;
}

const Dialect rp_literal_dialect = {
    .name = "literal",
    .engine = "plain text",
    .flags = {{'i', .flag = FLAG_IGNORE_CASE}},
    .unicode = UNICODE_15,
    .case_rule = CASE_FOLD,
    .operators = "",
    .read_token = read_token,
    .printing = {NOTATION_TEXT, .needs_backslash = needs_backslash},
};
