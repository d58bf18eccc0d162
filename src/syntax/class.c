/* Building classes in three buffers that last for the whole pattern. */
#include "syntax/class.h"

static const struct {
    char name[7];
    uint8_t count;
    uint8_t ranges[4][2];
} ascii_classes[] = {
    [ASCII_ALNUM] = {"alnum", 3, {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
    [ASCII_ALPHA] = {"alpha", 2, {{'A', 'Z'}, {'a', 'z'}}},
    [ASCII_BLANK] = {"blank", 2, {{'\t', '\t'}, {' ', ' '}}},
    [ASCII_CNTRL] = {"cntrl", 2, {{0, 0x1F}, {0x7F, 0x7F}}},
    [ASCII_GRAPH] = {"graph", 1, {{'!', '~'}}},
    [ASCII_LOWER] = {"lower", 1, {{'a', 'z'}}},
    [ASCII_PRINT] = {"print", 1, {{' ', '~'}}},
    [ASCII_PUNCT] = {"punct", 4, {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
    [ASCII_SPACE] = {"space", 2, {{'\t', '\r'}, {' ', ' '}}},
    [ASCII_UPPER] = {"upper", 1, {{'A', 'Z'}}},
    [ASCII_DIGIT] = {"digit", 1, {{'0', '9'}}},
    [ASCII_XDIGIT] = {"xdigit", 3, {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
    [ASCII_ALL] = {"ascii", 1, {{0, 0x7F}}},
    [ASCII_WORD] = {"word", 4, {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
};

AsciiClass rp_ascii_class_named(String name) {
    unsigned which = 0;
    while (which < ASCII_UNKNOWN && !rp_string_is(name, ascii_classes[which].name))
        which++;
    return (AsciiClass)which;
}

AsciiClass rp_ascii_class_in_case(const Parser *parser, AsciiClass which) {
    bool is_cased = which == ASCII_LOWER || which == ASCII_UPPER;
    return is_cased && (parser->flags & FLAG_IGNORE_CASE) ? ASCII_ALPHA : which;
}

AsciiClass rp_ascii_class_of_escape(uint32_t letter) {
    if (rp_is_one_of(letter, "dD"))
        return ASCII_DIGIT;
    return rp_is_one_of(letter, "sS") ? ASCII_SPACE : ASCII_WORD;
}

/* Makes the spare buffer, just filled, take the place of `ranges`. */
static void replace_with_spare(Parser *parser, Ranges *ranges) {
    Ranges old = *ranges;
    *ranges = parser->spare;
    parser->spare = old;
    parser->spare.count = 0;
}

/* Keeps the symbols that are in `ranges`, or those that are not, up to the last there is. */
static bool select_symbols(Parser *parser, Ranges *ranges, bool negated) {
    RangeSet all = {&(rp_range){0, rp_last_symbol(parser)}, 1};
    RangeSet members = rp_ranges_normalise(ranges);
    TRY(rp_tick(parser->scratch->context, members.count));
    if (!negated && members.count > 0 && members.items[members.count - 1].last <= all.items->last)
        return true;
    TRY(negated ? rp_ranges_add_difference(parser->scratch, &parser->spare, all, members)
                : rp_ranges_add_intersection(parser->scratch, &parser->spare, all, members));
    replace_with_spare(parser, ranges);
    return true;
}

static uint32_t take_node(Parser *parser, Ranges *ranges, bool negated) {
    if (!select_symbols(parser, ranges, negated))
        return NONE;
    RangeSet members = {ranges->items, ranges->count};
    ranges->count = 0;
    return rp_tree_class(parser->tree, members);
}

static CaseRule case_rule(const Parser *parser) {
    rp_dialect dialect = parser->syntax->dialect;
    if ((parser->flags & FLAG_ASCII) || (parser->syntax->bytes && dialect != RP_DIALECT_RE2))
        return CASE_ASCII;
    if (dialect == RP_DIALECT_PYTHON)
        return CASE_PYTHON;
    return dialect == RP_DIALECT_ERE ? CASE_UPPER : CASE_FOLD;
}

bool rp_class_add_range(Parser *parser, uint32_t first, uint32_t last) {
    TRY(rp_tick(parser->scratch->context, 4));
    if (parser->flags & FLAG_IGNORE_CASE)
        return rp_unicode_add_cases(parser->scratch, &parser->set, (rp_range){first, last},
                                    case_rule(parser));
    return rp_ranges_add(parser->scratch, &parser->set, first, last);
}

bool rp_class_add_written(Parser *parser, size_t from, uint32_t first, uint32_t last) {
    if (first > last)
        return SYNTAX_ERROR(parser, from, "this range runs backwards");
    return rp_class_add_range(parser, first, last);
}

bool rp_accept_range_hyphen(Parser *parser) {
    return rp_peek_at(parser, 1) != ']' && rp_peek_at(parser, 1) != END && rp_accept(parser, '-');
}

uint32_t rp_class_node(Parser *parser, bool negated) {
    return take_node(parser, &parser->set, negated);
}

bool rp_add_class(Parser *parser, bool negated) {
    return rp_add_atom(parser, rp_class_node(parser, negated));
}

uint32_t rp_symbol_node(Parser *parser, uint32_t symbol) {
    return rp_tree_class(parser->tree, (RangeSet){&(rp_range){symbol, symbol}, 1});
}

bool rp_add_dot(Parser *parser, bool matches_newline) {
    return (matches_newline || rp_class_add_range(parser, '\n', '\n')) &&
           rp_add_class(parser, true);
}

bool rp_add_member(Parser *parser, uint32_t symbol) {
    return symbol == NONE ? rp_add_class(parser, false) : rp_add_symbol(parser, symbol);
}

bool rp_unclosed_class(Parser *parser) {
    return rp_error_at(parser, parser->token, "this [ is never closed");
}

bool rp_set_in_range(Parser *parser, size_t from) {
    return SYNTAX_ERROR(parser, from, "a range must have a single character at each end");
}

bool rp_unknown_posix_class(Parser *parser, size_t from) {
    return SYNTAX_ERROR(parser, from, "unknown POSIX class");
}

bool rp_unknown_property(Parser *parser, size_t from) {
    return SYNTAX_ERROR(parser, from, "unknown Unicode property");
}

bool rp_part_add_ascii(Parser *parser, AsciiClass which) {
    for (unsigned i = 0; i < ascii_classes[which].count; i++) {
        const uint8_t *range = ascii_classes[which].ranges[i];
        TRY(rp_ranges_add(parser->scratch, &parser->part, range[0], range[1]));
    }
    return true;
}

bool rp_part_add_unicode(Parser *parser, uint32_t set, UnicodeVersion version) {
    return rp_unicode_add(parser->scratch, &parser->part, set, version);
}

bool rp_part_add_ranges(Parser *parser, const rp_range *ranges, uint32_t count) {
    return rp_ranges_add_set(parser->scratch, &parser->part, (RangeSet){ranges, count});
}

bool rp_part_fold(Parser *parser) {
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return true;
    for (uint32_t i = 0; i < parser->part.count; i++)
        TRY(rp_unicode_add_cases(parser->scratch, &parser->spare, parser->part.items[i],
                                 case_rule(parser)));
    replace_with_spare(parser, &parser->part);
    return true;
}

bool rp_part_invert(Parser *parser) { return select_symbols(parser, &parser->part, true); }

bool rp_part_merge(Parser *parser, bool negated) {
    enum { MANY_RANGES = 1 << 12 };
    TRY(select_symbols(parser, &parser->part, negated));
    RangeSet part = {parser->part.items, parser->part.count};
    parser->part.count = 0;
    /* Merging before the buffer grows keeps a class that repeats a large set from filling memory.
     */
    Ranges *set = &parser->set;
    if (set->count > MANY_RANGES && set->count + part.count > set->capacity) {
        uint32_t merged = rp_ranges_normalise(set).count;
        TRY(RESERVE(parser->scratch, *set, merged));
    }
    return rp_ranges_add_set(parser->scratch, set, part);
}

uint32_t rp_part_node(Parser *parser) { return take_node(parser, &parser->part, false); }
