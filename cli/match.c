/* reprove match. */
#include "cli.h"

static Exit run(Invocation *invocation) {
    rp_language *language;
    rp_options options;
    rp_answer *answer;
    Exit status = load_operands(invocation, &language, 1);
    if (status != GO_ON || (status = begin_question(invocation, &options)) != GO_ON)
        return status;
    Argument word = invocation->extras[0];
    rp_status asked =
        rp_match(timed_context(invocation), language, word.text, word.length, &options, &answer);
    bool matches = answer && answer->holds;
    if ((status = settle_question(invocation, asked, matches ? "yes" : "no")) != GO_ON)
        return status;

    if (invocation->json && !invocation->quiet)
        fprintf(invocation->out, "{\"answer\": %s}\n", matches ? "true" : "false");
    else if (!invocation->quiet)
        print_coloured(invocation, invocation->out, matches ? GREEN : RED,
                       matches ? "match\n" : "no match\n");
    return matches ? EXIT_YES : EXIT_NO;
}

const Command match_command = {
    "match",
    "A WORD",
    "Is the word in A?",
    "  $ reprove match '(?!.*--)[a-z-]+' well-known\n"
    "  match\n",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .certifies = true,
    .run = run,
};
