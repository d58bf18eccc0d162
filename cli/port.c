/* reprove port, as text. The pattern is alone on the first line, for a script to take. */
#include "cli/reply.h"

static void print_pattern(FILE *out, const char *indent, const rp_ported *ported) {
    fputs(indent, out);
    if (is_capable_terminal(out))
        print_visible(out, ported->pattern, ported->length);
    else
        fwrite(ported->pattern, 1, ported->length, out);
    fputc('\n', out);
    if (ported->flags[0])
        fprintf(out, "%s  flags: %s\n", indent, ported->flags);
}

static bool is_same_text(const char *a, size_t a_length, const char *b, size_t b_length) {
    return a_length == b_length && memcmp(a, b, a_length) == 0;
}

static bool is_same_change(const rp_port_change *a, const rp_port_change *b) {
    return is_same_text(a->before, a->before_length, b->before, b->before_length) &&
           is_same_text(a->after, a->after_length, b->after, b->after_length) &&
           strcmp(a->reason, b->reason) == 0;
}

static void print_piece(FILE *out, const char *text, size_t length) {
    if (length == 0)
        fputs("nothing", out);
    print_visible(out, text, length);
}

/* A change that is made in several places has one line, at the first of them. */
static void print_change(FILE *out, const rp_port_report *report, size_t index) {
    enum { MOST_PLACES = 5 };
    const rp_port_change *change = &report->changes[index];
    size_t places = 0;
    for (size_t i = index; i-- > 0;)
        if (is_same_change(change, &report->changes[i]))
            return;
    fputs(change->offset == RP_NO_OFFSET ? "  in the flags" : "  at", out);
    for (size_t i = index; i < report->change_count && change->offset != RP_NO_OFFSET; i++)
        if (is_same_change(change, &report->changes[i]) && places++ < MOST_PLACES)
            fprintf(out, "%s %zu", places > 1 ? "," : "", report->changes[i].offset);
    if (places > MOST_PLACES)
        fprintf(out, " and %zu more", places - MOST_PLACES);
    fputs(", ", out);
    print_piece(out, change->before, change->before_length);
    fputs(" becomes ", out);
    print_piece(out, change->after, change->after_length);
    fprintf(out, ": %s\n", change->reason);
}

static void print_obstacle(const Invocation *invocation, const rp_port_report *report) {
    FILE *out = invocation->out;
    print_verdict(invocation, false, "not portable");
    fputs("  ", out);
    if (report->offset != RP_NO_OFFSET)
        fprintf(out, "at %zu: ", report->offset);
    fprintf(out, "%s\n", report->reason);
    if (report->witness) {
        fprintf(out, "  the nearest pattern differs on %s:\n", report->witness->quoted);
        print_pattern(out, "    ", &report->nearest);
    }
}

static void print_offer(FILE *out, const rp_port_report *report) {
    const rp_ported *first = report->patterns;
    bool is_nearest = report->witness && report->pattern_count == 1 &&
                      is_same_text(first->pattern, first->length, report->nearest.pattern,
                                   report->nearest.length);
    const char *kept =
        report->keeps == RP_KEEPS_MATCH ? "always finds the same match" : "accepts the same texts";
    if (report->pattern_count > 1)
        fputs("  the same texts are those that all of these accept:\n", out);
    else if (is_nearest)
        fprintf(out, "  but it %s\n", kept);
    else
        fprintf(out, "  this one %s:\n", kept);
    for (size_t i = 0; i < report->pattern_count && !is_nearest; i++)
        print_pattern(out, "    ", &report->patterns[i]);
}

static bool goes_beyond_ascii(const rp_word *word) {
    for (size_t i = 0; word && i < word->symbol_count; i++)
        if (word->symbols[i] > 0x7F)
            return true;
    return false;
}

static void print(const Invocation *invocation, const void *result) {
    const rp_port_report *report = *(rp_port_report *const *)result;
    if (report->keeps != RP_KEEPS_ALL) {
        print_obstacle(invocation, report);
        if (report->keeps != RP_KEEPS_NOTHING)
            print_offer(invocation->out, report);
        if (goes_beyond_ascii(report->witness))
            fputs("  if your text is ASCII, try --alphabet '[\\x00-\\x7f]'\n", invocation->out);
        return;
    }
    print_pattern(invocation->out, "", report->patterns);
    for (size_t i = 0; i < report->change_count; i++)
        print_change(invocation->out, report, i);
}

const Command port_command = {
    &rp_report_port,
    "  $ reprove port --to-dialect python '(?<year>[0-9]{4})\\z'\n"
    "  (?P<year>[0-9]{4})\\Z\n"
    "    at 0, (?<year> becomes (?P<year>: python names a group in another way\n"
    "    at 17, \\z becomes \\Z: python does not take this\n",
    .print = print,
};
