/* reprove derive. */
#include "explain.h"

enum { VIA };

static void print_json_step(const Invocation *invocation, const rp_trace_step *step) {
    FILE *out = invocation->out;
    print_word_field(invocation, "{\"symbol\": ", step->symbol);
    print_text_field(invocation, ", \"expression\": ", step->expression);
    fprintf(out, ", \"accepting\": %s", json_bool(step->accepting));
    if (step->states) {
        fputs(", \"states\": [", out);
        for (size_t i = 0; i < step->state_count; i++)
            fprintf(out, "%s%lu", i ? ", " : "", (unsigned long)step->states[i]);
        fputc(']', out);
    }
    fputc('}', out);
}

void print_trace(const Invocation *invocation, const rp_trace *trace) {
    FILE *out = invocation->out;
    if (invocation->json) {
        for (size_t i = 0; i < trace->step_count; i++) {
            fputs(i ? ", " : "[", out);
            print_json_step(invocation, &trace->steps[i]);
        }
        fputc(']', out);
        return;
    }
    size_t width = width_of("start");
    for (size_t i = 1; i < trace->step_count; i++)
        if (width_of(trace->steps[i].symbol->quoted) > width)
            width = width_of(trace->steps[i].symbol->quoted);
    for (size_t i = 0; i < trace->step_count; i++) {
        print_padded(out, i ? trace->steps[i].symbol->quoted : "start", width);
        fputs(trace->steps[i].accepting ? "  * " : "    ", out);
        print_padded(out, trace->steps[i].expression, 0);
        fputc('\n', out);
    }
}

static Exit run(Invocation *invocation) {
    int via = RP_VIA_FASTEST;
    rp_language *language;
    rp_options options;
    rp_trace *trace;
    Argument word = invocation->extras[0];
    Exit status = choose(invocation, "route", own_option(invocation, VIA), routes, &via);
    if (status != GO_ON || (status = load_question(invocation, &language, &options)) != GO_ON)
        return status;
    status =
        settle_call(invocation, rp_derive(timed_context(invocation), language, word.text,
                                          word.length, (rp_construction)via, &options, &trace));
    if (!trace)
        return status;
    bool matches = trace->steps[trace->step_count - 1].accepting;
    if (status == GO_ON && invocation->json) {
        fprintf(invocation->out, "{\"answer\": %s, \"steps\": ", json_bool(matches));
        print_trace(invocation, trace);
        fputs("}\n", invocation->out);
    } else if (status == GO_ON) {
        print_trace(invocation, trace);
        print_coloured(invocation, invocation->out, matches ? GREEN : RED,
                       matches ? "match\n" : "no match\n");
    }
    return matches ? EXIT_YES : EXIT_NO;
}

const Command derive_command = {
    "derive",
    "A WORD",
    "Show the state after each symbol of the word.",
    "  $ reprove derive '(ab)*c' abc\n"
    "  start    (ab)*c\n"
    "  \"a\"      b(ab)*c\n"
    "  \"b\"      (ab)*c\n"
    "  \"c\"    * ε\n"
    "  match\n",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .options = {[VIA] = {0, "via", "ROUTE",
                         "derivatives (default), pointed, or the sets of thompson or direct"}},
    .run = run,
};
