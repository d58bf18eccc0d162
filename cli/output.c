/* Writing an automaton in the format asked for, or that of the file's extension. */
#include "graphviz.h"

#include <strings.h>

/* Each name is also an extension. */
static const Choice formats[] = {
    {"table", RP_FORMAT_TABLE}, {"dot", RP_FORMAT_DOT},     {"svg", FORMAT_SVG},
    {"png", FORMAT_PNG},        {"tikz", RP_FORMAT_TIKZ},   {"mermaid", RP_FORMAT_MERMAID},
    {"jff", RP_FORMAT_JFLAP},   {"jflap", RP_FORMAT_JFLAP}, {"mata", RP_FORMAT_MATA},
    {"att", RP_FORMAT_ATT},     {"json", RP_FORMAT_JSON},   {NULL, 0}};
static const Choice other_extensions[] = {{"txt", RP_FORMAT_TABLE},   {"", RP_FORMAT_TABLE},
                                          {"gv", RP_FORMAT_DOT},      {"tex", RP_FORMAT_TIKZ},
                                          {"mmd", RP_FORMAT_MERMAID}, {NULL, 0}};

static bool find_extension(const char *path, const Choice *choice, int *format) {
    while (choice->name && strcasecmp(extension_of(path), choice->name) != 0)
        choice++;
    *format = choice->value;
    return choice->name != NULL;
}

Exit choose_format(Invocation *invocation, const char *name, const char *path, int *format) {
    *format = RP_FORMAT_TABLE;
    if (name || !path)
        return choose(invocation, "format", name, formats, format);
    if (find_extension(path, formats, format) || find_extension(path, other_extensions, format))
        return GO_ON;
    return complain(invocation, RP_ERROR_USAGE,
                    "no format is known by the extension of %s; give --format", path);
}

Exit write_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                     const char *path) {
    OutputFile file;
    Exit status = output_open(invocation, path, &file);
    if (status != GO_ON)
        return status;
    if (format == FORMAT_SVG || format == FORMAT_PNG) {
        status = draw_automaton(invocation, automaton, format, &file);
        if (status == GO_ON)
            return output_commit(invocation, &file);
        output_abandon(&file);
        return status;
    }
    timed_context(invocation);
    if (rp_automaton_write(automaton, (rp_format)format, &(rp_writer){output_write, &file}) !=
        RP_OK)
        return output_failed(invocation, &file);
    return output_commit(invocation, &file);
}
