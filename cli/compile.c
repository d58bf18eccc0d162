/* reprove compile. */
#include "cli.h"

enum { TO, VIA, COMPLETE, FORMAT, OUTPUT, STATS };

static const Choice targets[] = {
    {"enfa", RP_TO_ENFA}, {"nfa", RP_TO_NFA}, {"dfa", RP_TO_DFA}, {"min", RP_TO_MIN}, {NULL, 0}};

static const Choice routes[] = {{"thompson", RP_VIA_THOMPSON},
                                {"direct", RP_VIA_DIRECT},
                                {"pointed", RP_VIA_POINTED},
                                {"derivatives", RP_VIA_DERIVATIVES},
                                {NULL, 0}};

static void print_stats(const Invocation *invocation, const rp_automaton *automaton) {
    unsigned long states = rp_automaton_states(automaton);
    unsigned long transitions = 0;
    for (uint32_t state = 0; state < states; state++)
        transitions += rp_automaton_transitions(automaton, state);
    if (invocation->json)
        fprintf(invocation->out, "{\"states\": %lu, \"transitions\": %lu}\n", states, transitions);
    else
        fprintf(invocation->out, "%lu state%s, %lu transition%s\n", states, states == 1 ? "" : "s",
                transitions, transitions == 1 ? "" : "s");
}

static Exit run(Invocation *invocation) {
    int target = RP_TO_MIN;
    int via = RP_VIA_FASTEST;
    int format;
    rp_language *language;
    rp_options options;
    Exit status = choose(invocation, "target", own_option(invocation, TO), targets, &target);
    if (status == GO_ON)
        status = choose(invocation, "route", own_option(invocation, VIA), routes, &via);
    if (status == GO_ON && own_option(invocation, COMPLETE) && target >= RP_TO_NFA &&
        via < RP_VIA_DIRECT)
        return complain(invocation, RP_ERROR_USAGE, "--complete is for --to dfa and --to min");
    if (status != GO_ON ||
        (status = choose_format(invocation, own_option(invocation, FORMAT),
                                own_option(invocation, OUTPUT), &format)) != GO_ON ||
        (status = load_operands(invocation, &language, 1)) != GO_ON ||
        (status = begin_question(invocation, &options)) != GO_ON)
        return status;

    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    how.target = (rp_target)target;
    how.via = (rp_construction)via;
    how.complete = own_option(invocation, COMPLETE);
    rp_automaton *automaton;
    rp_status asked = rp_compile(timed_context(invocation), language, &how, &options, &automaton);
    if ((status = settle_question(invocation, asked, "term")) != GO_ON)
        return status;

    const char *path = own_option(invocation, OUTPUT);
    bool shows_stats = own_option(invocation, STATS) || invocation->json;
    if (path || (!shows_stats && !invocation->quiet))
        status = write_automaton(invocation, automaton, format, path ? path : "-");
    if (status == GO_ON && shows_stats && !invocation->quiet)
        print_stats(invocation, automaton);
    return status == GO_ON ? EXIT_YES : status;
}

const Command compile_command = {
    "compile",
    "A",
    "Build an automaton for A.",
    "  $ reprove compile '[0-9]+(\\.[0-9]+)?' --stats\n"
    "  4 states, 5 transitions\n",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [TO] = {0, "to", "KIND", "enfa, nfa, dfa or min (default: the minimal DFA)"},
            [VIA] = {0, "via", "ROUTE", "thompson, direct, pointed or derivatives"},
            [COMPLETE] = {0, "complete", NULL, "include the dead state"},
            [FORMAT] = {0, "format", "NAME", "table (default) or dot"},
            [OUTPUT] = {'o', "output", "FILE", "write it here, in the format of the extension"},
            [STATS] = {0, "stats", NULL, "print only its size"},
        },
    .run = run,
};
