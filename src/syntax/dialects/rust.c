/* The tokens of the rust dialect: groups, flags, quantifiers and assertions. See rust.h. */
#include "syntax/dialects/rust.h"
#include "syntax/spell_out.h"

static bool read_token(Parser *parser);

/* ---- Assertions ---- */

/* The dialect has no look-around, but some of its assertions are spelt out with it. */
static bool read_spelling(Parser *parser) {
    GroupKind kind;
    return rp_accept_text(parser, "(?") && rp_accept_group_kind(parser, &kind)
               ? rp_open_group(parser, kind)
               : read_token(parser);
}

static bool spell_out(Parser *parser, const char *text) {
    return rp_add_spelt_out(parser, rp_string_of(text), read_spelling, parser->flags & FLAG_ASCII);
}

static bool add_caret_or_dollar(Parser *parser, uint32_t symbol) {
    if (!(parser->flags & FLAG_MULTILINE) || !(parser->flags & FLAG_CRLF))
        return rp_add_caret_or_dollar(parser, symbol);
    return spell_out(parser,
                     symbol == '^' ? "\\A|(?<=\n)|(?<=\r)(?!\n)" : "\\z|(?=\r)|(?<!\r)(?=\n)");
}

static bool add_word_anchor(Parser *parser, Anchor anchor) {
    return rp_rust_add_shorthand(parser, 'w') && rp_add_anchor(parser, anchor);
}

/* After \b. A brace that does not start a name starts a count. */
static bool read_boundary(Parser *parser) {
    size_t after = parser->at;
    bool has_brace = rp_accept(parser, '{');
    rp_rust_skip_spacing(parser);
    if (!has_brace || !rp_is_letter(rp_peek(parser))) {
        parser->at = after;
        return add_word_anchor(parser, ANCHOR_BOUNDARY);
    }
    String name;
    TRY(rp_rust_read_braced(parser, parser->token, &name));
    if (rp_string_is_among(name, "start end "))
        return add_word_anchor(parser, name.text[0] == 's' ? ANCHOR_WORD_START : ANCHOR_WORD_END);
    if (rp_string_is_among(name, "start-half end-half "))
        return spell_out(parser, name.text[0] == 's' ? "(?<!\\w)" : "(?!\\w)");
    return SYNTAX_ERROR(parser, parser->token,
                        "the boundaries are start, end, start-half and end-half");
}

static bool read_assertion(Parser *parser, uint32_t letter) {
    if (letter == 'b')
        return read_boundary(parser);
    if (letter == 'B')
        return add_word_anchor(parser, ANCHOR_NO_BOUNDARY);
    if (letter == '<' || letter == '>')
        return add_word_anchor(parser, letter == '<' ? ANCHOR_WORD_START : ANCHOR_WORD_END);
    return rp_add_anchor(parser, letter == 'A' ? ANCHOR_TEXT_START : ANCHOR_TEXT_END);
}

/* ---- Characters ---- */

static bool read_byte(Parser *parser) { return rp_add_symbol(parser, rp_next_symbol(parser)); }

static bool read_character(Parser *parser) {
    RustMember member;
    parser->at = parser->token;
    TRY(rp_rust_read_member(parser, &member));
    if (!parser->syntax->bytes || member.is_byte || member.symbol < 0x80 || member.symbol == NONE)
        return rp_add_member(parser, member.symbol);
    char bytes[4];
    return rp_add_spelt_out(parser, (String){bytes, rp_utf8_encode(member.symbol, bytes)},
                            read_byte, FLAG_ASCII);
}

static bool add_dot(Parser *parser) {
    bool matches_all = parser->flags & FLAG_DOT_ALL;
    TRY(rp_rust_check_whole(parser, parser->token, true));
    if (!matches_all && (parser->flags & FLAG_CRLF))
        TRY(rp_class_add_range(parser, '\r', '\r'));
    return rp_add_dot(parser, matches_all);
}

/* ---- Groups ---- */

