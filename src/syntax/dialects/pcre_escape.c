/* Everything in the pcre dialect that starts with a backslash. */
#include "syntax/dialects/pcre.h"
#include "syntax/grapheme.h"

static const rp_range horizontal_space[] = {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},
                                            {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A},
                                            {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
static const rp_range vertical_space[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};

static bool check_symbol(Parser *parser, size_t from, uint32_t symbol) {
    if (symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE)
        return SYNTAX_ERROR(parser, from, "a surrogate is not a character");
    return rp_check_in_alphabet(parser, from, symbol);
}

/* After the {. */
static bool read_braced_number(Parser *parser, size_t from, unsigned base, uint32_t *symbol) {
    if (rp_read_digits(parser, base, SIZE_MAX, symbol) == 0 || !rp_accept(parser, '}'))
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

/* PCRE2 takes a script's extensions to include all of the script itself. */
static bool add_script(Parser *parser, uint32_t script, bool with_extensions) {
    return rp_class_add_unicode(parser, script) &&
           (!with_extensions || rp_class_add_unicode(parser, script + 1));
}

/* The name is in lower case, with : for =, and without spaces, hyphens and underscores. */
static bool add_property(Parser *parser, size_t from, String name) {
    bool is_script_alone = rp_strip_prefix(&name, "sc:") || rp_strip_prefix(&name, "script:");
    bool must_be_script = is_script_alone || rp_strip_prefix(&name, "scx:") ||
                          rp_strip_prefix(&name, "scriptextensions:");
    uint32_t set = rp_unicode_find(IN_PCRE, PROPERTY_SCRIPT, name);
    if (set != NONE)
        return add_script(parser, set, !is_script_alone);
    if (!must_be_script) {
        bool is_bidi = rp_strip_prefix(&name, "bc:") || rp_strip_prefix(&name, "bidiclass:");
        if (!is_bidi)
            set = rp_unicode_find(IN_PCRE, PROPERTY_CATEGORY, name);
        if (!is_bidi && set == NONE)
            set = rp_unicode_find(IN_PCRE, PROPERTY_BINARY, name);
        if (set == NONE && (is_bidi || rp_strip_prefix(&name, "bidi")))
            set = rp_unicode_find(IN_PCRE, PROPERTY_BIDI, name);
    }
    return set == NONE ? rp_unknown_property(parser, from) : rp_class_add_unicode(parser, set);
}

static bool read_property(Parser *parser, size_t from, bool negated) {
    String written = {parser->text.text + parser->at, 1};
    if (rp_is_letter(rp_peek(parser))) {
        parser->at++;
    } else {
        bool has_brace = rp_accept(parser, '{');
        negated ^= has_brace && rp_accept(parser, '^');
        if (!has_brace || !rp_read_until(parser, '}', &written))
            return SYNTAX_ERROR(parser, from, "a letter, or a name in braces, must follow \\p");
    }
    char name[48];
    size_t length = 0;
    for (size_t i = 0; i < written.length && length < sizeof name; i++) {
        int byte = written.text[i] == '=' ? ':' : (unsigned char)written.text[i];
        if (!rp_is_one_of(byte, "_- \t\n\v\f\r"))
            name[length++] = (char)(rp_is_letter(byte) ? byte | 0x20 : byte);
    }
    return add_property(parser, from, (String){name, length}) &&
           rp_class_close(parser, SET_UNION, negated);
}

static bool read_set(Parser *parser, size_t from, uint32_t letter) {
    TRY(rp_class_open(parser));
    if (rp_is_one_of(letter, "pP"))
        return read_property(parser, from, letter == 'P');
    if (rp_is_one_of(letter, "hH"))
        TRY(rp_class_add_exactly(parser, horizontal_space, COUNT_OF(horizontal_space)));
    else if (rp_is_one_of(letter, "vV"))
        TRY(rp_class_add_exactly(parser, vertical_space, COUNT_OF(vertical_space)));
    else
        TRY(rp_class_add_ascii(parser, rp_ascii_class_of_escape(letter)));
    return rp_class_close(parser, SET_UNION, rp_is_negated_escape(letter));
}

bool rp_pcre_read_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at - 1;
    if (rp_read_digits(parser, 8, 3, symbol) > 0)
        return check_symbol(parser, from, *symbol);
    if (rp_accept_text(parser, "x{"))
        return read_braced_number(parser, from, 16, symbol);
    if (rp_accept_text(parser, "o{"))
        return read_braced_number(parser, from, 8, symbol);
    if (rp_accept_text(parser, "N{U+"))
        return parser->syntax->bytes ? SYNTAX_ERROR(parser, from, "\\N{U+..} is not for bytes")
                                     : read_braced_number(parser, from, 16, symbol);
    uint32_t letter = rp_next_symbol(parser);
    if (letter == NONE)
        return rp_trailing_backslash(parser);
    if (letter == 'x') {
        rp_read_digits(parser, 16, 2, symbol);
        return true;
    }
    if (letter == 'c')
        return read_control(parser, from, symbol);
    *symbol = rp_is_letter(letter) ? rp_control_escape(letter, "aefnrt") : letter;
    if (rp_is_one_of(letter, "dDhHpPsSvVwW"))
        return read_set(parser, from, letter);
    if (letter == 'u')
        return SYNTAX_ERROR(parser, from, "pcre has no \\u; write \\x{..}");
    return *symbol != NONE || rp_unknown_escape(parser, from);
}

static bool add_line_break(Parser *parser) {
    static const rp_range others[] = {{'\n', '\f'}, {0x85, 0x85}, {0x2028, 0x2029}};
    return rp_class_add_exactly(parser, others, COUNT_OF(others)) &&
           rp_add_with_set(parser, (Part){.kind = PART_LINE_BREAK}, false);
}

/* PCRE2 pairs regional indicators from the start of their run, even if that is before the match,
 * and joins no mark to them. It joins no pictograph to a Prepend. */
#define FLAG_OR_HALF "f(?!f)|(?<=(?<!f)(?:ff)*)ff|(?<=(?<!f)f(?:ff)*)f(?=f)"
#define CLUSTER(emoji)                                                                             \
    GRAPHEME_LINE_BREAK "|c|p+(?![^rncx])|p*(?:" FLAG_OR_HALF ")|(?:" emoji                        \
                        "|p*(?:[^rncpLVTABfx]|" GRAPHEME_SYLLABLE "))" GRAPHEME_MARKS

/* PCRE2 10.42 joins pictographs even with no joiner between them. */
static bool add_cluster(Parser *parser) {
    return rp_add_grapheme_rule(parser, CLUSTER("x[xez]*(?![xez])"));
}

/* \N may take counts, but not the name of a character. */
static bool read_not_newline(Parser *parser) {
    size_t after = parser->at;
    if (rp_accept(parser, '{') && !rp_accept_quantifier(parser, '{', false, &(Quantifier){0}))
        return SYNTAX_ERROR(parser, parser->token, "pcre has no \\N{name}; write \\N{U+..}");
    parser->at = after;
    return rp_add_dot(parser, false);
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
        *number < NEVER_A_GROUP && (*number < 10 || first >= '8' || *number <= parser->captures))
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
        return rp_add_line_anchor(parser, ANCHOR_LAST_LINE_END);
    case 'b':
    case 'B':
        return rp_add_ascii_boundary(parser, letter == 'B');
    case 'N':
        return read_not_newline(parser);
    case 'R':
        return add_line_break(parser);
    case 'C':
        return rp_add_refused(parser, SPLITS_A_CHARACTER);
    case 'K':
        return rp_add_refused(parser, "\\K, which moves the start of a match, is not supported");
    case 'X':
        return add_cluster(parser);
    default:
        return read_reference(parser, letter);
    }
}

bool rp_pcre_read_escape(Parser *parser) {
    if (rp_is_one_of(rp_peek(parser), PCRE_SPECIAL_ESCAPES) && !rp_looking_at(parser, "N{U+"))
        return read_special(parser, rp_next_symbol(parser));
    uint32_t symbol;
    if (accept_group_number(parser, &symbol))
        return rp_add_reference(parser, PART_BACK_REFERENCE, (String){0}, symbol);
    return rp_pcre_read_member(parser, &symbol) && rp_add_member(parser, symbol);
}
