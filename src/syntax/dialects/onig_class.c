/* Brackets, which nest and have && for intersection. Case is ignored once, for the whole class,
 * before its outermost ^ takes effect. */
#include "syntax/dialects/onig.h"

/* What came last, which decides what a hyphen means. */
typedef enum Last { LAST_NOTHING, LAST_CHARACTER, LAST_SET, LAST_HYPHEN } Last;

/* Each open bracket has two classes: the intersection so far, and inside it the latest operand. */
typedef struct OnigBracket {
    bool negated, is_intersecting;
    Last last;
    OnigMember waiting; /* the last character, which may yet start a range */
    size_t waiting_at;
} Bracket;

typedef struct ClassReader {
    Parser *parser;

    bool has_negation, has_byte;
} ClassReader;

static Bracket *innermost(const Parser *parser) { return &LAST(rp_onig_state(parser)->brackets); }

/* Oniguruma takes any number that UTF-8 could once write in four bytes, and more to end a range. */
static bool add_range(ClassReader *reader, OnigMember first, OnigMember last) {
    enum { LAST_OF_FOUR_BYTES = 0x1FFFFF };
    Parser *parser = reader->parser;
    size_t from = innermost(parser)->waiting_at;
    rp_range range = {first.symbol, last.symbol};
    if (range.first > range.last)
        return SYNTAX_ERROR(parser, from, "this range runs backwards");
    TRY(range.first <= LAST_OF_FOUR_BYTES || rp_check_in_alphabet(parser, from, range.first));
    if (last.kind == MEMBER_BYTE && (first.kind == MEMBER_BYTE || first.symbol < 0x80)) {
        reader->has_byte = true;
        range.last = 0x7F;
    }
    return range.first > range.last || rp_class_add_exactly(parser, &range, 1);
}

static bool add_waiting(ClassReader *reader) {
    const Bracket *bracket = innermost(reader->parser);
    return bracket->last != LAST_CHARACTER || add_range(reader, bracket->waiting, bracket->waiting);
}

static bool add_character(ClassReader *reader, size_t from, OnigMember member) {
    Bracket *bracket = innermost(reader->parser);
    if (bracket->last == LAST_HYPHEN) {
        bracket->last = LAST_NOTHING;
        return add_range(reader, bracket->waiting, member);
    }
    TRY(add_waiting(reader));
    bracket->last = LAST_CHARACTER;
    bracket->waiting = member;
    bracket->waiting_at = from;
    return true;
}

static bool add_set(ClassReader *reader, OnigSet set) {
    Bracket *bracket = innermost(reader->parser);
    if (bracket->last == LAST_HYPHEN)
        return rp_set_in_range(reader->parser, bracket->waiting_at);
    TRY(add_waiting(reader));
    bracket->last = LAST_SET;
    return (rp_onig_state(reader->parser)->is_rereading && set.folds_apart) ||
           rp_onig_class_add_set(reader->parser, set);
}

static bool add_hyphen(ClassReader *reader, size_t from) {
    Parser *parser = reader->parser;
    Bracket *bracket = innermost(parser);
    if (bracket->last == LAST_NOTHING || bracket->last == LAST_HYPHEN || rp_peek(parser) == ']' ||
        rp_looking_at(parser, "&&"))
        return add_character(reader, from, (OnigMember){MEMBER_TEXT, .symbol = '-'});
    if (bracket->last == LAST_SET)
        return rp_set_in_range(parser, from);
    bracket->last = LAST_HYPHEN;
    return true;
}

static bool add_member(ClassReader *reader, size_t from, OnigMember member) {
    if (member.kind == MEMBER_SET)
        return add_set(reader, member.set);
    return member.kind == MEMBER_HYPHEN ? add_hyphen(reader, from)
                                        : add_character(reader, from, member);
}

/* ---- Brackets ---- */

static bool open_bracket(ClassReader *reader) {
    Parser *parser = reader->parser;
    Bracket bracket = {.negated = rp_accept(parser, '^')};
    reader->has_negation |= bracket.negated;
    TRY(PUSH(parser->scratch, rp_onig_state(parser)->brackets, bracket));
    for (unsigned i = 0; i < 2; i++)
        TRY(rp_class_open(parser));
    return !rp_accept(parser, ']') ||
           add_character(reader, parser->at - 1, (OnigMember){MEMBER_TEXT, .symbol = ']'});
}

/* In Ruby, a range can reach across an inner class. */
static bool open_inner_bracket(ClassReader *reader) {
    Parser *parser = reader->parser;
    Bracket *bracket = innermost(parser);
    if (bracket->last == LAST_HYPHEN && !rp_onig_state(parser)->is_rereading)
        WARN_SINCE(parser, "other-engine", bracket->waiting_at,
                   "in %s, this [ opens an inner class and does not end the range; write \\[ for a "
                   "bracket, or [a&&[^b]] to subtract",
                   parser->pattern->dialect->name);
    if (!rp_onig_is_ruby(parser)) {
        TRY(add_waiting(reader));
        bracket->last = LAST_NOTHING;
    }
    return open_bracket(reader);
}

static bool end_operand(ClassReader *reader) {
    Bracket *bracket = innermost(reader->parser);
    SetOperation operation = bracket->is_intersecting ? SET_INTERSECTION : SET_UNION;
    TRY(add_waiting(reader));
    bracket->last = LAST_NOTHING;
    bracket->is_intersecting = true;
    return rp_class_close(reader->parser, operation, false);
}

