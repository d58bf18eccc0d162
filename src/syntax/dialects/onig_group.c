/* Groups, options, references and conditions.
 *
 * Note [Implied groups]. Options with no colon open a group that lasts as long as the one around
 * it, so a(?i)b|c is a(?i:b|c). In Oniguruma, so does the first | of a conditional. Such a group is
 * known by the last character of its opener. */
#include "syntax/dialects/onig.h"
#include "syntax/spell_out.h"

static String opener_of(const Parser *parser) {
    return rp_pattern_text(parser->pattern, parser->group.opener);
}

static bool is_implied(const Parser *parser) {
    String opener = opener_of(parser);
    return parser->group.kind == GROUP_PLAIN && opener.length > 0 &&
           rp_is_one_of(opener.text[opener.length - 1], ")|");
}

bool rp_onig_close_implied(Parser *parser) {
    size_t at = parser->at;
    parser->at = parser->token;
    while (is_implied(parser))
        TRY(rp_close_group(parser));
    parser->at = at;
    return true;
}

/* Reading goes on as if it were a group, of a kind that is never implied. */
static bool open_refused(Parser *parser, const char *why) {
    rp_refuse(parser, parser->token, why);
    return rp_open_group(parser, GROUP_ATOMIC);
}

/* ---- Names and references ---- */

/* Takes a name and its terminator. Any character may come first, and any but ) after that. */
static bool read_name(Parser *parser, char terminator, String *name) {
    size_t start = parser->at;
    if (rp_peek(parser) != terminator)
        rp_next_symbol(parser);
    while (rp_peek(parser) != END && rp_peek(parser) != terminator && rp_peek(parser) != ')')
        parser->at++;
    *name = rp_text_since(parser, start);
    return (name->length > 0 && rp_accept(parser, terminator)) ||
           rp_bad_name(parser, parser->at, terminator);
}

static bool starts_with(const Parser *parser, String text, uint32_t set) {
    uint32_t symbol;
    rp_utf8_decode(text.text, text.length, &symbol);
    return rp_unicode_contains(set, parser->pattern->dialect->unicode, symbol);
}

static bool open_named(Parser *parser, char terminator) {
    size_t start = parser->at;
    String name;
    TRY(read_name(parser, terminator, &name));
    if (rp_onig_is_ruby(parser)
            ? name.text[0] == '-' || starts_with(parser, name, SET_DIGIT)
            : rp_is_digit(name.text[0]) || !starts_with(parser, name, SET_ONIG_WORD))
        return rp_bad_name(parser, start, terminator);
    return rp_open_named(parser, name, start);
}

/* Gives HUGE_NUMBER for one that is larger, and NONE if the text is not all digits. */
static uint32_t number_in(const Parser *parser, String text) {
    Parser cursor = {.syntax = parser->syntax, .text = text};
    uint32_t number;
    size_t digits = rp_read_digits(&cursor, 10, SIZE_MAX, &number);
    return digits > 0 && digits == text.length ? number : NONE;
}

/* Takes a level of recursion, as in \k<name+1>, off the end of a name. */
static bool strip_level(Parser *parser, String *name) {
    for (size_t at = 1; at < name->length; at++) {
        if (!rp_is_one_of(name->text[at], "+-"))
            continue;
        if (number_in(parser, rp_string_after(*name, at + 1)) == NONE)
            return SYNTAX_ERROR(parser, parser->token,
                                "in a reference, a + or - must start a level of recursion");
        rp_refuse(parser, parser->token, "a reference to a level of recursion is not supported");
        name->length = at;
    }
    return true;
}

static bool has_group_named(const Parser *parser, String name) {
    uint32_t id = rp_names_find(&parser->pattern->names, name);
    return id != NONE && parser->group_of_name.items[id] != NONE;
}

static bool add_mention(Parser *parser, PartKind kind, String name) {
    TRY(kind == PART_CALL || strip_level(parser, &name));
    String digits = name;
    bool is_back = rp_strip_prefix(&digits, "-");
    bool is_forward = !is_back && (kind == PART_CALL || !rp_onig_is_ruby(parser)) &&
                      rp_strip_prefix(&digits, "+");
    uint32_t number = number_in(parser, digits);
    if (number == NONE && kind != PART_CALL && !has_group_named(parser, name))
        return SYNTAX_ERROR(parser, parser->token, "no group before this has that name");
    if (number == NONE)
        return rp_add_reference(parser, kind, name, 0);
    /* Oniguruma lets a call count back to the whole pattern. */
    uint32_t most_back = parser->captures + (kind == PART_CALL && !rp_onig_is_ruby(parser));
    if ((number == 0 && (kind != PART_CALL || is_back || is_forward)) ||
        (is_back && number > most_back))
        return SYNTAX_ERROR(parser, parser->token, "this refers to a group that does not exist");
    number = is_back ? parser->captures + 1 - number : number + (is_forward ? parser->captures : 0);
    return rp_add_reference(parser, kind, (String){0}, number);
}

