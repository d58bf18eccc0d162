/* The manual page and the completions are made from this text, by its headings. */
#include "cli/help.h"

#include "cli/terminal_options.h"
#include "report/options.h"
#include "report/questions.h"

enum { HELP_COLUMN = 28, LINE_WIDTH = 80 };

static void print_option(FILE *out, const Option *option) {
    int width = option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
    width += fprintf(out, "--%s %s", option->name, option->value ? option->value : "");
    fprintf(out, "%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", option->help);
}

static void print_options(FILE *out, const Question *question, int first, int end) {
    for (int number = first; number < end && rp_option(question, number); number++)
        print_option(out, rp_option(question, number));
}

static void print_dialects(FILE *out) {
    fputs("\nDialects:\n ", out);
    size_t width = 1;
    const char *name;
    for (unsigned i = 0; (name = rp_dialect_name((rp_dialect)i)); i++) {
        if (width + 1 + strlen(name) > LINE_WIDTH) {
            fputs("\n ", out);
            width = 1;
        }
        width += (size_t)fprintf(out, " %s", name);
    }
    fputc('\n', out);
}

/* A command is in the group of the one before it, unless it is the first of another. */
static void print_heading(FILE *out, const Question *question) {
    static const struct {
        const Question *first;
        const char *task;
    } groups[] = {{&rp_report_find, "see what an engine does"},
                  {&rp_report_compile, "build automata and patterns"},
                  {&rp_report_derive, "teach and learn"},
                  {&rp_report_lint, "check files of patterns, as in CI"},
                  {&rp_report_scan, "scan and search text"},
                  {&rp_report_solve, "work with other programs"}};
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (groups[i].first == question)
            fprintf(out, "\nCommands to %s:\n", groups[i].task);
}

static void print_overview(FILE *out, const Command *const *commands) {
    for (const Command *const *command = commands; *command; command++)
        if ((*command)->question == &rp_report_equiv)
            fprintf(out, "Example:\n%s\n", (*command)->example);
    fputs("Usage: reprove COMMAND [OPTIONS] OPERAND...\n\nCommands:\n", out);
    for (; *commands; commands++) {
        print_heading(out, (*commands)->question);
        fprintf(out, "  %-9s%s\n", (*commands)->question->name, (*commands)->question->summary);
    }
}

static void print_usage(FILE *out, const Command *command) {
    const Question *question = command->question;
    fprintf(out, "Example:\n%s\nUsage: reprove %s [OPTIONS] %s\n%s\n", command->example,
            question->name, question->usage, question->summary);
    fputs(question->options[0].name ? "\nOptions:\n" : "", out);
    print_options(out, question, FIRST_OWN_OPTION, FIRST_SYNTAX_OPTION);
}

static void print_common_options(FILE *out) {
    fputs("\nCommon options:\n", out);
    for (int i = 0; i < TERMINAL_OPTIONS; i++) {
        if (i == OPTION_COLOR)
            print_options(out, NULL, OPTION_VERIFY + 1, FIRST_OWN_OPTION);
        print_option(out, &terminal_options[i]);
    }
}

void print_help(const Invocation *invocation) {
    FILE *out = invocation->out;
    const Question *question = invocation->job.question;
    if (question)
        print_usage(out, invocation->command);
    else
        print_overview(out, invocation->commands);
    if (!question || question->operands > 0) {
        fputs("\nAn operand is a pattern, or:\n", out);
        print_options(out, NULL, OPTION_PATTERN, OPTION_PROOF);
        fputs("\nFor the operands after them:\n", out);
        print_options(out, NULL, FIRST_SYNTAX_OPTION, rp_option_end());
        if (question && question->searches)
            fputs("For this command, the default is --search.\n", out);
        print_dialects(out);
    }
    if (!question || question->certifies) {
        fputs("\nCertificates:\n", out);
        print_options(out, NULL, question && question->runs_others ? OPTION_VERIFY : OPTION_PROOF,
                      OPTION_VERIFY + 1);
    }
    print_common_options(out);
    fputs("\nExit status: 0 yes or done, 1 no, 2 bad usage or input, 3 a limit was reached.\n",
          out);
}
