/* The commands of one area, each followed by a comma. */
#define RULES_COMMANDS
