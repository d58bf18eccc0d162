/* Bracketed classes in the pcre dialects.
 *
 * \Q, \E and, under xx, blanks may come anywhere, even inside a range. So members are read one at a
 * time, and a character is held back until it is known not to start a range. */
#include "syntax/dialects/pcre.h"

typedef struct Class {
    uint32_t held; /* the last character, if a range can start with it; otherwise NONE */
    size_t held_at;
    bool in_range;    /* a hyphen has followed it */
    size_t set_end;   /* where the last member ends, if that is a set; otherwise 0 */
    uint32_t members; /* a range counts as two, unless its ends are the same */
    bool names_cr_or_lf;
    bool loses_wide, has_property, has_negated_set, keeps_wide; /* see Note [Wide characters] */
} Class;

/* Note [Wide characters]. \D, \S, \W and [:^name:] hold every character above U+00FF, unless UCP
 * extends them. PCRE2 10.42 loses those if a plain [:name:] comes later in the class, or if the
 * class is negated and has a \p. Under UCP it loses them only in the first case, and only if
 * nothing else in the class reaches above U+00FF. We do as it does, with a warning. */
enum { FIRST_WIDE = 0x100 };
static const rp_range wide = {FIRST_WIDE, LAST_CODE_POINT};

static bool add_ascii_set(Parser *parser, Class *class, AsciiClass which, bool negated) {
    class->has_negated_set |= negated;
    class->keeps_wide = negated;
    TRY(rp_class_open(parser) && rp_class_add_ascii(parser, which));
    if (negated && class->loses_wide)
        TRY(rp_class_add_exactly(parser, &wide, 1));
    return rp_class_close(parser, SET_UNION, negated);
}

static bool gets_wide_back(Parser *parser, const Class *class, bool negated) {
    if (!(parser->flags & FLAG_UNICODE))
        return class->keeps_wide && !(negated && class->has_property);
    RangeSet members = rp_ranges_normalise(&parser->set);
    return class->keeps_wide || class->has_property ||
           members.items[members.count - 1].last >= FIRST_WIDE;
}

static bool add_wide(Parser *parser, const Class *class, bool negated) {
    if (!class->has_negated_set || !class->loses_wide)
        return true;
    if (gets_wide_back(parser, class, negated))
        return rp_class_add_exactly(parser, &wide, 1);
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
    if (!rp_pcre_is_unicode_set(parser, which, true))
        return add_ascii_set(parser, class, rp_ascii_class_in_case(parser, which), negated);
    class->has_property = true;
    return rp_class_open(parser) && rp_pcre_add_unicode_set(parser, name) &&
           rp_class_close(parser, SET_UNION, negated);
}

