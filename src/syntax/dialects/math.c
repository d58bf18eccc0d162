/* The notation of textbooks, where + is union.
 *
 * Its users often know a programming dialect too. So an operand may not be left out, and the marks
 * that only such dialects use are errors that say what to write instead. */
#include "syntax/atoms.h"

typedef enum Sign {
    SIGN_NONE,
    SIGN_SPACE,
    SIGN_UNION,
    SIGN_PRODUCT,
    SIGN_INTERSECTION,
    SIGN_COMPLEMENT,
    SIGN_STAR,
    SIGN_PLUS,
    SIGN_POWER,
    SIGN_OPEN,
    SIGN_CLOSE,
    SIGN_EMPTY_WORD,
    SIGN_EMPTY_SET,
    SIGN_ANY
} Sign;

/* The spellings of each sign, with a comma after each. */
static const char spellings[][48] = {
    [SIGN_SPACE] = " ,\t,\n,\r,\f,\v,\u00A0,\u2009,\u202F,",
    [SIGN_UNION] = "+,|,∪,\\cup,",
    [SIGN_PRODUCT] = "·,⋅,∘,\\cdot,\\circ,",
    [SIGN_INTERSECTION] = "&,∩,\\cap,",
    [SIGN_COMPLEMENT] = "~,¬,\\neg,",
    [SIGN_STAR] = "*,∗,",
    [SIGN_PLUS] = "⁺,",
    [SIGN_POWER] = "^,",
    [SIGN_OPEN] = "(,",
    [SIGN_CLOSE] = "),",
    [SIGN_EMPTY_WORD] = "ε,ϵ,λ,\\e,\\eps,\\epsilon,\\varepsilon,\\lambda,",
    [SIGN_EMPTY_SET] = "∅,{},\\0,\\empty,\\emptyset,\\varnothing,",
    [SIGN_ANY] = ".,Σ,\\Sigma,",
};

/* A spelling that ends in a letter must end where the letters do. */
static bool accept_spelling(Parser *parser, const char *spelling, size_t length) {
    bool ends_in_letter = false;
    for (size_t i = 0; i < length; i++) {
        if (rp_peek_at(parser, i) != (unsigned char)spelling[i])
            return false;
        ends_in_letter = rp_is_letter(spelling[i]);
    }
    if (ends_in_letter && rp_is_letter(rp_peek_at(parser, length)))
        return false;
    parser->at += length;
    return true;
}

static Sign read_sign(Parser *parser) {
    if (rp_is_alnum(rp_peek(parser)))
        return SIGN_NONE;
    for (unsigned sign = 0; sign < COUNT_OF(spellings); sign++)
        for (const char *spelling = spellings[sign]; *spelling;) {
            size_t length = strcspn(spelling, ",");
            if (accept_spelling(parser, spelling, length))
                return (Sign)sign;
            spelling += length + 1;
        }
    return SIGN_NONE;
}

static void skip_spaces(Parser *parser) {
    while (rp_is_one_of(rp_peek(parser), " \t"))
        parser->at++;
}

static bool end_operand(Parser *parser) {
    const Group *group = &parser->group;
    if (parser->previous != AFTER_NOTHING || group->complements > 0)
        return true;
    if (parser->items.count == group->first_branch)
        return SYNTAX_ERROR(parser, parser->token,
                            "an expression is missing here; write ε or \\e for the empty word");
    return rp_error_at(parser, group->operator_at,
                       parser->text.text[group->operator_at] == '+'
                           ? "in math, + is union and needs an expression after it; "
                             "write ^+ for one or more"
                           : "this operator needs an expression after it");
}

static bool read_binary(Parser *parser, Sign sign) {
    TRY(end_operand(parser) && rp_check_no_complement_waits(parser));
    if (sign != SIGN_PRODUCT)
        TRY(sign == SIGN_UNION ? rp_next_branch(parser) : rp_next_operand(parser));
    parser->group.operator_at = parser->token;
    parser->previous = AFTER_NOTHING;
    return true;
}

static bool repeat(Parser *parser, uint32_t min, uint32_t max) {
    if (parser->previous == AFTER_NOTHING && parser->items.count > parser->group.first_branch)
        TRY(end_operand(parser));
    return rp_add_repeat(parser, (Quantifier){min, max, GREEDY});
}

static bool read_power(Parser *parser) {
    if (parser->previous == AFTER_NOTHING)
        return SYNTAX_ERROR(parser, parser->token,
                            "in math, ^ is a power and needs an expression before it; "
                            "there are no anchors");
    skip_spaces(parser);
    bool has_braces = rp_accept(parser, '{');
    skip_spaces(parser);
    uint32_t min = 0;
    uint32_t max = UNBOUNDED;
    if (rp_read_digits(parser, 10, SIZE_MAX, &min) > 0)
        max = min;
    else if (rp_accept(parser, '+'))
        min = 1;
    else if (!rp_accept(parser, '*') && !rp_accept_text(parser, "∗"))
        return SYNTAX_ERROR(parser, parser->token, "^ must be followed by a number, * or +");
    if (has_braces) {
        skip_spaces(parser);
        if (!rp_accept(parser, '}'))
            return SYNTAX_ERROR(parser, parser->token, "a } is missing after this power");
    }
    return repeat(parser, min, max);
}

