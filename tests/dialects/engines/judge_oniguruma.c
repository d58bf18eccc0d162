/* Oniguruma as a judge, with its default syntax and UTF-8. The flags are i, x, m for a dot that
 * takes a newline, and G for ONIG_OPTION_CAPTURE_GROUP, which TextMate's scanners set. */
#include "../judge.h"

#include <oniguruma.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static OnigRegex compiled;
static OnigRegion *region;
static OnigErrorInfo error_info;

static int compile(const Request *request, const char *before, const char *after) {
    OnigOptionType options = (strchr(request->flags, 'i') ? ONIG_OPTION_IGNORECASE : 0) |
                             (strchr(request->flags, 'm') ? ONIG_OPTION_MULTILINE : 0) |
                             (strchr(request->flags, 'x') ? ONIG_OPTION_EXTEND : 0) |
                             (strchr(request->flags, 'G') ? ONIG_OPTION_CAPTURE_GROUP : 0);
    static char *text; /* The details of an error point into it. */
    size_t length;
    free(text);
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        abort();
    fputs(before, stream);
    fwrite(request->pattern.text, 1, request->pattern.length, stream);
    fputs(after, stream);
    fclose(stream);
    onig_free(compiled);
    return onig_new(&compiled, (OnigUChar *)text, (OnigUChar *)text + length, options,
                    ONIG_ENCODING_UTF8, ONIG_SYNTAX_DEFAULT, &error_info);
}

bool judge_compile(const Request *request) {
    if (!region) {
        onig_initialize((OnigEncoding[]){ONIG_ENCODING_UTF8}, 1);
        region = onig_region_new();
    }
    int error = compile(request, "", "");
    /* The newline ends a comment that has swallowed the parenthesis. */
    if (!error && request->extent == WHOLE_WORD && compile(request, "(?:", ")\\z") != ONIG_NORMAL)
        compile(request, "(?:", "\n)\\z");
    if (error) {
        OnigUChar message[ONIG_MAX_ERROR_MESSAGE_LEN];
        onig_error_code_to_str(message, error, &error_info);
        printf("syntax\t%.*s\n", (int)strcspn((char *)message, "\r\n"), (char *)message);
    }
    return !error;
}

/* It gives up on a whole word if the pattern cannot stand in a group, as with (?I) at its start. */
char judge_match(const Request *request, Bytes word, size_t from, Spans *spans) {
    if (!compiled)
        return '?';
    const OnigUChar *text = (const OnigUChar *)word.text;
    const OnigUChar *end = text + word.length;
    int result = request->extent == ANYWHERE
                     ? onig_search(compiled, text, end, text + from, end, region, ONIG_OPTION_NONE)
                     : onig_match(compiled, text, end, text + from, region, ONIG_OPTION_NONE);
    if (result < 0)
        return result == ONIG_MISMATCH ? '0' : '?';
    for (int i = 0; i < region->num_regs; i++)
        judge_add_span(spans, region->beg[i], region->end[i]);
    return '1';
}

void judge_release(void) {
    onig_free(compiled);
    compiled = NULL;
}
