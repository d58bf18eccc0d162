/* See atoms.h. */
#include "syntax/atoms.h"

static bool add_with_members(Parser *parser, Part part, RangeSet members) {
    return rp_pattern_give_set(parser->pattern, &part, members) &&
           rp_add_atom(parser, rp_token_part(parser, part));
}

bool rp_add_with_set(Parser *parser, Part part, bool negated) {
    RangeSet members;
    return rp_class_take(parser, negated, &members) && add_with_members(parser, part, members);
}

/* Plain text is most of a long pattern, so equal symbols share their range where they can. */
static bool add_exact_symbol(Parser *parser, uint32_t symbol) {
    Ranges *ranges = &parser->pattern->ranges;
    uint16_t *likely = &parser->likely_ranges[symbol % COUNT_OF(parser->likely_ranges)];
    uint32_t at = *likely;
    if (at >= ranges->count || ranges->items[at].first != symbol ||
        ranges->items[at].last != symbol) {
        at = ranges->count;
        *likely = (uint16_t)at;
        TRY(PUSH(parser->pattern->pool, *ranges, (rp_range){symbol, symbol}));
    }
    Part part = {PART_SYMBOL, .first_range = at, .range_count = 1, .symbol = symbol};
    return rp_add_atom(parser, rp_token_part(parser, part));
}

bool rp_add_symbol(Parser *parser, uint32_t symbol) {
    Part part = {PART_SYMBOL, .symbol = symbol};
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return add_exact_symbol(parser, symbol);
    return rp_class_add_range(parser, symbol, symbol) && rp_add_with_set(parser, part, false);
}

bool rp_add_plain(Parser *parser, uint32_t symbol) {
    if (symbol == '|')
        return rp_next_branch(parser);
    if (symbol == ')')
        return rp_close_group(parser);
    if (symbol == '&' && parser->syntax->boolean)
        return rp_next_operand(parser);
    if (symbol == '~' && parser->syntax->boolean)
        return rp_add_complement(parser);
    return rp_add_symbol(parser, symbol);
}

bool rp_add_member(Parser *parser, uint32_t symbol) {
    return symbol == NONE ? rp_add_class(parser, false) : rp_add_symbol(parser, symbol);
}

bool rp_add_anchor(Parser *parser, Anchor anchor) {
    TRY(rp_add_with_set(parser, (Part){PART_ANCHOR, .anchor = anchor}, false));
    parser->previous = AFTER_ANCHOR;
    return true;
}

static bool add_newline(Parser *parser) {
    return rp_class_add_exactly(parser, &(rp_range){'\n', '\n'}, 1);
}

bool rp_add_dot(Parser *parser, bool matches_newline) {
    return (matches_newline || add_newline(parser)) && rp_add_class(parser, true);
}

bool rp_add_line_anchor(Parser *parser, Anchor anchor) {
    return add_newline(parser) && rp_add_anchor(parser, anchor);
}

bool rp_add_caret_or_dollar(Parser *parser, uint32_t symbol) {
    if (parser->flags & FLAG_MULTILINE)
        return rp_add_line_anchor(parser, symbol == '^' ? ANCHOR_LINE_START : ANCHOR_LINE_END);
    return rp_add_anchor(parser, symbol == '^' ? ANCHOR_TEXT_START : ANCHOR_TEXT_END);
}

bool rp_add_ascii_boundary(Parser *parser, bool negated) {
    return rp_class_add_ascii(parser, ASCII_WORD) &&
           rp_add_anchor(parser, negated ? ANCHOR_NO_BOUNDARY : ANCHOR_BOUNDARY);
}