static bool read_superscript(Parser *parser, uint32_t *power) {
    static const char digits[][4] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    *power = 0;
    for (uint32_t digit = 0; rp_peek(parser) >= 0x80 && digit < COUNT_OF(digits);) {
        if (!rp_accept_text(parser, digits[digit++]))
            continue;
        if (*power <= MOST_REPEATS)
            *power = *power * 10 + digit - 1;
        digit = 0;
    }
    return parser->at > parser->token;
}

static bool read_escape(Parser *parser) {
    uint32_t symbol;
    if (rp_accept_text(parser, "x{")) {
        if (rp_read_digits(parser, 16, SIZE_MAX, &symbol) == 0 || !rp_accept(parser, '}') ||
            symbol > rp_last_symbol(parser))
            return SYNTAX_ERROR(parser, parser->token, "\\x{..} takes the number of a character");
        return rp_add_symbol(parser, symbol);
    }
    symbol = rp_next_symbol(parser);
    if (symbol == NONE)
        return rp_trailing_backslash(parser);
    if (!rp_is_alnum(symbol))
        return rp_add_symbol(parser, symbol);
    while (rp_is_letter(symbol) && rp_is_letter(rp_peek(parser)))
        parser->at++;
    return rp_unknown_escape(parser, parser->token);
}

static const char *advice_for(uint32_t symbol) {
    switch (symbol) {
    case '[':
    case ']':
        return "math has no classes; write (a+b+c), or use the pcre dialect";
    case '{':
    case '}':
        return "math has no braces; write (a+b) for a set, and a^3 for a power";
    case '?':
        return "math has no ?; write (a+ε) for an optional a, or \\? for the symbol";
    case '$':
        return "math has no anchors; write \\$ for the symbol";
    case 0x207F:
        return "a power must be a number";
    default:
        return NULL;
    }
}

static bool needs_backslash(uint32_t symbol, bool in_class) {
    (void)in_class;
    char bytes[4];
    Parser parser = {.text = {bytes, rp_utf8_encode(symbol, bytes)}};
    return symbol == '\\' || advice_for(symbol) || read_sign(&parser) != SIGN_NONE ||
           read_superscript(&parser, &symbol);
}

static bool read_symbol(Parser *parser) {
    uint32_t power;
    if (read_superscript(parser, &power))
        return repeat(parser, power, power);
    uint32_t symbol = rp_next_symbol(parser);
    if (symbol == '\\')
        return read_escape(parser);
    if (advice_for(symbol))
        return SYNTAX_ERROR(parser, parser->token, "%s", advice_for(symbol));
    return rp_add_symbol(parser, symbol);
}

static bool add_constant(Parser *parser, PartKind kind) {
    return rp_add_atom(parser, rp_token_part(parser, (Part){.kind = kind}));
}

static bool read_token(Parser *parser) {
    Sign sign = read_sign(parser);
    switch (sign) {
    case SIGN_SPACE:
        return true;
    case SIGN_UNION:
    case SIGN_PRODUCT:
    case SIGN_INTERSECTION:
        return read_binary(parser, sign);
    case SIGN_COMPLEMENT:
        return rp_add_complement(parser);
    case SIGN_STAR:
    case SIGN_PLUS:
        return repeat(parser, sign == SIGN_PLUS, UNBOUNDED);
    case SIGN_POWER:
        return read_power(parser);
    case SIGN_OPEN:
        return rp_open_group(parser, GROUP_PLAIN);
    case SIGN_CLOSE:
        if (parser->items.count > parser->group.first_branch)
            TRY(end_operand(parser));
        return rp_close_group(parser);
    case SIGN_EMPTY_WORD:
        return add_constant(parser, PART_SEQUENCE);
    case SIGN_EMPTY_SET:
        return add_constant(parser, PART_ALTERNATIVES);
    case SIGN_ANY:
        return add_constant(parser, PART_ANY);
    case SIGN_NONE:
        break;
    }
    return read_symbol(parser);
}

/* An open group is the greater fault, and is reported after this. */
static bool read_end(Parser *parser) {
    return parser->outer_groups.count > 0 || end_operand(parser);
}

const Dialect rp_math_dialect = {
    .name = "math",
    .engine = "textbook notation",
    .flags = {{'i', .flag = FLAG_IGNORE_CASE}},
    .unicode = UNICODE_15,
    .case_rule = CASE_FOLD,
    .brings_alphabet = true,
    .operators = USUAL_OPERATORS "]}&~ ",
    .has_unicode_operators = true,
    .read_token = read_token,
    .read_end = read_end,
    .printing = {NOTATION_TEXTBOOK, .needs_backslash = needs_backslash},
};
