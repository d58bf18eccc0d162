/* reprove regex, as text. */
#include "cli/reply.h"

static void print(const Invocation *invocation, const void *result) {
    FILE *out = invocation->out;
    String pattern = contents_of(result);
    if (is_capable_terminal(out))
        print_visible(out, pattern.text, pattern.length);
    else
        fwrite(pattern.text, 1, pattern.length, out);
    fputc('\n', out);
}

const Command regex_command = {
    &rp_report_regex,
    "  $ reprove regex '(?!0\\d)\\d+'\n"
    "  0|[1-9]\\d*\n",
    .print = print,
};
