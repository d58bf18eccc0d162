/* Making languages from patterns and files. */
#include "api/api.h"
#include "format/formats.h"
#include "rules/read.h"
#include "syntax/parse.h"

typedef struct Reading {
    Reader *read;
    bool heeds_case; /* otherwise `ignore_case` is applied to what it has read */
} Reading;

bool rp_take_input(rp_context *context, const char *data, size_t length, const rp_syntax *given,
                   String *text, rp_syntax *syntax) {
    return rp_take_text(context, data, length, text) &&
           rp_take_options(context, syntax, sizeof *syntax, given) &&
           rp_take_text(context, syntax->flags, syntax->flags_length, &(String){0}) &&
           rp_syntax_validate(context, syntax);
}

static rp_status read_with(Reading reading, rp_context *context, const char *data, size_t length,
                           const rp_syntax *given, rp_language **result) {
    rp_syntax syntax;
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, result, "a place for the language"))
        return rp_status_of(context);
    *result = NULL;
    if (!rp_require(context, reading.read, "a format that can be read") ||
        !rp_take_input(context, data, length, given, &text, &syntax))
        return rp_status_of(context);
    rp_language *language = rp_handle_new(context, sizeof *language);
    if (!language)
        return rp_status_of(context);
    language->tree.pool = &language->handle.pool;
    language->search = syntax.search;
    language->bytes = syntax.bytes;

    Pool scratch;
    rp_pool_init(&scratch, context);
    if (reading.read(language, &scratch, text, &syntax) &&
        (!syntax.ignore_case || reading.heeds_case || rp_ignore_case(language, &scratch)) &&
        !rp_failed(context))
        *result = language;
    else
        rp_language_free(language);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

rp_status rp_parse(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax,
                   rp_language **language) {
    return read_with((Reading){rp_read_one_pattern, true}, context, pattern, length, syntax,
                     language);
}

static Reading reading_of(rp_format format) {
    static const Reading readings[] = {[RP_FORMAT_LIST] = {rp_read_list, true},
                                       [RP_FORMAT_RULES] = {rp_read_rules_union, true},
                                       [RP_FORMAT_FLEX] = {rp_read_flex_union, true},
                                       [RP_FORMAT_MATA] = {rp_read_mata, false},
                                       [RP_FORMAT_JFLAP] = {rp_read_jflap, false},
                                       [RP_FORMAT_ATT] = {rp_read_att, false},
                                       [RP_FORMAT_JSON] = {rp_read_json, false}};
    return (size_t)format < COUNT_OF(readings) ? readings[format] : (Reading){0};
}

rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format,
                  const rp_syntax *syntax, rp_language **language) {
    return read_with(reading_of(format), context, data, length, syntax, language);
}

bool rp_language_is_bytes(const rp_language *language) { return language->bytes; }

void rp_language_free(rp_language *language) { rp_handle_free((Handle *)language); }
