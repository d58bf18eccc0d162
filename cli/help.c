/* Help, made from the tables of commands and options, and suggestions for mistyped names. */
#include "cli.h"

#include <string.h>

static void print_options(FILE *out, const char *heading, const Option *options, int count) {
    if (!options[0].name)
        return;
    fprintf(out, "\n%s\n", heading);
    for (int i = 0; i < count && options[i].name; i++) {
        const Option *option = &options[i];
        int width =
            option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
        width += fprintf(out, "--%s %s", option->name, option->value ? option->value : "");
        fprintf(out, "%*s%s\n", width < 28 ? 28 - width : 1, "", option->help);
    }
}

static void print_common(FILE *out, const char *heading, OptionId first, OptionId end) {
    print_options(out, heading, common_options + first, (int)end - (int)first);
}

void print_help(FILE *out, const Command *command) {
    fprintf(out, "Example:\n%s\n", (command ? command : &equiv_command)->example);
    if (command) {
        fprintf(out, "Usage: reprove %s [OPTIONS] %s\n%s\n", command->name, command->usage,
                command->summary);
        print_options(out, "Options:", command->options, MOST_OWN_OPTIONS);
    } else {
        fputs("Usage: reprove COMMAND [OPTIONS] OPERAND...\n\nCommands:\n", out);
        for (size_t i = 0; i < command_count; i++)
            fprintf(out, "  %-9s%s\n", commands[i]->name, commands[i]->summary);
    }
    if (!command || command->operands > 0) {
        print_common(out, "An operand is a pattern, or:", OPTION_PATTERN, OPTION_PROOF);
        print_common(out, "For the operands after them:", OPTION_DIALECT, OPTION_PATTERN);
    }
    if (!command || command->certifies)
        print_common(out, "Certificates:",
                     command && command->runs_others ? OPTION_VERIFY : OPTION_PROOF, OPTION_JSON);
    print_common(out, "Common options:", OPTION_JSON, OPTION_OWN);
    fputs("\nExit status: 0 yes or done, 1 no, 2 bad usage or input, 3 a limit was reached.\n",
          out);
}

enum { LONGEST_NAME = 24 };

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b) {
    size_t b_length = strlen(b);
    if (a_length > LONGEST_NAME || b_length > LONGEST_NAME)
        return SIZE_MAX;
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
                best = cost[i - 1][j] + 1 < best ? cost[i - 1][j] + 1 : best;
                best = cost[i][j - 1] + 1 < best ? cost[i][j - 1] + 1 : best;
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] &&
                cost[i - 2][j - 2] + 1 < best)
                best = cost[i - 2][j - 2] + 1;
            cost[i][j] = best;
        }
    return cost[a_length][b_length];
}

static size_t remoteness(const char *typed, size_t length, const char *candidate) {
    size_t shared = strlen(candidate) < length ? strlen(candidate) : length;
    bool one_starts_the_other = shared >= 3 && strncmp(typed, candidate, shared) == 0;
    return one_starts_the_other ? 1 : edit_distance(typed, length, candidate);
}

void consider_suggestion(const char *typed, size_t length, const char *candidate,
                         const char **best) {
    size_t distance = remoteness(typed, length, candidate);
    if (distance <= (length + 2) / 3 && (!*best || distance < remoteness(typed, length, *best)))
        *best = candidate;
}
