/* Everything in the pcre dialects that starts with a parenthesis. */
#include "syntax/dialects/pcre.h"

enum { LONGEST_NAME = 128, LONGEST_NAME_IN_10_42 = 32 };

static bool is_digit(const Parser *parser, uint32_t symbol) {
    return rp_is_digit(symbol) ||
           (symbol >= 0x80 && !parser->syntax->bytes &&
            rp_unicode_contains(SET_DIGIT, parser->pattern->dialect->unicode, symbol));
}

static bool is_letter(const Parser *parser, uint32_t symbol) {
    return rp_is_letter(symbol) ||
           (symbol >= 0x80 && !parser->syntax->bytes &&
            rp_unicode_contains(SET_LETTER, parser->pattern->dialect->unicode, symbol));
}

/* Blanks may come inside braces. */
static bool accept_terminator(Parser *parser, char terminator) {
    size_t from = parser->at;
    if (terminator == '}')
        rp_pcre_skip_blanks(parser);
    if (rp_accept(parser, terminator))
        return true;
    parser->at = from;
    return false;
}

static bool read_name(Parser *parser, char terminator, String *name) {
    size_t from = parser->at;
    for (;;) {
        *name = rp_text_since(parser, from);
        if (name->length > LONGEST_NAME)
            return SYNTAX_ERROR(parser, from, "a group name has at most %d bytes", LONGEST_NAME);
        if (name->length > LONGEST_NAME_IN_10_42)
            rp_pcre_note_later_syntax(parser);
        if (name->length > 0 && accept_terminator(parser, terminator))
            return true;
        uint32_t symbol = rp_next_symbol(parser);
        if (symbol != '_' && !is_letter(parser, symbol) &&
            !(name->length > 0 && is_digit(parser, symbol)))
            return rp_bad_name(parser, from + name->length, terminator);
    }
}

bool rp_pcre_read_reference(Parser *parser, unsigned mentions, char terminator, PartKind kind) {
    if (terminator == '}')
        rp_pcre_skip_blanks(parser);
    int sign = rp_is_one_of(rp_peek(parser), "+-") ? rp_peek(parser) : 0;
    if (!(mentions & BY_NUMBER) || !rp_is_digit(rp_peek_at(parser, sign != 0))) {
        if (!(mentions & BY_NAME))
            return SYNTAX_ERROR(parser, parser->token, "the number of a group must follow");
        String name;
        return read_name(parser, terminator, &name) && rp_add_reference(parser, kind, name, 0);
    }
    uint32_t number;
    parser->at += sign != 0;
    rp_read_digits(parser, 10, SIZE_MAX, &number);
    if (terminator && !accept_terminator(parser, terminator))
        return SYNTAX_ERROR(parser, parser->token, "a %c is missing after the group number",
                            terminator);
    if ((number == 0 && (sign || !(mentions & BY_ZERO))) ||
        (sign == '-' && number > parser->captures))
        number = NONE;
    else if (sign)
        number = sign == '+' ? parser->captures + number : parser->captures + 1 - number;
    return rp_add_reference(parser, kind, (String){0}, number);
}

static bool read_named_group(Parser *parser, char terminator) {
    size_t from = parser->at;
    String name;
    return read_name(parser, terminator, &name) && rp_open_named(parser, name, from);
}

enum {
    BOTH_SPACED = FLAG_SPACED | FLAG_SPACED_CLASSES,
    RESET_BY_CARET = FLAG_IGNORE_CASE | FLAG_MULTILINE | FLAG_DOT_ALL | BOTH_SPACED |
                     FLAG_NO_CAPTURE | FLAG_CASE_APART,
    INLINE_FLAGS = RESET_BY_CARET | FLAG_SAME_NAMES | FLAG_UNGREEDY
};

/* After the a, which alone stands for all of these. */
static unsigned read_ascii_flags(Parser *parser) {
    static const FlagLetter letters[] = {{'D', .flag = PCRE_ASCII_DIGIT},
                                         {'S', .flag = PCRE_ASCII_SPACE},
                                         {'W', .flag = PCRE_ASCII_WORD},
                                         {'P', .flag = PCRE_ASCII_POSIX | PCRE_ASCII_POSIX_DIGITS},
                                         {'T', .flag = PCRE_ASCII_POSIX_DIGITS}};
    unsigned all = 0;
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        if (rp_accept(parser, letters[i].letter))
            return letters[i].flag;
        all |= letters[i].flag;
    }
    return all;
}

