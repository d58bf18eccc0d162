/* A list of patterns, one a line, standing for their union. Empty lines are skipped; every other
 * line is a pattern, spaces and all. */
#include "format/formats.h"
#include "format/source.h"
#include "syntax/parse.h"

/* Any of these is also a valid list of patterns, and would be misread without a word. */
void rp_warn_unless_list(Source source) {
    static const struct {
        const char *start, *what, *format;
    } signs[] = {{"<?xml", "a JFLAP file", "jff"},
                 {"<structure", "a JFLAP file", "jff"},
                 {"@NFA", "a Mata automaton", "mata"},
                 {"0\t1\t", "AT&T text", "att"},
                 {"0\t0\t", "AT&T text", "att"},
                 {"state  to  on", "a transition table", NULL},
                 {"%{", "a flex file", "flex"},
                 {"%%", "a flex file", "flex"},
                 {"%option ", "a flex file", "flex"},
                 {"%define ", "a .rules file", "rules"},
                 {"%skip ", "a .rules file", "rules"},
                 {"{\"", "JSON", "json"},
                 {"\"format\": \"reprove-automaton\"", "a JSON automaton", "json"}};
    while (rp_source_next_line(&source) && (source.last.length == 0 || source.last.text[0] == '#' ||
                                            rp_string_is(source.last, "{")))
        ;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (rp_string_starts(rp_string_trim(source.last), signs[i].start))
            rp_warn_at(source.context, "not-a-list", (Place){.line = source.line},
                       "this looks like %s but is read as a list of patterns%s%s", signs[i].what,
                       signs[i].format ? "; try --input-format " : "",
                       signs[i].format ? signs[i].format : "");
}

/* Copies the lines as words, unless one of them is more than plain text. */
static bool read_as_words(rp_language *language, const Source *source, const rp_syntax *syntax) {
    Pool *pool = &language->handle.pool;
    bool is_literal[256] = {0};
    rp_syntax_literal_bytes(syntax, is_literal);
    is_literal['\n'] = is_literal['\r'] = false;
    const unsigned char *text = (const unsigned char *)source->text.text;
    size_t length = source->text.length;
    TRY(RESERVE(pool, language->words, length + 1));
    char *first = language->words.items;
    char *next = first;
    for (size_t at = 0; at <= length; at++) {
        for (; at < length && is_literal[text[at]]; at++)
            *next++ = (char)text[at];
        at += at + 1 < length && text[at] == '\r' && text[at + 1] == '\n';
        if (at < length && text[at] != (unsigned char)source->line_break) {
            DISCARD(pool, language->words);
            return true;
        }
        if (next > first && next[-1] != '\n')
            *next++ = '\n';
    }
    language->words.count = (uint32_t)(next - first);
    language->kind = LANGUAGE_WORDS;
    return true;
}

bool rp_read_list(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    Source source;
    TRY(rp_source_open(&source, scratch, data, syntax->bytes));
    rp_warn_unless_list(source);
    language->brings_alphabet = rp_dialect_numbered(syntax->dialect)->brings_alphabet;
    TRY(read_as_words(language, &source, syntax));
    if (language->kind == LANGUAGE_WORDS) {
        if (language->words.count == 0)
            rp_warn(scratch->context, "no-rules",
                    "the list has no patterns, so it matches nothing");
        return true;
    }

    Numbers roots = {0};
    while (rp_source_next_line(&source)) {
        uint32_t root;
        if (source.last.length > 0)
            TRY(rp_parse_pattern(&language->tree, source.last, source.line, syntax, &root) &&
                PUSH(scratch, roots, root));
    }
    language->root = roots.count == 1 ? roots.items[0]
                                      : rp_tree_node(&language->tree, NODE_UNION, SPAN_OF(roots));
    return language->root != NONE;
}
