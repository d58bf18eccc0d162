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
char judge_verdict(const Request *request, Bytes word) {
    regmatch_t span = {0, (regoff_t)word.length};
    if (regexec(&compiled, word.text, 1, &span, REG_STARTEND) != 0)
        return '0';
    return request->search || (size_t)(span.rm_eo - span.rm_so) == word.length ? '1' : '0';
}

void judge_release(void) {
    if (!error)
        regfree(&compiled);
}
