/* The commands of one area, each followed by a comma. */
extern const Command audit_command;
#define RULES_COMMANDS &audit_command,
