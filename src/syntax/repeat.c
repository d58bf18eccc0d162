/* Quantifiers, and the repeats that they make. */
#include "syntax/structure.h"

static bool accept_counts(Parser *parser, bool open_start, Quantifier *counts) {
    size_t from = parser->at;
    bool has_min = rp_read_digits(parser, 10, SIZE_MAX, &counts->min) > 0;
    bool has_comma = rp_accept(parser, ',');
    counts->max = counts->min;
    counts->greed = GREEDY;
    if (has_comma && rp_read_digits(parser, 10, SIZE_MAX, &counts->max) == 0)
        counts->max = UNBOUNDED;
    if (rp_accept(parser, '}')) {
        if (has_min || (has_comma && open_start))
            return true;
        if (has_comma && counts->max != UNBOUNDED)
            WARN_SINCE(parser, "plain-braces", from - 1,
                       "this is plain text here; write {0,%u} for a repeat", (unsigned)counts->max);
    }
    parser->at = from;
    return false;
}

bool rp_accept_quantifier(Parser *parser, uint32_t symbol, bool open_start,
                          Quantifier *quantifier) {
    if (symbol == '{')
        return accept_counts(parser, open_start, quantifier);
    *quantifier = (Quantifier){symbol == '+', symbol == '?' ? 1 : UNBOUNDED, GREEDY};
    return symbol == '*' || symbol == '+' || symbol == '?';
}

Greed rp_accept_greed(Parser *parser, bool has_possessive) {
    if (rp_accept(parser, '?'))
        return LAZY;
    return has_possessive && rp_accept(parser, '+') ? POSSESSIVE : GREEDY;
}

bool rp_cannot_repeat(Parser *parser) {
    const char *why = "an assertion cannot be repeated";
    if (parser->previous == AFTER_NOTHING)
        why = "there is nothing before this quantifier to repeat";
    if (parser->previous == AFTER_REPEAT || parser->previous == AFTER_GREED)
        why = "a repeat must be in a group to be repeated again";
    return SYNTAX_ERROR(parser, parser->token, "%s", why);
}

static Greed under_flags(const Parser *parser, Greed written) {
    if (written == POSSESSIVE || !(parser->flags & FLAG_UNGREEDY))
        return written;
    return written == LAZY ? GREEDY : LAZY;
}

bool rp_add_repeat(Parser *parser, Quantifier quantifier) {
    if (parser->previous == AFTER_NOTHING)
        return rp_cannot_repeat(parser);
    if (quantifier.min > quantifier.max)
        return SYNTAX_ERROR(parser, parser->token, "the counts of this repeat are out of order");
    if ((quantifier.max == UNBOUNDED ? quantifier.min : quantifier.max) > MOST_REPEATS)
        return FAIL_SINCE(parser, RP_ERROR_LIMIT, parser->token, "a count may be at most %d",
                          MOST_REPEATS);
    uint32_t *last = &LAST(parser->items);
    Part repeat = {
        PART_REPEAT, parser->flags,
        rp_extent_since(parser, rp_part(parser->pattern, *last)->extent.start),
        rp_extent_since(parser, parser->token),
        .repeat = {quantifier.min, quantifier.max, under_flags(parser, quantifier.greed)}};
    parser->previous = AFTER_REPEAT;
    *last = rp_pattern_add(parser->pattern, repeat, (Span){last, 1});
    return *last != NONE;
}

void rp_set_greed(Parser *parser, Greed greed) {
    Part *repeat = &parser->pattern->parts.items[LAST(parser->items)];
    repeat->repeat.greed = under_flags(parser, greed);
    repeat->extent.end = repeat->sign.end = (uint32_t)parser->at;
    parser->previous = AFTER_GREED;
}
