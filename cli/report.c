/* Errors and warnings, for people and as JSON, and printing users' text safely. */
#include "cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t decode_character(const char *text, size_t length, unsigned long *character) {
    static const unsigned long smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned long value = (unsigned char)text[0];
    size_t size = value < 0x80   ? 1
                  : value < 0xC0 ? 0
                  : value < 0xE0 ? 2
                  : value < 0xF0 ? 3
                  : value < 0xF8 ? 4
                                 : 0;
    if (size > length)
        return 0;
    value &= size > 1 ? 0x7FU >> size : 0xFF;
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (text[i] & 0x3F);
    }
    *character = value;
    return value < smallest[size] || value > 0x10FFFF || value >> 11 == 0x1B ? 0 : size;
}

/* Near enough to put a caret under the right place: combining marks, East Asian scripts, emoji. */
static size_t width_of(unsigned long c) {
    if ((c >= 0x300 && c < 0x370) || (c >= 0xFE00 && c < 0xFE10))
        return 0;
    bool wide = (c >= 0x1100 && c < 0x1160) || (c >= 0x2E80 && c < 0xA4D0) ||
                (c >= 0xAC00 && c < 0xD7A4) || (c >= 0xF900 && c < 0xFB00) ||
                (c >= 0xFF01 && c < 0xFF61) || (c >= 0x1F300 && c < 0x1FB00) ||
                (c >= 0x20000 && c < 0x40000);
    return wide ? 2 : 1;
}

static bool steers_the_terminal(unsigned long c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x200B && c <= 0x200F) ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF;
}

/* How much of the text's start is printable ASCII, which can be written in one piece. */
static size_t plain_length(const char *text, size_t length, bool in_json) {
    size_t at = 0;
    while (at < length && text[at] >= ' ' && text[at] <= '~' &&
           !(in_json && (text[at] == '"' || text[at] == '\\')))
        at++;
    return at;
}

size_t print_visible(FILE *stream, const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0, size; at < length; at += size) {
        size = plain_length(text + at, length - at, false);
        if (size > 0) {
            width += fwrite(text + at, 1, size, stream);
            continue;
        }
        unsigned long character;
        size = decode_character(text + at, length - at, &character);
        if (size > 0 && !steers_the_terminal(character)) {
            fwrite(text + at, 1, size, stream);
            width += width_of(character);
        } else if (size > 1) {
            width += (size_t)fprintf(stream, "\\u{%lX}", character);
        } else {
            width += (size_t)fprintf(stream, "\\x%02X", (unsigned char)text[at]);
            size = 1;
        }
    }
    return width;
}

void print_json_string(FILE *stream, const char *text, size_t length, bool bytes) {
    static const char special[] = "\"\\\n\t\r";
    fputc('"', stream);
    for (size_t at = 0, size; at < length; at += size ? size : 1) {
        size = plain_length(text + at, length - at, true);
        if (size > 0) {
            fwrite(text + at, 1, size, stream);
            continue;
        }
        unsigned long character = (unsigned char)text[at];
        size = bytes ? 1 : decode_character(text + at, length - at, &character);
        const char *escape = text[at] ? strchr(special, text[at]) : NULL;
        if (escape)
            fprintf(stream, "\\%c", "\"\\ntr"[escape - special]);
        else if (size == 0 || steers_the_terminal(character) || (bytes && character > 0x7F))
            fprintf(stream, "\\u%04lx", size == 0 ? 0xFFFD : character);
        else
            fwrite(text + at, 1, size, stream);
    }
    fputc('"', stream);
}

void print_json_word(const Invocation *invocation, const rp_word *word) {
    print_json_string(invocation->out, word->text, word->length, invocation->bytes);
}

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

static bool uses_colour(const Invocation *invocation, FILE *stream) {
    const char *setting = invocation->values[OPTION_COLOR];
    if (setting && strcmp(setting, "auto") != 0)
        return strcmp(setting, "always") == 0;
    const char *opted_out = getenv("NO_COLOR");
    return !(opted_out && *opted_out) && is_capable_terminal(stream);
}

