/* reprove compile. */
#include "explain.h"

#include <string.h>

enum { TO, VIA, COMPLETE, FORMAT, OUTPUT, STATS, STEPS, WORD };

static const Choice targets[] = {
    {"enfa", RP_TO_ENFA}, {"nfa", RP_TO_NFA}, {"dfa", RP_TO_DFA}, {"min", RP_TO_MIN}, {NULL, 0}};

static Exit read_options(Invocation *invocation, rp_compile_options *how, int *format) {
    int target = RP_TO_MIN;
    int via = RP_VIA_FASTEST;
    const char *name = own_option(invocation, FORMAT);
    const char *path = own_option(invocation, OUTPUT);
    Exit status = choose(invocation, "target", own_option(invocation, TO), targets, &target);
    if (status != GO_ON ||
        (status = choose(invocation, "route", own_option(invocation, VIA), routes, &via)) != GO_ON)
        return status;
    how->target = (rp_target)target;
    how->via = (rp_construction)via;
    how->complete = own_option(invocation, COMPLETE);
    if (how->complete && target >= RP_TO_NFA && via < RP_VIA_DIRECT)
        return complain(invocation, RP_ERROR_USAGE, "--complete is for --to dfa and --to min");
    if (own_option(invocation, WORD) && !own_option(invocation, STEPS))
        return complain(invocation, RP_ERROR_USAGE, "--word is for --steps");
    if (own_option(invocation, STEPS) && own_option(invocation, STATS))
        return complain(invocation, RP_ERROR_USAGE, "--steps shows the sizes; leave out --stats");
    bool prints = !path || strcmp(path, "-") == 0;
    *format = RP_FORMAT_JSON;
    if (name || !prints || !invocation->json)
        status = choose_format(invocation, name, path, format);
    if (status == GO_ON && prints && !is_text_format(*format) && !own_option(invocation, STATS) &&
        (invocation->json || own_option(invocation, STEPS)))
        return complain(invocation, RP_ERROR_USAGE, "with --%s, a picture needs -o FILE",
                        invocation->json ? "json" : "steps");
    return status;
}

/* With --json, any other format is a string in the one object. */
static Exit print_as_json(Invocation *invocation, const rp_automaton *automaton, int format) {
    Buffer written = {0};
    Exit status = write_to_memory(invocation, automaton, format, &written);
    if (status == GO_ON && format == RP_FORMAT_JSON) {
        print_on_one_line(invocation->out, &written);
        fputc('\n', invocation->out);
    } else if (status == GO_ON) {
        fputc('{', invocation->out);
        print_size(invocation, automaton);
        fputs(", \"text\": ", invocation->out);
        print_json_string(invocation->out, written.data, written.length, false);
        fputs("}\n", invocation->out);
    }
    buffer_free(&written);
    return status;
}

static Exit show(Invocation *invocation, const rp_automaton *automaton, int format, bool is_saved) {
    if (!own_option(invocation, STATS) && !is_saved)
        return invocation->json ? print_as_json(invocation, automaton, format)
                                : write_automaton(invocation, automaton, format, "-");
    if (own_option(invocation, STATS) || invocation->json) {
        fputs(invocation->json ? "{" : "", invocation->out);
        print_size(invocation, automaton);
        fputs(invocation->json ? "}\n" : "\n", invocation->out);
    }
    return GO_ON;
}

static Exit run(Invocation *invocation) {
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    int format = RP_FORMAT_TABLE;
    rp_language *language;
    rp_options options;
    Exit status = read_options(invocation, &how, &format);
    /* Only an automaton that can be read again may take the place of its source. */
    bool is_readable = format >= RP_FORMAT_MATA && format <= RP_FORMAT_JSON;
    if (status != GO_ON ||
        (status = claim_output(invocation, own_option(invocation, OUTPUT), is_readable)) != GO_ON ||
        (status = load_question(invocation, &language, &options)) != GO_ON)
        return status;

    rp_context *context = timed_context(invocation);
    rp_automaton *made = NULL;
    rp_steps *steps = NULL;
    rp_status asked = own_option(invocation, STEPS)
                          ? rp_compile_steps(context, language, &how, &options, &steps)
                          : rp_compile(context, language, &how, &options, &made);
    if ((status = settle_question(invocation, asked, "term")) != GO_ON)
        return status;

    const rp_automaton *automaton = steps ? steps->stages[steps->stage_count - 1].automaton : made;
    const char *path = own_option(invocation, OUTPUT);
    bool is_saved = path && (strcmp(path, "-") != 0 || (!invocation->json && !steps));
    if (is_saved)
        status = write_automaton(invocation, automaton, format, path);
    if (is_saved && steps)
        format = invocation->json ? RP_FORMAT_JSON : RP_FORMAT_TABLE;
    if (status == GO_ON && !invocation->quiet)
        status = steps ? show_steps(invocation, steps, format, own_option(invocation, WORD))
                       : show(invocation, automaton, format, is_saved);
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
            [FORMAT] = {0, "format", "NAME",
                        "table (default), dot, tikz, mermaid, svg, png, jff, mata, att or json"},
            [OUTPUT] = {'o', "output", "FILE", "write it here, in the format of the extension"},
            [STATS] = {0, "stats", NULL, "print only its size"},
            [STEPS] = {0, "steps", NULL, "show every stage of the route"},
            [WORD] = {0, "word", "WORD", "with --steps, run this word through each stage"},
        },
    .run = run,
};
