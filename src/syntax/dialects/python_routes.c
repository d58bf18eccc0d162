/* The routes of Starlette and of Django's path(). In both, a parameter may name a converter, which
 * stands for a small pattern of Python's, and all else is plain text. */
#include "syntax/dialects/python.h"
#include "syntax/dialects/route.h"

typedef struct Converter {
    char name[6];
    const char *pattern;
} Converter;

#define SEGMENT "[^/]+"
#define HEX "[0-9a-fA-F]"
#define SMALL_HEX "[0-9a-f]"

/* Each list starts with the default, and ends in an entry without a pattern. */
static const Converter starlette_converters[] = {
    {"str", SEGMENT},
    {"path", ".*"},
    {"int", "[0-9]+"},
    {"float", "[0-9]+(?:\\.[0-9]+)?"},
    {"uuid", HEX "{8}(?:-?" HEX "{4}){3}-?" HEX "{12}"},
    {"", NULL}};
static const Converter django_converters[] = {
    {"str", SEGMENT},
    {"path", ".+"},
    {"int", "[0-9]+"},
    {"slug", "[-a-zA-Z0-9_]+"},
    {"uuid", SMALL_HEX "{8}(?:-" SMALL_HEX "{4}){3}-" SMALL_HEX "{12}"},
    {"", NULL}};

typedef struct Route {
    bool has_warned;

    /* For Starlette. */
    Numbers text;     /* since the last parameter */
    bool follows_str; /* that is a str or a path, and the text has no slash */
    bool follows_path;
} Route;

static bool find_converter(Parser *parser, const Converter *known, String name,
                           const Converter **found) {
    for (*found = known; (*found)->pattern; ++*found)
        if (name.length == 0 || rp_string_is(name, (*found)->name))
            return true;
    return FAIL_SINCE(parser, RP_ERROR_UNSUPPORTED, parser->token,
                      "the converter '%.*s' is not built in, so what it matches is not known; "
                      "write this route as a pattern, with -d python",
                      rp_shown_length(name), name.text);
}

static bool add_converter(Parser *parser, const Converter *converter) {
    return rp_add_spelt_out(parser, rp_string_of(converter->pattern), rp_python_read_token,
                            parser->flags);
}

static bool add_text(Parser *parser, uint32_t symbol, const char *parameter) {
    Route *route = parser->state;
    route->has_warned = route->has_warned || rp_doubt_route_text(parser, parameter);
    return rp_add_symbol(parser, symbol);
}

/* ---- Starlette ---- */

static bool accept_ascii_name(Parser *parser, String *name) {
    size_t from = parser->at;
    while (rp_is_letter(rp_peek(parser)) || rp_peek(parser) == '_' ||
           (parser->at > from && rp_is_digit(rp_peek(parser))))
        parser->at++;
    *name = rp_text_since(parser, from);
    return name->length > 0;
}

/* Takes {name} or {name:converter}. */
static bool accept_braces(Parser *parser, String *name, String *converter) {
    *converter = (String){0};
    if (rp_accept(parser, '{') && accept_ascii_name(parser, name) &&
        (!rp_accept(parser, ':') || accept_ascii_name(parser, converter)) && rp_accept(parser, '}'))
        return true;
    parser->at = parser->token;
    return false;
}

/* So that a path can be divided in one way only, a str that shares its segment with a str or a
 * path, and a path that follows a path, cannot hold the text that comes before them. */
static bool add_starlette_value(Parser *parser, const Converter *converter) {
    Route *route = parser->state;
    Span text = SPAN_OF(route->text);
    bool is_str = strcmp(converter->name, "str") == 0;
    bool is_path = strcmp(converter->name, "path") == 0;
    bool is_narrowed = (is_str && route->follows_str) || (is_path && route->follows_path);
    route->follows_str = is_str || is_path;
    route->follows_path = is_path;
    route->text.count = 0;
    if (!is_narrowed)
        return add_converter(parser, converter);
    if (text.count == 0)
        return is_path || rp_add_route_character(parser, '/', text);
    return rp_add_route_character(parser, is_str ? '/' : '\n', text) &&
           rp_add_repeat(parser, (Quantifier){is_str, UNBOUNDED, GREEDY});
}

static bool check_leading_slash(Parser *parser) {
    return rp_string_starts(parser->text, "/") ||
           rp_error_at(parser, 0, "a route of Starlette must start with /");
}

static bool read_starlette_token(Parser *parser) {
    Route *route = parser->state;
    String name;
    String written;
    TRY(check_leading_slash(parser));
    if (!accept_braces(parser, &name, &written)) {
        uint32_t symbol = rp_next_symbol(parser);
        route->follows_str &= symbol != '/';
        return PUSH(parser->scratch, route->text, symbol) &&
               add_text(parser, symbol, "{id} or {id:int}");
    }
    const Converter *converter;
    uint32_t first = parser->pattern->parts.count;
    return find_converter(parser, starlette_converters, written, &converter) &&
           rp_open_named(parser, name, parser->token) && add_starlette_value(parser, converter) &&
           rp_close_parameter(parser, first);
}

static bool read_starlette_end(Parser *parser) {
    return check_leading_slash(parser) && rp_end_route(parser);
}

/* ---- Django ---- */

/* After the <, with a > to come. */
static bool read_angles(Parser *parser, String *name, String *converter) {
    size_t from = parser->at;
    rp_read_until(parser, '>', name);
    for (size_t at = 0; at < name->length; at++)
        if (rp_is_one_of(name->text[at], " \t\n\v\f\r"))
            return rp_error_at(parser, from + at, "a parameter cannot have white space in it");
    const char *colon = memchr(name->text, ':', name->length);
    *converter = (String){name->text, colon ? (size_t)(colon - name->text) : 0};
    parser->at = from + (converter->length ? converter->length + 1 : 0);
    return rp_python_read_name(parser, '>', name);
}

static bool read_django_token(Parser *parser) {
    uint32_t symbol = rp_next_symbol(parser);
    if (symbol == '/' && parser->token == 0)
        WARN_SINCE(parser, "route-slash", 0,
                   "Django takes the first slash off a path, so this needs two; leave it out");
    if (symbol != '<' || rp_peek(parser) == '>' ||
        rp_find_once(parser, parser->at, ">") == SIZE_MAX)
        return add_text(parser, symbol, "<id> or <int:id>");
    String name;
    String written = {0};
    const Converter *converter;
    uint32_t first = parser->pattern->parts.count;
    return read_angles(parser, &name, &written) &&
           find_converter(parser, django_converters, written, &converter) &&
           rp_open_named(parser, name, parser->token) && add_converter(parser, converter) &&
           rp_close_parameter(parser, first);
}

#define PYTHON_ROUTES                                                                              \
    .host = HOST_PYTHON, .unicode = UNICODE_14, .case_rule = CASE_PYTHON,                          \
    .state_size = sizeof(Route), .running = {.empty_round = EMPTY_ROUND_ENDS_OPTIONAL},            \
    ROUTE_DIALECT

const Dialect rp_starlette_dialect = {
    .name = "starlette",
    .aliases = "fastapi ",
    .engine = "Starlette 1.11",
    .read_token = read_starlette_token,
    .read_end = read_starlette_end,
    PYTHON_ROUTES,
};

const Dialect rp_django_dialect = {
    .name = "django",
    .engine = "path() of Django 5.2",
    .read_token = read_django_token,
    .read_end = rp_end_route,
    PYTHON_ROUTES,
};
