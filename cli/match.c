/* reprove match. */
#include "explain.h"

enum { TREE };

static void print_answer(const Invocation *invocation, bool matches,
                         const rp_match_report *report) {
    if (invocation->json)
        fprintf(invocation->out, "{\"answer\": %s", json_bool(matches));
    else
        print_coloured(invocation, invocation->out, matches ? GREEN : RED,
                       matches ? "match\n" : "no match\n");
    if (report)
        print_match_report(invocation, report);
    fputs(invocation->json ? "}\n" : "", invocation->out);
}

static Exit run(Invocation *invocation) {
    rp_language *language;
    rp_options options;
    rp_answer *answer;
    Exit status = load_question(invocation, &language, &options);
    if (status != GO_ON)
        return status;
    Argument word = invocation->extras[0];
    rp_status asked =
        rp_match(timed_context(invocation), language, word.text, word.length, &options, &answer);
    bool matches = answer && answer->holds;
    if ((status = settle_question(invocation, asked, matches ? "yes" : "no")) != GO_ON)
        return status;

    rp_match_report *report = NULL;
    options = without_proof(options);
    if (own_option(invocation, TREE) && !invocation->quiet &&
        (status = settle_call(invocation,
                              rp_explain_match(timed_context(invocation), language, word.text,
                                               word.length, &options, &report))) != GO_ON)
        return status;
    if (!invocation->quiet)
        print_answer(invocation, matches, report);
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
    .options = {[TREE] = {0, "tree", NULL, "show how it matches, or how far it gets"}},
    .run = run,
};
