/* The re2 dialect: RE2 2022-06-01 with its default options, or Latin-1 with --bytes.
 *
 * Every named set is folded before it is negated, so without case \W holds no variant of a letter.
 */
#include "syntax/assertions.h"
#include "syntax/class.h"

enum { MOST_COPIES = 1000 };

static bool merge_folded(Parser *parser, bool negated) {
    return rp_part_fold(parser) && rp_part_merge(parser, negated);
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    size_t start = parser->at;
    uint32_t first = rp_next_symbol(parser);
    String name = rp_text_since(parser, start);
    if (first == '{' && !rp_read_until(parser, '}', &name))
        return rp_unknown_property(parser, from);
    negated ^= rp_strip_prefix(&name, "^");
    for (unsigned kind = PROPERTY_CATEGORY; kind <= PROPERTY_BINARY; kind++) {
        uint32_t set = rp_unicode_find(IN_RE2, (PropertyKind)kind, name);
        if (set != NONE)
            return rp_part_add_unicode(parser, set, UNICODE_15) && merge_folded(parser, negated);
    }
    return rp_unknown_property(parser, from);
}

static bool add_shorthand(Parser *parser, uint32_t letter) {
    static const rp_range spaces[] = {{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
    AsciiClass which = rp_ascii_class_of_escape(letter);
    TRY(which == ASCII_SPACE ? rp_part_add_ranges(parser, spaces, COUNT_OF(spaces))
                             : rp_part_add_ascii(parser, which));
    return merge_folded(parser, rp_is_negated_escape(letter));
}

static bool read_number(Parser *parser, size_t from, uint32_t *symbol) {
    bool is_complete;
    if (rp_accept_text(parser, "x{"))
        is_complete = rp_read_digits(parser, 16, SIZE_MAX, symbol) > 0 && rp_accept(parser, '}');
    else if (rp_accept(parser, 'x'))
        is_complete = rp_read_digits(parser, 16, 2, symbol) == 2;
    else if (rp_read_digits(parser, 8, 3, symbol) == 1 && *symbol > 0)
        return SYNTAX_ERROR(parser, from, "re2 has no back-references");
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
    String name = {parser->pattern.text + from + 2, end - from - 2};
    bool negated = rp_strip_prefix(&name, "^");
    AsciiClass which = rp_ascii_class_named(name);
    parser->at = end + 2;
    if (which == ASCII_UNKNOWN)
        return rp_unknown_posix_class(parser, from);
    return rp_part_add_ascii(parser, which) && merge_folded(parser, negated);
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
        return rp_add_anchor(parser, rp_ascii_word_boundary(parser, letter == 'B'));
    if (rp_accept(parser, 'A') || rp_accept(parser, 'z'))
        return rp_add_anchor(parser,
                             rp_text_edge(parser, letter == 'z' ? NODE_AHEAD : NODE_BEHIND));
    if (rp_accept(parser, 'C'))
        return rp_add_refused(parser, CODE_UNIT);
    if (rp_accept(parser, 'Q')) {
        while (rp_peek(parser) != END && !rp_accept_text(parser, "\\E"))
            TRY(rp_add_symbol(parser, rp_next_symbol(parser)) &&
                rp_tick(parser->scratch->context, 4));
        return allow_another_repeat(parser);
    }
    uint32_t symbol = NONE;
    return read_escaped_member(parser, &symbol) && rp_add_member(parser, symbol);
}

/* Names may repeat. */
static bool read_named_group(Parser *parser) {
    do {
        size_t from = parser->at;
        if (!rp_unicode_contains(SET_RE2_NAME, UNICODE_15, rp_next_symbol(parser)))
            return rp_bad_name(parser, from, '>');
    } while (!rp_accept(parser, '>'));
    return rp_open_capture(parser);
}

static bool read_flags(Parser *parser) {
    unsigned flags = parser->flags;
    for (bool turns_off = false; !rp_is_one_of(rp_peek(parser), ":)"); parser->at++) {
        if (!turns_off)
            turns_off = rp_accept(parser, '-');
        unsigned flag = rp_flag_of(RP_DIALECT_RE2, rp_peek(parser));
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
        return rp_open_capture(parser);
    if (rp_accept_group_kind(parser, &kind))
        return kind == GROUP_PLAIN ? rp_open_group(parser, kind)
                                   : SYNTAX_ERROR(parser, parser->token, "re2 has no look-around");
    return rp_accept_text(parser, "P<") ? read_named_group(parser) : read_flags(parser);
}

/* RE2 writes repeats out, and limits the copies of any one atom. This extends the count of those
 * to the nodes made since the last repeat. */
static bool check_copies(Parser *parser) {
    const Tree *tree = parser->tree;
    Numbers *copies = &parser->re2.copies;
    uint32_t most = 1;
    for (uint32_t id = parser->first_node + copies->count; id < tree->nodes.count; id++) {
        const Node *node = &tree->nodes.items[id];
        most = 1;
        for (uint32_t i = 0; i < node->count; i++) {
            uint32_t child = tree->children.items[node->first + i] - parser->first_node;
            most = copies->items[child] > most ? copies->items[child] : most;
        }
        uint32_t count = node->max == UNBOUNDED ? node->min : node->max;
        most *= count ? count : 1;
        TRY(PUSH(parser->scratch, *copies, most));
    }
    return most <= MOST_COPIES ||
           SYNTAX_ERROR(parser, parser->token,
                        "in re2, a count, times those inside it, may be at most %d", MOST_COPIES);
}

/* After a {. RE2 takes it as text if a number has a leading zero, or ten digits. */
static bool has_odd_number(const Parser *parser) {
    size_t at = 0;
    for (unsigned number = 0; number < 2; number++, at++) {
        size_t start = at;
        while (rp_is_digit(rp_peek_at(parser, at)))
            at++;
        if (at - start > 9 || (at - start > 1 && rp_peek_at(parser, start) == '0'))
            return true;
        if (rp_peek_at(parser, at) != ',')
            break;
    }
    return false;
}

bool rp_read_re2(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (!(symbol == '{' && has_odd_number(parser)) &&
        rp_read_quantifier(parser, symbol, false, &quantifier)) {
        if (parser->previous == AFTER_REPEAT)
            return rp_cannot_repeat(parser);
        rp_accept(parser, '?');
        return rp_add_repeat(parser, quantifier) && check_copies(parser);
    }
    if (rp_is_one_of(symbol, "^$"))
        return rp_add_anchor(parser, rp_caret_or_dollar(parser, symbol));
    if (symbol == '.')
        return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    if (symbol == '\\')
        return read_escape(parser);
    if (symbol == '[')
        return read_class(parser);
    return symbol == '(' ? read_group(parser) : rp_add_plain(parser, symbol);
}
