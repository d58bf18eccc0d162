/* Printing users' text safely, in columns and in colour. */
#ifndef REPROVE_CLI_TERMINAL_H
#define REPROVE_CLI_TERMINAL_H

#include "report/basics.h"

#include <stdio.h>

/* A terminal that obeys escape sequences. */
bool is_capable_terminal(FILE *stream);

typedef enum Colour { RED = 31, GREEN = 32, MAGENTA = 35 } Colour;

/* `when` is the value of --color, or NULL. */
void print_coloured(FILE *stream, const char *when, Colour colour, const char *text);

/* Prints anything, with control characters and invalid bytes escaped. Returns its width. */
size_t print_visible(FILE *stream, const char *text, size_t length);

/* The same for the name of a file that is read. */
void print_input_name(FILE *stream, const char *path);

/* The columns of tables are measured in characters. */
size_t width_of(const char *text);
void print_padded(FILE *stream, const char *text, size_t width);

static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

#endif
