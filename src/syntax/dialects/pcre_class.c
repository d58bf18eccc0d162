/* Bracketed classes in the pcre dialect.
 *
 * \Q, \E and, under xx, blanks may come anywhere, even inside a range. So members are read one at a
 * time, and a character is held back until it is known not to start a range. */
#include "syntax/dialects/pcre.h"

typedef struct Class {
    uint32_t held; /* the last character, if a range can start with it; otherwise NONE */
    size_t held_at;
    bool in_range;                                  /* a hyphen has followed it */
    bool has_property, has_negated_set, keeps_wide; /* see Note [Wide characters] */
} Class;

/* Note [Wide characters]. \D, \S, \W and [:^name:] hold every character above U+00FF. PCRE2 10.42
 * loses those if a plain [:name:] comes later in the class, or if the class is negated and has a
 * \p. We do as it does, with a warning. */
enum { FIRST_WIDE = 0x100 };

static bool add_ascii_set(Parser *parser, Class *class, AsciiClass which, bool negated) {
    class->has_negated_set |= negated;
    class->keeps_wide = negated;
    TRY(rp_class_open(parser) && rp_class_add_ascii(parser, which));
    if (negated)
        TRY(rp_class_add_exactly(parser, &(rp_range){FIRST_WIDE, LAST_CODE_POINT}, 1));
    return rp_class_close(parser, SET_UNION, negated);
}

static bool add_wide(Parser *parser, const Class *class, bool negated) {
    if (!class->has_negated_set || parser->syntax->bytes)
        return true;
    if (class->keeps_wide && !(negated && class->has_property))
        return rp_class_add_exactly(parser, &(rp_range){FIRST_WIDE, LAST_CODE_POINT}, 1);
    WARN_SINCE(parser, "engine-fault", parser->token,
               "in PCRE2 10.42, the negated set in this class holds nothing above U+00FF");
    return true;
}

/* After a [, the length of the rest of [:name:], [.name.] or [=name=], or 0. */
static size_t posix_length(const Parser *parser) {
    int mark = rp_peek(parser);
    if (!rp_is_one_of(mark, ":.="))
        return 0;
    for (size_t i = 1; rp_peek_at(parser, i + 1) != END; i++) {
        int byte = rp_peek_at(parser, i);
        int next = rp_peek_at(parser, i + 1);
        if (byte == '\\' && (next == ']' || next == '\\'))
            i++;
        else if ((byte == '[' && next == mark) || byte == ']')
            break;
        else if (byte == mark && next == ']')
            return i + 2;
    }
    return 0;
}

/* `class` is NULL outside a class. */
static bool read_posix(Parser *parser, size_t length, Class *class) {
    size_t from = parser->at - 1;
    size_t end = parser->at + length;
    bool is_named = rp_accept(parser, ':');
    bool negated = rp_accept(parser, '^');
    String name = {parser->text.text + parser->at, end - 2 - parser->at};
    parser->at = end;
    if (!is_named)
        return SYNTAX_ERROR(parser, from, "pcre has no collating elements");
    if (!class)
        return SYNTAX_ERROR(parser, from, "a POSIX class goes inside a class, as in [[:alpha:]]");
    AsciiClass which = rp_ascii_class_named(name);
    if (which == ASCII_UNKNOWN)
        return rp_unknown_posix_class(parser, from);
    return add_ascii_set(parser, class, rp_ascii_class_in_case(parser, which), negated);
}

static bool read_escape(Parser *parser, Class *class, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_is_one_of(rp_peek(parser), "bg")) {
        *symbol = rp_next_symbol(parser) == 'b' ? '\b' : 'g';
        return true;
    }
    if (rp_is_one_of(rp_peek(parser), "DSW")) {
        *symbol = NONE;
        return add_ascii_set(parser, class, rp_ascii_class_of_escape(rp_next_symbol(parser)), true);
    }
    class->has_property |= rp_is_one_of(rp_peek(parser), "pP");
    if (rp_is_one_of(rp_peek(parser), PCRE_SPECIAL_ESCAPES) && !rp_looking_at(parser, "N{U+")) {
        uint32_t letter = rp_next_symbol(parser);
        return SYNTAX_ERROR(parser, from, "\\%c cannot be in a class", (char)letter);
    }
    return rp_pcre_read_member(parser, symbol);
}

