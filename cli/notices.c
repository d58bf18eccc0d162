/* A notice reads like a compiler's: its place, its message, and the text at fault over carets. */
#include "cli/notices.h"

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

static void print_notice(Invocation *invocation, const Notice *notice) {
    FILE *err = invocation->err;
    const rp_error *what = &notice->what;
    bool is_warning = what->kind == RP_OK;
    clear_progress(&invocation->progress);
    if (notice->origin.file) {
        print_input_name(err, notice->origin.file);
        if (what->line)
            fprintf(err, ":%zu", what->line);
        fputs(": ", err);
    }
    print_coloured(err, invocation->colour, is_warning ? MAGENTA : RED,
                   is_warning ? "warning:" : "error:");
    fputc(' ', err);
    print_visible(err, what->message, strlen(what->message));
    fputc('\n', err);
    if (what->offset != RP_NO_OFFSET)
        print_excerpt(err, what);
}

static void show_warning(Invocation *invocation, const Notice *warning) {
    enum { MOST_WARNINGS = 100 };
    Notice enough = {{.message = "further warnings are not shown", .offset = RP_NO_OFFSET},
                     warning->origin};
    if (invocation->warnings_shown <= MOST_WARNINGS)
        print_notice(invocation, invocation->warnings_shown++ < MOST_WARNINGS ? warning : &enough);
}

void show_notice(Invocation *invocation, const Notice *notice) {
    if (notice->what.kind == RP_OK)
        show_warning(invocation, notice);
    else if (!invocation->in_batch)
        print_notice(invocation, notice);
}
