/* The tokens of the java dialect: characters, groups, flags and quantifiers. See java.h. */
#include "syntax/dialects/java.h"

/* ---- Characters ---- */

static bool add_character(Parser *parser, uint32_t symbol) {
    uint32_t part = parser->pattern->parts.count;
    if (rp_is_low_surrogate(symbol))
        rp_refuse(parser, parser->token,
                  "a lone low surrogate is not supported, since a search in Java sometimes finds "
                  "it inside a character");
    return rp_add_symbol(parser, symbol) && PUSH(parser->scratch, rp_java_state(parser)->run, part);
}

static void make_lone(Parser *parser, uint32_t id) {
    Part *part = &parser->pattern->parts.items[id];
    if (part->symbol == SHARP_S)
        part->range_count = 1;
}

/* Java compares characters in a row by one rule of case, and a lone character by another. They
 * differ only in that a lone ß does not match its capital. A quantifier takes the last of a row. */
static void end_run(Parser *parser, bool at_quantifier) {
    Numbers *run = &rp_java_state(parser)->run;
    if (at_quantifier && run->count > 0)
        make_lone(parser, POP(*run));
    if (run->count == 1)
        make_lone(parser, run->items[0]);
    run->count = 0;
}

static bool read_escape(Parser *parser) {
    bool is_reference = rp_is_one_of(rp_peek(parser), "123456789k");
    if (is_reference || rp_is_one_of(rp_peek(parser), JAVA_ANCHOR_LETTERS)) {
        end_run(parser, false);
        return is_reference ? rp_java_read_reference(parser)
                            : rp_java_add_special(parser, rp_next_symbol(parser));
    }
    uint32_t symbol;
    TRY(rp_java_read_member(parser, &symbol));
    if (symbol != NONE)
        return add_character(parser, symbol);
    end_run(parser, false);
    return rp_add_class(parser, false);
}

/* ---- Groups ---- */

/* Each letter acts at once, so spacing may follow an x. */
static void read_letters(Parser *parser, bool turns_on) {
    for (uint32_t letter; rp_is_one_of(letter = rp_java_peek(parser), "cdimsuUx");) {
        unsigned flag = rp_flag_of(parser->pattern->dialect, (int)letter);
        rp_java_next(parser);
        if (letter == 'c' && turns_on)
            rp_refuse(parser, parser->at - 1,
                      "the flag c, canonical equivalence, is not supported");
        parser->flags = turns_on ? parser->flags | flag : parser->flags & ~flag;
    }
}

static bool read_flags(Parser *parser) {
    unsigned outer = parser->flags;
    read_letters(parser, true);
    if (rp_java_accept(parser, '-'))
        read_letters(parser, false);
    parser->previous = AFTER_NOTHING;
    if (rp_java_accept(parser, ')'))
        return true;
    if (!rp_java_accept(parser, ':')) {
        rp_java_skip(parser);
        return rp_unknown_flag(parser);
    }
    TRY(rp_open_group(parser, GROUP_PLAIN));
    parser->group.outer_flags = outer;
    return true;
}

static bool read_angled_group(Parser *parser) {
    size_t start = parser->at;
    String name;
    if (rp_java_accept(parser, '='))
        return rp_open_group(parser, GROUP_BEHIND);
    if (rp_java_accept(parser, '!'))
        return rp_open_group(parser, GROUP_NOT_BEHIND);
    return rp_java_read_name(parser, &name) && rp_open_named(parser, name, start);
}

static bool read_group(Parser *parser) {
    if (!rp_java_accept(parser, '?'))
        return rp_open_group(parser, GROUP_CAPTURE);
    if (rp_java_accept_adjacent(parser, '='))
        return rp_open_group(parser, GROUP_AHEAD);
    if (rp_java_accept_adjacent(parser, '!'))
        return rp_open_group(parser, GROUP_NOT_AHEAD);
    if (rp_java_accept_adjacent(parser, '>'))
        return rp_open_group(parser, GROUP_ATOMIC);
    return rp_java_accept_adjacent(parser, '<') ? read_angled_group(parser) : read_flags(parser);
}

/* ---- Quantifiers ---- */

