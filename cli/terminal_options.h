/* The options that only the command has, since they are about the terminal. */
#ifndef REPROVE_CLI_TERMINAL_OPTIONS_H
#define REPROVE_CLI_TERMINAL_OPTIONS_H

#include "report/question.h"

typedef enum TerminalOption {
    OPTION_JSON,
    OPTION_QUIET,
    OPTION_COLOR,
    OPTION_HELP,
    OPTION_VERSION,
    TERMINAL_OPTIONS
} TerminalOption;

static const Option terminal_options[TERMINAL_OPTIONS] = {
    [OPTION_JSON] = {0, "json", NULL, "print one JSON object"},
    [OPTION_QUIET] = {'q', "quiet", NULL, "print no result; the exit status tells"},
    [OPTION_COLOR] = {0, "color", NULL, "always; or --color=never, --color=auto (default)"},
    [OPTION_HELP] = {0, "help", NULL, "show this help"},
    [OPTION_VERSION] = {0, "version", NULL, "show the version"},
};

#endif
