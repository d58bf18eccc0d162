/* The routes of Express 5, which path-to-regexp 8 turns into regular expressions.
 *
 * What a parameter matches depends on its neighbours, and those depend on which optional parts are
 * there. So the template is first read into items. Then each choice of optional parts becomes one
 * alternative, the fullest first, in which a parameter keeps its number. */
#include "syntax/dialects/route.h"

enum { MOST_CHOICES = 256 }; /* as in path-to-regexp */

typedef enum ItemKind { TEXT, PARAMETER, WILDCARD, OPEN, CLOSE } ItemKind;

typedef struct Item {
    ItemKind kind;
    Extent extent;
    uint32_t value; /* the character, the number of the capture, or the item that closes this */
    String name;
    bool is_left_out; /* of an OPEN, in the current choice */
} Item;

typedef struct Express {
    VECTOR(Item) items;
    Numbers open; /* the braces that wait to be closed */
    uint32_t captures;
    bool has_warned;

    /* The current choice: its items, and at the same places their characters. */
    Numbers chosen, symbols;
} Express;

/* ---- Reading ---- */

static bool add_item(Parser *parser, Item item) {
    Express *express = parser->state;
    item.extent = rp_extent_since(parser, parser->token);
    return PUSH(parser->scratch, express->items, item);
}

/* After the quote. */
static bool read_quoted_name(Parser *parser, String *name) {
    Text text = {0};
    while (!rp_accept(parser, '"')) {
        rp_accept(parser, '\\');
        if (rp_peek(parser) == END)
            return SYNTAX_ERROR(parser, parser->token, "the quote in this name is never closed");
        TRY(PUSH(parser->scratch, text, parser->text.text[parser->at++]));
    }
    *name = (String){text.items, text.count};
    return true;
}

static String read_bare_name(Parser *parser) {
    size_t from = parser->at;
    size_t end = from;
    while (rp_peek(parser) != END &&
           rp_unicode_contains(end == from ? SET_JS_NAME_START : SET_JS_NAME_PART,
                               parser->pattern->dialect->unicode, rp_next_symbol(parser)))
        end = parser->at;
    parser->at = end;
    return rp_text_since(parser, from);
}

static bool read_parameter(Parser *parser, ItemKind kind) {
    Express *express = parser->state;
    String name = read_bare_name(parser);
    TRY(name.length > 0 || !rp_accept(parser, '"') || read_quoted_name(parser, &name));
    if (name.length == 0)
        return SYNTAX_ERROR(parser, parser->token, "%s",
                            kind == WILDCARD ? "in Express 5 a wildcard needs a name; write *rest, "
                                               "or {*rest} if it may be empty"
                                             : "a name must follow; write \\: for a colon");
    return add_item(parser, (Item){kind, .value = ++express->captures, name});
}

/* Other frameworks write a parameter as /{id}. */
static void doubt_braces(Parser *parser) {
    Express *express = parser->state;
    size_t from = parser->at;
    if (!express->has_warned && parser->token > 0 && parser->text.text[parser->token - 1] == '/' &&
        read_bare_name(parser).length > 0 && rp_accept(parser, '}')) {
        WARN_SINCE(parser, "route-template", parser->token,
                   "in express this is optional text; a parameter is written :id");
        express->has_warned = true;
    }
    parser->at = from;
}

static bool read_brace(Parser *parser, bool opens) {
    Express *express = parser->state;
    if (opens) {
        doubt_braces(parser);
        return PUSH(parser->scratch, express->open, express->items.count) &&
               add_item(parser, (Item){.kind = OPEN});
    }
    if (express->open.count == 0)
        return SYNTAX_ERROR(parser, parser->token, "this } closes nothing; write \\} for a brace");
    express->items.items[POP(express->open)].value = express->items.count;
    return add_item(parser, (Item){.kind = CLOSE});
}

/* Most of these had a meaning in Express 4. */
static bool reject_reserved(Parser *parser, char sign) {
    const char *advice = "it is reserved";
    if (sign == '?')
        advice = "put an optional part in braces, as in /users{/:id}";
    else if (sign == '+')
        advice = "write a wildcard such as *rest for several segments";
    else if (sign != '!')
        advice = "a route has no regular expressions, so check the value in its handler";
    return SYNTAX_ERROR(parser, parser->token,
                        "Express 5 has no %c: %s; or write \\%c for the character", sign, advice,
                        sign);
}

