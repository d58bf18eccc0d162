/* The literal dialect: every character stands for itself, except & and ~ under -X. */
#include "syntax/parser.h"

bool rp_read_literal(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    if (parser->syntax->boolean && symbol == '\\' && rp_is_one_of(rp_peek(parser), "&~"))
        return rp_add_symbol(parser, rp_next_symbol(parser));
    return rp_is_one_of(symbol, "&~") ? rp_add_plain(parser, symbol)
                                      : rp_add_symbol(parser, symbol);
}