/* Takes the letters of one flag. 0 if there is no such flag. */
static unsigned accept_flag(Parser *parser) {
    if (rp_is_one_of(rp_peek(parser), "ar"))
        rp_pcre_note_later_syntax(parser);
    if (rp_accept(parser, 'a'))
        return read_ascii_flags(parser);
    if (rp_accept_text(parser, "xx"))
        return BOTH_SPACED;
    unsigned flag = rp_flag_of(parser->pattern->dialect, rp_peek(parser)) & INLINE_FLAGS;
    parser->at += flag != 0;
    return flag;
}

/* (?i-s) and (?^x: and the like. */
static bool read_flags(Parser *parser) {
    unsigned flags = parser->flags;
    unsigned on = 0;
    unsigned off = 0;
    unsigned *changed = &on;
    bool resets = rp_accept(parser, '^');
    if (resets)
        flags &= ~(unsigned)RESET_BY_CARET;
    while (!rp_is_one_of(rp_peek(parser), ":)")) {
        if (!resets && changed == &on && rp_accept(parser, '-')) {
            changed = &off;
            continue;
        }
        unsigned flag = accept_flag(parser);
        if (flag == 0)
            return rp_unknown_flag(parser);
        *changed |= flag;
    }
    if ((on & BOTH_SPACED) == FLAG_SPACED || (off & FLAG_SPACED))
        off |= FLAG_SPACED_CLASSES;
    if (rp_next_symbol(parser) == ':')
        TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->flags = (flags | on) & ~off;
    parser->previous = AFTER_NOTHING;
    return true;
}

/* One that backtracks cannot be a condition. */
static const struct {
    char brief[8], full[32];
    GroupKind kind;
    bool backtracks;
} assertions[] = {
    {"pla:", "positive_lookahead:", GROUP_AHEAD, false},
    {"nla:", "negative_lookahead:", GROUP_NOT_AHEAD, false},
    {"plb:", "positive_lookbehind:", GROUP_BEHIND, false},
    {"nlb:", "negative_lookbehind:", GROUP_NOT_BEHIND, false},
    {"napla:", "non_atomic_positive_lookahead:", GROUP_AHEAD, true},
    {"naplb:", "non_atomic_positive_lookbehind:", GROUP_BEHIND, true},
};

static bool accept_assertion_name(Parser *parser, bool is_condition, GroupKind *kind,
                                  bool *backtracks) {
    for (unsigned i = 0; i < COUNT_OF(assertions); i++) {
        *kind = assertions[i].kind;
        *backtracks = assertions[i].backtracks;
        if (!(*backtracks && is_condition) && (rp_accept_text(parser, assertions[i].brief) ||
                                               rp_accept_text(parser, assertions[i].full)))
            return true;
    }
    return false;
}

static bool open_look(Parser *parser, GroupKind kind, bool backtracks) {
    TRY(rp_open_group(parser, kind));
    parser->group.backtracks = backtracks;
    return true;
}

/* After "(*". */
static bool read_starred(Parser *parser) {
    GroupKind kind;
    bool backtracks;
    if (accept_assertion_name(parser, false, &kind, &backtracks))
        return open_look(parser, kind, backtracks);
    if (rp_accept_text(parser, "atomic:"))
        return rp_open_group(parser, GROUP_ATOMIC);
    if (rp_accept_text(parser, "sr:") || rp_accept_text(parser, "script_run:") ||
        rp_accept_text(parser, "asr:") || rp_accept_text(parser, "atomic_script_run:")) {
        rp_refuse(parser, parser->token, "a script run is not supported");
        return rp_open_group(parser, GROUP_PLAIN);
    }
    if (rp_accept_text(parser, "scs:(") || rp_accept_text(parser, "scan_substring:(")) {
        rp_refuse(parser, parser->token, "an assertion about the text of a group is not supported");
        rp_read_until(parser, ')', &(String){0});
        return rp_open_group(parser, GROUP_AHEAD);
    }
    return rp_pcre_read_verb(parser);
}

static bool read_comment(Parser *parser) {
    return rp_read_until(parser, ')', &(String){0}) ||
           rp_error_at(parser, parser->token, "this comment is never closed");
}

static bool refuse_callout(Parser *parser, size_t from) {
    rp_read_until(parser, ')', &(String){0});
    return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, from, "a callout is not supported");
}

/* R, R1 or R&name, as against a name that starts with R. */
static bool is_at_recursion_test(const Parser *parser) {
    size_t length = 1;
    while (rp_is_digit(rp_peek_at(parser, length)))
        length++;
    return rp_peek(parser) == 'R' && rp_is_one_of(rp_peek_at(parser, length), "&)");
}

