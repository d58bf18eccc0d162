/* A list of patterns, one a line, standing for their union. Empty lines are skipped; every other
 * line is a pattern, spaces and all. */
#include "rules/list.h"

#include "syntax/given.h"

String rp_without_final_blanks(String line) {
    size_t length = line.length;
    size_t backslashes = 0;
    while (length > 0 && rp_is_blank(line.text[length - 1]))
        length--;
    while (backslashes < length && line.text[length - 1 - backslashes] == '\\')
        backslashes++;
    return (String){line.text, length + (backslashes % 2 == 1 && length < line.length)};
}

String rp_list_pattern(String line, const rp_syntax *syntax) {
    if (!syntax->comments)
        return syntax->source && rp_string_trim(line).length == 0 ? (String){line.text, 0} : line;
    while (line.length > 0 && rp_is_blank(line.text[0]))
        line = rp_string_after(line, 1);
    size_t length = 0;
    while (length < line.length &&
           !(line.text[length] == '#' && (length == 0 || rp_is_blank(line.text[length - 1]))))
        length++;
    return rp_without_final_blanks((String){line.text, length});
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

static bool add_pattern(Tree *tree, Place place, const rp_syntax *syntax, Pool *scratch,
                        Numbers *roots, Numbers *search_roots) {
    Pool own;
    rp_pool_init(&own, scratch->context);
    Pattern pattern = {.pool = &own};
    Lowered lowered;
    bool done = rp_read_given(&pattern, (Given){.source = place}, syntax) &&
                rp_lower_pattern(tree, &pattern, (Span){0}, &lowered) &&
                rp_check_not_refused(own.context, lowered.refusal) &&
                PUSH(scratch, *roots, rp_root_in_mode(&lowered, syntax)) &&
                PUSH(scratch, *search_roots, lowered.roots.search);
    rp_pool_release(&own);
    return done;
}

bool rp_unite_search_roots(rp_language *language, Span roots, Span search_roots) {
    for (uint32_t i = 0; i < roots.count; i++)
        if (search_roots.items[i] != roots.items[i]) {
            rp_set_search_root(language, rp_tree_node(&language->tree, NODE_UNION, search_roots));
            return language->search_root != NONE;
        }
    return true;
}

bool rp_read_list(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    Source source;
    TRY(rp_source_open(&source, scratch, data, syntax->bytes));
    rp_doubt_list(source, syntax);
    language->brings_alphabet = rp_dialect_numbered(syntax->dialect)->brings_alphabet;
    TRY(syntax->source || syntax->comments || read_as_words(language, &source, syntax));
    Numbers roots = {0};
    Numbers search_roots = {0};
    while (language->kind != LANGUAGE_WORDS && rp_source_next_line(&source)) {
        String text = rp_list_pattern(source.last, syntax);
        TRY(text.length == 0 || add_pattern(&language->tree, rp_source_place(&source, text), syntax,
                                            scratch, &roots, &search_roots));
    }
    if (roots.count == 0 && language->words.count == 0)
        rp_warn(scratch->context, "no-rules", "the list has no patterns, so it matches nothing");
    if (language->kind == LANGUAGE_WORDS)
        return true;
    language->root = roots.count == 1 ? roots.items[0]
                                      : rp_tree_node(&language->tree, NODE_UNION, SPAN_OF(roots));
    return language->root != NONE &&
           rp_unite_search_roots(language, SPAN_OF(roots), SPAN_OF(search_roots));
}
