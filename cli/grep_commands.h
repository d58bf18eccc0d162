/* The commands of one area, each followed by a comma. */
extern const Command grep_command;

#define GREP_COMMANDS &grep_command,
