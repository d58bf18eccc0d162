/* The table-filling table, as a triangle with a row and a column for each state. */
#ifndef REPROVE_CLI_SEPARATIONS_H
#define REPROVE_CLI_SEPARATIONS_H

#include "cli/terminal.h"

void print_separations(FILE *out, const rp_separation *cells, size_t count);

#endif
