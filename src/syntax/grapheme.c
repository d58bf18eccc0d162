/* Reads the notation of grapheme.h. A rule is part of the library, so it is known to be well
 * formed.
 */
#include "syntax/grapheme.h"

#include "syntax/atoms.h"
#include "syntax/spell_out.h"

static bool add_members(Parser *parser, uint32_t letter) {
    enum { ZERO_WIDTH_JOINER = 0x200D };
    static const uint8_t sets[] = {
        ['c'] = SET_GRAPHEME_CONTROL, ['j'] = SET_JAVA_GRAPHEME_CONTROL,
        ['e'] = SET_GRAPHEME_EXTEND,  ['s'] = SET_GRAPHEME_SPACINGMARK,
        ['p'] = SET_GRAPHEME_PREPEND, ['f'] = SET_GRAPHEME_REGIONAL_INDICATOR,
        ['x'] = SET_PICTOGRAPHIC,     ['L'] = SET_GRAPHEME_L,
        ['V'] = SET_GRAPHEME_V,       ['T'] = SET_GRAPHEME_T,
        ['A'] = SET_GRAPHEME_LV,      ['B'] = SET_GRAPHEME_LVT};
    uint32_t symbol = letter == 'z' ? ZERO_WIDTH_JOINER : rp_control_escape(letter, "nr");
    return symbol == NONE ? rp_class_add_unicode(parser, sets[letter])
                          : rp_class_add_range(parser, symbol, symbol);
}

static bool read_class(Parser *parser) {
    bool negated = rp_accept(parser, '^');
    while (!rp_accept(parser, ']'))
        TRY(add_members(parser, rp_next_symbol(parser)));
    return rp_add_class(parser, negated);
}

static bool read_token(Parser *parser) {
    GroupKind kind;
    if (rp_accept_text(parser, "(?") && rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (rp_accept_quantifier(parser, symbol, false, &quantifier))
        return rp_add_repeat(parser, quantifier);
    if (symbol == '[')
        return read_class(parser);
    if (symbol == '.')
        return rp_add_dot(parser, true);
    return rp_is_letter(symbol) ? add_members(parser, symbol) && rp_add_class(parser, false)
                                : rp_add_plain(parser, symbol);
}

bool rp_add_grapheme_rule(Parser *parser, const char *rule) {
    return rp_add_spelt_out(parser, (String){rule, strlen(rule)}, read_token, 0);
}
