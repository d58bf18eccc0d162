/* glibc's regcomp as a judge, in the C.UTF-8 locale or, for bytes, the C locale. */
#include "judge.h"

#include <locale.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static regex_t compiled;
static int error;

bool judge_compile(const Request *request) {
    if (!setlocale(LC_ALL, request->bytes ? "C" : "C.UTF-8"))
        abort();
    int options = REG_EXTENDED | (strchr(request->flags, 'i') ? REG_ICASE : 0) |
                  (strchr(request->flags, 'n') ? REG_NEWLINE : 0);
    error = regcomp(&compiled, request->pattern.text, options);
    if (error) {
        char message[200];
        regerror(error, &compiled, message, sizeof message);
        printf("syntax\t%s\n", message);
    }
    return !error;
}

/* POSIX finds the longest of the leftmost matches, which is the whole word if that matches. */
char judge_match(const Request *request, Bytes word, size_t from, Spans *spans) {
    size_t count = request->wants_spans ? compiled.re_nsub + 1 : 1;
    regmatch_t *groups = calloc(count, sizeof *groups);
    if (!groups)
        abort();
    groups[0] = (regmatch_t){(regoff_t)from, (regoff_t)word.length};
    bool matches = regexec(&compiled, word.text, count, groups, REG_STARTEND) == 0 &&
                   (request->extent == ANYWHERE || (size_t)groups[0].rm_so == from) &&
                   (request->extent != WHOLE_WORD || (size_t)groups[0].rm_eo == word.length);
    for (size_t i = 0; matches && i < count; i++)
        judge_add_span(spans, groups[i].rm_so, groups[i].rm_eo);
    free(groups);
    return matches ? '1' : '0';
}

void judge_release(void) {
    if (!error)
        regfree(&compiled);
}
