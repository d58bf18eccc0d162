/* The names and extensions of formats. */
#include "report/formats.h"

#include "report/options.h"

#include <strings.h>

/* In these two tables, each name is also an extension. */
static const Choice input_formats[] = {{"list", RP_FORMAT_LIST},
                                       {"rules", RP_FORMAT_RULES},
                                       {"flex", RP_FORMAT_FLEX},
                                       {"l", RP_FORMAT_FLEX},
                                       {"lex", RP_FORMAT_FLEX},
                                       {"mata", RP_FORMAT_MATA},
                                       {"jff", RP_FORMAT_JFLAP},
                                       {"jflap", RP_FORMAT_JFLAP},
                                       {"att", RP_FORMAT_ATT},
                                       {"json", RP_FORMAT_JSON},
                                       {"yaml", RP_FORMAT_YAML},
                                       {"csv", RP_FORMAT_CSV},
                                       {NULL, 0}};

/* Without --key, a file with one of these extensions is a plain list. */
static const Choice keyed_formats[] = {{"yaml", RP_FORMAT_YAML},
                                       {"yml", RP_FORMAT_YAML},
                                       {"csv", RP_FORMAT_CSV},
                                       {"tsv", RP_FORMAT_CSV},
                                       {"jsonl", RP_FORMAT_JSON},
                                       {"ndjson", RP_FORMAT_JSON},
                                       {NULL, 0}};

static const Choice output_formats[] = {
    {"table", RP_FORMAT_TABLE}, {"dot", RP_FORMAT_DOT},     {"svg", FORMAT_SVG},
    {"png", FORMAT_PNG},        {"tikz", RP_FORMAT_TIKZ},   {"mermaid", RP_FORMAT_MERMAID},
    {"jff", RP_FORMAT_JFLAP},   {"jflap", RP_FORMAT_JFLAP}, {"mata", RP_FORMAT_MATA},
    {"att", RP_FORMAT_ATT},     {"json", RP_FORMAT_JSON},   {NULL, 0}};

static const Choice other_output_extensions[] = {{"txt", RP_FORMAT_TABLE},
                                                 {"gv", RP_FORMAT_DOT},
                                                 {"tex", RP_FORMAT_TIKZ},
                                                 {"mmd", RP_FORMAT_MERMAID},
                                                 {NULL, 0}};

/* These name other kinds of file, which must not be misread as lists of patterns. */
static const char *const unread_extensions[] = {"dot",  "gv",  "svg",     "png", "tex",
                                                "tikz", "mmd", "mermaid", "fst", "smt2"};

const char *rp_extension_of(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

static const Choice *find_extension(const char *name, const Choice *choice) {
    const char *extension = rp_extension_of(name);
    for (; *extension && choice->name; choice++)
        if (strcasecmp(extension, choice->name) == 0)
            return choice;
    return NULL;
}

bool rp_has_input_extension(const char *name) {
    return strcasecmp(rp_extension_of(name), "txt") == 0 || find_extension(name, input_formats) ||
           find_extension(name, keyed_formats);
}

bool rp_lacks_its_key(const Operand *operand) {
    return operand->is_file && !operand->format && operand->syntax.key_length == 0 &&
           find_extension(operand->given.text, keyed_formats);
}

static bool check_readable(Job *job, const char *name) {
    const char *extension = rp_extension_of(name);
    for (size_t i = 0; i < COUNT_OF(unread_extensions); i++)
        if (strcasecmp(extension, unread_extensions[i]) == 0)
            return rp_job_fail(job, RP_ERROR_UNSUPPORTED,
                               "%s: .%s files cannot be read; automata are read from .jff, .jflap, "
                               ".mata, .att and .json files",
                               name, extension);
    return true;
}

bool rp_input_format(Job *job, const Operand *operand, rp_format *format) {
    const Choice *known = find_extension(operand->given.text, keyed_formats);
    if (!known || operand->syntax.key_length == 0)
        known = known ? NULL : find_extension(operand->given.text, input_formats);
    int value = known ? known->value : RP_FORMAT_LIST;
    TRY(operand->format
            ? rp_read_choice(job, "input format", operand->format, input_formats, &value)
            : check_readable(job, operand->given.text));
    *format = (rp_format)value;
    return true;
}

bool rp_output_format(Job *job, const char *given, const char *file, int *format) {
    *format = RP_FORMAT_TABLE;
    if (given || !file || !*rp_extension_of(file))
        return rp_read_choice(job, "format", given, output_formats, format);
    const Choice *known = find_extension(file, output_formats);
    known = known ? known : find_extension(file, other_output_extensions);
    if (!known)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "no format is known by the extension of %s; give --format", file);
    *format = known->value;
    return true;
}
