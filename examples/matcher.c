/* matcher PATTERN WORD...
 *
 * Prints the words that match a pattern, in which & and ~ may be used. */
#include <reprove.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    rp_context *context;
    if (argc < 2 || rp_context_new(NULL, &context) != RP_OK)
        return 2;
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.boolean = true;
    rp_language *language;
    rp_matcher *matcher = NULL;
    rp_status status = rp_parse(context, argv[1], strlen(argv[1]), &syntax, &language);
    if (status == RP_OK)
        status = rp_matcher_new(context, language, NULL, &matcher);
    for (int i = 2; i < argc && status == RP_OK; i++) {
        bool matches;
        status = rp_matcher_test(matcher, argv[i], strlen(argv[i]), &matches);
        if (matches)
            puts(argv[i]);
    }
    if (status != RP_OK)
        fprintf(stderr, "%s\n", rp_last_error(context)->message);
    rp_context_free(context);
    return status == RP_OK ? 0 : 2;
}
