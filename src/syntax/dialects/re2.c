/* The re2 and go dialects. The first is RE2 2022-06-01 with its default options, or Latin-1 with
 * --bytes, and also takes the (?<name>..) of later releases. The second is Go's regexp, which
 * differs in its names of groups and properties, in its limits, and in lacking \C.
 *
 * Every named set is folded before it is negated, so without case \W holds no variant of a letter.
 */
#include "syntax/atoms.h"

enum { MOST_COPIES = 1000 };

typedef struct Re2State {
    Numbers copies; /* for each part, the most that its repeats make of one atom */
    bool is_go;
} Re2State;

static bool is_go(const Parser *parser) { return ((const Re2State *)parser->state)->is_go; }

static const char *dialect_name(const Parser *parser) { return parser->pattern->dialect->name; }

static bool close_folded(Parser *parser, bool negated) {
    return rp_class_fold(parser) && rp_class_close(parser, SET_UNION, negated);
}

static uint32_t find_in_re2(String name) {
    uint32_t set = NONE;
    for (unsigned kind = PROPERTY_CATEGORY; set == NONE && kind <= PROPERTY_BINARY; kind++)
        set = rp_unicode_find(IN_RE2, (PropertyKind)kind, name);
    return set;
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    size_t start = parser->at;
    uint32_t first = rp_next_symbol(parser);
    String name = rp_text_since(parser, start);
    if (first == '{' && !rp_read_until(parser, '}', &name))
        return rp_unknown_property(parser, from);
    negated ^= rp_strip_prefix(&name, "^");
    uint32_t set = is_go(parser) ? rp_unicode_property(IN_GO, name) : find_in_re2(name);
    if (set == NONE)
        return rp_unknown_property(parser, from);
    TRY(rp_class_open(parser) && rp_class_add_unicode(parser, set));
    /* Go has a table of case variants for each property that needs one, except this. */
    if (is_go(parser) && set == rp_unicode_property(IN_GO, rp_string_of("LC")))
        return rp_class_close(parser, SET_UNION, negated);
    return close_folded(parser, negated);
}

static bool add_shorthand(Parser *parser, uint32_t letter) {
    static const rp_range spaces[] = {{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
    AsciiClass which = rp_ascii_class_of_escape(letter);
    TRY(rp_class_open(parser));
    TRY(which == ASCII_SPACE ? rp_class_add_exactly(parser, spaces, COUNT_OF(spaces))
                             : rp_class_add_ascii(parser, which));
    return close_folded(parser, rp_is_negated_escape(letter));
}

static bool read_number(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_complete;
    if (rp_accept_text(parser, "x{"))
        is_complete = rp_read_digits(parser, 16, SIZE_MAX, symbol) > 0 && rp_accept(parser, '}');
    else if (rp_accept(parser, 'x'))
        is_complete = rp_read_digits(parser, 16, 2, symbol) == 2;
    else if (rp_read_digits(parser, 8, 3, symbol) == 1 && *symbol > 0)
        return SYNTAX_ERROR(parser, from, "%s has no back-references", dialect_name(parser));
    else
        is_complete = true;
    if (!is_complete)
        return SYNTAX_ERROR(parser, from, "\\x takes two hexadecimal digits, or any in braces");
    return rp_check_in_alphabet(parser, from, *symbol);
}

/* After the backslash. Gives a character, or NONE for a set, which joins the class. */
static bool read_escaped_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_is_one_of(rp_peek(parser), "x01234567"))
        return read_number(parser, from, symbol);
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    *symbol = letter < 0x80 && !rp_is_alnum(letter) ? letter : rp_control_escape(letter, "afnrtv");
    if (rp_is_one_of(letter, "pP"))
        return read_property(parser, from, letter == 'P');
    if (rp_is_one_of(letter, "dDsSwW"))
        return add_shorthand(parser, letter);
    return *symbol != NONE || rp_unknown_escape(parser, from);
}

static bool read_member(Parser *parser, uint32_t *symbol) {
    *symbol = rp_next_symbol(parser);
    return *symbol == '\\' ? read_escaped_member(parser, symbol)
                           : *symbol != NONE || rp_unclosed_class(parser);
}

/* The name runs to the next :] in the pattern, however far that is. */
static bool read_posix(Parser *parser, size_t end) {
    size_t from = parser->at;
    String name = {parser->text.text + from + 2, end - from - 2};
    bool negated = rp_strip_prefix(&name, "^");
    AsciiClass which = rp_ascii_class_named(name);
    parser->at = end + 2;
    if (which == ASCII_UNKNOWN)
        return rp_unknown_posix_class(parser, from);
    return rp_class_open(parser) && rp_class_add_ascii(parser, which) &&
           close_folded(parser, negated);
}

