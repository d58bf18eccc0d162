/* Everything in the pcre dialects that starts with a backslash. */
#include "syntax/dialects/pcre.h"
#include "syntax/grapheme.h"

static bool check_symbol(Parser *parser, size_t from, uint32_t symbol) {
    if (symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE)
        return SYNTAX_ERROR(parser, from, "a surrogate is not a character");
    return rp_check_in_alphabet(parser, from, symbol);
}

/* After the {. */
static bool read_braced_number(Parser *parser, size_t from, unsigned base, uint32_t *symbol) {
    size_t digits = rp_read_digits(parser, base, SIZE_MAX, symbol);
    rp_pcre_skip_blanks(parser);
    if (digits == 0 || !rp_accept(parser, '}'))
        return SYNTAX_ERROR(parser, from, "%s digits and a } must follow",
                            base == 8 ? "octal" : "hexadecimal");
    return check_symbol(parser, from, *symbol);
}

static bool read_control(Parser *parser, size_t from, uint32_t *symbol) {
    uint32_t letter = rp_next_symbol(parser);
    if (letter < ' ' || letter > '~')
        return SYNTAX_ERROR(parser, from, "a printable ASCII character must follow \\c");
    *symbol = (rp_is_letter(letter) ? letter & ~0x20U : letter) ^ 0x40U;
    return true;
}

/* Takes the "N{U+" of a character by its number. */
static bool accept_code_point_opener(Parser *parser) {
    size_t from = parser->at;
    if (rp_accept_text(parser, "N{")) {
        rp_pcre_skip_blanks(parser);
        if (rp_accept_text(parser, "U+"))
            return true;
    }
    parser->at = from;
    return false;
}

bool rp_pcre_is_at_special_escape(Parser *parser) {
    size_t from = parser->at;
    bool is_special =
        rp_is_one_of(rp_peek(parser), "ABCGKNRXZbgkz") && !accept_code_point_opener(parser);
    parser->at = from;
    return is_special;
}

bool rp_pcre_read_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_read_digits(parser, 8, 3, symbol) > 0)
        return check_symbol(parser, from, *symbol);
    unsigned base = rp_peek(parser) == 'x' ? 16 : 8;
    if (rp_accept_text(parser, "x{") || rp_accept_text(parser, "o{")) {
        rp_pcre_skip_blanks(parser);
        return read_braced_number(parser, from, base, symbol);
    }
    if (accept_code_point_opener(parser))
        return parser->syntax->bytes ? SYNTAX_ERROR(parser, from, "\\N{U+..} is not for bytes")
                                     : read_braced_number(parser, from, 16, symbol);
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (letter == 'x')
        return rp_read_digits(parser, 16, 2, symbol) > 0 || !rp_pcre_is_10_46(parser) ||
               SYNTAX_ERROR(parser, from, "a hexadecimal digit must follow \\x");
    if (letter == 'c')
        return read_control(parser, from, symbol);
    *symbol = rp_is_letter(letter) ? rp_control_escape(letter, "aefnrt") : letter;
    if (rp_is_one_of(letter, "dDhHpPsSvVwW"))
        return rp_pcre_read_set(parser, from, letter);
    if (letter == 'u')
        return SYNTAX_ERROR(parser, from, "pcre has no \\u; write \\x{..}");
    return *symbol != NONE || rp_unknown_escape(parser, from);
}

bool rp_pcre_add_boundary(Parser *parser, bool negated) {
    return rp_pcre_add_shorthand(parser, ASCII_WORD) &&
           rp_add_anchor(parser, negated ? ANCHOR_NO_BOUNDARY : ANCHOR_BOUNDARY);
}

/* \K moves the start of the match, and leaves alone which words have one. */
static bool add_match_start(Parser *parser) {
    TRY(rp_tick(parser->scratch->context, parser->outer_groups.count));
    GroupKind kind = parser->group.kind;
    for (uint32_t depth = parser->outer_groups.count; depth > 0;
         kind = parser->outer_groups.items[--depth].kind)
        if (kind >= GROUP_AHEAD && kind <= GROUP_NOT_BEHIND)
            return SYNTAX_ERROR(parser, parser->token, "\\K cannot be in a look-around");
    rp_note_unmodelled(parser, MOVES_THE_START);
    return rp_pcre_add_no_text(parser, true);
}

