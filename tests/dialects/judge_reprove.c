/* reprove as a judge, through its public interface. It has one more command, `example`, which gives
 * a shortest word that the pattern matches in full, or `empty`. */
#include "judge.h"
#include "reprove.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static rp_context *context;
static rp_matcher *matcher;

static bool succeeded(rp_status status) {
    if (status == RP_OK)
        return true;
    const char *kind = "failure";
    if (status == RP_ERROR_SYNTAX)
        kind = "syntax";
    else if (status == RP_ERROR_UNSUPPORTED)
        kind = "unsupported";
    else if (status == RP_ERROR_LIMIT)
        kind = "limit";
    printf("%s\t%s\n", kind, rp_last_error(context)->message);
    return false;
}

static void print_example(const rp_language *language) {
    rp_answer *answer;
    if (!succeeded(rp_empty(context, language, NULL, &answer)))
        return;
    printf(answer->holds ? "empty\t" : "ok\t");
    for (size_t i = 0; !answer->holds && i < answer->witness->length; i++)
        printf("%02x", (unsigned char)answer->witness->text[i]);
    putchar('\n');
}

bool judge_compile(const Request *request) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.search = request->extent == ANYWHERE;
    syntax.bytes = request->bytes;
    syntax.flags = request->flags;
    syntax.flags_length = strlen(request->flags);
    if (rp_context_new(NULL, &context) != RP_OK ||
        rp_dialect_named(context, request->dialect, strlen(request->dialect), &syntax.dialect) !=
            RP_OK)
        abort();
    if (request->wants_spans || request->extent == AT_START) {
        printf("failure\tthis judge has no command %s\n", request->command);
        return false;
    }
    rp_language *language;
    Bytes pattern = request->pattern;
    if (!succeeded(rp_parse(context, pattern.text, pattern.length, &syntax, &language)))
        return false;
    if (strcmp(request->command, "example") != 0)
        return succeeded(rp_matcher_new(context, language, NULL, &matcher));
    print_example(language);
    return false;
}

/* A failure is never excused as giving up. */
char judge_match(const Request *request, Bytes word, size_t from, Spans *spans) {
    (void)request;
    (void)from;
    (void)spans;
    bool matches;
    if (rp_matcher_test(matcher, word.text, word.length, &matches) != RP_OK)
        return '!';
    return matches ? '1' : '0';
}

void judge_release(void) { rp_context_free(context); }
