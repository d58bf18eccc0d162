/* reprove equiv, subset, overlap and empty, as text. They differ only in the wording. */
#include "report/compare.h"

#include "cli/reply.h"

static void print_pairs(FILE *out, const rp_bisimulation *steps) {
    size_t word_width = 0;
    size_t left_width = 0;
    for (size_t i = 0; i < steps->pair_count; i++) {
        size_t word = width_of(steps->pairs[i].word->quoted);
        size_t left = width_of(steps->pairs[i].left);
        word_width = word > word_width ? word : word_width;
        left_width = left > left_width ? left : left_width;
    }
    for (size_t i = 0; i < steps->pair_count; i++) {
        const rp_state_pair *pair = &steps->pairs[i];
        print_padded(out, pair->word->quoted, word_width);
        fputs(pair->accepting & RP_LEFT ? "  * " : "    ", out);
        print_padded(out, pair->left, left_width);
        fputs(pair->accepting & RP_RIGHT ? "  * " : "    ", out);
        print_padded(out, pair->right, 0);
        fputc('\n', out);
    }
    fputs(steps->holds ? "every move leads to a pair above, and each pair accepts alike\n"
                       : "the last pair accepts on one side only\n",
          out);
}

static void print_comparison(const Invocation *invocation, const Comparison *comparison,
                             const char *yes, const char *no) {
    FILE *out = invocation->out;
    const rp_answer *answer = comparison->answer;
    if (comparison->steps)
        print_pairs(out, comparison->steps);
    print_verdict(invocation, answer->holds, answer->holds ? yes : no);
    if (!answer->witness)
        return;
    fprintf(out, "  %s matches", answer->witness->quoted);
    bool is_second = answer->witness_in == RP_RIGHT;
    if (answer->witness_in == RP_BOTH)
        fputs(" both", out);
    else if (invocation->job.operand_count == 2)
        fprintf(out, " only the %s %s", is_second ? "second" : "first",
                invocation->job.operands[is_second].is_file ? "file" : "pattern");
    fputs(answer->shortest ? "\n" : " (there may be a shorter word)\n", out);
}

static void print_equiv(const Invocation *invocation, const void *result) {
    print_comparison(invocation, result, "equivalent", "not equivalent");
}

static void print_subset(const Invocation *invocation, const void *result) {
    print_comparison(invocation, result, "included", "not included");
}

static void print_overlap(const Invocation *invocation, const void *result) {
    print_comparison(invocation, result, "overlapping", "disjoint");
}

static void print_empty(const Invocation *invocation, const void *result) {
    print_comparison(invocation, result, "empty", "not empty");
}

const Command equiv_command = {
    &rp_report_equiv,
    "  $ reprove equiv '^\\d{1,3}(\\.\\d{1,3}){3}$' '(\\d{1,3}\\.?){4}'\n"
    "  not equivalent\n"
    "    \"0000\" matches only the second pattern\n",
    .print = print_equiv,
};

const Command subset_command = {
    &rp_report_subset,
    "  $ reprove subset --search 'Firefox/\\d+' '\\bFirefox\\b'\n"
    "  not included\n"
    "    \"aFirefox/0\" matches only the first pattern\n",
    .print = print_subset,
};

const Command overlap_command = {
    &rp_report_overlap,
    "  $ reprove overlap '/users/[^/]+' '/[^/]+/new'\n"
    "  overlapping\n"
    "    \"/users/new\" matches both\n",
    .print = print_overlap,
};

const Command empty_command = {
    &rp_report_empty,
    "  $ reprove empty '\\d+\\b[a-z]'\n"
    "  empty\n",
    .print = print_empty,
};
