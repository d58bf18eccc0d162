/* reprove equiv, subset, overlap and empty, which differ only in the call and the wording. */
#include "explain.h"

enum { STEPS };

typedef rp_status Ask(rp_context *context, const rp_language *left, const rp_language *right,
                      const rp_options *options, rp_answer **answer);

typedef struct Comparison {
    Ask *ask;
    const char *yes, *no;
} Comparison;

static void print_json_pairs(const Invocation *invocation, const rp_bisimulation *steps) {
    FILE *out = invocation->out;
    for (size_t i = 0; i < steps->pair_count; i++) {
        const rp_state_pair *pair = &steps->pairs[i];
        print_word_field(invocation, i ? ", {\"word\": " : ", \"steps\": [{\"word\": ", pair->word);
        print_text_field(invocation, ", \"left\": ", pair->left);
        print_text_field(invocation, ", \"right\": ", pair->right);
        fprintf(out, ", \"left_accepts\": %s, \"right_accepts\": %s}",
                json_bool(pair->accepting & RP_LEFT), json_bool(pair->accepting & RP_RIGHT));
    }
    fputc(']', out);
}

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

static void print_json(const Invocation *invocation, const rp_answer *answer,
                       const rp_bisimulation *steps) {
    FILE *out = invocation->out;
    fprintf(out, "{\"answer\": %s", answer->holds ? "true" : "false");
    if (answer->witness) {
        fputs(", \"witness\": ", out);
        print_json_word(invocation, answer->witness);
        if (invocation->command == &equiv_command)
            fprintf(out, ", \"witness_in\": \"%s\"",
                    answer->witness_in == RP_LEFT ? "left" : "right");
        fprintf(out, ", \"shortest\": %s", answer->shortest ? "true" : "false");
    }
    if (steps)
        print_json_pairs(invocation, steps);
    fputs("}\n", out);
}

static void print_text(const Invocation *invocation, Comparison comparison,
                       const rp_answer *answer) {
    FILE *out = invocation->out;
    print_coloured(invocation, out, answer->holds ? GREEN : RED,
                   answer->holds ? comparison.yes : comparison.no);
    fputc('\n', out);
    if (!answer->witness)
        return;
    fprintf(out, "  %s matches", answer->witness->quoted);
    bool is_second = answer->witness_in == RP_RIGHT;
    if (answer->witness_in == RP_BOTH)
        fputs(" both", out);
    else if (invocation->command->operands == 2)
        fprintf(out, " only the %s %s", is_second ? "second" : "first",
                invocation->operands[is_second].is_file ? "file" : "pattern");
    fputs(answer->shortest ? "\n" : " (there may be a shorter word)\n", out);
}

static const char *verdict_of(const Invocation *invocation, const rp_answer *answer) {
    if (answer && answer->witness && invocation->command == &equiv_command)
        return answer->witness_in == RP_LEFT ? "left" : "right";
    return answer && answer->holds ? "yes" : "no";
}

static Exit compare(Invocation *invocation, Comparison comparison) {
    rp_language *operands[2] = {NULL, NULL};
    rp_options options;
    rp_answer *answer;
    Exit status = load_operands(invocation, operands, invocation->command->operands);
    if (status != GO_ON || (status = begin_question(invocation, &options)) != GO_ON)
        return status;
    rp_status asked =
        comparison.ask(timed_context(invocation), operands[0], operands[1], &options, &answer);
    if ((status = settle_question(invocation, asked, verdict_of(invocation, answer))) != GO_ON)
        return status;
    rp_bisimulation *steps = NULL;
    options = without_proof(options);
    if (own_option(invocation, STEPS) && !invocation->quiet &&
        (status = settle_call(invocation, rp_bisimulate(timed_context(invocation), operands[0],
                                                        operands[1], &options, &steps))) != GO_ON)
        return status;
    if (steps && steps->holds != answer->holds)
        return complain(invocation, RP_ERROR_INTERNAL, "the steps contradict the answer");
    if (steps && !invocation->json)
        print_pairs(invocation->out, steps);
    if (invocation->json && !invocation->quiet)
        print_json(invocation, answer, steps);
    else if (!invocation->quiet)
        print_text(invocation, comparison, answer);
    return answer->holds ? EXIT_YES : EXIT_NO;
}

static rp_status ask_empty(rp_context *context, const rp_language *left, const rp_language *right,
                           const rp_options *options, rp_answer **answer) {
    (void)right;
    return rp_empty(context, left, options, answer);
}

static Exit run_equiv(Invocation *invocation) {
    return compare(invocation, (Comparison){rp_equiv, "equivalent", "not equivalent"});
}

static Exit run_subset(Invocation *invocation) {
    return compare(invocation, (Comparison){rp_subset, "included", "not included"});
}

static Exit run_overlap(Invocation *invocation) {
    return compare(invocation, (Comparison){rp_overlap, "overlapping", "disjoint"});
}

static Exit run_empty(Invocation *invocation) {
    return compare(invocation, (Comparison){ask_empty, "empty", "not empty"});
}

const Command equiv_command = {
    "equiv",
    "A B",
    "Do A and B match the same words?",
    "  $ reprove equiv '^\\d{1,3}(\\.\\d{1,3}){3}$' '(\\d{1,3}\\.?){4}'\n"
    "  not equivalent\n"
    "    \"0000\" matches only the second pattern\n",
    .operands = 2,
    .certifies = true,
    .options = {[STEPS] = {0, "steps", NULL, "list the pairs of pointed expressions"}},
    .run = run_equiv,
};

const Command subset_command = {
    "subset",
    "A B",
    "Does B match every word that A matches?",
    "  $ reprove subset --search 'Firefox/\\d+' '\\bFirefox\\b'\n"
    "  not included\n"
    "    \"aFirefox/0\" matches only the first pattern\n",
    .operands = 2,
    .certifies = true,
    .run = run_subset,
};

const Command overlap_command = {
    "overlap",
    "A B",
    "Does some word match both A and B?",
    "  $ reprove overlap '/users/[^/]+' '/[^/]+/new'\n"
    "  overlapping\n"
    "    \"/users/new\" matches both\n",
    .operands = 2,
    .certifies = true,
    .run = run_overlap,
};

const Command empty_command = {
    "empty",
    "A",
    "Does A match nothing at all?",
    "  $ reprove empty '\\d+\\b[a-z]'\n"
    "  empty\n",
    .operands = 1,
    .certifies = true,
    .run = run_empty,
};
