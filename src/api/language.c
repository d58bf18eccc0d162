/* Making languages from patterns and files. */
#include "api/api.h"
#include "format/formats.h"
#include "format/rules.h"
#include "syntax/parse.h"

static bool read_pattern(rp_language *language, Pool *scratch, String data,
                         const rp_syntax *syntax) {
    (void)scratch;
    language->brings_alphabet = syntax->dialect == RP_DIALECT_MATH;
    return rp_parse_pattern(&language->tree, data, 0, syntax, &language->root);
}

/* The others heed `ignore_case` as they parse. */
static bool reads_automata(Reader *reader) {
    return reader == rp_read_mata || reader == rp_read_jflap || reader == rp_read_att ||
           reader == rp_read_json;
}

static rp_status read_with(Reader *reader, rp_context *context, const char *data, size_t length,
                           const rp_syntax *given, rp_language **result) {
    rp_syntax syntax;
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, result, "a place for the language"))
        return rp_status_of(context);
    *result = NULL;
    if (!rp_require(context, reader, "a format that can be read") ||
        !rp_take_text(context, data, length, &text) ||
        !rp_take_options(context, &syntax, sizeof syntax, given) ||
        !rp_syntax_validate(context, &syntax))
        return rp_status_of(context);
    rp_language *language = rp_handle_new(context, sizeof *language);
    if (!language)
        return rp_status_of(context);
    language->tree.pool = &language->handle.pool;
    language->search = syntax.search;
    language->bytes = syntax.bytes;

    Pool scratch;
    rp_pool_init(&scratch, context);
    if (reader(language, &scratch, text, &syntax) &&
        (!syntax.ignore_case || !reads_automata(reader) || rp_ignore_case(language, &scratch)) &&
        !rp_failed(context))
        *result = language;
    else
        rp_language_free(language);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

rp_status rp_parse(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax,
                   rp_language **language) {
    return read_with(read_pattern, context, pattern, length, syntax, language);
}

static Reader *reader_of(rp_format format) {
    switch (format) {
    case RP_FORMAT_LIST:
        return rp_read_list;
    case RP_FORMAT_RULES:
        return rp_read_rules_union;
    case RP_FORMAT_FLEX:
        return rp_read_flex_union;
    case RP_FORMAT_MATA:
        return rp_read_mata;
    case RP_FORMAT_JFLAP:
        return rp_read_jflap;
    case RP_FORMAT_ATT:
        return rp_read_att;
    case RP_FORMAT_JSON:
        return rp_read_json;
    default:
        return NULL;
    }
}

rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format,
                  const rp_syntax *syntax, rp_language **language) {
    return read_with(reader_of(format), context, data, length, syntax, language);
}

void rp_language_free(rp_language *language) { rp_handle_free((Handle *)language); }