static bool read_enclosed_name(Parser *parser, String *name) {
    return read_name(parser, rp_next_symbol(parser) == '<' ? '>' : '\'', name);
}

bool rp_onig_read_reference(Parser *parser, PartKind kind) {
    String name;
    return read_enclosed_name(parser, &name) && add_mention(parser, kind, name);
}

/* ---- Conditionals ---- */

/* Does a number come next, perhaps with a sign and a level, and then a )? */
static bool number_is_next(const Parser *parser) {
    size_t ahead = !rp_onig_is_ruby(parser) && rp_is_one_of(rp_peek(parser), "+-");
    if (!rp_is_digit(rp_peek_at(parser, ahead)))
        return false;
    while (rp_is_digit(rp_peek_at(parser, ahead)) ||
           (!rp_onig_is_ruby(parser) && rp_is_one_of(rp_peek_at(parser, ahead), "+-")))
        ahead++;
    return rp_peek_at(parser, ahead) == ')';
}

static bool open_conditional(Parser *parser) {
    String name;
    if (rp_is_one_of(rp_peek(parser), "<'")) {
        TRY(read_enclosed_name(parser, &name));
        if (!rp_accept(parser, ')'))
            return SYNTAX_ERROR(parser, parser->token, "a ) is missing after this condition");
    } else if (number_is_next(parser)) {
        TRY(read_name(parser, ')', &name));
    } else if (rp_onig_is_ruby(parser)) {
        return SYNTAX_ERROR(parser, parser->token,
                            "in ruby, a condition is a group's number, or its name in < >");
    } else {
        parser->at--;
        return open_refused(parser, "a conditional is supported only if it tests a group");
    }
    TRY(add_mention(parser, PART_GROUP_TEST, name));
    /* With no branches, Oniguruma's is an assertion. */
    if (!rp_onig_is_ruby(parser) && rp_peek(parser) == ')')
        return rp_next_branch(parser) &&
               rp_add_atom(parser, rp_token_part(parser, (Part){.kind = PART_ALTERNATIVES}));
    return true;
}

bool rp_onig_next_branch(Parser *parser) {
    const Group *outer = is_implied(parser) ? &LAST(parser->outer_groups) : NULL;
    if (outer && opener_of(parser).text[0] == '(' &&
        parser->group.first_branch > outer->first_atom &&
        parser->group.first_operand == parser->group.first_branch)
        WARN_SINCE(parser, "other-engine", parser->token,
                   "in %s, a(?i)b|c means a(?i:b|c), so what comes before the options is outside "
                   "this choice; write the group that is meant",
                   parser->pattern->dialect->name);
    bool implies_group = parser->group.kind == GROUP_CONDITIONAL && !rp_onig_is_ruby(parser);
    return rp_next_branch(parser) && (!implies_group || rp_open_group(parser, GROUP_PLAIN));
}

/* ---- The absent operator ---- */

static bool add_any(Parser *parser, bool is_repeated) {
    uint32_t first = parser->pattern->parts.count;
    TRY(rp_add_dot(parser, true));
    TRY(!is_repeated || rp_add_repeat(parser, (Quantifier){0, UNBOUNDED, GREEDY}));
    rp_mark_spelt_out(parser, first);
    return true;
}

/* Ruby's (?~r) is any text with no match of r in it, which is ~(.*r.*). Oniguruma's stops where a
 * match of r starts, even one that it would not reach the end of, so it is (?:(?!r).)*. */
static bool open_absent(Parser *parser) {
    bool is_ruby = rp_onig_is_ruby(parser);
    if (!is_ruby && rp_accept(parser, '|'))
        return open_refused(parser, "the absent operators that start with (?~| are not supported");
    if (is_ruby)
        rp_note_unmodelled(
            parser, "in ruby, (?~..) is supported only in questions about which words match");
    TRY(rp_open_group(parser, GROUP_PLAIN) && (!is_ruby || rp_add_complement(parser)));
    TRY(rp_open_group(parser, GROUP_PLAIN) && (!is_ruby || add_any(parser, true)));
    return rp_open_group(parser, is_ruby ? GROUP_PLAIN : GROUP_NOT_AHEAD);
}

