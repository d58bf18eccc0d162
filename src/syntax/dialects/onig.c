/* The ruby dialect, Onigmo as Ruby 3.1 has it, and the oniguruma dialect, version 6.9.8 with its
 * default syntax. Both are on UTF-8. Oniguruma has the option that TextMate's scanners set, by
 * which plain groups capture even beside named ones. */
#include "syntax/dialects/onig.h"

#include "syntax/grapheme.h"

enum { LARGEST_COUNT = 100000, LAST_REFERENCE = 1000 };

/* ---- Comments ---- */

static bool skip_enclosed_comment(Parser *parser) {
    size_t from = parser->at;
    while (!rp_accept(parser, ')')) {
        rp_accept(parser, '\\');
        if (rp_next_symbol(parser) == NONE)
            return rp_unclosed_group(parser, from);
    }
    return true;
}

static bool skip_ignored(Parser *parser) {
    bool is_spaced = parser->flags & FLAG_SPACED;
    for (;;) {
        if (rp_looking_at(parser, "(?#"))
            TRY(skip_enclosed_comment(parser));
        else if (is_spaced && rp_peek(parser) == '#')
            rp_read_until(parser, '\n', &(String){0});
        else if (is_spaced && rp_is_one_of(rp_peek(parser), " \t\n\f\r"))
            parser->at++;
        else
            return true;
    }
}

/* ---- Quantifiers ---- */

/* After counts, a + is a quantifier of its own, and so is a ? after a single count. In Oniguruma,
 * counts in the wrong order make a repeat possessive. */
static bool accept_quantifier(Parser *parser, Quantifier *quantifier) {
    size_t from = parser->at;
    uint32_t symbol = rp_looking_at(parser, "{,}") ? NONE : rp_next_symbol(parser);
    if (!rp_accept_quantifier(parser, symbol, true, quantifier)) {
        parser->at = from;
        return false;
    }
    if (quantifier->min > quantifier->max && !rp_onig_is_ruby(parser))
        *quantifier = (Quantifier){quantifier->max, quantifier->min, POSSESSIVE};
    else if (symbol != '{' || memchr(parser->text.text + from, ',', parser->at - from))
        quantifier->greed = rp_accept_greed(parser, symbol != '{');
    return true;
}

/* This holds even of counts whose brace is never closed. */
static bool check_size(Parser *parser, Quantifier counts) {
    return (counts.min <= LARGEST_COUNT &&
            (counts.max <= LARGEST_COUNT || counts.max == UNBOUNDED)) ||
           SYNTAX_ERROR(parser, parser->token, "in %s, a count may be at most %d",
                        parser->pattern->dialect->name, LARGEST_COUNT);
}

static bool check_counts(Parser *parser, Quantifier quantifier) {
    TRY(check_size(parser, quantifier));
    if (parser->text.text[parser->at - 1] == '}' && rp_is_one_of(rp_peek(parser), "+?"))
        WARN_SINCE(parser, "other-engine", parser->token,
                   "in %s, the %c after these counts is a second quantifier; write (?:..) around "
                   "the repeat if that is meant, or %s",
                   parser->pattern->dialect->name, (char)rp_peek(parser),
                   rp_peek(parser) == '+' ? "(?>..) to make it possessive" : "else drop the ?");
    return true;
}

/* ---- Characters ---- */

/* A quantifier takes the last letter out of its string. */
static bool add_repeated_letter(Parser *parser, Quantifier quantifier, size_t end) {
    OnigState *state = rp_onig_state(parser);
    OnigLetter letter = POP(state->string);
    bool copies_join = false;
    TRY(rp_onig_end_string(parser) && PUSH(parser->scratch, state->string, letter));
    if (rp_onig_is_ruby(parser) && quantifier.min > 1 && quantifier.min <= quantifier.max &&
        parser->group.complements == 0)
        TRY(rp_onig_fold_together(parser, letter.symbol, letter.symbol, &copies_join));
    if (!copies_join)
        return rp_onig_end_string(parser);
    parser->at = end;
    return check_counts(parser, quantifier) && rp_onig_add_copies(parser, quantifier);
}

/* The letter waits only if this dialect is sure to read the next token, which it need not be for a
 * definition's {NAME}. */
static bool add_letter(Parser *parser, uint32_t symbol, bool ends_string) {
    OnigState *state = rp_onig_state(parser);
    OnigLetter letter = {symbol, rp_extent_since(parser, parser->token)};
    TRY(PUSH(parser->scratch, state->string, letter));
    TRY(state->list_base || skip_ignored(parser));
    size_t at = parser->at;
    Quantifier quantifier;
    if (!state->list_base && accept_quantifier(parser, &quantifier)) {
        size_t end = parser->at;
        parser->at = at;
        return add_repeated_letter(parser, quantifier, end);
    }
    bool waits = !ends_string && rp_peek(parser) != '{' && parser->group.complements == 0;
    return waits || rp_onig_end_string(parser);
}

