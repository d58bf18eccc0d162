/* The command line. Order matters: some options say how the operands after them are read, and which
 * plain arguments are operands is known only once every -e and -f has been counted. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const Option common_options[OPTION_OWN] = {
    [OPTION_DIALECT] = {'d', "dialect", "NAME",
                        "pcre (default), python, js, re2, ere, literal, math"},
    [OPTION_SEARCH] = {0, "search", NULL, "stand for the strings that contain a match"},
    [OPTION_FULL] = {0, "full", NULL, "stand for the strings matched in full (default)"},
    [OPTION_IGNORE_CASE] = {'i', "ignore-case", NULL, "ignore case"},
    [OPTION_HEED_CASE] = {0, "no-ignore-case", NULL, "heed it again"},
    [OPTION_FLAGS] = {0, "flags", "LETTERS", "the dialect's own flags, such as ms"},
    [OPTION_BOOLEAN] = {'X', "boolean", NULL, "also read & as intersection and ~ as complement"},
    [OPTION_NO_BOOLEAN] = {0, "no-boolean", NULL, "read them as characters again"},
    [OPTION_PATTERN] = {'e', "pattern", "PATTERN", "an operand, even if it starts with a dash"},
    [OPTION_FILE] = {'f', "file", "FILE", "an automaton, rules or a list; - is standard input"},
    [OPTION_INPUT_FORMAT] = {0, "input-format", "NAME",
                             "list, rules, flex, jff, mata, att or json"},
    [OPTION_SPLIT_COMMAS] = {0, "split-commas", NULL, "read the JFLAP label a,b as a or b"},
    [OPTION_BYTES] = {0, "bytes", NULL, "the alphabet is bytes, not Unicode characters"},
    [OPTION_ALPHABET] = {0, "alphabet", "CLASS", "the alphabet is this class, such as [a-z]"},
    [OPTION_PROOF] = {0, "proof", "FILE", "write a certificate of the answer"},
    [OPTION_VERIFY] = {0, "verify", NULL, "make and check a certificate before answering"},
    [OPTION_JSON] = {0, "json", NULL, "print one JSON object"},
    [OPTION_QUIET] = {'q', "quiet", NULL, "print no result; the exit status tells"},
    [OPTION_TIMEOUT] = {0, "timeout", "SECONDS", "give up after this long"},
    [OPTION_MAX_MEMORY] = {0, "max-memory", "SIZE", "give up beyond this much (default 2G)"},
    [OPTION_THREADS] = {'j', "threads", "COUNT", "threads, for the commands that can use them"},
    [OPTION_COLOR] = {0, "color", NULL, "always; or --color=never, --color=auto (default)"},
    [OPTION_HELP] = {0, "help", NULL, "show this help"},
    [OPTION_VERSION] = {0, "version", NULL, "show the version"},
};

const Choice dialects[] = {{"pcre", RP_DIALECT_PCRE}, {"python", RP_DIALECT_PYTHON},
                           {"js", RP_DIALECT_JS},     {"re2", RP_DIALECT_RE2},
                           {"ere", RP_DIALECT_ERE},   {"literal", RP_DIALECT_LITERAL},
                           {"math", RP_DIALECT_MATH}, {NULL, 0}};

static const Choice colour_settings[] = {{"auto", 0}, {"always", 0}, {"never", 0}, {NULL, 0}};

enum { NO_OPTION = -1, MOST_THREADS = 1024 };

/* An argument that is, or may be, an operand. */
typedef struct Candidate {
    Operand operand;
    bool may_be_colour; /* it follows --color, and is one of its settings */
    int position;
} Candidate;

typedef struct Parser {
    Invocation *invocation;
    const Argument *arguments;
    int count, next;
    rp_syntax syntax;
    int last_syntax_option, last_syntax_position;
    int format_position;
    Candidate *candidates;
    int candidate_count;
} Parser;

