/* The commands of one area, each followed by a comma. */
extern const Command regex_command, words_command, derive_command, classes_command, pump_command,
    refute_command;
#define THEORY_COMMANDS                                                                            \
    &regex_command, &words_command, &derive_command, &classes_command, &pump_command,              \
        &refute_command,
