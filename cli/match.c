/* reprove match, as text. */
#include "report/match.h"

#include "cli/quoted.h"
#include "cli/reply.h"

/* Nodes come in order of their starts, except under an intersection, so a cursor finds each nearly
 * at once. */
typedef struct Cursor {
    const rp_word *word;
    size_t symbol;
    const char *at;
} Cursor;

static void print_span(FILE *out, Cursor *cursor, const rp_parse_node *node) {
    enum { MOST_SHOWN = 40 };
    if (node->start < cursor->symbol)
        *cursor = (Cursor){cursor->word, 0, cursor->word->quoted + 1};
    for (; cursor->symbol < node->start; cursor->symbol++)
        cursor->at = skip_symbol(cursor->at);
    const char *end = cursor->at;
    for (size_t i = 0; i < node->end - node->start && i < MOST_SHOWN; i++)
        end = skip_symbol(end);
    fprintf(out, "\"%.*s\"%s", (int)(end - cursor->at), cursor->at,
            node->end - node->start > MOST_SHOWN ? "…" : "");
}

static void print_tree(FILE *out, const rp_match_report *report) {
    enum { WIDEST_COLUMN = 48 };
    Cursor cursor = {report->word, 0, report->word->quoted + 1};
    size_t width = 0;
    size_t depth = 0;
    for (const rp_parse_node *node = report->tree; node; node = next_node(node, &depth)) {
        size_t needed = 2 * depth + width_of(node->expression);
        width = needed > width && needed <= WIDEST_COLUMN ? needed : width;
    }
    for (const rp_parse_node *node = report->tree; node; node = next_node(node, &depth)) {
        fprintf(out, "  %*s", (int)(2 * depth), "");
        print_padded(out, node->expression, width > 2 * depth ? width - 2 * depth : 0);
        fputs("  ", out);
        print_span(out, &cursor, node);
        fputc('\n', out);
    }
}

static void print_failure(FILE *out, const rp_match_report *report) {
    if (!report->prefix) {
        fputs("  the language is empty\n", out);
        return;
    }
    fprintf(out, "  the longest prefix that could still match is %s\n  next could come ",
            report->prefix->quoted);
    print_padded(out, report->next ? report->next : "only the end", 0);
    fputs(report->next && report->could_end ? " or the end\n" : "\n", out);
}

static void print(const Invocation *invocation, const void *result) {
    const Membership *membership = result;
    const rp_match_report *explanation = membership->explanation;
    print_verdict(invocation, membership->matches, membership->matches ? "match" : "no match");
    if (!explanation)
        return;
    if (explanation->tree)
        print_tree(invocation->out, explanation);
    else if (explanation->matches)
        fputs("  an automaton has no parse tree; derive shows its run\n", invocation->out);
    else
        print_failure(invocation->out, explanation);
}

const Command match_command = {
    &rp_report_match,
    "  $ reprove match '(?!.*--)[a-z-]+' well-known\n"
    "  match\n",
    .print = print,
};