static bool close_absent(Parser *parser) {
    bool is_ruby = rp_onig_is_ruby(parser);
    TRY(rp_close_group(parser) && add_any(parser, is_ruby) && rp_close_group(parser));
    TRY(is_ruby || rp_add_repeat(parser, (Quantifier){0, UNBOUNDED, GREEDY}));
    return rp_close_group(parser);
}

bool rp_onig_close_group(Parser *parser) {
    TRY(rp_onig_close_implied(parser));
    return rp_string_is(opener_of(parser), "(?~") ? close_absent(parser) : rp_close_group(parser);
}

/* ---- Options ---- */

static unsigned flag_of_option(const Parser *parser, int letter) {
    static const char letters[] = "imxWDSP";
    static const unsigned flags[] = {FLAG_IGNORE_CASE, FLAG_DOT_ALL,     FLAG_SPACED,
                                     ONIG_ASCII_WORD,  ONIG_ASCII_DIGIT, ONIG_ASCII_SPACE,
                                     ONIG_ASCII_POSIX};
    bool is_known = rp_is_one_of(letter, rp_onig_is_ruby(parser) ? "imx" : letters);
    return is_known ? flags[strchr(letters, letter) - letters] : 0;
}

/* Takes one of the options that cannot be turned off. */
static bool accept_mode(Parser *parser, unsigned *flags) {
    size_t from = parser->at;
    int letter = rp_peek(parser);
    if (rp_onig_is_ruby(parser)) {
        if (!rp_is_one_of(letter, "adu"))
            return false;
        *flags &= ~(unsigned)(ONIG_ASCII_SHORTHANDS | ONIG_ASCII_POSIX);
        *flags |=
            (letter == 'u' ? 0U : ONIG_ASCII_SHORTHANDS) | (letter == 'a' ? ONIG_ASCII_POSIX : 0U);
        parser->at++;
    } else if (rp_accept_text(parser, "y{w}")) {
        rp_refuse(parser, from, "the option y{w}, which divides text into words, is not supported");
    } else if (rp_accept(parser, 'I') || rp_accept(parser, 'L')) {
        rp_refuse(parser, from, "the options I and L are not supported");
    }
    return parser->at > from || rp_accept_text(parser, "y{g}");
}

static bool read_options(Parser *parser) {
    unsigned flags = parser->flags;
    bool turns_off = false;
    do {
        unsigned flag = flag_of_option(parser, rp_peek(parser));
        if (flag != 0) {
            flags = turns_off ? flags & ~flag : flags | flag;
            parser->at++;
        } else if (rp_accept(parser, '-')) {
            turns_off = true;
        } else if (turns_off || !accept_mode(parser, &flags)) {
            return rp_unknown_flag(parser);
        }
    } while (!rp_is_one_of(rp_peek(parser), ":)"));
    bool has_colon = rp_next_symbol(parser) == ':';
    TRY((!has_colon && parser->token == 0) || rp_open_group(parser, GROUP_PLAIN));
    parser->flags = flags;
    return true;
}

/* After the (* or (?{. */
static bool read_callout(Parser *parser, char last) {
    String text;
    if (!rp_read_until(parser, last, &text) || (last == '}' && !rp_read_until(parser, ')', &text)))
        return rp_unclosed_group(parser, parser->token);
    return rp_add_refused(parser, "a callout, such as (*FAIL), is not supported");
}

bool rp_onig_open_group(Parser *parser) {
    bool has_callouts = !rp_onig_is_ruby(parser);
    GroupKind kind;
    if (has_callouts && rp_peek(parser) == '*' && rp_is_letter(rp_peek_at(parser, 1)))
        return read_callout(parser, ')');
    if (!rp_accept(parser, '?'))
        return rp_open_group(parser, GROUP_CAPTURE);
    if (rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    if (rp_accept(parser, '>'))
        return rp_open_group(parser, GROUP_ATOMIC);
    if (rp_is_one_of(rp_peek(parser), "<'"))
        return open_named(parser, rp_next_symbol(parser) == '<' ? '>' : '\'');
    if (rp_accept(parser, '('))
        return open_conditional(parser);
    if (rp_accept(parser, '~'))
        return open_absent(parser);
    return has_callouts && rp_accept(parser, '{') ? read_callout(parser, '}')
                                                  : read_options(parser);
}
