/* The classes of JavaScript's flag v, which nest, have && and --, and may hold strings.
 *
 * Every operand is a level of its own, and is combined with the level around it when it ends. A
 * level's single characters are an inner class of the parser: see Note [Nested classes] in class.h.
 * Its other strings are kept beside it, as a set of their numbers. If case is ignored, each operand
 * is folded before it is combined or negated. */
#include "syntax/dialects/js.h"

#include "syntax/spell_out.h"

#include <stdlib.h>

typedef struct Level {
    size_t from;
    bool is_negated;
    SetOperation operation;
    uint32_t operands;
    bool may_have_strings; /* by its syntax, which is what forbids negating it */
    Ranges strings;
} Level;

typedef struct SetReader {
    Parser *parser;
    Pool pool;
    VECTOR(Level) levels; /* the first only receives the result */
    Lists strings;
    Numbers string; /* the one being read */
    Ranges cases;
} SetReader;

/* ---- Levels ---- */

static bool open_level(SetReader *r, size_t from, bool is_negated) {
    return rp_class_open(r->parser) &&
           PUSH(&r->pool, r->levels, (Level){from, is_negated, .operation = SET_UNION});
}

static bool combine_strings(SetReader *r, Level *outer, RangeSet inner) {
    if (outer->operation == SET_UNION)
        return rp_ranges_add_set(&r->pool, &outer->strings, inner);
    Ranges result = {0};
    RangeSet before = rp_ranges_normalise(&outer->strings);
    TRY(outer->operation == SET_INTERSECTION
            ? rp_ranges_add_intersection(&r->pool, &result, before, inner)
            : rp_ranges_add_difference(&r->pool, &result, before, inner));
    DISCARD(&r->pool, outer->strings);
    outer->strings = result;
    return rp_tick(r->pool.context, before.count);
}

static bool close_level(SetReader *r) {
    Level inner = POP(r->levels);
    Level *outer = &LAST(r->levels);
    if (inner.is_negated && inner.may_have_strings)
        return SYNTAX_ERROR(r->parser, inner.from, "what may hold strings cannot be negated");
    if (outer->operation == SET_UNION)
        outer->may_have_strings |= inner.may_have_strings;
    else if (outer->operation == SET_INTERSECTION)
        outer->may_have_strings &= inner.may_have_strings;
    outer->operands++;
    TRY(rp_tick(r->pool.context, 16 + inner.strings.count) &&
        combine_strings(r, outer, rp_ranges_normalise(&inner.strings)));
    DISCARD(&r->pool, inner.strings);
    return rp_class_close(r->parser, outer->operation, inner.is_negated);
}

/* ---- Strings ---- */

/* If case is ignored, a character of a string is kept as the least of its cases. */
static bool extend_string(SetReader *r, uint32_t symbol) {
    if (r->parser->flags & FLAG_IGNORE_CASE) {
        r->cases.count = 0;
        TRY(rp_unicode_add_cases(&r->pool, &r->cases, (rp_range){symbol, symbol},
                                 r->parser->pattern->dialect->case_rule));
        symbol = rp_ranges_normalise(&r->cases).items[0].first;
    }
    return PUSH(&r->pool, r->string, symbol) && rp_tick(r->pool.context, 8);
}

static bool end_string(SetReader *r) {
    Span string = SPAN_OF(r->string);
    uint32_t id;
    r->string.count = 0;
    if (string.count == 1)
        return rp_class_add_range(r->parser, string.items[0], string.items[0]);
    LAST(r->levels).may_have_strings = true;
    return rp_lists_add(&r->pool, &r->strings, string, &id) &&
           rp_ranges_add(&r->pool, &LAST(r->levels).strings, id, id);
}

/* Takes \p{..} or \P{..} if it names a property of strings. */
static bool accept_emoji(Parser *parser, EmojiReader *emoji) {
    size_t from = parser->at;
    String name;
    if ((rp_accept_text(parser, "\\p{") || rp_accept_text(parser, "\\P{")) &&
        rp_read_until(parser, '}', &name) && rp_unicode_open_emoji(name, emoji))
        return true;
    parser->at = from;
    return false;
}

static bool add_emoji(SetReader *r, EmojiReader *emoji) {
    while (rp_unicode_next_emoji(emoji)) {
        for (uint32_t i = 0; i < emoji->length; i++)
            TRY(extend_string(r, emoji->symbols[i]));
        TRY(end_string(r));
    }
    return true;
}

/* ---- Syntax ---- */

/* Gives a character, or NONE for a set such as \d, which joins the innermost level. */
static bool read_member(Parser *parser, uint32_t *symbol) {
    size_t from = parser->at;
    *symbol = rp_next_symbol(parser);
    if (*symbol == NONE)
        return rp_unclosed_class(parser);
    if (*symbol == '\\' && rp_is_one_of(rp_peek(parser), "&-!#%,:;<=>@`~")) {
        *symbol = rp_next_symbol(parser);
        return true;
    }
    if (*symbol == '\\')
        return rp_js_read_escaped_member(parser, true, symbol);
    if (rp_is_one_of(*symbol, "()[]{}/-|"))
        return SYNTAX_ERROR(parser, from, "under the flag v, this needs a backslash in a class");
    if (rp_is_one_of(*symbol, "&!#$%*+,.:;<=>?@^`~") && rp_accept(parser, (char)*symbol))
        return SYNTAX_ERROR(parser, from,
                            "under the flag v, this pair is reserved; put a backslash before one");
    return true;
}

