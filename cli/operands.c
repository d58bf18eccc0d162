/* Turning operands into languages. */
#include "cli.h"

#include <string.h>
#include <strings.h>

/* Each name is also an extension. */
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
                                       {NULL, 0}};

/* These name other kinds of file, which must not be misread as lists of patterns. */
static const char *const unread_extensions[] = {"dot",  "gv",  "svg",     "png", "tex",
                                                "tikz", "mmd", "mermaid", "fst", "smt2"};

const char *extension_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

Exit format_of(Invocation *invocation, const Operand *operand, int *format) {
    const char *extension = extension_of(operand->text);
    *format = RP_FORMAT_LIST;
    if (operand->format)
        return choose(invocation, "input format", operand->format, input_formats, format);
    for (const Choice *choice = input_formats; choice->name; choice++)
        if (strcasecmp(extension, choice->name) == 0)
            *format = choice->value;
    for (size_t i = 0; i < COUNT_OF(unread_extensions); i++)
        if (strcasecmp(extension, unread_extensions[i]) == 0)
            return complain(invocation, RP_ERROR_UNSUPPORTED,
                            "%s: .%s files cannot be read; automata are read from .jff, .jflap, "
                            ".mata, .att and .json files",
                            operand->text, extension);
    return GO_ON;
}

static Exit load_file(Invocation *invocation, const Operand *operand, rp_language **language) {
    int format;
    Buffer contents = {0};
    Exit status = format_of(invocation, operand, &format);
    if (status == GO_ON)
        status = read_file(invocation, operand->text, &contents);
    invocation->reading = operand->text;
    if (status == GO_ON && rp_read(timed_context(invocation), contents.data, contents.length,
                                   (rp_format)format, &operand->syntax, language) != RP_OK)
        status = library_failed(invocation);
    invocation->reading = NULL;
    buffer_free(&contents);
    return status;
}

static void warn_if_path(Invocation *invocation, const Operand *operand) {
    const char *extension = extension_of(operand->text);
    bool is_known = strcasecmp(extension, "txt") == 0;
    for (const Choice *choice = input_formats; choice->name; choice++)
        is_known |= strcasecmp(extension, choice->name) == 0;
    /* With grep, it is usual to search for the name of a file. */
    if (is_known && !invocation->command->takes_more_operands && is_regular_file(operand->text))
        warn_about(
            invocation, operand->text, 0,
            "this is read as a pattern; put -f before it to read the file, or -e if it is one");
}

Exit load_operands(Invocation *invocation, rp_language **languages, int count) {
    Exit status = GO_ON;
    for (int i = 0; i < count && status == GO_ON; i++) {
        const Operand *operand = &invocation->operands[i];
        if (operand->is_plain)
            warn_if_path(invocation, operand);
        if (operand->is_file)
            status = load_file(invocation, operand, &languages[i]);
        else if (rp_parse(timed_context(invocation), operand->text, operand->length,
                          &operand->syntax, &languages[i]) != RP_OK)
            status = library_failed(invocation);
        invocation->bytes |= status == GO_ON && rp_language_is_bytes(languages[i]);
    }
    return status;
}