/* The router drops the slashes that end a template, unless it is just one slash. */
static void begin(Parser *parser) {
    String *text = &parser->text;
    if (!rp_is_one_of(rp_peek(parser), "/{*\\"))
        rp_warn_at(parser->scratch->context, "route-slash", parser->pattern->source,
                   "every path starts with a slash, so no request matches this; start it with /");
    while (!rp_string_is(rp_place_text(parser->pattern->source), "/") && text->length > 0 &&
           text->text[text->length - 1] == '/')
        text->length--;
}

static bool read_token(Parser *parser) {
    Express *express = parser->state;
    if (parser->token == 0)
        begin(parser);
    uint32_t symbol = rp_next_symbol(parser);
    if (symbol == NONE)
        return true;
    if (symbol == ':' || symbol == '*')
        return read_parameter(parser, symbol == ':' ? PARAMETER : WILDCARD);
    if (symbol == '{' || symbol == '}')
        return read_brace(parser, symbol == '{');
    if (rp_is_one_of(symbol, "()[]+?!"))
        return reject_reserved(parser, (char)symbol);
    express->has_warned = express->has_warned || rp_doubt_route_text(parser, ":id");
    if (symbol == '\\' && (symbol = rp_next_symbol(parser)) == NONE)
        return rp_trailing_backslash(parser);
    return add_item(parser, (Item){TEXT, .value = symbol});
}

/* ---- One choice of optional parts ---- */

/* What has come before a capture in its alternative. */
typedef struct Before {
    bool has_capture;
    bool segment_has_parameter, segment_has_wildcard;
    Span text;           /* since the last capture */
    Span after_wildcard; /* the text right after the last wildcard */
    uint32_t next_stop;  /* the first slash or wildcard after the last parameter */
} Before;

static const Item *chosen_item(const Express *express, uint32_t at) {
    return &express->items.items[express->chosen.items[at]];
}

static Span text_from(const Express *express, uint32_t from) {
    uint32_t end = from;
    while (end < express->chosen.count && chosen_item(express, end)->kind == TEXT)
        end++;
    return (Span){express->symbols.items + from, end - from};
}

static bool wildcard_follows_in_segment(const Express *express, Before *before, uint32_t at) {
    uint32_t *stop = &before->next_stop;
    for (*stop = *stop > at ? *stop : at; *stop < express->chosen.count; ++*stop)
        if (chosen_item(express, *stop)->kind == WILDCARD || express->symbols.items[*stop] == '/')
            return chosen_item(express, *stop)->kind == WILDCARD;
    return false;
}

static bool add_run(Parser *parser, uint32_t barred, Span stop) {
    return rp_add_route_character(parser, barred, stop) &&
           rp_add_repeat(parser, (Quantifier){1, UNBOUNDED, GREEDY});
}

static bool add_parameter(Parser *parser, Before *before, uint32_t at) {
    const Express *express = parser->state;
    if (before->segment_has_wildcard)
        return add_run(parser, '/', before->text);
    if (wildcard_follows_in_segment(express, before, at))
        return add_run(parser, '/', text_from(express, at + 1));
    if (!before->segment_has_parameter)
        return add_run(parser, '/', (Span){0});
    TRY(add_run(parser, '/', before->text) && rp_next_branch(parser));
    for (uint32_t i = 0; i < before->text.count; i++)
        TRY(rp_add_symbol(parser, before->text.items[i]));
    return true;
}

static bool add_wildcard(Parser *parser, const Before *before) {
    if (before->segment_has_wildcard)
        return add_run(parser, NONE, before->text);
    return add_run(parser, NONE, before->after_wildcard) &&
           (before->after_wildcard.count == 0 ||
            (rp_next_branch(parser) && add_run(parser, '/', (Span){0})));
}