Exit choose(Invocation *invocation, const char *what, const char *given, const Choice *choices,
            int *value) {
    char known[200] = "";
    size_t used = 0;
    for (const Choice *choice = choices; given && choice->name; choice++) {
        if (strcmp(choice->name, given) == 0) {
            *value = choice->value;
            return GO_ON;
        }
        if (used < sizeof known)
            used += (size_t)snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "",
                                     choice->name);
    }
    return given ? complain(invocation, RP_ERROR_USAGE, "unknown %s '%s'; choose from %s", what,
                            given, known)
                 : GO_ON;
}

Exit parse_count(Invocation *invocation, const char *what, const char *given, uint64_t most,
                 uint64_t *count) {
    if (!given)
        return GO_ON;
    char *end;
    errno = 0;
    *count = strtoull(given, &end, 10);
    if (given[0] < '0' || given[0] > '9' || *end || errno || *count > most)
        return complain(invocation, RP_ERROR_USAGE, "%s takes a whole number up to %llu, not '%s'",
                        what, (unsigned long long)most, given);
    return GO_ON;
}

/* A positive decimal number. Gives the rest of the text, or NULL. */
static const char *parse_amount(const char *text, double *amount) {
    char *end;
    *amount = strtod(text, &end);
    bool is_decimal = end > text && strspn(text, "0123456789.eE+-") >= (size_t)(end - text);
    return is_decimal && *amount > 0 ? end : NULL;
}

static Exit parse_limits(Invocation *invocation) {
    const char *timeout = invocation->values[OPTION_TIMEOUT];
    const char *memory = invocation->values[OPTION_MAX_MEMORY];
    const char *rest = timeout ? parse_amount(timeout, &invocation->timeout) : "";
    if (!rest || (*rest && strcmp(rest, "s") != 0))
        return complain(invocation, RP_ERROR_USAGE,
                        "--timeout takes a positive number of seconds, not '%s'", timeout);
    double size;
    rest = parse_amount(memory ? memory : "2G", &size);
    static const char units[] = "KkMmGgTt";
    const char *unit = rest && *rest ? strchr(units, *rest) : NULL;
    for (ptrdiff_t power = unit ? (unit - units) / 2 + 1 : 0; power > 0; power--)
        size *= 1024;
    rest = unit ? rest + 1 + (rest[1] == 'i') : rest;
    if (!rest || (*rest && strcmp(rest, "B") != 0 && strcmp(rest, "b") != 0) || size < 1)
        return complain(invocation, RP_ERROR_USAGE,
                        "--max-memory takes a size such as 500M or 2G, not '%s'", memory);
    invocation->max_memory = size < (double)(SIZE_MAX / 2) ? (size_t)size : SIZE_MAX / 2;

    uint64_t threads = 1;
    Exit status =
        parse_count(invocation, "-j", invocation->values[OPTION_THREADS], MOST_THREADS, &threads);
    if (status == GO_ON && threads == 0)
        return complain(invocation, RP_ERROR_USAGE, "-j needs at least one thread");
    invocation->threads = (unsigned)threads;
    return status;
}

static const Option *option_of(const Command *command, int id) {
    if (id < OPTION_OWN)
        return &common_options[id];
    return command && command->options[id - OPTION_OWN].name ? &command->options[id - OPTION_OWN]
                                                             : NULL;
}

/* By letter if `length` is 0. A command's own options come first, so that they can take a letter.
 */
static int find_option(const Command *command, const char *name, size_t length) {
    for (int id = OPTION_OWN + MOST_OWN_OPTIONS - 1; id >= 0; id--) {
        const Option *option = option_of(command, id);
        if (option && (length == 0 ? option->letter == *name
                                   : strlen(option->name) == length &&
                                         memcmp(option->name, name, length) == 0))
            return id;
    }
    return length == 0 && *name == 'h' ? OPTION_HELP : NO_OPTION;
}

static void add_candidate(Parser *parser, Argument argument, bool is_file, bool is_plain) {
    Operand operand = {argument.text,
                       argument.length,
                       is_file,
                       is_plain,
                       parser->invocation->values[OPTION_INPUT_FORMAT],
                       parser->syntax};
    parser->candidates[parser->candidate_count++] = (Candidate){operand, false, parser->next};
}

static bool holds_nul(Argument argument) { return strlen(argument.text) != argument.length; }