static bool add_set(Parser *parser, OnigSet set, bool is_property) {
    bool negated = set.negated;
    set.negated = false;
    TRY(rp_onig_class_add_set(parser, set));
    /* Outside brackets, only Ruby's properties take notice of case. */
    if (is_property && rp_onig_is_ruby(parser) && (parser->flags & FLAG_IGNORE_CASE) &&
        !set.folds_apart)
        return rp_onig_add_folded_class(parser, negated, UINT32_MAX);
    return rp_add_class(parser, negated);
}

static bool add_member(Parser *parser, OnigMember member) {
    enum { LAST_OF_FOUR_BYTES = 0x1FFFFF };
    bool is_character = member.kind != MEMBER_SET && member.symbol <= LAST_CODE_POINT;
    if (!is_character || member.kind == MEMBER_ALONE)
        TRY(rp_onig_end_string(parser));
    if (member.kind == MEMBER_SET)
        return add_set(parser, member.set, parser->text.text[parser->at - 1] == '}');
    if (!is_character)
        return member.symbol <= LAST_OF_FOUR_BYTES
                   ? rp_add_class(parser, false)
                   : rp_check_in_alphabet(parser, parser->token, member.symbol);
    return parser->flags & FLAG_IGNORE_CASE
               ? add_letter(parser, member.symbol, member.kind == MEMBER_ALONE)
               : rp_add_symbol(parser, member.symbol);
}

/* ---- Escapes that are no character or set ---- */

/* Oniguruma finds the boundaries of clusters in the whole text, wherever a match starts. */
#define INSIDE_CLUSTER                                                                             \
    "(?<=r)(?=n)|(?<=[^rnc])(?=[ezs])|(?<=p)(?=[^rnc])|(?<=L)(?=[LVAB])|(?<=[VA])(?=[VT])|"        \
    "(?<=[BT])(?=T)|(?<=xe*z)(?=x)|(?<=(?<!f)f(?:ff)*)(?=f)"

static const char *cluster_rule(const Parser *parser, uint32_t letter) {
    if (letter != 'X')
        return letter == 'y' ? "(?!" INSIDE_CLUSTER ")" : "(?=" INSIDE_CLUSTER ")";
    return rp_onig_is_ruby(parser) ? GRAPHEME_CLUSTER
                                   : ".(?:(?=" INSIDE_CLUSTER ").)*(?!" INSIDE_CLUSTER ")";
}

static bool add_boundary(Parser *parser, Anchor anchor) {
    unsigned options = ONIG_ASCII_POSIX | (rp_onig_is_ruby(parser) ? 0U : ONIG_ASCII_WORD);
    OnigSet word = {SET_ONIG_WORD, .is_ascii_only = parser->flags & options};
    return rp_onig_class_add_set(parser, word) && rp_add_anchor(parser, anchor);
}

static bool add_line_break(Parser *parser) {
    static const rp_range others[] = {{'\n', '\f'}, {0x85, 0x85}, {0x2028, 0x2029}};
    return rp_class_add_exactly(parser, others, COUNT_OF(others)) &&
           rp_add_with_set(parser, (Part){.kind = PART_LINE_BREAK}, false);
}

static bool add_special(Parser *parser, uint32_t letter) {
    switch (letter) {
    case 'A':
        return rp_add_anchor(parser, ANCHOR_TEXT_START);
    case 'z':
        return rp_add_anchor(parser, ANCHOR_TEXT_END);
    case 'Z':
        return rp_add_line_anchor(parser, ANCHOR_LAST_LINE_END);
    case 'G':
        return rp_add_anchor(parser, ANCHOR_SEARCH_START);
    case 'b':
    case 'B':
        return add_boundary(parser, letter == 'b' ? ANCHOR_BOUNDARY : ANCHOR_NO_BOUNDARY);
    case 'N':
    case 'O':
        return rp_add_dot(parser, letter == 'O');
    case 'R':
        return add_line_break(parser);
    case 'K':
        rp_note_unmodelled(parser, MOVES_THE_START);
        return rp_add_atom(parser, rp_token_part(parser, (Part){.kind = PART_SEQUENCE}));
    case 'k':
    case 'g':
        return rp_onig_read_reference(parser, letter == 'k' ? PART_BACK_REFERENCE : PART_CALL);
    default:
        return rp_add_grapheme_rule(parser, cluster_rule(parser, letter));
    }
}

/* From 10 on, a number is a reference only if there have been so many groups. */
static bool accept_group_number(Parser *parser, uint32_t *number) {
    size_t from = parser->at;
    if (rp_peek(parser) != '0' && rp_read_digits(parser, 10, SIZE_MAX, number) > 0 &&
        (*number <= 9 || (*number <= parser->captures && *number <= LAST_REFERENCE)))
        return true;
    parser->at = from;
    return false;
}

