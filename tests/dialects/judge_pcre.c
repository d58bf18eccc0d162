/* libpcre2 as a judge. Its optimisations are off, since some of them change what matches.
 * The flags u, A and D are PHP's. */
#include "judge.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <string.h>

static pcre2_code *code;
static pcre2_match_data *match;

static uint32_t options_for(const Request *request) {
    static const struct {
        const char *letters;
        uint32_t option;
    } flags[] = {{"i", PCRE2_CASELESS}, {"m", PCRE2_MULTILINE},       {"s", PCRE2_DOTALL},
                 {"x", PCRE2_EXTENDED}, {"xx", PCRE2_EXTENDED_MORE},  {"J", PCRE2_DUPNAMES},
                 {"U", PCRE2_UNGREEDY}, {"n", PCRE2_NO_AUTO_CAPTURE}, {"u", PCRE2_UTF | PCRE2_UCP},
                 {"A", PCRE2_ANCHORED}, {"D", PCRE2_DOLLAR_ENDONLY}};
    uint32_t options = PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR;
    for (size_t i = 0; i < sizeof flags / sizeof flags[0]; i++)
        if (strstr(request->flags, flags[i].letters))
            options |= flags[i].option;
    return options | (request->bytes ? 0 : PCRE2_UTF) |
           (request->extent == ANYWHERE ? 0 : PCRE2_ANCHORED) |
           (request->extent == WHOLE_WORD ? PCRE2_ENDANCHORED : 0);
}

bool judge_compile(const Request *request) {
    int error;
    PCRE2_SIZE offset;
    code = pcre2_compile((PCRE2_SPTR)request->pattern.text, request->pattern.length,
                         options_for(request), &error, &offset, NULL);
    match = code ? pcre2_match_data_create_from_pattern(code, NULL) : NULL;
    if (code)
        return true;
    PCRE2_UCHAR message[200];
    pcre2_get_error_message(error, message, sizeof message);
    printf("syntax\t%s\n", (const char *)message);
    return false;
}

char judge_match(const Request *request, Bytes word, size_t from, Spans *spans) {
    (void)request;
    int result = pcre2_match(code, (PCRE2_SPTR)word.text, word.length, from, PCRE2_NO_UTF_CHECK,
                             match, NULL);
    if (result < 0)
        return result == PCRE2_ERROR_NOMATCH ? '0' : '?';
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(match);
    for (size_t i = 0; i < pcre2_get_ovector_count(match); i++)
        judge_add_span(spans, (ptrdiff_t)offsets[2 * i], (ptrdiff_t)offsets[2 * i + 1]);
    return '1';
}

void judge_release(void) {
    pcre2_match_data_free(match);
    pcre2_code_free(code);
}