void print_coloured(const Invocation *invocation, FILE *stream, Colour colour, const char *text) {
    int length = (int)strcspn(text, "\n");
    if (uses_colour(invocation, stream))
        fprintf(stream, "\033[1;%dm%.*s\033[0m%s", (int)colour, length, text, text + length);
    else
        fputs(text, stream);
}

static void print_excerpt(FILE *stream, const rp_error *error) {
    size_t start = error->excerpt_offset;
    size_t rest = error->excerpt_length - start;
    size_t length = error->length < rest ? error->length : rest;
    size_t indent = (size_t)fprintf(stream, start < error->offset ? "  ..." : "  ");
    indent += print_visible(stream, error->excerpt, start);
    size_t carets = print_visible(stream, error->excerpt + start, length);
    print_visible(stream, error->excerpt + start + length, rest - length);
    fprintf(stream, "\n%*s^", (int)indent, "");
    for (; carets > 1; carets--)
        fputc('^', stream);
    fputc('\n', stream);
}

static void print_for_people(Invocation *invocation, Colour colour, const char *severity,
                             const rp_error *error) {
    FILE *err = invocation->err;
    clear_progress(invocation);
    if (invocation->reading) {
        const char *name = strcmp(invocation->reading, "-") == 0 ? "<stdin>" : invocation->reading;
        print_visible(err, name, strlen(name));
        if (error->line)
            fprintf(err, ":%zu", error->line);
        fputs(": ", err);
    }
    print_coloured(invocation, err, colour, severity);
    fputc(' ', err);
    print_visible(err, error->message, strlen(error->message));
    fputc('\n', err);
    if (error->offset != RP_NO_OFFSET)
        print_excerpt(err, error);
}

static void print_as_json(const Invocation *invocation, const rp_error *error) {
    static const char *const kinds[] = {
        [RP_OK] = "internal",           [RP_ERROR_USAGE] = "usage",
        [RP_ERROR_SYNTAX] = "syntax",   [RP_ERROR_UNSUPPORTED] = "unsupported",
        [RP_ERROR_IO] = "io",           [RP_ERROR_LIMIT] = "limit",
        [RP_ERROR_CANCELLED] = "limit", [RP_ERROR_INTERNAL] = "internal"};
    FILE *out = invocation->out;
    fprintf(out, "{\"error\": {\"kind\": \"%s\", \"message\": ", kinds[error->kind]);
    print_json_string(out, error->message, strlen(error->message), false);
    if (error->offset != RP_NO_OFFSET)
        fprintf(out, ", \"offset\": %zu, \"length\": %zu", error->offset, error->length);
    if (invocation->reading) {
        fputs(", \"file\": ", out);
        print_json_string(out, invocation->reading, strlen(invocation->reading), false);
    }
    if (error->line)
        fprintf(out, ", \"line\": %zu", error->line);
    fputs("}}\n", out);
}

Exit report_error(Invocation *invocation, const rp_error *error) {
    invocation->has_failed = true;
    if (invocation->json)
        print_as_json(invocation, error);
    if (!invocation->in_batch)
        print_for_people(invocation, RED, "error:", error);
    return error->kind == RP_ERROR_LIMIT || error->kind == RP_ERROR_CANCELLED ? EXIT_LIMIT
                                                                              : EXIT_ERROR;
}

Exit library_failed(Invocation *invocation) {
    return report_error(invocation, rp_last_error(invocation->context));
}

Exit complain(Invocation *invocation, rp_status kind, const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return report_error(invocation, &(rp_error){kind, message, .offset = RP_NO_OFFSET});
}

void report_warning(void *user, const rp_error *warning) {
    enum { MOST_WARNINGS = 100 };
    static const rp_error enough = {.message = "further warnings are not shown",
                                    .offset = RP_NO_OFFSET};
    Invocation *invocation = user;
    if (invocation->warnings <= MOST_WARNINGS)
        print_for_people(invocation, MAGENTA,
                         "warning:", invocation->warnings++ < MOST_WARNINGS ? warning : &enough);
}

void warn_about(Invocation *invocation, const char *path, size_t line, const char *message) {
    invocation->reading = path;
    report_warning(invocation,
                   &(rp_error){.message = message, .line = line, .offset = RP_NO_OFFSET});
    invocation->reading = NULL;
}
