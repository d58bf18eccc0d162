/* The commands of one area, each followed by a comma. */
extern const Command scan_command, lex_command;
#define SCAN_COMMANDS &scan_command, &lex_command,