static bool read_class_item(Parser *parser) {
    size_t from = parser->at;
    size_t end = rp_looking_at(parser, "[:") ? rp_find_once(parser, from + 2, ":]") : SIZE_MAX;
    if (end != SIZE_MAX)
        return read_posix(parser, end);
    uint32_t first;
    TRY(read_member(parser, &first));
    if (first == NONE)
        return true;
    uint32_t last = first;
    if (rp_accept_range_hyphen(parser))
        TRY(read_member(parser, &last));
    return last == NONE ? rp_set_in_range(parser, from)
                        : rp_class_add_written(parser, from, first, last);
}

static bool read_class(Parser *parser) {
    bool negated = rp_accept(parser, '^');
    do
        TRY(read_class_item(parser));
    while (!rp_accept(parser, ']'));
    return rp_add_class(parser, negated);
}

/* After flags or an empty \Q\E, a quantifier applies to what came before, even to a repeat. */
static bool allow_another_repeat(Parser *parser) {
    if (parser->previous == AFTER_REPEAT)
        parser->previous = AFTER_ATOM;
    return true;
}

static bool read_escape(Parser *parser) {
    int letter = rp_peek(parser);
    if (rp_accept(parser, 'b') || rp_accept(parser, 'B'))
        return rp_add_ascii_boundary(parser, letter == 'B');
    if (rp_accept(parser, 'A') || rp_accept(parser, 'z'))
        return rp_add_anchor(parser, letter == 'z' ? ANCHOR_TEXT_END : ANCHOR_TEXT_START);
    if (!is_go(parser) && rp_accept(parser, 'C'))
        return rp_add_refused(parser, SPLITS_A_CHARACTER);
    if (rp_accept(parser, 'Q')) {
        while (rp_peek(parser) != END && !rp_accept_text(parser, "\\E")) {
            parser->token = parser->at;
            TRY(rp_add_symbol(parser, rp_next_symbol(parser)) &&
                rp_tick(parser->scratch->context, 4));
        }
        return allow_another_repeat(parser);
    }
    uint32_t symbol = NONE;
    return read_escaped_member(parser, &symbol) && rp_add_member(parser, symbol);
}

static bool can_be_in_name(const Parser *parser, uint32_t symbol) {
    return is_go(parser)
               ? rp_is_alnum(symbol) || symbol == '_'
               : rp_unicode_contains(SET_RE2_NAME, parser->pattern->dialect->unicode, symbol);
}

static bool read_named_group(Parser *parser) {
    size_t start = parser->at;
    do {
        size_t from = parser->at;
        if (!can_be_in_name(parser, rp_next_symbol(parser)))
            return rp_bad_name(parser, from, '>');
    } while (!rp_accept(parser, '>'));
    return rp_open_named(parser, (String){parser->text.text + start, parser->at - 1 - start},
                         start);
}

static bool read_flags(Parser *parser) {
    unsigned flags = parser->flags;
    for (bool turns_off = false; !rp_is_one_of(rp_peek(parser), ":)"); parser->at++) {
        if (!turns_off)
            turns_off = rp_accept(parser, '-');
        unsigned flag = rp_flag_of(parser->pattern->dialect, rp_peek(parser));
        if (flag == 0)
            return rp_unknown_flag(parser);
        flags = turns_off ? flags & ~flag : flags | flag;
    }
    TRY(rp_next_symbol(parser) == ':' ? rp_open_group(parser, GROUP_PLAIN)
                                      : allow_another_repeat(parser));
    parser->flags = flags;
    return true;
}

static bool read_group(Parser *parser) {
    GroupKind kind;
    if (!rp_accept(parser, '?'))
        return rp_open_group(parser, GROUP_CAPTURE);
    if (rp_accept_group_kind(parser, &kind))
        return kind == GROUP_PLAIN ? rp_open_group(parser, kind)
                                   : SYNTAX_ERROR(parser, parser->token, "%s has no look-around",
                                                  dialect_name(parser));
    bool is_named = rp_accept_text(parser, "P<") || rp_accept(parser, '<');
    return is_named ? read_named_group(parser) : read_flags(parser);
}

/* RE2 writes repeats out, and limits the copies of any one atom. This extends the count of those
 * to the parts made since the last repeat. */