static bool has_property(const Parser *parser, uint32_t symbol, const char *name) {
    return rp_unicode_contains(rp_unicode_property(IN_RUST, rp_string_of(name)),
                               parser->pattern->dialect->unicode, symbol);
}

static bool can_be_in_name(const Parser *parser, uint32_t symbol, bool is_first) {
    if (symbol >= 0x80 && symbol != NONE)
        return has_property(parser, symbol, "Alphabetic") ||
               (!is_first && has_property(parser, symbol, "N"));
    return rp_is_letter(symbol) || rp_is_one_of(symbol, is_first ? "_" : "_.[]0123456789");
}

static bool read_named_group(Parser *parser) {
    size_t start = parser->at;
    while (parser->at == start || rp_peek(parser) != '>') {
        size_t from = parser->at;
        if (!can_be_in_name(parser, rp_rust_next(parser), from == start))
            return rp_bad_name(parser, from, '>');
        TRY(rp_tick(parser->scratch->context, 4));
    }
    String name = rp_text_since(parser, start);
    parser->at++;
    return rp_open_named(parser, name, start);
}

/* Takes letters into `letters`. None may be there already, or in `others`. */
static bool read_letters(Parser *parser, unsigned others, unsigned *letters) {
    for (*letters = 0; !rp_is_one_of(rp_peek(parser), "-:)"); parser->at++) {
        unsigned flag = rp_flag_of(parser->pattern->dialect, rp_peek(parser));
        if (flag == 0)
            return rp_unknown_flag(parser);
        if (flag & (others | *letters))
            return rp_error_at(parser, parser->at, "in rust, a flag may be given only once");
        *letters |= flag;
    }
    return true;
}

static void change_flags(Parser *parser, unsigned on, unsigned off) {
    parser->flags = (parser->flags | on) & ~off;
    if (off & FLAG_UNICODE)
        parser->flags |= FLAG_ASCII;
    if (on & FLAG_UNICODE)
        parser->flags &= ~(unsigned)FLAG_ASCII;
    if ((on & FLAG_UNICODE) && parser->syntax->bytes)
        rp_refuse(parser, parser->token, "turning Unicode on is not supported with --bytes");
}

static bool read_flags(Parser *parser) {
    unsigned on;
    unsigned off = 0;
    TRY(read_letters(parser, 0, &on));
    bool has_hyphen = rp_accept(parser, '-');
    TRY(!has_hyphen || read_letters(parser, on, &off));
    if (rp_peek(parser) == '-' || (has_hyphen ? off == 0 : on == 0))
        return rp_error_at(parser, parser->at, "a flag is missing here");
    if (rp_next_symbol(parser) == ':')
        TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->previous = AFTER_NOTHING;
    change_flags(parser, on, off);
    return true;
}

static bool read_group(Parser *parser) {
    GroupKind kind;
    size_t after = parser->at;
    rp_rust_skip_spacing(parser);
    if (!rp_accept(parser, '?')) {
        parser->at = after;
        return rp_open_group(parser, GROUP_CAPTURE);
    }
    if (rp_accept_group_kind(parser, &kind))
        return kind == GROUP_PLAIN ? rp_open_group(parser, kind)
                                   : SYNTAX_ERROR(parser, parser->token, "rust has no look-around");
    if (rp_accept(parser, '<') || rp_accept_text(parser, "P<"))
        return read_named_group(parser);
    return read_flags(parser);
}

/* ---- Quantifiers ---- */

/* White space may be around a count even without the flag x. */
static bool accept_count(Parser *parser, uint32_t *count) {
    size_t digits = 0;
    uint64_t value = 0;
    rp_rust_skip_spacing(parser);
    rp_rust_skip_white(parser);
    for (; rp_is_digit(rp_peek(parser)); digits++, rp_rust_skip_spacing(parser)) {
        value = value * 10 + (rp_next_symbol(parser) - '0');
        value = value < HUGE_NUMBER ? value : HUGE_NUMBER;
    }
    rp_rust_skip_white(parser);
    *count = (uint32_t)value;
    return digits > 0;
}