/* After "\q{". */
static bool read_strings(SetReader *r) {
    Parser *parser = r->parser;
    while (!rp_accept(parser, '}')) {
        size_t from = parser->at;
        uint32_t symbol;
        if (rp_accept(parser, '|')) {
            TRY(end_string(r));
            continue;
        }
        TRY(read_member(parser, &symbol));
        if (symbol == NONE)
            return SYNTAX_ERROR(parser, from, "\\q{..} takes only characters");
        TRY(extend_string(r, symbol));
    }
    return end_string(r);
}

static bool mixes_operations(Parser *parser, size_t from) {
    return SYNTAX_ERROR(parser, from,
                        "beside && or --, a range, a union or the other operator needs brackets "
                        "of its own");
}

static bool read_member_or_range(SetReader *r, SetOperation operation) {
    Parser *parser = r->parser;
    size_t from = parser->at;
    uint32_t first;
    uint32_t last;
    TRY(read_member(parser, &first));
    if (rp_looking_at(parser, "--") || !rp_accept_range_hyphen(parser))
        return first == NONE || rp_class_add_range(parser, first, first);
    TRY(read_member(parser, &last));
    if (first == NONE || last == NONE)
        return rp_set_in_range(parser, from);
    if (operation != SET_UNION || rp_looking_at(parser, "--") || rp_looking_at(parser, "&&"))
        return mixes_operations(parser, from);
    return rp_class_add_written(parser, from, first, last);
}

/* Reads an operand, or only the start of one that is in brackets. */
static bool read_operand(SetReader *r) {
    Parser *parser = r->parser;
    size_t from = parser->at;
    SetOperation operation = LAST(r->levels).operation;
    EmojiReader emoji;
    if (rp_accept(parser, '['))
        return open_level(r, from, rp_accept(parser, '^'));
    if (accept_emoji(parser, &emoji))
        return open_level(r, from, parser->text.text[from + 1] == 'P') && add_emoji(r, &emoji) &&
               close_level(r);
    TRY(open_level(r, from, false));
    TRY(rp_accept_text(parser, "\\q{") ? read_strings(r) : read_member_or_range(r, operation));
    return close_level(r);
}

/* Between two operands. All the operators of a level must be the same. */
static bool read_operator(Parser *parser, Level *level) {
    size_t from = parser->at;
    SetOperation operation = rp_accept_text(parser, "&&")   ? SET_INTERSECTION
                             : rp_accept_text(parser, "--") ? SET_DIFFERENCE
                                                            : SET_UNION;
    if (rp_peek(parser) == END)
        return rp_unclosed_class(parser);
    if (level->operands > 1 && operation != level->operation)
        return operation == SET_UNION ? rp_error_at(parser, from, "an operator is missing here")
                                      : mixes_operations(parser, from);
    if (rp_peek(parser) == ']' || (operation == SET_INTERSECTION && rp_peek(parser) == '&'))
        return SYNTAX_ERROR(parser, from, "this operator needs an operand after it");
    level->operation = operation;
    return true;
}

static bool read_levels(SetReader *r) {
    TRY(PUSH(&r->pool, r->levels, (Level){.operation = SET_UNION}) && read_operand(r));
    while (r->levels.count > 1) {
        Level *level = &LAST(r->levels);
        TRY(rp_accept(r->parser, ']')
                ? close_level(r)
                : (level->operands == 0 || read_operator(r->parser, level)) && read_operand(r));
    }
    return true;
}

/* ---- As parts ---- */

/* Strings of one length keep the order in which they were stored. */
static int longer_first(const void *left, const void *right) {
    const Span *a = left;
    const Span *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return (a->items > b->items) - (a->items < b->items);
}

static bool add_branch(Parser *parser, Span string) {
    for (uint32_t i = 0; i < string.count; i++)
        TRY(rp_add_symbol(parser, string.items[i]));
    return rp_next_branch(parser) && rp_tick(parser->scratch->context, 16 * (uint64_t)string.count);
}

/* The longest string is tried first, then the single characters, and the empty string last. */
static bool add_alternatives(SetReader *r, RangeSet ids) {
    Parser *parser = r->parser;
    uint32_t first = parser->pattern->parts.count;
    Span *strings;
    uint32_t count = 0;
    TRY(NEW(&r->pool, strings, (size_t)rp_set_size(ids)));
    FOR_EACH_MEMBER (id, ids)
        strings[count++] = rp_lists_get(&r->strings, id);
    qsort(strings, count, sizeof *strings, longer_first);

    /* The single characters wait in the outer class while the strings use an inner one. */
    TRY(rp_open_group(parser, GROUP_PLAIN) && rp_class_open(parser));
    for (uint32_t i = 0; i < count && strings[i].count > 0; i++)
        TRY(add_branch(parser, strings[i]));
    TRY(rp_class_close(parser, SET_UNION, false) && rp_add_class(parser, false));
    TRY((strings[count - 1].count > 0 || rp_next_branch(parser)) && rp_close_group(parser));
    rp_mark_spelt_out(parser, first);
    return true;
}

bool rp_js_starts_class_set(Parser *parser) {
    Parser scout = {.text = parser->text, .at = parser->at};
    EmojiReader emoji;
    return rp_peek(parser) == '[' || accept_emoji(&scout, &emoji);
}

bool rp_js_read_class_set(Parser *parser) {
    SetReader r = {.parser = parser};
    rp_pool_init(&r.pool, parser->scratch->context);
    bool done = read_levels(&r);
    if (done) {
        RangeSet strings = rp_ranges_normalise(&r.levels.items[0].strings);
        done = strings.count > 0 ? add_alternatives(&r, strings) : rp_add_class(parser, false);
    }
    rp_pool_release(&r.pool);
    return done;
}