static bool read_escape(Parser *parser) {
    int letter = rp_peek(parser);
    uint32_t number;
    OnigMember member;
    if (rp_is_one_of(letter, rp_onig_is_ruby(parser) ? "AzZGbBRKX" : "AzZGbBRKXyYNO") ||
        (rp_is_one_of(letter, "kg") && rp_is_one_of(rp_peek_at(parser, 1), "<'")))
        return rp_onig_end_string(parser) && add_special(parser, rp_next_symbol(parser));
    if (accept_group_number(parser, &number))
        return rp_onig_end_string(parser) &&
               rp_add_reference(parser, PART_BACK_REFERENCE, (String){0}, number);
    return rp_onig_read_escape(parser, false, &member) && add_member(parser, member);
}

/* ---- Tokens ---- */

static bool read_operator(Parser *parser, uint32_t symbol) {
    uint32_t only;
    switch (symbol) {
    case '^':
        return rp_add_line_anchor(parser, ANCHOR_LINE_START_BEFORE_END);
    case '$':
        return rp_add_line_anchor(parser, ANCHOR_LINE_END);
    case '.':
        return rp_add_dot(parser, parser->flags & FLAG_DOT_ALL);
    case '[':
        return rp_onig_read_class(parser, &only) &&
               (only == NONE || add_letter(parser, only, false));
    case '(':
        return rp_onig_open_group(parser);
    case ')':
        return rp_onig_close_group(parser);
    case '|':
        return rp_onig_next_branch(parser);
    default:
        return rp_add_plain(parser, symbol);
    }
}

static bool read_token(Parser *parser) {
    OnigMember member;
    Quantifier quantifier;
    TRY(rp_onig_state(parser)->is_surveyed || !rp_onig_is_ruby(parser) || rp_onig_survey(parser));
    if (rp_onig_state(parser)->list_base)
        return rp_onig_read_listed(parser, false, &member) && add_member(parser, member);
    TRY(skip_ignored(parser));
    if (parser->at > parser->token)
        return true;
    if (accept_quantifier(parser, &quantifier))
        return check_counts(parser, quantifier) && rp_onig_check_repeatable(parser) &&
               rp_add_repeat(parser, quantifier);
    uint32_t symbol = rp_next_symbol(parser);
    TRY(symbol != '{' || check_size(parser, quantifier));
    if (symbol == '\\')
        return read_escape(parser);
    if (rp_is_one_of(symbol, parser->syntax->boolean ? "^$.[()|&~" : "^$.[()|"))
        return rp_onig_end_string(parser) && read_operator(parser, symbol);
    return add_member(parser, (OnigMember){MEMBER_TEXT, .symbol = symbol});
}

/* If a group is left open, the core says so. */
static bool read_end(Parser *parser) {
    return rp_onig_end_string(parser) && rp_onig_close_implied(parser) &&
           (parser->outer_groups.count > 0 || rp_onig_check_pattern(parser));
}

static bool needs_backslash(uint32_t symbol, bool in_class) {
    return rp_perl_needs_backslash(symbol, in_class) || (in_class && symbol == '&');
}

#define IN_BOTH                                                                                    \
    .lacks_bytes = true, .nests_classes = true, .operators = USUAL_OPERATORS,                      \
    .read_token = read_token, .read_end = read_end, .state_size = sizeof(OnigState),               \
    .running = {.empty_round = EMPTY_ROUND_ENDS_UNCHANGED,                                         \
                .open_group = OPEN_GROUP_IS_ERRATIC,                                               \
                .shared_name = SHARED_NAME_LAST_MATCHING,                                          \
                .reference_case = REFERENCE_CASE_UNKNOWN,                                          \
                .calls_capture = true}

const Dialect rp_ruby_dialect = {
    .name = "ruby",
    .aliases = "rb onigmo ",
    .engine = "Ruby 3.1",
    .demands = {.behind = BEHIND_FIXED_BRANCHES},
    .host = HOST_RUBY,
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED},
              {'o', .flag = FLAG_NO_EFFECT},
              {'u', .flag = FLAG_UNICODE}},
    .implied_flags = FLAG_MULTILINE | FLAG_SAME_NAMES | ONIG_ASCII_SHORTHANDS,
    .unicode = UNICODE_13,
    .case_rule = CASE_FOLD_13,
    .printing = {NOTATION_PERL, NUMBERS_FOUR_OR_BRACE, .has_properties = true, needs_backslash,
                 .hex_is_bytes = true},
    IN_BOTH,
};

const Dialect rp_oniguruma_dialect = {
    .name = "oniguruma",
    .aliases = "onig textmate ",
    .engine = "Oniguruma 6.9.8",
    .host = HOST_JAVASCRIPT,
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED},
              {'G', .flag = FLAG_NO_EFFECT}},
    .implied_flags = FLAG_MULTILINE | FLAG_SAME_NAMES,
    .unicode = UNICODE_14,
    .case_rule = CASE_FOLD,
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, needs_backslash,
                 .hex_is_bytes = true},
    IN_BOTH,
};