static bool accept_counts(Parser *parser, Quantifier *counts) {
    if (!accept_count(parser, &counts->min))
        return false;
    counts->max = counts->min;
    if (rp_accept(parser, ',')) {
        counts->max = UNBOUNDED;
        rp_rust_skip_spacing(parser);
        if (rp_peek(parser) != '}' && !accept_count(parser, &counts->max))
            return false;
    }
    return rp_accept(parser, '}');
}

/* Spacing may come before the ? of a lazy count, but not of another quantifier. */
static bool read_counts(Parser *parser) {
    Quantifier counts;
    if (!accept_counts(parser, &counts))
        return SYNTAX_ERROR(parser, parser->token,
                            "in rust, { must start {n}, {n,} or {n,m}; write \\{ for a brace");
    size_t after = parser->at;
    rp_rust_skip_spacing(parser);
    counts.greed = rp_accept_greed(parser, false);
    parser->at = counts.greed == LAZY ? parser->at : after;
    return rp_add_repeat(parser, counts);
}

static bool read_quantifier(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_REPEAT && quantifier.min == 1)
        WARN_SINCE(parser, "other-engine", parser->token,
                   "rust has no possessive quantifiers, so this + repeats the repeat; write "
                   "(?:...)+ to say so");
    quantifier.greed = rp_accept_greed(parser, false);
    return rp_add_repeat(parser, quantifier);
}

/* ---- Tokens ---- */

static bool check_utf8(Parser *parser) {
    RustState *state = parser->state;
    if (state->is_known_utf8 || !parser->syntax->bytes)
        return true;
    size_t valid = rp_utf8_valid_prefix(parser->text.text, parser->text.length);
    state->is_known_utf8 = valid == parser->text.length;
    return state->is_known_utf8 ||
           rp_error_at(parser, valid, "a rust pattern must be UTF-8; write \\xHH for a byte");
}

static bool read_token(Parser *parser) {
    TRY(check_utf8(parser));
    rp_rust_skip_spacing(parser);
    if (parser->at > parser->token)
        return true;
    uint32_t symbol = rp_next_symbol(parser);
    Quantifier quantifier;
    if (symbol == '{')
        return read_counts(parser);
    if (rp_accept_quantifier(parser, symbol, false, &quantifier))
        return read_quantifier(parser, quantifier);
    if (rp_is_one_of(symbol, "^$"))
        return add_caret_or_dollar(parser, symbol);
    if (symbol == '.')
        return add_dot(parser);
    if (symbol == '[')
        return rp_rust_read_class(parser);
    if (symbol == '(')
        return read_group(parser);
    if (symbol == '\\' && rp_is_one_of(rp_peek(parser), "AzbB<>"))
        return read_assertion(parser, rp_next_symbol(parser));
    return symbol == '\\' || symbol >= 0x80 ? read_character(parser) : rp_add_plain(parser, symbol);
}

static const char *flag_clash(unsigned flags) {
    return (flags & FLAG_UNICODE) && (flags & FLAG_ASCII)
               ? "rust's flag u is not supported with --bytes"
               : NULL;
}

const Dialect rp_rust_dialect = {
    .name = "rust",
    .engine = "the regex crate 1.13",
    .host = HOST_RUST,
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_MULTILINE},
              {'s', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED},
              {'R', .flag = FLAG_CRLF},
              {'U', .flag = FLAG_UNGREEDY},
              {'u', .flag = FLAG_UNICODE}},
    .implied_over_bytes = FLAG_ASCII,
    .flag_clash = flag_clash,
    .unicode = UNICODE_16,
    .case_rule = CASE_FOLD_16,
    .nests_classes = true,
    .operators = USUAL_OPERATORS,
    .read_token = read_token,
    .state_size = sizeof(RustState),
    .running = {.empty_round = EMPTY_ROUND_NOT_REVISITED},
    /* The crate's default limit is reached at about \w{210}, \d{2000} or a{320000}. Other classes
     * reach it at as little as two fifths of this size. */
    .demands = {.size = SIZE_OF_AUTOMATON, .most_size = 350000, .has_inline_flags = true},
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, rp_perl_needs_backslash},
};
