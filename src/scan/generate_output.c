/* The names in a generated scanner, and the printing of its text. */
#include "scan/generate.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINE_WIDTH = 100, LONGEST_NAME = 200 };

static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
static bool is_alphanumeric(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }
static char capital(char c) { return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c); }

/* Names that would come out alike are told apart by a number. */
static bool add_constant(Generator *g, const char *family, uint32_t name, uint32_t number,
                         uint32_t *constant) {
    String given = rp_names_get(&g->source->names, name);
    Text text = {0};
    TRY(rp_text_append(g->pool, &text, family, strlen(family)));
    for (size_t i = 0; i < given.length && i < LONGEST_NAME; i++)
        TRY(PUSH(g->pool, text, (char)(is_alphanumeric(given.text[i]) ? given.text[i] : '_')));
    while (rp_names_find(&g->constants, (String){text.items, text.count}) != NONE) {
        char suffix[16];
        int length = snprintf(suffix, sizeof suffix, "_%lu", (unsigned long)number);
        TRY(rp_text_append(g->pool, &text, suffix, (size_t)length));
    }
    TRY(rp_names_add(g->pool, &g->constants, (String){text.items, text.count}, constant));
    DISCARD(g->pool, text);
    return rp_tick(g->pool->context, LONGEST_NAME);
}

static bool take_prefix(Generator *g, String prefix) {
    prefix = prefix.text ? prefix : (String){"lexer", strlen("lexer")};
    bool valid = prefix.length > 0 && prefix.length <= LONGEST_NAME && is_letter(prefix.text[0]);
    for (size_t i = 0; valid && i < prefix.length; i++)
        valid = is_alphanumeric(prefix.text[i]) || prefix.text[i] == '_';
    if (!valid)
        return rp_fail(g->pool->context, RP_ERROR_USAGE,
                       "a prefix is an ASCII letter and then letters, digits and _, %d at most",
                       LONGEST_NAME);
    return rp_text_append(g->pool, &g->prefix, prefix.text, prefix.length);
}

bool rp_lex_choose_names(Generator *g, String prefix) {
    const rp_rules *source = g->source;
    uint32_t *first_with_name;
    TRY(take_prefix(g, prefix) && NEW_ZEROED(g->pool, first_with_name, source->names.ends.count));
    TRY(NEW(g->pool, g->rule_constants, source->rules.count + 1));
    TRY(NEW_ZEROED(g->pool, g->kinds, source->rules.count + 1));
    for (uint32_t rule = 1; rule <= source->rules.count; rule++) {
        uint32_t name = source->rules.items[rule - 1].name;
        if (first_with_name[name] == 0) {
            first_with_name[name] = rule;
            TRY(add_constant(g, "_RULE_", name, rule, &g->rule_constants[rule]));
        }
        g->kinds[rule] = first_with_name[name];
        g->rule_constants[rule] = g->rule_constants[g->kinds[rule]];
    }
    TRY(NEW(g->pool, g->mode_constants, source->modes.count));
    for (uint32_t mode = 0; mode < source->modes.count; mode++)
        TRY(add_constant(g, "_MODE_", source->modes.items[mode].name, mode,
                         &g->mode_constants[mode]));
    return true;
}

static void put_char(Generator *g, char c) {
    rp_put_char(&g->out, c);
    g->column = c == '\n' ? 0 : g->column + 1;
}

static void put_text(Generator *g, const char *text) {
    for (; *text; text++)
        put_char(g, *text);
}

static void put_number(Generator *g, const char *format, uint32_t number) {
    char text[16];
    (void)snprintf(text, sizeof text, format, (unsigned)number);
    put_text(g, text);
}

static void put_prefix(Generator *g, bool in_capitals) {
    for (uint32_t i = 0; i < g->prefix.count; i++)
        put_char(g, (char)(in_capitals ? capital(g->prefix.items[i]) : g->prefix.items[i]));
}

static void put_byte(Generator *g, uint32_t byte) {
    static const char special[] = "\t\n\v\f\r'\\";
    const char *escape = byte > 0 && byte < 0x80 ? strchr(special, (int)byte) : NULL;
    if (escape)
        put_number(g, "'\\%c'", (uint32_t) "tnvfr'\\"[escape - special]);
    else
        put_number(g, byte >= ' ' && byte < 0x7F ? "'%c'" : "0x%02X", byte);
}

static void put_string(Generator *g, String text) {
    put_char(g, '"');
    for (size_t i = 0; i < text.length; i++) {
        char c = text.text[i];
        bool is_safe = is_alphanumeric(c) || c == '_' || c == '-' || c == '.';
        put_number(g, is_safe ? "%c" : "\\%03o", (unsigned char)c);
    }
    put_char(g, '"');
}

static void put_argument(Generator *g, char kind, uint32_t value) {
    if (kind == 'R' || kind == 'M') {
        const uint32_t *constants = kind == 'R' ? g->rule_constants : g->mode_constants;
        put_prefix(g, true);
        put_text(g, rp_names_get(&g->constants, constants[value]).text);
    } else if (kind == 'B') {
        put_byte(g, value);
    } else if (kind == 'N') {
        put_string(g, rp_names_get(&g->source->names, value));
    } else {
        put_number(g, "%u", value);
    }
}

void rp_lex_put(Generator *g, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        if (*format == '$' || *format == '@')
            put_prefix(g, *format == '@');
        else if (*format == '%' && *++format != '%')
            put_argument(g, *format, va_arg(arguments, uint32_t));
        else
            put_char(g, *format);
    }
    va_end(arguments);
}

void rp_lex_wrap(Generator *g, uint32_t width, uint32_t indent) {
    if (g->column + 1 + width > LINE_WIDTH)
        put_char(g, '\n');
    if (g->column > 0)
        put_char(g, ' ');
    while (g->column < indent)
        put_char(g, ' ');
}
