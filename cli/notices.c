/* A notice reads like a compiler's: its place, its message, and the text at fault over carets. */
#include "cli/notices.h"

enum { MOST_SHOWN_OF_A_CODE = 5 };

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

static Tally *tally_of(Invocation *invocation, const char *code) {
    for (int i = 0; i < invocation->tally_count; i++)
        if (strcmp(invocation->tallies[i].code, code) == 0)
            return &invocation->tallies[i];
    if (invocation->tally_count < MOST_TALLIES)
        invocation->tallies[invocation->tally_count++].code = code;
    return &invocation->tallies[invocation->tally_count - 1];
}

void show_notice(Invocation *invocation, const Notice *notice) {
    bool is_shown = notice->what.kind == RP_OK
                        ? tally_of(invocation, notice->what.code)->count++ < MOST_SHOWN_OF_A_CODE
                        : !invocation->in_batch;
    if (is_shown)
        print_notice(invocation, notice);
}

void sum_up_warnings(Invocation *invocation) {
    for (int i = 0; i < invocation->tally_count; i++) {
        Tally tally = invocation->tallies[i];
        if (tally.count <= MOST_SHOWN_OF_A_CODE)
            continue;
        char message[160];
        snprintf(message, sizeof message, "%zu more of this kind (%s); --json lists them all",
                 tally.count - MOST_SHOWN_OF_A_CODE, tally.code);
        print_notice(invocation, &(Notice){.what = {.message = message, .offset = RP_NO_OFFSET}});
    }
}