static bool close_bracket(ClassReader *reader) {
    OnigState *state = rp_onig_state(reader->parser);
    TRY(end_operand(reader));
    bool negated = POP(state->brackets).negated;
    return rp_class_close(reader->parser, SET_UNION, negated && state->brackets.count > 0);
}

/* After a [. Does a colon come next, and another just before the next ]? The answer is kept, so
 * that no text is searched twice. */
static bool looks_like_posix(Parser *parser) {
    OnigState *state = rp_onig_state(parser);
    if (rp_peek(parser) != ':')
        return false;
    if (state->posix_end <= parser->at) {
        size_t ahead = 1;
        state->posix_end_has_colon = false;
        for (int byte; (byte = rp_peek_at(parser, ahead)) != END && byte != ']';) {
            state->posix_end_has_colon = byte == ':' && rp_peek_at(parser, ahead + 1) == ']';
            ahead += byte == '\\' ? 2 : 1;
        }
        state->posix_end = parser->at + ahead;
    }
    return state->posix_end_has_colon && state->posix_end > parser->at + 1;
}

/* If the name is long or has a colon in it, the [ is just a character. */
static bool read_posix(ClassReader *reader) {
    enum { LONGEST_NAME = 20 };
    Parser *parser = reader->parser;
    size_t from = parser->at++ - 1;
    bool negated = rp_accept(parser, '^');
    size_t start = parser->at;
    bool starts_as_known = false;
    for (unsigned i = 0; i <= LONGEST_NAME && !rp_is_one_of(rp_peek(parser), ":]"); i++) {
        rp_next_symbol(parser);
        starts_as_known |= rp_ascii_class_named(rp_text_since(parser, start)) != ASCII_UNKNOWN;
    }
    String name = rp_text_since(parser, start);
    bool is_closed = rp_accept_text(parser, ":]");
    if (is_closed && rp_ascii_class_named(name) != ASCII_UNKNOWN)
        return add_set(reader, rp_onig_posix_set(parser, name, negated));
    if (is_closed || starts_as_known)
        return rp_unknown_posix_class(parser, from);
    parser->at = from + 1;
    return add_character(reader, from, (OnigMember){MEMBER_TEXT, .symbol = '['});
}

static bool read_item(ClassReader *reader) {
    Parser *parser = reader->parser;
    size_t from = parser->at;
    OnigMember member;
    if (rp_onig_state(parser)->list_base)
        return rp_onig_read_listed(parser, true, &member) && add_member(reader, from, member);
    if (rp_accept_text(parser, "&&"))
        return end_operand(reader) && rp_class_open(parser);
    uint32_t symbol = rp_next_symbol(parser);
    if (symbol == NONE)
        return rp_unclosed_class(parser);
    if (symbol == ']')
        return close_bracket(reader);
    if (symbol == '[')
        return looks_like_posix(parser) ? read_posix(reader) : open_inner_bracket(reader);
    member = (OnigMember){symbol == '-' ? MEMBER_HYPHEN : MEMBER_TEXT, .symbol = symbol};
    TRY(symbol != '\\' || rp_onig_read_escape(parser, true, &member));
    return add_member(reader, from, member);
}

/* Builds the class that is the token, but for its outermost ^. */
static bool read_members(ClassReader *reader) {
    Parser *parser = reader->parser;
    parser->at = parser->token + 1;
    rp_onig_state(parser)->posix_end = 0;
    TRY(open_bracket(reader));
    while (rp_onig_state(parser)->brackets.count > 0)
        TRY(read_item(reader) && rp_tick(parser->scratch->context, 4));
    return true;
}

/* Ruby works a class out a second time, without \w and the like, to see what may cross. */
static bool find_crossings(Parser *parser, unsigned *crossings) {
    RangeSet members;
    rp_onig_state(parser)->is_rereading = true;
    TRY(rp_class_open(parser) && read_members(&(ClassReader){.parser = parser}) &&
        rp_class_take(parser, false, &members));
    rp_onig_state(parser)->is_rereading = false;
    *crossings = rp_onig_crossings(members);
    return rp_class_close(parser, SET_UNION, false);
}

static void doubt_bytes(const ClassReader *reader) {
    Parser *parser = reader->parser;
    if (reader->has_byte && reader->has_negation)
        rp_refuse(parser, parser->token,
                  "a negated class with a byte from \\x80 on is not supported; write \\x{80} for "
                  "the character");
    else if (reader->has_byte)
        WARN_SINCE(parser, "other-engine", parser->token,
                   "in oniguruma, \\x80 to \\xFF are bytes, which no character matches; write "
                   "\\x{80} for the character");
}

bool rp_onig_read_class(Parser *parser, uint32_t *only) {
    ClassReader reader = {.parser = parser};
    bool negated = rp_peek(parser) == '^';
    *only = NONE;
    TRY(read_members(&reader));
    doubt_bytes(&reader);
    if (!(parser->flags & FLAG_IGNORE_CASE))
        return rp_add_class(parser, negated);
    unsigned crossings = 0;
    if (rp_onig_is_ruby(parser)) {
        RangeSet members = rp_ranges_normalise(&parser->set);
        if (!negated && rp_set_size(members) == 1) {
            *only = members.items[0].first;
            return rp_class_take(parser, false, &members);
        }
        TRY(find_crossings(parser, &crossings));
    }
    return rp_onig_add_folded_class(parser, negated, crossings);
}
