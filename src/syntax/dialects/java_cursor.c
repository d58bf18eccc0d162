/* Taking characters from a Java pattern.
 *
 * Java rewrites \Q..\E before it parses, by putting a backslash before each quoted sign. So the
 * marks may stand anywhere, even inside a token, and a quoted letter can still be syntax. Under the
 * flag x, white space and comments may be inside most tokens too. */
#include "syntax/dialects/java.h"

static void skip_marks(Parser *parser) {
    while (rp_accept_text(parser, parser->quoting ? "\\E" : "\\Q"))
        parser->quoting = !parser->quoting;
}

static bool ends_comment(const Parser *parser, uint32_t symbol) {
    if (symbol == '\n' || symbol == 0 || symbol == NONE)
        return true;
    return !(parser->flags & FLAG_UNIX_LINES) &&
           (symbol == '\r' || symbol == 0x85 || symbol == 0x2028 || symbol == 0x2029);
}

/* A \Q in a comment counts. What ends the comment is part of the pattern, unless it is spacing. */
static void skip_comment(Parser *parser) {
    size_t from;
    uint32_t symbol;
    do {
        skip_marks(parser);
        from = parser->at;
        symbol = rp_next_symbol(parser);
        if (symbol == '\\' && !parser->quoting)
            rp_accept(parser, '\\');
    } while (!ends_comment(parser, symbol));
    if (!rp_is_white(symbol))
        parser->at = from;
}

void rp_java_skip(Parser *parser) {
    for (skip_marks(parser); (parser->flags & FLAG_SPACED) && !parser->quoting;
         skip_marks(parser)) {
        if (rp_accept(parser, '#'))
            skip_comment(parser);
        else if (rp_is_one_of(rp_peek(parser), " \t\n\v\f\r"))
            parser->at++;
        else
            break;
    }
}

/* A digit is kept from being syntax only if it is the first thing quoted. */
static uint32_t take(Parser *parser) {
    size_t at = parser->at;
    uint32_t symbol = rp_next_symbol(parser);
    if (!parser->quoting || symbol >= 0x80 || rp_is_letter(symbol))
        return symbol;
    bool is_first = rp_string_starts(rp_string_after(parser->text, at - 2), "\\Q");
    return rp_is_digit(symbol) && !is_first ? symbol : symbol | JAVA_QUOTED;
}

/* Gives the character after what `skip` passes, and moves past it only if it is `wanted`. */
static uint32_t look(Parser *parser, void (*skip)(Parser *), uint32_t wanted) {
    size_t at = parser->at;
    bool quoting = parser->quoting;
    skip(parser);
    uint32_t symbol = take(parser);
    if (symbol != wanted || symbol == NONE) {
        parser->at = at;
        parser->quoting = quoting;
    }
    return symbol;
}

uint32_t rp_java_next(Parser *parser) {
    rp_java_skip(parser);
    return take(parser);
}

uint32_t rp_java_peek(Parser *parser) { return look(parser, rp_java_skip, NONE); }

bool rp_java_accept(Parser *parser, char symbol) {
    return look(parser, rp_java_skip, (uint32_t)symbol) == (uint32_t)symbol;
}

uint32_t rp_java_peek_adjacent(Parser *parser) { return look(parser, skip_marks, NONE); }

bool rp_java_accept_adjacent(Parser *parser, char symbol) {
    return look(parser, skip_marks, (uint32_t)symbol) == (uint32_t)symbol;
}

static bool is_digit_in(unsigned base, uint32_t symbol) {
    return rp_is_digit(symbol) ? symbol - '0' < base
                               : base == 16 && rp_is_one_of(symbol, "abcdefABCDEF");
}

size_t rp_java_read_digits(Parser *parser, unsigned base, size_t most, uint32_t *value) {
    size_t count = 0;
    for (*value = 0; count < most && is_digit_in(base, rp_java_peek(parser)); count++) {
        uint32_t digit;
        rp_java_skip(parser);
        rp_read_digits(parser, base, 1, &digit);
        *value = *value < HUGE_NUMBER / base ? *value * base + digit : HUGE_NUMBER;
    }
    return count;
}

bool rp_java_read_name(Parser *parser, String *name) {
    Text *gathered = &rp_java_state(parser)->name;
    gathered->count = 0;
    while (gathered->count == 0 || !rp_java_accept(parser, '>')) {
        rp_java_skip(parser);
        size_t at = parser->at;
        uint32_t symbol = take(parser);
        if (gathered->count == 0 ? !rp_is_letter(symbol) : !rp_is_alnum(symbol))
            return rp_bad_name(parser, at, '>');
        TRY(PUSH(parser->scratch, *gathered, (char)symbol));
    }
    *name = (String){gathered->items, gathered->count};
    return true;
}