static Exit apply_option(Parser *parser, int id, Argument value) {
    Invocation *invocation = parser->invocation;
    rp_syntax *syntax = &parser->syntax;
    if (id != OPTION_PATTERN && holds_nul(value))
        return complain(invocation, RP_ERROR_USAGE, "the value of an option cannot hold NUL");
    invocation->values[id] = value.text;
    if (id < OPTION_PATTERN) {
        parser->last_syntax_option = id;
        parser->last_syntax_position = parser->next;
    }
    int choice = 0;
    Exit status = GO_ON;
    switch (id) {
    case OPTION_DIALECT:
        status = choose(invocation, "dialect", value.text, dialects, &choice);
        syntax->dialect = (rp_dialect)choice;
        break;
    case OPTION_SEARCH:
    case OPTION_FULL:
        syntax->search = id == OPTION_SEARCH;
        break;
    case OPTION_IGNORE_CASE:
    case OPTION_HEED_CASE:
        syntax->ignore_case = id == OPTION_IGNORE_CASE;
        break;
    case OPTION_FLAGS:
        syntax->flags = value.text;
        syntax->flags_length = value.length;
        break;
    case OPTION_BOOLEAN:
    case OPTION_NO_BOOLEAN:
        syntax->boolean = id == OPTION_BOOLEAN;
        break;
    case OPTION_PATTERN:
    case OPTION_FILE:
        add_candidate(parser, value, id == OPTION_FILE, false);
        break;
    case OPTION_INPUT_FORMAT:
        parser->format_position = parser->next;
        break;
    case OPTION_COLOR:
        status = choose(invocation, "colour setting", value.text, colour_settings, &choice);
        break;
    default:
        break;
    }
    return status;
}

/* In `--color never`, the second word could be a pattern. That is settled once all are counted. */
static Argument colour_setting(Parser *parser) {
    const Command *command = parser->invocation->command;
    for (const Choice *choice = colour_settings; parser->next < parser->count && choice->name;
         choice++) {
        if (strcmp(parser->arguments[parser->next].text, choice->name) != 0)
            continue;
        Argument word = parser->arguments[parser->next++];
        if (!command || command == &check_command)
            return word;
        add_candidate(parser, word, false, true);
        parser->candidates[parser->candidate_count - 1].may_be_colour = true;
        break;
    }
    return (Argument){"always", strlen("always")};
}

static void settle_colour(Parser *parser) {
    const Command *command = parser->invocation->command;
    int surplus = parser->candidate_count - command->operands - command->most_extras;
    int kept = 0;
    for (int i = 0; i < parser->candidate_count; i++) {
        if (parser->candidates[i].may_be_colour && surplus-- > 0)
            parser->invocation->values[OPTION_COLOR] = parser->candidates[i].operand.text;
        else
            parser->candidates[kept++] = parser->candidates[i];
    }
    parser->candidate_count = kept;
}

/* `attached` is the value written in the same argument, if its text is not NULL. */
static Exit take_option(Parser *parser, int id, Argument attached) {
    Invocation *invocation = parser->invocation;
    const Option *option = option_of(invocation->command, id);
    if (id == OPTION_COLOR)
        return apply_option(parser, id, attached.text ? attached : colour_setting(parser));
    if (!option->value && attached.text)
        return complain(invocation, RP_ERROR_USAGE, "--%s takes no value", option->name);
    if (!option->value)
        return apply_option(parser, id, (Argument){"", 0});
    if (!attached.text && parser->next == parser->count)
        return complain(invocation, RP_ERROR_USAGE, "%s needs a value: %s",
                        parser->arguments[parser->next - 1].text, option->value);
    return apply_option(parser, id, attached.text ? attached : parser->arguments[parser->next++]);
}

