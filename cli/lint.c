/* reprove lint, as a compiler's messages or as SARIF. */
#include "report/lint.h"

#include "cli/reply.h"

static bool continues_character(String text, size_t at) {
    return at < text.length && (text.text[at] & 0xC0) == 0x80;
}

/* The part at fault over carets, with as much around it as fits in a line. */
static void print_excerpt(FILE *out, String pattern, size_t offset, size_t length) {
    enum { MOST_BEFORE = 30, MOST_BYTES = 90 };
    size_t start = pattern.length > MOST_BYTES && offset > MOST_BEFORE ? offset - MOST_BEFORE : 0;
    size_t end = pattern.length - start > MOST_BYTES ? start + MOST_BYTES : pattern.length;
    while (start < offset && continues_character(pattern, start))
        start++;
    while (end > offset && continues_character(pattern, end))
        end--;
    length = length < end - offset ? length : end - offset;
    size_t indent = (size_t)fprintf(out, start > 0 ? "  ..." : "  ");
    indent += print_visible(out, pattern.text + start, offset - start);
    size_t carets = print_visible(out, pattern.text + offset, length);
    print_visible(out, pattern.text + offset + length, end - offset - length);
    fprintf(out, "%s\n%*s^", end < pattern.length ? "..." : "", (int)indent, "");
    for (; carets > 1; carets--)
        fputc('^', out);
    fputc('\n', out);
}

static void print_complaint(const Invocation *invocation, const Lint *lint,
                            const Complaint *complaint) {
    FILE *out = invocation->out;
    const rp_flaw *flaw = &complaint->flaw;
    bool is_error = flaw->rule == RP_LINT_MALFORMED;
    print_input_name(out, file_name_of(lint, complaint->check));
    fprintf(out, ":%zu", entry_of(complaint->check)->line);
    if (complaint->column)
        fprintf(out, ":%zu", complaint->column);
    fputs(": ", out);
    print_coloured(out, invocation->colour, is_error ? RED : MAGENTA,
                   is_error ? "error: " : "warning: ");
    print_visible(out, complaint->message.data, complaint->message.length);
    fprintf(out, " [%s]\n", rp_lint_rule_code(flaw->rule));
    print_excerpt(out, complaint->pattern, flaw->offset, flaw->length);
}

static void print_count(FILE *out, size_t count, const char *what) {
    if (count > 0)
        fprintf(out, "; %zu %s", count, what);
}

static void print_summary(FILE *out, const Lint *lint) {
    Summary summary = lint->summary;
    fprintf(out, "%zu finding%s in %zu pattern%s", lint->complaint_count,
            plural(lint->complaint_count), summary.patterns, plural(summary.patterns));
    print_count(out, summary.in_baseline, "in the baseline");
    print_count(out, summary.stale, "of the baseline not found");
    print_count(out, summary.undecided, "undecided");
    print_count(out, summary.unsupported, "unsupported");
    fputs(summary.undecided + summary.unsupported > 0 ? " (--json says why)\n" : "\n", out);
}

static bool write_to(void *stream, const char *data, size_t length) {
    return fwrite(data, 1, length, stream) == length;
}

static void print_sarif(FILE *out, const Lint *lint) {
    Json json;
    rp_json_start(&json, (rp_writer){write_to, out}, false);
    rp_lint_write_sarif(lint, &json, NULL);
    rp_json_flush(&json);
    fputc('\n', out);
}

static void print(const Invocation *invocation, const void *result) {
    const Lint *lint = result;
    if (lint->wants_sarif) {
        print_sarif(invocation->out, lint);
        return;
    }
    for (size_t i = 0; i < lint->complaint_count; i++)
        print_complaint(invocation, lint, &lint->complaints[i]);
    print_summary(invocation->out, lint);
}

const Command lint_command = {
    &rp_report_lint,
    "  $ printf '%s\\n' '^[0-9]+$' '^id$[0-9]' > patterns.txt\n"
    "  $ reprove lint -f patterns.txt\n"
    "  patterns.txt:2:4: warning: the pattern matches nothing: this assertion cannot hold here "
    "[matches-nothing]\n"
    "    ^id$[0-9]\n"
    "       ^\n"
    "  1 finding in 2 patterns\n",
    .print = print,
};