static bool check_copies(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    Numbers *copies = &((Re2State *)parser->state)->copies;
    uint32_t most = 1;
    while (copies->count < pattern->parts.count) {
        const Part *part = rp_part(pattern, copies->count);
        Span children = rp_part_children(pattern, part);
        most = 1;
        for (uint32_t i = 0; i < children.count; i++)
            if (copies->items[children.items[i]] > most)
                most = copies->items[children.items[i]];
        if (part->kind == PART_REPEAT) {
            uint32_t count = part->repeat.max == UNBOUNDED ? part->repeat.min : part->repeat.max;
            most = is_go(parser) && part->repeat.max == 0 ? 1 : most * (count ? count : 1);
        }
        TRY(PUSH(parser->scratch, *copies, most));
    }
    return most <= MOST_COPIES ||
           SYNTAX_ERROR(parser, parser->token,
                        "in %s, a count, times those inside it, may be at most %d",
                        dialect_name(parser), MOST_COPIES);
}

/* After a {. It is text if a number has a leading zero or, in RE2, ten digits. */
static bool has_odd_number(const Parser *parser) {
    size_t at = 0;
    for (unsigned number = 0; number < 2; number++, at++) {
        size_t start = at;
        while (rp_is_digit(rp_peek_at(parser, at)))
            at++;
        if ((at - start > 9 && !is_go(parser)) ||
            (at - start > 1 && rp_peek_at(parser, start) == '0'))
            return true;
        if (rp_peek_at(parser, at) != ',')
            break;
    }
    return false;
}

static bool read_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (!(symbol == '{' && has_odd_number(parser)) &&
        rp_accept_quantifier(parser, symbol, false, &quantifier)) {
        if (parser->previous == AFTER_REPEAT)
            return rp_cannot_repeat(parser);
        quantifier.greed = rp_accept_greed(parser, false);
        return rp_add_repeat(parser, quantifier) && check_copies(parser);
    }
    if (rp_is_one_of(symbol, "^$"))
        return rp_add_caret_or_dollar(parser, symbol);
    if (symbol == '.')
        return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    if (symbol == '\\')
        return read_escape(parser);
    if (symbol == '[')
        return read_class(parser);
    return symbol == '(' ? read_group(parser) : rp_add_plain(parser, symbol);
}

/* Go keeps the fixed start of some patterns as UTF-8, where a surrogate turns into U+FFFD. */
static bool read_go_token(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    uint32_t first_new = pattern->ranges.count;
    ((Re2State *)parser->state)->is_go = true;
    TRY(read_token(parser));
    const rp_range *only = pattern->ranges.count == first_new + 1 ? &LAST(pattern->ranges) : NULL;
    if (only && only->first == only->last && only->first >= FIRST_SURROGATE &&
        only->first <= LAST_SURROGATE)
        rp_refuse(parser, parser->token,
                  "a surrogate is not supported, since Go sometimes takes it for U+FFFD");
    return true;
}

#define RE2_DIALECT                                                                                \
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},                                                     \
              {'m', .flag = FLAG_MULTILINE},                                                       \
              {'s', .flag = FLAG_DOT_ALL},                                                         \
              {'U', .flag = FLAG_UNGREEDY}},                                                       \
    .implied_flags = FLAG_SAME_NAMES, .unicode = UNICODE_15, .case_rule = CASE_FOLD,               \
    .operators = USUAL_OPERATORS, .state_size = sizeof(Re2State),                                  \
    .running = {.empty_round = EMPTY_ROUND_NOT_REVISITED},                                         \
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, rp_perl_needs_backslash}

const Dialect rp_re2_dialect = {
    .name = "re2",
    .engine = "RE2 2022-06-01",
    .case_rule_over_bytes = CASE_FOLD,
    .read_token = read_token,
    .demands = {.size = SIZE_OF_AUTOMATON,
                .most_size = 698000,
                .spurned = "(?< ",
                .has_inline_flags = true},
    RE2_DIALECT,
};

const Dialect rp_go_dialect = {
    .name = "go",
    .aliases = "golang ",
    .engine = "Go 1.26",
    .host = HOST_GO,
    .lacks_bytes = true,
    .read_token = read_go_token,
    /* Go allows 128 MiB, and counts 40 bytes for an instruction. */
    .demands = {.size = SIZE_OF_PROGRAM, .most_size = (128 << 20) / 40, .has_inline_flags = true},
    RE2_DIALECT,
};