static bool accept_counts(Parser *parser, Quantifier *counts) {
    if (!rp_is_digit(rp_java_peek_adjacent(parser)))
        return false;
    rp_java_read_digits(parser, 10, SIZE_MAX, &counts->min);
    counts->max = counts->min;
    if (rp_java_accept(parser, ',') && rp_java_read_digits(parser, 10, SIZE_MAX, &counts->max) == 0)
        counts->max = UNBOUNDED;
    return rp_java_accept(parser, '}');
}

/* Where another quantifier would be an error, a count repeats the empty word. */
static bool add_nothing_to_repeat(Parser *parser, uint32_t symbol) {
    if (symbol != '{')
        return rp_cannot_repeat(parser);
    WARN_SINCE(parser, "engine-fault", parser->token,
               "Java ignores this count, since no atom comes just before it; put what it should "
               "repeat in (?:...)");
    return rp_add_atom(parser, rp_token_part(parser, (Part){.kind = PART_SEQUENCE}));
}

static bool read_quantifier(Parser *parser, uint32_t symbol) {
    Quantifier quantifier;
    if (symbol == '{' ? !accept_counts(parser, &quantifier)
                      : !rp_accept_quantifier(parser, symbol, false, &quantifier))
        return SYNTAX_ERROR(parser, parser->token,
                            "in java, { must start {n}, {n,} or {n,m}; write \\{ for a brace");
    if (rp_java_accept(parser, '?'))
        quantifier.greed = LAZY;
    else
        quantifier.greed = rp_java_accept(parser, '+') ? POSSESSIVE : GREEDY;
    if (parser->previous == AFTER_NOTHING || parser->previous == AFTER_REPEAT)
        TRY(add_nothing_to_repeat(parser, symbol));
    return rp_java_add_repeat(parser, quantifier);
}

/* ---- Tokens ---- */

static bool read_operator(Parser *parser, uint32_t symbol) {
    bool is_quantifier = rp_is_one_of(symbol, "*+?{");
    end_run(parser, is_quantifier);
    if (is_quantifier)
        return read_quantifier(parser, symbol);
    if (rp_is_one_of(symbol, "^$."))
        return rp_java_add_special(parser, symbol);
    if (symbol == '[')
        return rp_java_read_class(parser);
    return symbol == '(' ? read_group(parser) : rp_add_plain(parser, symbol);
}

bool rp_java_read_token(Parser *parser) {
    parser->flags &= ~(unsigned)FLAG_ASCII;
    parser->flags |= parser->flags & FLAG_UNICODE_CASE ? 0U : FLAG_ASCII;
    rp_java_skip(parser);
    if (parser->at > parser->token)
        return true;
    uint32_t symbol = rp_java_next(parser);
    if (symbol == '\\')
        return read_escape(parser);
    if (rp_is_one_of(symbol, parser->syntax->boolean ? USUAL_OPERATORS "&~" : USUAL_OPERATORS))
        return read_operator(parser, symbol);
    return add_character(parser, symbol & ~(uint32_t)JAVA_QUOTED);
}

static bool read_end(Parser *parser) {
    end_run(parser, false);
    return rp_java_study(parser) && rp_java_check_references(parser) &&
           rp_java_fit_look_behinds(parser);
}

const Dialect rp_java_dialect = {
    .name = "java",
    .engine = "OpenJDK 17",
    .host = HOST_JAVA,
    .flags = {{'i', .flag = FLAG_IGNORE_CASE},
              {'m', .flag = FLAG_MULTILINE},
              {'s', .flag = FLAG_DOT_ALL},
              {'x', .flag = FLAG_SPACED},
              {'d', .flag = FLAG_UNIX_LINES},
              {'u', .flag = FLAG_UNICODE_CASE},
              {'U', .flag = FLAG_UNICODE | FLAG_UNICODE_CASE}},
    .unicode = UNICODE_13,
    .case_rule = CASE_JAVA,
    .lacks_bytes = true,
    .nests_classes = true,
    .operators = USUAL_OPERATORS,
    .read_token = rp_java_read_token,
    .read_end = read_end,
    .state_size = sizeof(JavaState),
    .running = {.empty_round = EMPTY_ROUND_ENDS_ANY,
                .possessive_rounds = true,
                .keeps_abandoned_groups = true,
                .searches_by_units = true},
    .demands = {.behind = BEHIND_BOUNDED},
    .printing = {NOTATION_PERL, NUMBERS_BRACED, .has_properties = true, rp_perl_needs_backslash},
};