static Exit take_long_option(Parser *parser, Argument argument) {
    const Command *command = parser->invocation->command;
    const char *name = argument.text + 2;
    size_t length = strcspn(name, "=");
    int id = length ? find_option(command, name, length) : NO_OPTION;
    if (id != NO_OPTION)
        return take_option(parser, id,
                           name[length]
                               ? (Argument){name + length + 1, argument.length - length - 3}
                               : (Argument){0});
    const char *nearest = NULL;
    for (id = 0; id < OPTION_OWN + MOST_OWN_OPTIONS; id++)
        if (option_of(command, id))
            consider_suggestion(name, length, option_of(command, id)->name, &nearest);
    return complain(parser->invocation, RP_ERROR_USAGE, "unknown option --%.*s; %s%s%s",
                    (int)length, name, nearest ? "did you mean --" : "see --help",
                    nearest ? nearest : "", nearest ? "?" : "");
}

static Exit take_short_options(Parser *parser, Argument argument) {
    Exit status = GO_ON;
    for (size_t at = 1; at < argument.length && status == GO_ON; at++) {
        const char *letter = argument.text + at;
        int id = *letter ? find_option(parser->invocation->command, letter, 0) : NO_OPTION;
        if (id == NO_OPTION)
            return complain(parser->invocation, RP_ERROR_USAGE,
                            "unknown option %s; see --help, or put -- before a pattern or word "
                            "that starts with a dash",
                            argument.text);
        if (option_of(parser->invocation->command, id)->value && at + 1 < argument.length)
            return take_option(parser, id, (Argument){letter + 1, argument.length - at - 1});
        status = take_option(parser, id, (Argument){0});
    }
    return status;
}

static Exit take_command(Invocation *invocation, Argument name) {
    const char *nearest = NULL;
    for (size_t i = 0; i < command_count; i++) {
        if (strcmp(commands[i]->name, name.text) == 0) {
            invocation->command = commands[i];
            return GO_ON;
        }
        consider_suggestion(name.text, name.length, commands[i]->name, &nearest);
    }
    if (strcmp(name.text, "help") == 0) {
        invocation->values[OPTION_HELP] = "";
        return GO_ON;
    }
    return complain(invocation, RP_ERROR_USAGE, "unknown command '%s'; %s%s%s", name.text,
                    nearest ? "did you mean " : "see reprove --help", nearest ? nearest : "",
                    nearest ? "?" : "");
}

static Exit take_plain(Parser *parser, Argument argument) {
    Invocation *invocation = parser->invocation;
    if ((!invocation->command || invocation->command == &check_command) && holds_nul(argument))
        return complain(invocation, RP_ERROR_USAGE,
                        "the name of a command or file cannot hold NUL");
    if (invocation->command == &check_command && !invocation->certificate_path)
        invocation->certificate_path = argument.text;
    else if (!invocation->command || invocation->command == &check_command)
        return take_command(invocation, argument);
    else
        add_candidate(parser, argument, false, true);
    return GO_ON;
}

static Exit sort_candidates(Parser *parser) {
    Invocation *invocation = parser->invocation;
    const Command *command = invocation->command;
    int plain_operands = command->operands;
    int last_file_position = 0;
    for (int i = 0; i < parser->candidate_count; i++) {
        plain_operands -= !parser->candidates[i].operand.is_plain;
        if (parser->candidates[i].operand.is_file)
            last_file_position = parser->candidates[i].position;
    }
    int surplus = command->takes_more_operands && plain_operands < 0 ? -plain_operands : 0;
    int extras = parser->candidate_count - command->operands - surplus;
    plain_operands += surplus;
    if (plain_operands < 0 || extras < command->least_extras || extras > command->most_extras ||
        (command == &check_command && !invocation->certificate_path))
        return complain(invocation, RP_ERROR_USAGE, "too %s arguments; usage: reprove %s %s",
                        plain_operands < 0 || extras > command->most_extras ? "many" : "few",
                        command->name, command->usage);

    int last_operand_position = 0;
    for (int i = 0; i < parser->candidate_count; i++) {
        Candidate *candidate = &parser->candidates[i];
        Operand *operand = &candidate->operand;
        if (operand->is_plain && plain_operands-- <= 0) {
            Argument extra = {operand->text, operand->length};
            if (command->extras_are_files && holds_nul(extra))
                return complain(invocation, RP_ERROR_USAGE, "the name of a file cannot hold NUL");
            invocation->extras[invocation->extra_count++] = extra;
            continue;
        }
        if (!operand->format && parser->format_position > last_file_position)
            operand->format = invocation->values[OPTION_INPUT_FORMAT];
        operand->syntax.bytes = invocation->values[OPTION_BYTES] != NULL;
        operand->syntax.split_commas = invocation->values[OPTION_SPLIT_COMMAS] != NULL;
        invocation->operands[invocation->operand_count++] = *operand;
        last_operand_position = candidate->position;
    }
    if (parser->last_syntax_position > last_operand_position)
        return complain(invocation, RP_ERROR_USAGE,
                        "--%s applies to the operands after it, and there are none",
                        common_options[parser->last_syntax_option].name);
    if (parser->format_position && !last_file_position)
        return complain(invocation, RP_ERROR_USAGE,
                        "--input-format is for files, and no -f is given");
    return GO_ON;
}

