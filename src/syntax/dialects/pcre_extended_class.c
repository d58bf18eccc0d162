/* PCRE2's extended classes, such as (?[ \w - [aeiou] ]).
 *
 * ! binds tightest, then &, and then + | - ^ from left to right. So each level of parentheses has
 * three open classes: its value so far, the term that & is narrowing, and the operand being read.
 */
#include "syntax/dialects/pcre.h"

enum { MOST_LEVELS = 15 }; /* as in PCRE2, which counts brackets too */

typedef struct Level {
    SetOperation for_term, for_operand;
    bool negates_operand;
} Level;

typedef struct Levels {
    Level items[MOST_LEVELS];
    uint32_t count;
} Levels;

static void skip_ignored(Parser *parser) {
    do
        rp_pcre_skip_blanks(parser);
    while (rp_accept_text(parser, "\\E") || rp_accept_text(parser, "\\Q\\E"));
}

static bool expected(Parser *parser, const char *message) {
    return rp_peek(parser) == END ? rp_unclosed_group(parser, parser->token)
                                  : rp_error_at(parser, parser->at, message);
}

static bool open_level(Parser *parser, Levels *levels) {
    if (levels->count == MOST_LEVELS)
        return SYNTAX_ERROR(parser, parser->token, "this class is nested too deeply");
    levels->items[levels->count++] = (Level){SET_UNION, SET_UNION, false};
    return rp_class_open(parser);
}

/* Reads up to the end of the first thing that is not a ! or a (. */
static bool open_operand(Parser *parser, Levels *levels) {
    for (;;) {
        skip_ignored(parser);
        if (rp_accept(parser, '!'))
            LAST(*levels).negates_operand ^= true;
        else if (rp_accept(parser, '('))
            TRY(rp_class_open(parser) && open_level(parser, levels));
        else
            break;
    }
    if (!rp_is_one_of(rp_peek(parser), "[\\") || rp_looking_at(parser, "\\Q"))
        return expected(parser, "a class or an escape must come here; write [a] for a character");
    return rp_class_open(parser) && rp_pcre_read_operand(parser);
}

static bool close_operand(Parser *parser, Level *level) {
    bool negated = level->negates_operand;
    level->negates_operand = false;
    TRY(rp_class_close(parser, level->for_operand, negated));
    skip_ignored(parser);
    return true;
}

static bool read_operator(Parser *parser, Level *level) {
    int sign = rp_peek(parser);
    if (!rp_is_one_of(sign, "&+|-^"))
        return expected(parser, "one of & + | - ^ must come here, or else the end of the class");
    parser->at++;
    level->for_operand = sign == '&' ? SET_INTERSECTION : SET_UNION;
    if (sign == '&')
        return true;
    TRY(rp_class_close(parser, level->for_term, false));
    level->for_term = sign == '-'   ? SET_DIFFERENCE
                      : sign == '^' ? SET_SYMMETRIC_DIFFERENCE
                                    : SET_UNION;
    return rp_class_open(parser);
}

static bool read_expression(Parser *parser) {
    Levels levels = {0};
    TRY(open_level(parser, &levels));
    for (;;) {
        TRY(open_operand(parser, &levels) && close_operand(parser, &LAST(levels)));
        while (rp_accept_text(parser, levels.count > 1 ? ")" : "])")) {
            TRY(rp_class_close(parser, POP(levels).for_term, false));
            if (levels.count == 0)
                return true;
            TRY(close_operand(parser, &LAST(levels)));
        }
        TRY(read_operator(parser, &LAST(levels)));
    }
}

bool rp_pcre_read_extended_class(Parser *parser) {
    unsigned flags = parser->flags;
    rp_pcre_note_later_syntax(parser);
    parser->flags |= PCRE_IN_EXTENDED_CLASS | FLAG_SPACED_CLASSES;
    TRY(read_expression(parser));
    parser->flags = flags;
    return rp_add_class(parser, false);
}
