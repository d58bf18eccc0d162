/* Pictures, by way of Graphviz's dot. */
#ifndef REPROVE_CLI_GRAPHVIZ_H
#define REPROVE_CLI_GRAPHVIZ_H

#include "cli/output_file.h"

/* Writes to a file that is open, and leaves it so. */
bool draw_automaton(Job *job, const rp_automaton *automaton, bool as_png, OutputFile *file);

#endif
