/* Brackets in the java dialect.
 *
 * Note [Java's brackets]. A class is a union, and && intersects all of it so far with an operand.
 * The operand is any number of inner classes and then, if other members follow, a class with
 * implied brackets, which runs to the ] and takes in any later &&. So [A&&[B]c&&D] is
 * [A&&[[B][c&&D]]]. Each of these three kinds is one class of Note [Nested classes]. */
#include "syntax/dialects/java.h"

static JavaBracket *innermost(const Parser *parser) {
    return &LAST(rp_java_state(parser)->brackets);
}

static bool open_bracket(Parser *parser, JavaBracketKind kind) {
    JavaBracket bracket = {kind, .is_negated =
                                     kind == JAVA_WRITTEN && rp_java_accept_adjacent(parser, '^')};
    return rp_class_open(parser) && PUSH(parser->scratch, rp_java_state(parser)->brackets, bracket);
}

/* With nothing before it, && does nothing. */
static bool close_bracket(Parser *parser) {
    JavaBracket bracket = POP(rp_java_state(parser)->brackets);
    bool intersects = bracket.kind == JAVA_OPERAND && innermost(parser)->has_members;
    if (rp_java_state(parser)->brackets.count > 0)
        innermost(parser)->has_members = true;
    return rp_class_close(parser, intersects ? SET_INTERSECTION : SET_UNION, bracket.is_negated);
}

/* A range ignores case by a rule of its own, and so does a lone ß, which has no variant. */
static bool add_range(Parser *parser, size_t from, uint32_t first, uint32_t last) {
    enum { CASED_CHARACTERS = 3000 };
    if (first > last || !(parser->flags & FLAG_IGNORE_CASE) || (parser->flags & FLAG_ASCII))
        return rp_class_add_written(parser, from, first, last);
    return rp_tick(parser->scratch->context, CASED_CHARACTERS) &&
           rp_unicode_add_java_range(parser->scratch, &parser->set, (rp_range){first, last});
}

static bool add_single(Parser *parser, uint32_t symbol) {
    return symbol == SHARP_S ? rp_class_add_exactly(parser, &(rp_range){symbol, symbol}, 1)
                             : rp_class_add_range(parser, symbol, symbol);
}

/* Next to the hyphen of a range, \v is the vertical tab. */
static bool read_member(Parser *parser, bool ends_range, uint32_t *symbol) {
    *symbol = rp_java_next(parser);
    if (*symbol == NONE)
        return rp_unclosed_class(parser);
    if (*symbol != '\\') {
        *symbol &= ~(uint32_t)JAVA_QUOTED;
        return true;
    }
    if (!rp_accept(parser, 'v'))
        return rp_java_read_member(parser, symbol);
    *symbol = ends_range || rp_java_peek_adjacent(parser) == '-' ? '\v' : NONE;
    return *symbol != NONE || rp_java_add_shorthand(parser, 'v');
}

static bool accept_range_hyphen(Parser *parser) {
    size_t at = parser->at;
    bool quoting = parser->quoting;
    if (rp_java_accept(parser, '-') && !rp_is_one_of(rp_java_peek_adjacent(parser), "[]"))
        return true;
    parser->at = at;
    parser->quoting = quoting;
    return false;
}

static bool read_range(Parser *parser) {
    size_t from = parser->at;
    uint32_t first;
    innermost(parser)->has_members = true;
    TRY(read_member(parser, false, &first));
    if (first == NONE || !accept_range_hyphen(parser))
        return first == NONE || add_single(parser, first);
    uint32_t last;
    TRY(read_member(parser, true, &last));
    return last == NONE ? rp_set_in_range(parser, from) : add_range(parser, from, first, last);
}

/* With no operand, Java intersects with the member before the &&, or fails when it is run. */
static bool open_operand(Parser *parser, size_t from) {
    if (!rp_is_one_of(rp_java_peek(parser), "]&"))
        return open_bracket(parser, JAVA_OPERAND);
    if (!innermost(parser)->has_members)
        return SYNTAX_ERROR(parser, from, "this && has nothing on either side");
    rp_refuse(parser, from,
              "&& with nothing after it is not supported, since Java treats it erratically; write "
              "\\& for the character");
    return true;
}

/* Having looked for a second &, Java steps back by one character, even if it had passed spacing. */
static bool read_ampersand(Parser *parser, bool follows_operand) {
    size_t from = parser->at++;
    if (rp_java_accept(parser, '&'))
        return open_operand(parser, from);
    if (follows_operand)
        rp_refuse(parser, from,
                  "a single & after the operand of && is not supported, since Java treats it "
                  "erratically; write \\&");
    if (rp_java_peek(parser) != rp_java_peek_adjacent(parser))
        rp_refuse(
            parser, from,
            "under the flag x, Java loses a & that has spacing after it in a class; write \\&");
    else
        parser->at = from;
    return read_range(parser);
}

static bool read_in_operand(Parser *parser, uint32_t next) {
    if (!rp_is_one_of(next, "]&"))
        return open_bracket(parser, JAVA_IMPLIED);
    return close_bracket(parser) && (next == ']' || read_ampersand(parser, true));
}

static bool read_item(Parser *parser) {
    const JavaBracket *bracket = innermost(parser);
    rp_java_skip(parser);
    if (rp_java_accept(parser, '['))
        return open_bracket(parser, JAVA_WRITTEN);
    uint32_t next = rp_java_peek(parser);
    if (bracket->kind == JAVA_OPERAND)
        return read_in_operand(parser, next);
    if (next == '&')
        return read_ampersand(parser, false);
    if (next != ']' || !bracket->has_members)
        return read_range(parser);
    parser->at += bracket->kind == JAVA_WRITTEN;
    return close_bracket(parser);
}

bool rp_java_read_class(Parser *parser) {
    TRY(open_bracket(parser, JAVA_WRITTEN));
    while (rp_java_state(parser)->brackets.count > 0)
        TRY(read_item(parser));
    return rp_add_class(parser, false);
}