/* Gives NONE for a set, which it adds. */
static bool read_member(Parser *parser, Class *class, uint32_t *symbol) {
    *symbol = rp_next_symbol(parser);
    if (parser->quoting)
        return true;
    if (*symbol == '\\')
        return read_escape(parser, class, symbol);
    size_t length = *symbol == '[' ? posix_length(parser) : 0;
    if (length > 0)
        *symbol = NONE;
    return length == 0 || read_posix(parser, length, class);
}

static bool release_held(Parser *parser, Class *class) {
    uint32_t held = class->held;
    class->held = NONE;
    return held == NONE || rp_class_add_range(parser, held, held);
}

static bool read_item(Parser *parser, Class *class) {
    size_t from = parser->at;
    if (!parser->quoting && class->held != NONE && !class->in_range && rp_accept(parser, '-')) {
        class->in_range = true;
        return true;
    }
    uint32_t symbol;
    TRY(read_member(parser, class, &symbol));
    if (class->in_range) {
        uint32_t first = class->held;
        class->held = NONE;
        class->in_range = false;
        return symbol == NONE ? rp_set_in_range(parser, class->held_at)
                              : rp_class_add_written(parser, class->held_at, first, symbol);
    }
    if (symbol == NONE && rp_accept_range_hyphen(parser))
        return rp_set_in_range(parser, from);
    TRY(release_held(parser, class));
    class->held = symbol;
    class->held_at = from;
    return true;
}

static void skip_ignored(Parser *parser) {
    while (rp_accept_quote_mark(parser) ||
           (!parser->quoting && (parser->flags & FLAG_SPACED_CLASSES) &&
            (rp_accept(parser, ' ') || rp_accept(parser, '\t'))))
        continue;
}

/* PCRE2 rewrites these as \b(?=\w) and \b(?<=\w), and a quantifier applies to the second half. */
static bool add_word_edge(Parser *parser, GroupKind side) {
    if (parser->group.complements > 0) {
        TRY(rp_class_add_ascii(parser, ASCII_WORD) &&
            rp_add_anchor(parser, side == GROUP_AHEAD ? ANCHOR_WORD_START : ANCHOR_WORD_END));
        parser->previous = AFTER_ATOM;
        return true;
    }
    return rp_add_ascii_boundary(parser, false) && rp_open_group(parser, side) &&
           rp_class_add_ascii(parser, ASCII_WORD) && rp_add_class(parser, false) &&
           rp_close_group(parser);
}

bool rp_pcre_read_class(Parser *parser) {
    if (rp_accept_text(parser, "[:<:]]"))
        return add_word_edge(parser, GROUP_AHEAD);
    if (rp_accept_text(parser, "[:>:]]"))
        return add_word_edge(parser, GROUP_BEHIND);
    if (posix_length(parser) > 0)
        return read_posix(parser, posix_length(parser), NULL);

    Class class = {.held = NONE};
    skip_ignored(parser);
    bool negated = !parser->quoting && rp_accept(parser, '^');
    skip_ignored(parser);
    do {
        if (rp_peek(parser) == END)
            return rp_unclosed_class(parser);
        TRY(read_item(parser, &class));
        skip_ignored(parser);
    } while (parser->quoting || !rp_accept(parser, ']'));
    TRY(release_held(parser, &class) && add_wide(parser, &class, negated));
    return (!class.in_range || rp_class_add_range(parser, '-', '-')) &&
           rp_add_class(parser, negated);
}