static bool add_capture(Parser *parser, Before *before, uint32_t at) {
    const Express *express = parser->state;
    const Item *item = chosen_item(express, at);
    if (before->has_capture && before->text.count == 0)
        return SYNTAX_ERROR(parser, parser->token,
                            "some text must always come between this and the parameter before it");
    uint32_t first = parser->pattern->parts.count;
    parser->captures = item->value - 1;
    TRY(rp_open_named(parser, item->name, parser->token));
    TRY(item->kind == WILDCARD ? add_wildcard(parser, before) : add_parameter(parser, before, at));
    before->has_capture = true;
    before->text = text_from(express, at + 1);
    before->segment_has_parameter |= item->kind == PARAMETER;
    before->segment_has_wildcard |= item->kind == WILDCARD;
    if (item->kind == WILDCARD)
        before->after_wildcard = before->text;
    return rp_close_parameter(parser, first);
}

static bool add_alternative(Parser *parser) {
    const Express *express = parser->state;
    Before before = {0};
    for (uint32_t at = 0; at < express->chosen.count; at++) {
        const Item *item = chosen_item(express, at);
        parser->token = item->extent.start;
        parser->at = item->extent.end;
        TRY(item->kind == TEXT ? rp_add_symbol(parser, item->value)
                               : add_capture(parser, &before, at));
        if (express->symbols.items[at] == '/')
            before.segment_has_parameter = before.segment_has_wildcard = false;
    }
    return true;
}

/* ---- All the choices ---- */

/* Lists the items of the current choice. Gives the last optional part that is in it, or NONE. */
static bool list_choice(Parser *parser, uint32_t *last_open) {
    Express *express = parser->state;
    express->chosen.count = express->symbols.count = 0;
    *last_open = NONE;
    for (uint32_t at = 0; at < express->items.count; at++) {
        const Item *item = &express->items.items[at];
        if (item->kind == OPEN && item->is_left_out)
            at = item->value;
        else if (item->kind == OPEN)
            *last_open = at;
        else if (item->kind != CLOSE)
            TRY(PUSH(parser->scratch, express->chosen, at) &&
                PUSH(parser->scratch, express->symbols, item->kind == TEXT ? item->value : NONE));
    }
    return rp_tick(parser->scratch->context, 4 + 8ULL * express->items.count);
}

static bool add_alternatives(Parser *parser) {
    Express *express = parser->state;
    for (uint32_t choices = 1;; choices++) {
        uint32_t last_open;
        TRY(list_choice(parser, &last_open) && add_alternative(parser));
        parser->token = parser->at = parser->text.length;
        if (last_open == NONE)
            return true;
        if (choices == MOST_CHOICES)
            return SYNTAX_ERROR(parser, 0, "Express allows at most %d choices of optional parts",
                                MOST_CHOICES);
        for (uint32_t at = last_open; at < express->items.count; at++)
            express->items.items[at].is_left_out = at == last_open;
        TRY(rp_next_branch(parser));
    }
}

static bool add_optional_slash(Parser *parser) {
    uint32_t first = parser->pattern->parts.count;
    TRY(rp_add_symbol(parser, '/') && rp_add_repeat(parser, (Quantifier){0, 1, GREEDY}));
    rp_mark_spelt_out(parser, first);
    return true;
}

static bool read_end(Parser *parser) {
    const Express *express = parser->state;
    if (express->open.count > 0)
        return rp_error_at(parser, express->items.items[LAST(express->open)].extent.start,
                           "this { is never closed");
    parser->token = parser->at = 0;
    TRY(rp_open_group(parser, GROUP_BRANCH_RESET) && add_alternatives(parser) &&
        rp_close_group(parser));
    return add_optional_slash(parser) && rp_end_route(parser);
}

const Dialect rp_express_dialect = {
    .name = "express",
    .engine = "Express 5, with path-to-regexp 8.4",
    .host = HOST_JAVASCRIPT,
    .implied_flags = FLAG_IGNORE_CASE | FLAG_SAME_NAMES,
    .unicode = UNICODE_17,
    .case_rule = CASE_JS_LEGACY,
    .read_token = read_token,
    .read_end = read_end,
    .state_size = sizeof(Express),
    .running = {.empty_round = EMPTY_ROUND_FAILS},
    ROUTE_DIALECT,
};