/* PCRE2 pairs regional indicators from the start of their run, even if that is before the match,
 * and joins no mark to them. It joins no pictograph to a Prepend. */
#define FLAG_OR_HALF "f(?!f)|(?<=(?<!f)(?:ff)*)ff|(?<=(?<!f)f(?:ff)*)f(?=f)"
#define CLUSTER(emoji)                                                                             \
    GRAPHEME_LINE_BREAK "|c|p+(?![^rncx])|p*(?:" FLAG_OR_HALF ")|(?:" emoji                        \
                        "|p*(?:[^rncpLVTABfx]|" GRAPHEME_SYLLABLE "))" GRAPHEME_MARKS

/* PCRE2 10.42 joins pictographs even with no joiner between them. */
static bool add_cluster(Parser *parser) {
    return rp_add_grapheme_rule(parser, rp_pcre_is_10_46(parser) ? CLUSTER(GRAPHEME_EMOJI)
                                                                 : CLUSTER("x[xez]*(?![xez])"));
}

/* \N may take counts, but not the name of a character. */
static bool read_not_newline(Parser *parser) {
    size_t after = parser->at;
    if (rp_accept(parser, '{') && !rp_pcre_accept_quantifier(parser, '{', &(Quantifier){0}))
        return SYNTAX_ERROR(parser, parser->token, "pcre has no \\N{name}; write \\N{U+..}");
    parser->at = after;
    return rp_pcre_add_dot(parser, false);
}

/* \g and \k. */
static bool read_reference(Parser *parser, uint32_t letter) {
    char terminator = 0;
    if (rp_accept(parser, '{'))
        terminator = '}';
    else if (rp_accept(parser, '<'))
        terminator = '>';
    else if (rp_accept(parser, '\''))
        terminator = '\'';
    if (letter == 'k' && !terminator)
        return SYNTAX_ERROR(parser, parser->token, "a name in <>, {} or '' must follow \\k");
    if (letter == 'g' && terminator && terminator != '}')
        return rp_pcre_read_reference(parser, BY_NAME | BY_NUMBER | BY_ZERO, terminator, PART_CALL);
    unsigned mentions = (terminator ? BY_NAME : 0U) | (letter == 'g' ? BY_NUMBER : 0U);
    return rp_pcre_read_reference(parser, mentions, terminator, PART_BACK_REFERENCE);
}

/* Digits are a back-reference unless they can be octal and there are not that many groups yet. */
static bool accept_group_number(Parser *parser, uint32_t *number) {
    enum { NEVER_A_GROUP = HUGE_NUMBER / 10 };
    size_t from = parser->at;
    int first = rp_peek(parser);
    if (first != '0' && rp_read_digits(parser, 10, SIZE_MAX, number) > 0 &&
        (*number < NEVER_A_GROUP || rp_pcre_is_10_46(parser)) &&
        (*number < 10 || first >= '8' || *number <= parser->captures))
        return true;
    parser->at = from;
    return false;
}

static bool read_special(Parser *parser, uint32_t letter) {
    switch (letter) {
    case 'A':
        return rp_add_anchor(parser, ANCHOR_TEXT_START);
    case 'G':
        return rp_add_anchor(parser, ANCHOR_SEARCH_START);
    case 'z':
        return rp_add_anchor(parser, ANCHOR_TEXT_END);
    case 'Z':
        return rp_pcre_add_last_line_end(parser);
    case 'b':
    case 'B':
        return rp_pcre_add_boundary(parser, letter == 'B');
    case 'N':
        return read_not_newline(parser);
    case 'R':
        return rp_pcre_add_line_break(parser);
    case 'C':
        return rp_add_refused(parser, SPLITS_A_CHARACTER);
    case 'K':
        return add_match_start(parser);
    case 'X':
        return add_cluster(parser);
    default:
        return read_reference(parser, letter);
    }
}

bool rp_pcre_read_escape(Parser *parser) {
    if (rp_pcre_is_at_special_escape(parser))
        return read_special(parser, rp_next_symbol(parser));
    uint32_t symbol;
    if (accept_group_number(parser, &symbol))
        return rp_add_reference(parser, PART_BACK_REFERENCE, (String){0}, symbol);
    return rp_pcre_read_member(parser, &symbol) && rp_add_member(parser, symbol);
}