static Exit finish(Parser *parser) {
    Invocation *invocation = parser->invocation;
    const Command *command = invocation->command;
    const char *const *values = invocation->values;
    if (invocation->in_batch && (values[OPTION_HELP] || values[OPTION_VERSION]))
        return complain(invocation, RP_ERROR_USAGE, "--help and --version have no JSON form");
    if (values[OPTION_HELP] || values[OPTION_VERSION]) {
        if (values[OPTION_HELP])
            print_help(invocation->out, command);
        else
            fprintf(invocation->out, "reprove %s\n", rp_version());
        return EXIT_YES;
    }
    if (!command)
        return complain(invocation, RP_ERROR_USAGE, "no command is given; see reprove --help");
    invocation->json = invocation->in_batch || values[OPTION_JSON];
    invocation->quiet = !invocation->in_batch && values[OPTION_QUIET];
    bool is_checked = invocation->certificate_path && command != &check_command;
    if (!command->certifies && (is_checked || values[OPTION_PROOF] || values[OPTION_VERIFY]))
        return complain(invocation, RP_ERROR_USAGE, "%s has no certificate", command->name);
    if (is_checked && (values[OPTION_PROOF] || values[OPTION_VERIFY]))
        return complain(invocation, RP_ERROR_USAGE,
                        "check takes the question without --proof or --verify");
    if (command->operands == 0 && !command->runs_others &&
        (values[OPTION_BYTES] || values[OPTION_ALPHABET] || values[OPTION_FILE]))
        return complain(invocation, RP_ERROR_USAGE,
                        "%s takes no -f, --bytes or --alphabet; usage: reprove %s %s",
                        command->name, command->name, command->usage);
    settle_colour(parser);
    Exit status = parse_limits(invocation);
    return status == GO_ON ? sort_candidates(parser) : status;
}

static Exit parse(Parser *parser) {
    bool options_ended = false;
    while (parser->next < parser->count) {
        Argument argument = parser->arguments[parser->next++];
        Exit status = GO_ON;
        if (options_ended || argument.text[0] != '-' || argument.length == 1)
            status = take_plain(parser, argument);
        else if (argument.text[1] != '-')
            status = take_short_options(parser, argument);
        else if (argument.length > 2)
            status = take_long_option(parser, argument);
        else
            options_ended = true;
        if (status != GO_ON)
            return status;
    }
    return finish(parser);
}

Exit parse_arguments(Invocation *invocation, const Argument *arguments, int count) {
    /* A guess, so that even an error in an earlier argument is reported as JSON. */
    invocation->json = invocation->in_batch;
    for (int i = 0; i < count && strcmp(arguments[i].text, "--") != 0; i++)
        invocation->json |= strcmp(arguments[i].text, "--json") == 0;

    Parser parser = {invocation, arguments, count, .syntax = RP_SYNTAX_INIT};
    parser.candidates = calloc((size_t)count + 1, sizeof *parser.candidates);
    /* The operands lie after the extras, and are freed with them. */
    invocation->extras = calloc((size_t)count + 1, sizeof(Argument) + sizeof(Operand));
    if (invocation->extras)
        invocation->operands = (Operand *)(invocation->extras + count + 1);
    Exit status =
        parser.candidates && invocation->extras
            ? parse(&parser)
            : complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    free(parser.candidates);
    return status;
}
