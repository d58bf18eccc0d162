/* reprove pump and refute. */
#include "explain.h"

static void print_pumping(const Invocation *invocation, const rp_pumping *pumping) {
    FILE *out = invocation->out;
    const char *why = pumping->matches ? "the word meets no state of the minimal DFA twice"
                                       : "the word does not match";
    if (invocation->json && pumping->y) {
        print_word_field(invocation, "{\"x\": ", pumping->x);
        print_word_field(invocation, ", \"y\": ", pumping->y);
        print_word_field(invocation, ", \"z\": ", pumping->z);
        fputs("}\n", out);
    } else if (invocation->json) {
        fprintf(out, "{\"answer\": false, \"reason\": \"%s\", \"pumping_length\": %zu}\n", why,
                pumping->pumping_length);
    } else if (pumping->y) {
        fprintf(out, "x = %s\ny = %s\nz = %s\nx y^k z matches for every k\n", pumping->x->quoted,
                pumping->y->quoted, pumping->z->quoted);
    } else {
        print_coloured(invocation, out, RED, "nothing to pump");
        fprintf(out, "\n  %s\n", why);
        if (pumping->matches)
            fprintf(out, "  any match of %zu symbol%s or more would\n", pumping->pumping_length,
                    plural(pumping->pumping_length));
    }
}

static Exit run_pump(Invocation *invocation) {
    rp_language *language;
    rp_options options;
    rp_pumping *pumping;
    Argument word = invocation->extras[0];
    Exit status = load_question(invocation, &language, &options);
    if (status != GO_ON)
        return status;
    status = settle_call(invocation, rp_pump(timed_context(invocation), language, word.text,
                                             word.length, &options, &pumping));
    if (status == GO_ON)
        print_pumping(invocation, pumping);
    return !pumping ? status : pumping->y ? EXIT_YES : EXIT_NO;
}

static void print_refutation(const Invocation *invocation, const rp_refutation *refutation) {
    FILE *out = invocation->out;
    bool is_pumped = refutation->witness_in == RP_LEFT;
    if (invocation->json) {
        print_word_field(invocation, "{\"witness\": ", refutation->witness);
        fprintf(out, ", \"witness_in\": \"%s\"}\n", is_pumped ? "left" : "right");
    } else if (is_pumped) {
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

static Exit run_refute(Invocation *invocation) {
    rp_language *language;
    rp_options options;
    rp_refutation *refutation;
    Argument family = invocation->extras[0];
    Exit status = load_question(invocation, &language, &options);
    if (status != GO_ON ||
        (status =
             settle_call(invocation, rp_refute(timed_context(invocation), language, family.text,
                                               family.length, &options, &refutation))) != GO_ON)
        return status;
    print_refutation(invocation, refutation);
    return EXIT_YES;
}

const Command pump_command = {
    "pump",
    "A WORD",
    "Split a word of A into x y z, where y can be repeated.",
    "  $ reprove pump 'a(bc)*d' abcbcd\n"
    "  x = \"a\"\n"
    "  y = \"bc\"\n"
    "  z = \"bcd\"\n"
    "  x y^k z matches for every k\n",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .run = run_pump,
};

const Command refute_command = {
    "refute",
    "A FAMILY",
    "Find a word on which A differs from a family u x^n v y^n w.",
    "  $ reprove refute '(1+0+)?' '1^n 0^n'\n"
    "  \"110\" matches, but is not in the family\n"
    "    the minimal DFA cannot tell 2 rounds of the first power from 1\n",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .run = run_refute,
};
