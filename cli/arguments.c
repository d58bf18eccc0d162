/* The command line is cut into settings here. What they mean is for report/start.c, apart from the
 * command's name and the options about the terminal. */
#include "cli/arguments.h"

#include "cli/help.h"
#include "cli/reply.h"
#include "cli/suggest.h"
#include "cli/terminal_options.h"
#include "report/options.h"
#include "report/start.h"

#include <stdlib.h>

/* The terminal's options are numbered after all others. The word after --color is a setting of its
 * own until it is known whether it is an operand. */
enum { FIRST_TERMINAL_OPTION = 1000, COLOUR_OR_OPERAND = 2000 };

static const Choice colour_settings[] = {{"auto", 0}, {"always", 0}, {"never", 0}, {NULL, 0}};

typedef struct Parser {
    Invocation *invocation;
    Job *job;
    const String *arguments;
    int count, next;
    bool is_given[TERMINAL_OPTIONS];
    Setting *settings;
    size_t setting_count;
} Parser;

static void add_setting(Parser *parser, int option, String value) {
    parser->settings[parser->setting_count++] = (Setting){option, value};
}

/* Until then, a plain argument is the name of a command, or the certificate of check. */
static bool takes_operands(const Job *job) {
    return job->question && job->question != &rp_report_check;
}

/* ---- Options ---- */

static const Option *option_of(const Job *job, int number) {
    return number < FIRST_TERMINAL_OPTION ? rp_option(job->question, number)
                                          : &terminal_options[number - FIRST_TERMINAL_OPTION];
}

static int option_named(const Job *job, String name) {
    for (int i = 0; i < TERMINAL_OPTIONS; i++)
        if (strlen(terminal_options[i].name) == name.length &&
            memcmp(terminal_options[i].name, name.text, name.length) == 0)
            return FIRST_TERMINAL_OPTION + i;
    return rp_option_named(job->question, name);
}

static int option_lettered(const Job *job, char letter) {
    int number = rp_option_lettered(job->question, letter);
    for (int i = 0; number == NO_OPTION && letter && i < TERMINAL_OPTIONS; i++)
        if (terminal_options[i].letter == letter || (i == OPTION_HELP && letter == 'h'))
            number = FIRST_TERMINAL_OPTION + i;
    return number;
}

static bool is_colour_setting(const char *word) {
    for (const Choice *choice = colour_settings; choice->name; choice++)
        if (strcmp(word, choice->name) == 0)
            return true;
    return false;
}

static bool take_colour(Parser *parser, const char *attached) {
    Invocation *invocation = parser->invocation;
    invocation->colour = attached ? attached : "always";
    if (attached || parser->next == parser->count ||
        !is_colour_setting(parser->arguments[parser->next].text))
        return rp_read_choice(parser->job, "colour setting", attached, colour_settings, &(int){0});
    String word = parser->arguments[parser->next++];
    if (takes_operands(parser->job))
        add_setting(parser, COLOUR_OR_OPERAND, word);
    else
        invocation->colour = word.text;
    return true;
}

/* In `--color never`, the second word is a pattern unless there are enough without it. */
static void settle_colour(Parser *parser) {
    int surplus = -parser->job->question->operands - parser->job->question->most_extras;
    size_t count = parser->setting_count;
    for (size_t i = 0; i < count; i++) {
        int option = parser->settings[i].option;
        surplus += option == NO_OPTION || option == COLOUR_OR_OPERAND || option == OPTION_PATTERN ||
                   option == OPTION_FILE;
    }
    parser->setting_count = 0;
    for (size_t i = 0; i < count; i++) {
        Setting setting = parser->settings[i];
        if (setting.option != COLOUR_OR_OPERAND)
            add_setting(parser, setting.option, setting.value);
        else if (surplus-- > 0)
            parser->invocation->colour = setting.value.text;
        else
            add_setting(parser, NO_OPTION, setting.value);
    }
}

/* `attached` is the value written in the same argument, if its text is not NULL. */
static bool take_option(Parser *parser, int number, String attached) {
    const Option *option = option_of(parser->job, number);
    if (number == FIRST_TERMINAL_OPTION + OPTION_COLOR)
        return take_colour(parser, attached.text);
    if (!option->value && attached.text)
        return rp_job_fail(parser->job, RP_ERROR_USAGE, "--%s takes no value", option->name);
    if (option->value && !attached.text && parser->next == parser->count)
        return rp_job_fail(parser->job, RP_ERROR_USAGE, "%s needs a value: %s",
                           parser->arguments[parser->next - 1].text, option->value);
    if (number >= FIRST_TERMINAL_OPTION)
        parser->is_given[number - FIRST_TERMINAL_OPTION] = true;
    else if (!option->value)
        add_setting(parser, number, string_of(""));
    else
        add_setting(parser, number, attached.text ? attached : parser->arguments[parser->next++]);
    return true;
}

static const char *nearest_option(const Job *job, String name) {
    const char *nearest = NULL;
    for (int i = 0; i < rp_option_end(); i++) {
        const Option *option = option_of(job, (FIRST_SYNTAX_OPTION + i) % rp_option_end());
        if (option)
            consider_suggestion(name.text, name.length, option->name, &nearest);
    }
    for (int i = 0; i < TERMINAL_OPTIONS; i++)
        consider_suggestion(name.text, name.length, terminal_options[i].name, &nearest);
    return nearest;
}

