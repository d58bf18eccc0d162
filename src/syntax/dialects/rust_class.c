/* Brackets in the rust dialect. They nest, and && -- ~~ apply from left to right to the unions
 * between them.
 *
 * Each open bracket has two classes of Note [Nested classes]: the result so far, and inside that
 * the operand being read. Members are folded as they come, and so before any operation. */
#include "syntax/dialects/rust.h"

static RustState *state_of(const Parser *parser) { return parser->state; }

/* Hyphens at the start are themselves, and so is a ] that is first. */
static bool open_bracket(Parser *parser) {
    rp_rust_skip_spacing(parser);
    RustBracket bracket = {rp_accept(parser, '^'), SET_UNION};
    TRY(rp_class_open(parser) && rp_class_open(parser) &&
        PUSH(parser->scratch, state_of(parser)->brackets, bracket));
    rp_rust_skip_spacing(parser);
    if (rp_accept(parser, ']'))
        return rp_class_add_range(parser, ']', ']');
    for (; rp_accept(parser, '-'); rp_rust_skip_spacing(parser))
        TRY(rp_class_add_range(parser, '-', '-'));
    return true;
}

/* The crate negates a class by listing the gaps between its ranges. It takes the surrogates for a
 * gap, whose ends then come out reversed, as the two characters beside it. */
static void check_gap(Parser *parser, RangeSet members) {
    if (rp_set_contains(members, FIRST_SURROGATE - 1) &&
        rp_set_contains(members, LAST_SURROGATE + 1) && !rp_set_contains(members, FIRST_SURROGATE))
        rp_refuse(parser, parser->token,
                  "rust negates a class wrongly if one range ends at U+D7FF and the next starts at "
                  "U+E000; join the two");
}

static bool close_bracket(Parser *parser) {
    RustBracket bracket = POP(state_of(parser)->brackets);
    TRY(rp_class_close(parser, bracket.operation, false));
    if (bracket.is_negated)
        check_gap(parser, rp_ranges_normalise(&parser->set));
    return rp_rust_check_whole(parser, parser->token, bracket.is_negated) &&
           rp_class_close(parser, SET_UNION, bracket.is_negated);
}

static bool next_operand(Parser *parser, SetOperation operation) {
    RustBracket *bracket = &LAST(state_of(parser)->brackets);
    TRY(rp_class_close(parser, bracket->operation, false));
    bracket->operation = operation;
    return rp_class_open(parser);
}

/* After a [ inside a class. Whatever is not a POSIX class with a known name is an inner class. */
static bool read_inner(Parser *parser) {
    size_t from = parser->at - 1;
    if (!rp_accept(parser, ':'))
        return open_bracket(parser);
    bool negated = rp_accept(parser, '^');
    size_t start = parser->at;
    while (rp_is_letter(rp_peek(parser)))
        parser->at++;
    AsciiClass which = rp_ascii_class_named(rp_text_since(parser, start));
    if (which == ASCII_UNKNOWN || !rp_accept_text(parser, ":]")) {
        parser->at = from + 1;
        return open_bracket(parser);
    }
    return rp_rust_check_whole(parser, from, negated) && rp_class_open(parser) &&
           rp_class_add_ascii(parser, which) && rp_class_fold(parser) &&
           rp_class_close(parser, SET_UNION, negated);
}

static bool read_end_of_range(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at;
    RustMember member;
    TRY(rp_rust_read_member(parser, &member));
    *symbol = member.symbol;
    return *symbol < 0x80 || *symbol == NONE || member.is_byte || !(parser->flags & FLAG_ASCII) ||
           SYNTAX_ERROR(parser, from, "with Unicode off, a class has only ASCII and \\xHH");
}

/* A hyphen makes a range unless ] or - is next. To see what is next, the crate passes the # of a
 * comment, but not its text. */
static bool accept_range_hyphen(Parser *parser) {
    rp_rust_skip_spacing(parser);
    size_t hyphen = parser->at;
    if (!rp_accept(parser, '-'))
        return false;
    if (parser->flags & FLAG_SPACED) {
        rp_rust_skip_white(parser);
        if (rp_accept(parser, '#'))
            rp_rust_skip_white(parser);
    }
    bool makes_range = !rp_is_one_of(rp_peek(parser), "]-");
    parser->at = hyphen + makes_range;
    rp_rust_skip_spacing(parser);
    return makes_range;
}

static bool read_range(Parser *parser) {
    size_t from = parser->at;
    uint32_t first;
    TRY(read_end_of_range(parser, &first));
    if (!accept_range_hyphen(parser))
        return first == NONE || rp_class_add_range(parser, first, first);
    uint32_t last;
    TRY(read_end_of_range(parser, &last));
    return first == NONE || last == NONE ? rp_set_in_range(parser, from)
                                         : rp_class_add_written(parser, from, first, last);
}

static bool read_item(Parser *parser) {
    rp_rust_skip_spacing(parser);
    if (rp_accept(parser, '['))
        return read_inner(parser);
    if (rp_accept(parser, ']'))
        return close_bracket(parser);
    if (rp_accept_text(parser, "&&"))
        return next_operand(parser, SET_INTERSECTION);
    if (rp_accept_text(parser, "--"))
        return next_operand(parser, SET_DIFFERENCE);
    if (rp_accept_text(parser, "~~"))
        return next_operand(parser, SET_SYMMETRIC_DIFFERENCE);
    return read_range(parser);
}

bool rp_rust_read_class(Parser *parser) {
    TRY(open_bracket(parser));
    while (state_of(parser)->brackets.count > 0)
        TRY(read_item(parser));
    return rp_add_class(parser, false);
}
