/* reprove cost, as text. */
#include "report/cost.h"

#include "cli/reply.h"

#include <inttypes.h>

/* A line under a wider pattern would wrap, and then only confuse. */
enum { WIDEST_DRAWN = 88, SAMPLES_SHOWN = 3 };

static bool is_in_rival(const rp_cost_report *report, size_t offset) {
    for (size_t i = 0; i < report->rival_count; i++)
        if (report->rivals[i].start <= offset && offset < report->rivals[i].end)
            return true;
    return false;
}

static void underline_rivals(FILE *out, const rp_cost_report *report) {
    char line[WIDEST_DRAWN];
    size_t width = 0;
    size_t drawn = 0;
    fputs("  pattern  ", out);
    for (size_t start = 0, end = 1; end <= report->pattern_length; end++) {
        bool is_rival = is_in_rival(report, start);
        if (end < report->pattern_length && is_in_rival(report, end) == is_rival)
            continue;
        for (size_t more = print_visible(out, report->pattern + start, end - start); more--;
             width++)
            line[width % WIDEST_DRAWN] = is_rival ? '^' : ' ';
        drawn = is_rival ? width : drawn;
        start = end;
    }
    fputc('\n', out);
    if (width <= WIDEST_DRAWN)
        fprintf(out, "           %.*s\n", (int)drawn, line);
}

static void print_rivals(FILE *out, const rp_cost_report *report) {
    underline_rivals(out, report);
    fputs("  cause    ", out);
    for (size_t i = 0; i < report->rival_count; i++) {
        rp_extent rival = report->rivals[i];
        fputs(i == 0 ? "" : " and ", out);
        print_visible(out, report->pattern + rival.start, rival.end - rival.start);
    }
    if (report->search_competes)
        fprintf(out, " read%s the same text again from each start of the search\n",
                report->rival_count == 1 ? "s" : "");
    else
        fprintf(out, " can %s the same text in many ways\n",
                report->rival_count == 1 ? "read" : "share");
}

static void print_family(FILE *out, const rp_cost_report *report) {
    fputs("  text     ", out);
    for (const rp_pumped *part = report->parts; part < report->parts + report->part_count; part++) {
        fputs(part == report->parts ? "" : " + ", out);
        if (part->prefix->length)
            fprintf(out, "%s + ", part->prefix->quoted);
        fprintf(out, "%s * n", part->pump->quoted);
    }
    if (report->suffix->length)
        fprintf(out, " + %s", report->suffix->quoted);
    fputs("\n  steps    ", out);
    for (size_t i = report->sample_count - SAMPLES_SHOWN; i < report->sample_count; i++)
        fprintf(out, "%" PRIu64 " at n = %zu%s", report->samples[i].steps, report->samples[i].pumps,
                i + 1 < report->sample_count ? ", " : "\n");
}

static void print_fix(FILE *out, const rp_cost_fix *fix) {
    static const char *const promises[] = {
        [RP_KEEPS_ALL] = "with the same matches and groups",
        [RP_KEEPS_FIRST_MATCH] = "but the same only for the first match in a text",
        [RP_KEEPS_ACCEPTING] = "but the same only in whether a text has a match"};
    fputs("  fix      ", out);
    print_visible(out, fix->pattern, fix->length);
    if (fix->degree == 1)
        fprintf(out, "\n           linear, %s\n", promises[fix->keeps]);
    else
        fprintf(out, "\n           of degree %zu, %s\n", fix->degree, promises[fix->keeps]);
}

static void print_cost(const Invocation *invocation, const void *result) {
    const rp_cost_report *report = ((const Costing *)result)->report;
    FILE *out = invocation->out;
    char verdict[160] = "exponential";
    if (report->growth == RP_GROWTH_LINEAR)
        (void)snprintf(verdict, sizeof verdict, "linear%s",
                       report->engine_is_linear ? ": this dialect's engine does not backtrack"
                                                : "");
    else if (report->growth == RP_GROWTH_POLYNOMIAL)
        (void)snprintf(verdict, sizeof verdict, "polynomial, of degree %zu", report->degree);
    else if (report->why_unknown)
        (void)snprintf(verdict, sizeof verdict, "unknown: %s", report->why_unknown);
    print_verdict(invocation, report->growth == RP_GROWTH_LINEAR, verdict);
    if (!report->suffix)
        return;
    print_rivals(out, report);
    print_family(out, report);
    if (report->fix)
        print_fix(out, report->fix);
    fputs("  A real engine may hide this, if it first looks for a required character or length,\n"
          "  makes repeats possessive, skips starts, or remembers what has failed.\n",
          out);
}

const Command cost_command = {
    &rp_report_cost,
    "  $ reprove cost '^\\d+,\\d+$'\n"
    "  linear\n",
    .print = print_cost,
};