/* A condition on a group, on recursion or on the version. DEFINE never holds, and so is a test of
 * group 0, which is set only when the match is over. */
static bool read_other_condition(Parser *parser) {
    if (rp_accept_text(parser, "DEFINE)"))
        return rp_add_reference(parser, PART_GROUP_TEST, (String){0}, 0);
    if (rp_looking_at(parser, "VERSION=") || rp_looking_at(parser, "VERSION>") ||
        is_at_recursion_test(parser)) {
        TRY(rp_read_until(parser, ')', &(String){0}) || rp_unclosed_group(parser, parser->token));
        rp_refuse(parser, parser->token,
                  "a condition on recursion or on the version is not supported");
        return rp_open_conditional(parser, rp_token_part(parser, (Part){.kind = PART_UNSUPPORTED}));
    }
    if (!rp_is_one_of(rp_peek(parser), "<'"))
        return rp_pcre_read_reference(parser, BY_NAME | BY_NUMBER, ')', PART_GROUP_TEST);
    String name;
    TRY(read_name(parser, rp_next_symbol(parser) == '<' ? '>' : '\'', &name));
    TRY(rp_accept(parser, ')') || rp_unclosed_group(parser, parser->token));
    return rp_add_reference(parser, PART_GROUP_TEST, name, 0);
}

/* After "(?(". */
static bool read_conditional(Parser *parser) {
    if (!rp_is_one_of(rp_peek(parser), "?*"))
        return read_other_condition(parser);
    parser->at--;
    TRY(rp_open_group(parser, GROUP_CONDITIONAL));
    for (parser->token = parser->at; rp_accept_text(parser, "(?#"); parser->token = parser->at)
        TRY(read_comment(parser));
    if (rp_looking_at(parser, "(?C"))
        return refuse_callout(parser, parser->at);
    GroupKind kind = GROUP_PLAIN;
    bool is_known = rp_accept_text(parser, "(*")
                        ? accept_assertion_name(parser, true, &kind, &(bool){false})
                        : rp_accept_text(parser, "(?") && rp_accept_group_kind(parser, &kind);
    if (!is_known || kind == GROUP_PLAIN)
        return SYNTAX_ERROR(parser, parser->group.opener.start, "a look-around must follow (?(");
    return rp_open_group(parser, kind);
}

/* After "(?". */
static bool read_extension(Parser *parser) {
    GroupKind kind;
    if (rp_accept_group_kind(parser, &kind))
        return rp_open_group(parser, kind);
    if (rp_accept(parser, '*'))
        return open_look(parser, GROUP_AHEAD, true);
    if (rp_accept_text(parser, "<*"))
        return open_look(parser, GROUP_BEHIND, true);
    if (rp_accept(parser, '|'))
        return rp_open_group(parser, GROUP_BRANCH_RESET);
    if (rp_accept(parser, '<') || rp_accept_text(parser, "P<"))
        return read_named_group(parser, '>');
    if (rp_accept(parser, '\''))
        return read_named_group(parser, '\'');
    if (rp_accept(parser, '['))
        return rp_pcre_read_extended_class(parser);
    if (rp_accept(parser, '#'))
        return read_comment(parser);
    if (rp_accept(parser, '('))
        return read_conditional(parser);
    if (rp_accept(parser, '>'))
        return rp_open_group(parser, GROUP_ATOMIC);
    if (rp_accept(parser, 'C'))
        return refuse_callout(parser, parser->token);
    if (rp_accept_text(parser, "P="))
        return rp_pcre_read_reference(parser, BY_NAME, ')', PART_BACK_REFERENCE);
    if (rp_accept(parser, '&') || rp_accept_text(parser, "P>"))
        return rp_pcre_read_reference(parser, BY_NAME, ')', PART_CALL);
    if (rp_accept_text(parser, "R)"))
        return rp_add_reference(parser, PART_CALL, (String){0}, 0);
    if (rp_is_digit(rp_peek_at(parser, rp_is_one_of(rp_peek(parser), "+-"))))
        return rp_pcre_read_reference(parser, BY_NUMBER | BY_ZERO, ')', PART_CALL);
    return read_flags(parser);
}

bool rp_pcre_read_group(Parser *parser) {
    if (rp_accept(parser, '?'))
        return read_extension(parser);
    if (rp_peek_at(parser, 1) != ')' && rp_accept(parser, '*'))
        return read_starred(parser);
    return rp_open_group(parser, parser->flags & FLAG_NO_CAPTURE ? GROUP_PLAIN : GROUP_CAPTURE);
}
