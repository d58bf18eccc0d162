/* Nothing that a user wrote may steer the terminal. */
#include "cli/terminal.h"

#include <stdlib.h>
#include <unistd.h>

bool is_capable_terminal(FILE *stream) {
    /* The answer is kept, as there may be a line to colour for each of a million rules. */
    enum { NOT_KNOWN, CAPABLE, INCAPABLE };
    static _Atomic int answers[STDERR_FILENO + 1];
    int descriptor = fileno(stream);
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return false;
    if (answers[descriptor] == NOT_KNOWN) {
        const char *terminal = getenv("TERM");
        bool is_dumb = terminal && strcmp(terminal, "dumb") == 0;
        answers[descriptor] = !is_dumb && isatty(descriptor) ? CAPABLE : INCAPABLE;
    }
    return answers[descriptor] == CAPABLE;
}

static bool uses_colour(FILE *stream, const char *when) {
    if (when && strcmp(when, "auto") != 0)
        return strcmp(when, "always") == 0;
    const char *opted_out = getenv("NO_COLOR");
    return !(opted_out && *opted_out) && is_capable_terminal(stream);
}

void print_coloured(FILE *stream, const char *when, Colour colour, const char *text) {
    int length = (int)strcspn(text, "\n");
    if (uses_colour(stream, when))
        fprintf(stream, "\033[1;%dm%.*s\033[0m%s", (int)colour, length, text, text + length);
    else
        fputs(text, stream);
}

/* Near enough to put a caret under the right place: combining marks, East Asian scripts, emoji. */
static size_t cells_of(uint32_t c) {
    if ((c >= 0x300 && c < 0x370) || (c >= 0xFE00 && c < 0xFE10))
        return 0;
    bool wide = (c >= 0x1100 && c < 0x1160) || (c >= 0x2E80 && c < 0xA4D0) ||
                (c >= 0xAC00 && c < 0xD7A4) || (c >= 0xF900 && c < 0xFB00) ||
                (c >= 0xFF01 && c < 0xFF61) || (c >= 0x1F300 && c < 0x1FB00) ||
                (c >= 0x20000 && c < 0x40000);
    return wide ? 2 : 1;
}

/* How much of the text's start is printable ASCII, which can be written in one piece. */
static size_t plain_length(const char *text, size_t length) {
    size_t at = 0;
    while (at < length && text[at] >= ' ' && text[at] <= '~')
        at++;
    return at;
}

size_t print_visible(FILE *stream, const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0, size; at < length; at += size) {
        size = plain_length(text + at, length - at);
        if (size > 0) {
            width += fwrite(text + at, 1, size, stream);
            continue;
        }
        uint32_t character;
        size = rp_first_character(text + at, length - at, &character);
        if (size > 0 && !steers_terminals(character)) {
            fwrite(text + at, 1, size, stream);
            width += cells_of(character);
        } else if (size > 1) {
            width += (size_t)fprintf(stream, "\\u{%lX}", (unsigned long)character);
        } else {
            width += (size_t)fprintf(stream, "\\x%02X", (unsigned char)text[at]);
            size = 1;
        }
    }
    return width;
}

void print_input_name(FILE *stream, const char *path) {
    const char *name = is_dash(path) ? "<stdin>" : path;
    print_visible(stream, name, strlen(name));
}

size_t width_of(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xC0) != 0x80;
    return width;
}

void print_padded(FILE *stream, const char *text, size_t width) {
    print_visible(stream, text, strlen(text));
    for (size_t used = width_of(text); used < width; used++)
        fputc(' ', stream);
}
