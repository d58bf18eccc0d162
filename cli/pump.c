/* reprove pump and refute, as text. */
#include "report/pump.h"

#include "cli/reply.h"

static void print_pumping(const Invocation *invocation, const void *result) {
    FILE *out = invocation->out;
    const rp_pumping *pumping = *(rp_pumping *const *)result;
    if (pumping->y) {
        fprintf(out, "x = %s\ny = %s\nz = %s\nx y^k z matches for every k\n", pumping->x->quoted,
                pumping->y->quoted, pumping->z->quoted);
        return;
    }
    print_verdict(invocation, false, "nothing to pump");
    fprintf(out, "  %s\n", why_not_pumped(pumping));
    if (pumping->matches)
        fprintf(out, "  any match of %zu symbol%s or more would\n", pumping->pumping_length,
                plural(pumping->pumping_length));
}

static void print_refutation(const Invocation *invocation, const void *result) {
    FILE *out = invocation->out;
    const rp_refutation *refutation = *(rp_refutation *const *)result;
    if (refutation->witness_in == RP_LEFT) {
        fprintf(out,
                "%s matches, but is not in the family\n"
                "  the minimal DFA cannot tell %zu round%s of the first power from %zu\n",
                refutation->witness->quoted, refutation->x_count, plural(refutation->x_count),
                refutation->y_count);
    } else {
        fprintf(out, "%s is in the family, with n = %zu, but does not match\n",
                refutation->witness->quoted, refutation->x_count);
    }
}

const Command pump_command = {
    &rp_report_pump,
    "  $ reprove pump 'a(bc)*d' abcbcd\n"
    "  x = \"a\"\n"
    "  y = \"bc\"\n"
    "  z = \"bcd\"\n"
    "  x y^k z matches for every k\n",
    .print = print_pumping,
};

const Command refute_command = {
    &rp_report_refute,
    "  $ reprove refute '(1+0+)?' '1^n 0^n'\n"
    "  \"110\" matches, but is not in the family\n"
    "    the minimal DFA cannot tell 2 rounds of the first power from 1\n",
    .print = print_refutation,
};
