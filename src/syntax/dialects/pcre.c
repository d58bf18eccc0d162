/* The tokens of the pcre dialect. Groups, escapes and classes have files of their own. */
#include "syntax/dialects/pcre.h"

bool rp_pcre_skip_quote_mark(Parser *parser) {
    if (rp_peek(parser) != '\\')
        return false;
    bool opens = !parser->quoting && rp_accept_text(parser, "\\Q");
    TRY(opens || rp_accept_text(parser, "\\E"));
    parser->quoting = opens;
    return true;
}

static bool is_pattern_space(uint32_t symbol) {
    return rp_is_one_of(symbol, " \t\n\v\f\r") || symbol == 0x85 || symbol == 0x200E ||
           symbol == 0x200F || symbol == 0x2028 || symbol == 0x2029;
}

/* Comments may come between a quantifier and its ? or +, so those are tokens of their own. */
static bool add_quantifier(Parser *parser, uint32_t symbol, Quantifier quantifier) {
    if (parser->previous == AFTER_REPEAT && (symbol == '?' || symbol == '+')) {
        if (symbol == '+')
            rp_refuse(parser, parser->repeat_at, POSSESSIVE_QUANTIFIER);
        parser->previous = AFTER_LAZY_REPEAT;
        return true;
    }
    bool can_repeat = parser->previous == AFTER_ATOM || parser->previous == AFTER_LOOK_AHEAD ||
                      parser->previous == AFTER_LOOK_BEHIND;
    return can_repeat ? rp_add_repeat(parser, quantifier) : rp_cannot_repeat(parser);
}

/* A newline that ends the input starts no line. */
static uint32_t line_start(Parser *parser) {
    Tree *tree = parser->tree;
    uint32_t after_newline = rp_look(parser, GROUP_BEHIND, rp_symbol_node(parser, '\n'));
    uint32_t not_at_end = rp_opposite_look(parser, rp_text_edge(parser, NODE_AHEAD));
    uint32_t inside = rp_tree_binary(tree, NODE_SEQUENCE, after_newline, not_at_end);
    return rp_tree_binary(tree, NODE_UNION, rp_text_edge(parser, NODE_BEHIND), inside);
}

static uint32_t anchor(Parser *parser, uint32_t symbol) {
    bool multiline = parser->flags & FLAG_MULTILINE;
    if (symbol == '^' && multiline)
        return line_start(parser);
    if (symbol == '$' && !multiline)
        return rp_last_line_end(parser);
    return rp_caret_or_dollar(parser, symbol);
}

bool rp_read_pcre(Parser *parser) {
    if (rp_pcre_skip_quote_mark(parser))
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
    if (rp_read_quantifier(parser, symbol, false, &quantifier))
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
        return rp_add_anchor(parser, anchor(parser, symbol));
    default:
        return rp_add_plain(parser, symbol);
    }
}
