/* reprove derive, as text. */
#include "cli/reply.h"

static void print(const Invocation *invocation, const void *result) {
    FILE *out = invocation->out;
    const rp_trace *trace = *(rp_trace *const *)result;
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
    bool matches = invocation->job.outcome == RP_OUTCOME_YES;
    print_verdict(invocation, matches, matches ? "match" : "no match");
}

const Command derive_command = {
    &rp_report_derive,
    "  $ reprove derive '(ab)*c' abc\n"
    "  start    (ab)*c\n"
    "  \"a\"      b(ab)*c\n"
    "  \"b\"      (ab)*c\n"
    "  \"c\"    * ε\n"
    "  match\n",
    .print = print,
};
