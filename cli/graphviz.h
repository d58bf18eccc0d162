/* Pictures, by way of Graphviz's dot. */
#ifndef REPROVE_CLI_GRAPHVIZ_H
#define REPROVE_CLI_GRAPHVIZ_H

#include "cli.h"

/* Formats of the command, beyond those of rp_format. */
enum { FORMAT_SVG = 1000, FORMAT_PNG };

/* Writes to a file that is open, and leaves it so. */
Exit draw_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                    OutputFile *file);

#endif