static bool read_escape(Parser *parser, Class *class, uint32_t *symbol) {
    size_t from = parser->at - 1;
    uint32_t letter = (uint32_t)rp_peek(parser);
    if (letter == 'k')
        rp_pcre_note_later_syntax(parser);
    if (rp_is_one_of(letter, "bgk")) {
        *symbol = rp_next_symbol(parser) == 'b' ? '\b' : letter;
        return true;
    }
    if (rp_pcre_is_at_special_escape(parser)) {
        parser->at++;
        return SYNTAX_ERROR(parser, from, "\\%c cannot be in a class", (char)letter);
    }
    AsciiClass which = rp_ascii_class_of_escape(letter);
    bool is_unicode =
        rp_is_one_of(letter, "dDsSwW") && rp_pcre_is_unicode_set(parser, which, false);
    if (rp_is_one_of(letter, "DSW") && !is_unicode) {
        parser->at++;
        *symbol = NONE;
        return add_ascii_set(parser, class, which, true);
    }
    class->has_property |= is_unicode || rp_is_one_of(letter, "pP");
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

static void skip_ignored(Parser *parser) {
    while (rp_accept_quote_mark(parser) ||
           (!parser->quoting && (parser->flags & FLAG_SPACED_CLASSES) &&
            (rp_accept(parser, ' ') || rp_accept(parser, '\t'))))
        continue;
}

/* A hyphen after a set must end the class. PCRE2 10.42 checks that only if nothing parts them. */
static bool check_hyphen(Parser *parser, const Class *class) {
    size_t from = parser->at;
    if (!class->set_end || parser->quoting ||
        (from > class->set_end && !rp_pcre_is_10_46(parser)) || !rp_accept(parser, '-'))
        return true;
    skip_ignored(parser);
    bool is_last = rp_peek(parser) == END || (!parser->quoting && rp_peek(parser) == ']');
    if (parser->at > from + 1 && from == class->set_end)
        rp_pcre_note_later_syntax(parser);
    parser->quoting = false;
    parser->at = from + !is_last;
    return is_last || rp_set_in_range(parser, class->held_at);
}

static bool read_item(Parser *parser, Class *class) {
    size_t from = parser->at;
    if (!parser->quoting && class->held != NONE && !class->in_range && rp_accept(parser, '-')) {
        class->in_range = true;
        return true;
    }
    uint32_t symbol;
    TRY(check_hyphen(parser, class) && read_member(parser, class, &symbol));
    class->set_end = symbol == NONE ? parser->at : 0;
    class->members += !class->in_range || symbol != class->held;
    class->names_cr_or_lf |= symbol == '\r' || symbol == '\n';
    if (class->in_range) {
        uint32_t first = class->held;
        class->held = NONE;
        class->in_range = false;
        return symbol == NONE ? rp_set_in_range(parser, class->held_at)
                              : rp_class_add_written(parser, class->held_at, first, symbol);
    }
    TRY(release_held(parser, class));
    class->held = symbol;
    class->held_at = from;
    return true;
}

/* After the [. Adds the members to the class being built, and leaves it to be negated. */
static bool read_brackets(Parser *parser, bool loses_wide, bool *negated) {
    Class class = {.held = NONE, .loses_wide = loses_wide};
    skip_ignored(parser);
    *negated = !parser->quoting && rp_accept(parser, '^');
    skip_ignored(parser);
    do {
        if (rp_peek(parser) == END)
            return rp_unclosed_class(parser);
        TRY(read_item(parser, &class));
        skip_ignored(parser);
    } while (parser->quoting || !rp_accept(parser, ']'));
    /* PCRE2 does not take [^\n] for a class, nor for a mention of \n. */
    if (class.names_cr_or_lf && (!*negated || class.members + class.in_range > 1))
        rp_pcre_state(parser)->class_names_cr_or_lf = true;
    TRY(release_held(parser, &class) && add_wide(parser, &class, *negated));
    return !class.in_range || rp_class_add_range(parser, '-', '-');
}

/* PCRE2 rewrites these as \b(?=\w) and \b(?<=\w), and a quantifier applies to the second half. That
 * half takes no notice of (?aW). */
static bool add_word_edge(Parser *parser, GroupKind side) {
    if (parser->group.complements > 0) {
        TRY(rp_pcre_add_shorthand(parser, ASCII_WORD) &&
            rp_add_anchor(parser, side == GROUP_AHEAD ? ANCHOR_WORD_START : ANCHOR_WORD_END));
        parser->previous = AFTER_ATOM;
        return true;
    }
    TRY(rp_pcre_add_boundary(parser, false) && rp_open_group(parser, side));
    parser->flags &= ~(unsigned)PCRE_ASCII_WORD;
    return rp_pcre_add_shorthand(parser, ASCII_WORD) && rp_add_class(parser, false) &&
           rp_close_group(parser);
}

bool rp_pcre_read_class(Parser *parser) {
    if (rp_accept_text(parser, "[:<:]]"))
        return add_word_edge(parser, GROUP_AHEAD);
    if (rp_accept_text(parser, "[:>:]]"))
        return add_word_edge(parser, GROUP_BEHIND);
    if (posix_length(parser) > 0)
        return read_posix(parser, posix_length(parser), NULL);
    bool negated;
    return read_brackets(parser, !rp_pcre_is_10_46(parser) && !parser->syntax->bytes, &negated) &&
           rp_add_class(parser, negated);
}

bool rp_pcre_read_operand(Parser *parser) {
    size_t from = parser->at;
    if (rp_accept(parser, '[') && posix_length(parser) == 0) {
        bool negated;
        return read_brackets(parser, false, &negated) && (!negated || rp_class_invert(parser));
    }
    parser->at = from;
    uint32_t symbol;
    TRY(read_member(parser, &(Class){0}, &symbol));
    rp_pcre_state(parser)->class_names_cr_or_lf |= symbol == '\r' || symbol == '\n';
    return symbol == NONE || rp_class_add_range(parser, symbol, symbol);
}
