/* The parser is pointed at the other text for a while, inside a group of its own. */
#include "syntax/spell_out.h"

#include "syntax/structure.h"

void rp_mark_spelt_out(Parser *parser, uint32_t first) {
    for (uint32_t id = first; id < parser->pattern->parts.count; id++) {
        Part *part = &parser->pattern->parts.items[id];
        part->extent = part->sign = rp_extent_since(parser, parser->token);
        part->is_spelt_out = true;
    }
}

static bool read_all(Parser *parser, bool (*read_token)(Parser *)) {
    for (; parser->at < parser->text.length; parser->token = parser->at)
        TRY(read_token(parser) && rp_tick(parser->scratch->context, 4));
    return true;
}

bool rp_add_spelt_out(Parser *parser, String text, bool (*read_token)(Parser *), unsigned flags) {
    const Parser outer = *parser;
    uint32_t first = parser->pattern->parts.count;
    rp_syntax plain = *parser->syntax;
    plain.boolean = false;
    TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->syntax = &plain;
    parser->text = text;
    parser->at = parser->token = 0;
    parser->flags = flags;
    bool is_read = read_all(parser, read_token);
    parser->syntax = outer.syntax;
    parser->text = outer.text;
    parser->at = outer.at;
    parser->token = outer.token;
    parser->find_failed = outer.find_failed;
    TRY(is_read && rp_close_group(parser));
    rp_mark_spelt_out(parser, first);
    return true;
}
