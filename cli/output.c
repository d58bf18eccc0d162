/* Writing an automaton in the format asked for, or that of the file's extension. */
#include "cli.h"

#include <strings.h>

static const Choice formats[] = {{"table", RP_FORMAT_TABLE}, {"dot", RP_FORMAT_DOT}, {NULL, 0}};
static const Choice extensions[] = {{"txt", RP_FORMAT_TABLE},
                                    {"", RP_FORMAT_TABLE},
                                    {"dot", RP_FORMAT_DOT},
                                    {"gv", RP_FORMAT_DOT},
                                    {NULL, 0}};

Exit choose_format(Invocation *invocation, const char *name, const char *path, int *format) {
    *format = RP_FORMAT_TABLE;
    if (name || !path)
        return choose(invocation, "format", name, formats, format);
    for (const Choice *choice = extensions; choice->name; choice++)
        if (strcasecmp(extension_of(path), choice->name) == 0) {
            *format = choice->value;
            return GO_ON;
        }
    return complain(invocation, RP_ERROR_USAGE,
                    "no format is known by the extension of %s; give --format", path);
}

Exit write_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                     const char *path) {
    OutputFile file;
    Exit status = output_open(invocation, path, &file);
    if (status != GO_ON)
        return status;
    timed_context(invocation);
    if (rp_automaton_write(automaton, (rp_format)format, &(rp_writer){output_write, &file}) !=
        RP_OK)
        return output_failed(invocation, &file);
    return output_commit(invocation, &file);
}
