/* See route.h. */
#include "syntax/dialects/route.h"

static bool looks_like_syntax(const Parser *parser) {
    size_t at = parser->token;
    char sign = parser->text.text[at];
    bool starts_segment = at == 0 || parser->text.text[at - 1] == '/';
    return rp_is_one_of(sign, "{<") || (starts_segment && rp_is_one_of(sign, ":*")) ||
           (at == 0 && sign == '^') || (sign == '$' && rp_peek(parser) == END) ||
           (sign == '(' && rp_is_one_of(rp_peek(parser), "?\\[."));
}

bool rp_doubt_route_text(Parser *parser, const char *parameter) {
    if (!looks_like_syntax(parser))
        return false;
    WARN_SINCE(parser, "route-template", parser->token,
               "in %s this is plain text; a parameter is written %s",
               parser->pattern->dialect->name, parameter);
    return true;
}

static bool add_not_before(Parser *parser, Span text) {
    TRY(rp_open_group(parser, GROUP_NOT_AHEAD));
    for (uint32_t i = 0; i < text.count; i++)
        TRY(rp_add_symbol(parser, text.items[i]));
    return rp_tick(parser->scratch->context, text.count) && rp_close_group(parser);
}

bool rp_add_route_character(Parser *parser, uint32_t barred, Span stop) {
    bool looks_ahead = stop.count > 1;
    TRY(!looks_ahead || (rp_open_group(parser, GROUP_PLAIN) && add_not_before(parser, stop)));
    TRY(barred == NONE || rp_class_add_range(parser, barred, barred));
    TRY(stop.count != 1 || rp_class_add_range(parser, stop.items[0], stop.items[0]));
    return rp_add_class(parser, true) && (!looks_ahead || rp_close_group(parser));
}

bool rp_close_parameter(Parser *parser, uint32_t first) {
    rp_mark_spelt_out(parser, first);
    return rp_close_group(parser);
}

static bool add_edge(Parser *parser, Anchor anchor) {
    uint32_t first = parser->pattern->parts.count;
    TRY(rp_add_anchor(parser, anchor));
    rp_mark_spelt_out(parser, first);
    return true;
}

static bool add_start(Parser *parser) { return add_edge(parser, ANCHOR_TEXT_START); }

bool rp_end_route(Parser *parser) {
    return add_edge(parser, ANCHOR_TEXT_END) && rp_add_before_all(parser, add_start);
}
