/* The buffers of closed classes are kept, so a pattern allocates only as many as it nests. */
#include "syntax/class.h"

static void swap(Ranges *a, Ranges *b) {
    Ranges held = *a;
    *a = *b;
    *b = held;
}

/* Makes the spare buffer, just filled, the innermost class. */
static void replace_with_spare(Parser *parser) {
    swap(&parser->set, &parser->spare);
    parser->spare.count = 0;
}

/* Keeps the members, or the other symbols, up to the last there is, and leaves them normal. */
static bool select_symbols(Parser *parser, bool negated) {
    RangeSet all = {&(rp_range){0, rp_last_symbol(parser)}, 1};
    RangeSet members = rp_ranges_normalise(&parser->set);
    TRY(rp_tick(parser->scratch->context, members.count));
    if (!negated && members.count > 0 && members.items[members.count - 1].last <= all.items->last)
        return true;
    TRY(negated ? rp_ranges_add_difference(parser->scratch, &parser->spare, all, members)
                : rp_ranges_add_intersection(parser->scratch, &parser->spare, all, members));
    replace_with_spare(parser);
    return true;
}

bool rp_class_take(Parser *parser, bool negated, RangeSet *members) {
    TRY(select_symbols(parser, negated));
    *members = (RangeSet){parser->set.items, parser->set.count};
    parser->set.count = 0;
    return true;
}

bool rp_class_open(Parser *parser) {
    if (parser->class_depth == MOST_NESTING)
        return FAIL_SINCE(parser, RP_ERROR_LIMIT, parser->token,
                          "classes may be nested at most %d deep", MOST_NESTING);
    if (parser->class_depth == parser->outer_sets.count)
        TRY(PUSH(parser->scratch, parser->outer_sets, (Ranges){0}));
    swap(&parser->set, &parser->outer_sets.items[parser->class_depth++]);
    return true;
}

/* Merging before the buffer grows keeps a class that repeats a large set from filling memory. */
static bool unite(Parser *parser, RangeSet inner) {
    enum { MANY_RANGES = 1 << 12 };
    Ranges *set = &parser->set;
    if (set->count > MANY_RANGES && set->count + inner.count > set->capacity) {
        uint32_t merged = rp_ranges_normalise(set).count;
        TRY(RESERVE(parser->scratch, *set, merged));
    }
    return rp_ranges_add_set(parser->scratch, set, inner);
}

static bool combine(Parser *parser, SetOperation operation, RangeSet inner) {
    Pool *pool = parser->scratch;
    if (operation == SET_UNION)
        return unite(parser, inner);
    RangeSet outer = rp_ranges_normalise(&parser->set);
    TRY(operation == SET_INTERSECTION
            ? rp_ranges_add_intersection(pool, &parser->spare, outer, inner)
            : rp_ranges_add_difference(pool, &parser->spare, outer, inner));
    if (operation == SET_SYMMETRIC_DIFFERENCE)
        TRY(rp_ranges_add_difference(pool, &parser->spare, inner, outer));
    replace_with_spare(parser);
    return rp_tick(pool->context, outer.count);
}

bool rp_class_close(Parser *parser, SetOperation operation, bool negated) {
    RangeSet inner;
    TRY(rp_class_take(parser, negated, &inner));
    swap(&parser->set, &parser->outer_sets.items[--parser->class_depth]);
    return combine(parser, operation, inner);
}

/* Adds the part of the range that lies in `side`, with the case variants that lie there too. */
static bool add_cases_within(Parser *parser, rp_range range, rp_range side) {
    if (range.first > side.last || range.last < side.first)
        return true;
    range.first = range.first < side.first ? side.first : range.first;
    range.last = range.last > side.last ? side.last : range.last;
    TRY(rp_unicode_add_cases(parser->scratch, &parser->spare, range,
                             rp_case_rule(parser->pattern, parser->flags)));
    RangeSet cases = rp_ranges_normalise(&parser->spare);
    parser->spare.count = 0;
    return rp_ranges_add_intersection(parser->scratch, &parser->set, cases, (RangeSet){&side, 1});
}

bool rp_class_add_range(Parser *parser, uint32_t first, uint32_t last) {
    TRY(rp_tick(parser->scratch->context, 4));
    if ((parser->flags & FLAG_IGNORE_CASE) && (parser->flags & FLAG_CASE_APART))
        return add_cases_within(parser, (rp_range){first, last}, (rp_range){0, 0x7F}) &&
               add_cases_within(parser, (rp_range){first, last}, (rp_range){0x80, LAST_CODE_POINT});
    if (parser->flags & FLAG_IGNORE_CASE)
        return rp_unicode_add_cases(parser->scratch, &parser->set, (rp_range){first, last},
                                    rp_case_rule(parser->pattern, parser->flags));
    return rp_ranges_add(parser->scratch, &parser->set, first, last);
}

bool rp_class_add_written(Parser *parser, size_t from, uint32_t first, uint32_t last) {
    if (first > last)
        return SYNTAX_ERROR(parser, from, "this range runs backwards");
    return rp_class_add_range(parser, first, last);
}

bool rp_class_add_exactly(Parser *parser, const rp_range *ranges, uint32_t count) {
    return rp_ranges_add_set(parser->scratch, &parser->set, (RangeSet){ranges, count});
}

bool rp_class_add_unicode(Parser *parser, uint32_t set) {
    return rp_unicode_add(parser->scratch, &parser->set, set, parser->pattern->dialect->unicode);
}

bool rp_class_fold(Parser *parser) {
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return true;
    for (uint32_t i = 0; i < parser->set.count; i++)
        TRY(rp_unicode_add_cases(parser->scratch, &parser->spare, parser->set.items[i],
                                 rp_case_rule(parser->pattern, parser->flags)));
    replace_with_spare(parser);
    return true;
}

bool rp_class_invert(Parser *parser) { return select_symbols(parser, true); }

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

bool rp_class_add_ascii(Parser *parser, AsciiClass which) {
    for (unsigned i = 0; i < ascii_classes[which].count; i++) {
        const uint8_t *range = ascii_classes[which].ranges[i];
        TRY(rp_ranges_add(parser->scratch, &parser->set, range[0], range[1]));
    }
    return true;
}

bool rp_accept_range_hyphen(Parser *parser) {
    return rp_peek_at(parser, 1) != ']' && rp_peek_at(parser, 1) != END && rp_accept(parser, '-');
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
