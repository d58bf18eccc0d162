/* ask PATTERN
 *
 * Prints, as JSON, whether a pattern matches the same words in Python and in JavaScript. */
#include <reprove_ask.h>
#include <stdio.h>
#include <string.h>

static bool print(void *stream, const char *data, size_t length) {
    return fwrite(data, 1, length, stream) == length;
}

static rp_argument option(const char *name, const char *value) {
    return (rp_argument){name, value, value ? strlen(value) : 0};
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    rp_argument arguments[] = {
        option("dialect", "python"), option("pattern", argv[1]), option("dialect", "js"),
        option("pattern", argv[1]),  option("timeout", "60"),    option("verify", NULL),
    };
    rp_request request = RP_REQUEST_INIT;
    request.question = "equiv";
    request.arguments = arguments;
    request.argument_count = sizeof arguments / sizeof *arguments;
    rp_outcome outcome = rp_ask(&request, &(rp_writer){print, stdout});
    putchar('\n');
    return (int)outcome;
}
