/* Making languages from patterns and files. */
#include "api/api.h"
#include "format/formats.h"
#include "rules/list.h"
#include "rules/read.h"
#include "syntax/parse.h"

bool rp_take_input(rp_context *context, const char *data, size_t length, const rp_syntax *given,
                   String *text, rp_syntax *syntax) {
    return rp_take_text(context, data, length, text) &&
           rp_take_options(context, syntax, sizeof *syntax, given) &&
           rp_take_text(context, syntax->flags, syntax->flags_length, &(String){0}) &&
           rp_take_text(context, syntax->key, syntax->key_length, &(String){0}) &&
           rp_take_text(context, syntax->flags_key, syntax->flags_key_length, &(String){0}) &&
           rp_require(context, syntax->search + syntax->start + syntax->full <= 1,
                      "at most one of `search`, `start` and `full`") &&
           rp_syntax_validate(context, syntax);
}

bool rp_require_key_applies(rp_context *context, const rp_syntax *syntax, rp_format format) {
    if (syntax->flags_key_length > 0 && syntax->key_length == 0)
        return rp_fail(context, RP_ERROR_USAGE, "--flags-key needs --key");
    return syntax->key_length == 0 || rp_is_keyed_format(format) ||
           rp_fail(context, RP_ERROR_USAGE,
                   "--key is for YAML, JSON and CSV; say which this is with --input-format");
}

static bool read_automaton(Reader *read, rp_language *language, Pool *scratch, String data,
                           const rp_syntax *syntax) {
    return read(language, scratch, data, syntax) &&
           (!syntax->ignore_case || rp_ignore_case(language, scratch));
}

/* An automaton is an object, so an array is a list of patterns. The zeros and marks of other
 * encodings than UTF-8 are passed over. */
static bool has_json_patterns(String data, const rp_syntax *syntax) {
    size_t at = 0;
    while (at < data.length && (signed char)data.text[at] <= ' ')
        at++;
    return syntax->key_length > 0 || rp_string_starts(rp_string_after(data, at), "[");
}

static bool read_file(rp_language *language, Pool *scratch, String data, rp_format format,
                      const rp_syntax *syntax) {
    TRY(rp_require_key_applies(scratch->context, syntax, format));
    switch (format) {
    case RP_FORMAT_LIST:
        return rp_read_list(language, scratch, data, syntax);
    case RP_FORMAT_RULES:
    case RP_FORMAT_FLEX:
    case RP_FORMAT_YAML:
    case RP_FORMAT_CSV:
        return rp_read_union(language, scratch, data, format, syntax);
    case RP_FORMAT_JSON:
        return has_json_patterns(data, syntax)
                   ? rp_read_union(language, scratch, data, format, syntax)
                   : read_automaton(rp_read_json, language, scratch, data, syntax);
    case RP_FORMAT_MATA:
        return read_automaton(rp_read_mata, language, scratch, data, syntax);
    case RP_FORMAT_JFLAP:
        return read_automaton(rp_read_jflap, language, scratch, data, syntax);
    case RP_FORMAT_ATT:
        return read_automaton(rp_read_att, language, scratch, data, syntax);
    case RP_FORMAT_TABLE:
    case RP_FORMAT_DOT:
    case RP_FORMAT_TIKZ:
    case RP_FORMAT_MERMAID:
        break;
    }
    return rp_require(scratch->context, false, "a format that can be read");
}

/* `format` is NULL for a single pattern. */
static rp_status read_with(const rp_format *format, rp_context *context, const char *data,
                           size_t length, const rp_syntax *given, rp_language **result) {
    rp_syntax syntax;
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, result, "a place for the language"))
        return rp_status_of(context);
    *result = NULL;
    if (!rp_take_input(context, data, length, given, &text, &syntax))
        return rp_status_of(context);
    rp_language *language = rp_handle_new(context, sizeof *language);
    if (!language)
        return rp_status_of(context);
    language->tree.pool = &language->handle.pool;
    rp_set_mode(language, &syntax);
    language->bytes = syntax.bytes;

    Pool scratch;
    rp_pool_init(&scratch, context);
    if ((format ? read_file(language, &scratch, text, *format, &syntax)
                : rp_read_one_pattern(language, &scratch, text, &syntax)) &&
        !rp_failed(context))
        *result = language;
    else
        rp_language_free(language);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

rp_status rp_parse(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax,
                   rp_language **language) {
    return read_with(NULL, context, pattern, length, syntax, language);
}

rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format,
                  const rp_syntax *syntax, rp_language **language) {
    return read_with(&format, context, data, length, syntax, language);
}

bool rp_language_is_bytes(const rp_language *language) { return language->bytes; }

void rp_language_free(rp_language *language) { rp_handle_free((Handle *)language); }