static bool take_long_option(Parser *parser, String argument) {
    String name = {argument.text + 2, strcspn(argument.text + 2, "=")};
    const char *sign = name.text + name.length;
    int number = option_named(parser->job, name);
    if (number != NO_OPTION)
        return take_option(parser, number,
                           *sign ? (String){sign + 1, argument.length - name.length - 3}
                                 : (String){0});
    const char *nearest = nearest_option(parser->job, name);
    return rp_job_fail(parser->job, RP_ERROR_USAGE, "unknown option --%.*s; %s%s%s",
                       (int)name.length, name.text, nearest ? "did you mean --" : "see --help",
                       nearest ? nearest : "", nearest ? "?" : "");
}

static bool take_short_options(Parser *parser, String argument) {
    for (size_t at = 1; at < argument.length; at++) {
        const char *letter = argument.text + at;
        int number = option_lettered(parser->job, *letter);
        if (number == NO_OPTION)
            return rp_job_fail(parser->job, RP_ERROR_USAGE,
                               "unknown option %s; see --help, or put -- before a pattern or word "
                               "that starts with a dash",
                               argument.text);
        if (option_of(parser->job, number)->value && at + 1 < argument.length)
            return take_option(parser, number, (String){letter + 1, argument.length - at - 1});
        TRY(take_option(parser, number, (String){0}));
    }
    return true;
}

/* ---- Plain arguments ---- */

static bool take_command(Parser *parser, String name) {
    const char *nearest = NULL;
    for (const Command *const *command = parser->invocation->commands; *command; command++) {
        if (strcmp((*command)->question->name, name.text) == 0) {
            parser->invocation->command = *command;
            parser->job->question = (*command)->question;
            return true;
        }
    }
    if (strcmp(name.text, "help") == 0) {
        parser->is_given[OPTION_HELP] = true;
        return true;
    }
    for (const Command *const *command = parser->invocation->commands; *command; command++)
        consider_suggestion(name.text, name.length, (*command)->question->name, &nearest);
    return rp_job_fail(parser->job, RP_ERROR_USAGE, "unknown command '%s'; %s%s%s", name.text,
                       nearest ? "did you mean " : "see reprove --help", nearest ? nearest : "",
                       nearest ? "?" : "");
}

static bool take_plain(Parser *parser, String argument) {
    Job *job = parser->job;
    if (takes_operands(job))
        add_setting(parser, NO_OPTION, argument);
    else if (holds_nul(argument))
        return rp_job_fail(job, RP_ERROR_USAGE, "the name of a command or file cannot hold NUL");
    else if (job->question && !job->stored_proof)
        job->stored_proof = argument.text;
    else
        return take_command(parser, argument);
    return true;
}

/* ---- The whole line ---- */

static bool parse(Parser *parser) {
    bool options_ended = false;
    while (parser->next < parser->count) {
        String argument = parser->arguments[parser->next++];
        if (options_ended || argument.text[0] != '-' || argument.length == 1)
            TRY(take_plain(parser, argument));
        else if (argument.text[1] != '-')
            TRY(take_short_options(parser, argument));
        else if (argument.length > 2)
            TRY(take_long_option(parser, argument));
        else
            options_ended = true;
    }
    return true;
}

static bool start(Parser *parser) {
    Invocation *invocation = parser->invocation;
    Job *job = parser->job;
    if (!job->question)
        return rp_job_fail(job, RP_ERROR_USAGE, "no command is given; see reprove --help");
    job->wants_json = invocation->in_batch || parser->is_given[OPTION_JSON];
    job->is_quiet = !invocation->in_batch && parser->is_given[OPTION_QUIET];
    settle_colour(parser);
    TRY(rp_job_start(job, parser->settings, parser->setting_count));
    if (!invocation->in_batch && !job->is_quiet)
        invocation->progress = start_progress(invocation->err, job->started);
    return true;
}

/* False if the job failed before there was anything to reply to. */
static bool run(Parser *parser) {
    Invocation *invocation = parser->invocation;
    Job *job = parser->job;
    TRY(parse(parser));
    if (invocation->in_batch && (parser->is_given[OPTION_HELP] || parser->is_given[OPTION_VERSION]))
        return rp_job_fail(job, RP_ERROR_USAGE, "--help and --version have no JSON form");
    if (parser->is_given[OPTION_HELP])
        print_help(invocation);
    else if (parser->is_given[OPTION_VERSION])
        fprintf(invocation->out, "reprove %s\n", rp_version());
    else if (!start(parser))
        return false;
    else if (invocation->command->run)
        invocation->command->run(invocation, job->result.data);
    else
        reply(invocation, job->question->answer(job, job->result.data));
    return true;
}

/* A cluster of letters gives a setting for each. */
static size_t most_settings(const String *arguments, int count) {
    size_t most = 1;
    for (int i = 0; i < count; i++)
        most +=
            arguments[i].text[0] == '-' && arguments[i].text[1] != '-' ? arguments[i].length : 1;
    return most;
}

void invoke(Invocation *invocation, const String *arguments, int count) {
    Job *job = &invocation->job;
    /* A guess, so that even an error in an earlier argument is reported as JSON. */
    job->wants_json = invocation->in_batch;
    for (int i = 0; i < count && strcmp(arguments[i].text, "--") != 0; i++)
        job->wants_json |= strcmp(arguments[i].text, "--json") == 0;

    Parser parser = {invocation, job, arguments, count,
                     .settings = calloc(most_settings(arguments, count), sizeof(Setting))};
    if (!(parser.settings ? run(&parser) : rp_job_lacks_memory(job)))
        reply(invocation, false);
    free(parser.settings);
}
