/* reprove audit, as a compiler's messages. */
#include "report/audit.h"

#include "cli/reply.h"

typedef struct Page {
    const Audit *audit;
    FILE *out;
    const char *colour;
} Page;

static void print_text(const Page *page, const char *text) {
    print_visible(page->out, text, strlen(text));
}

static void begin_line(const Page *page, uint32_t rule, bool is_warning) {
    print_input_name(page->out, file_of(page->audit));
    fprintf(page->out, ":%zu: ", line_of(page->audit, rule));
    print_coloured(page->out, page->colour, is_warning ? MAGENTA : GREEN,
                   is_warning ? "warning: " : "note: ");
}

static void print_rule(const Page *page, uint32_t rule) {
    fputs("rule ", page->out);
    print_text(page, rp_rules_name(page->audit->rules, rule));
}

static void print_other_rule(const Page *page, uint32_t rule) {
    print_rule(page, rule);
    fprintf(page->out, " (line %zu)", line_of(page->audit, rule));
}

static void print_mode(const Page *page, uint32_t mode) {
    if (has_modes(page->audit))
        fprintf(page->out, " in <%s>", rp_rules_mode_name(page->audit->rules, mode));
}

static void print_cover(const Page *page, const rp_finding *finding) {
    FILE *out = page->out;
    size_t count = finding->covered_by_count;
    if (count == 0)
        fputs(finding->matches_empty ? "it matches no token" : "it matches nothing", out);
    for (size_t i = 0; i < count; i++) {
        fputs(i == 0 ? "covered by " : i + 1 < count ? ", " : " and ", out);
        print_other_rule(page, finding->covered_by[i]);
    }
    if (!finding->irredundant)
        fputs(" (fewer may do)", out);
}

static const char *doubt_of_length(bool shortest) {
    return shortest ? "" : " (there may be a shorter word)";
}

static void print_position(const Page *page, size_t position) {
    if (page->audit->how.lexer)
        fprintf(page->out, " at position %zu", position);
}

static void print_finding(const Page *page, const rp_finding *finding, bool is_warning) {
    FILE *out = page->out;
    begin_line(page, finding->rule, is_warning);
    print_rule(page, finding->rule);
    fprintf(out, " is %s", verdict_name(finding->verdict));
    print_mode(page, finding->mode);
    fputs(": ", out);
    if (finding->verdict == RP_RULE_LIVE) {
        fprintf(out, "%s reaches it", finding->witness->quoted);
        print_position(page, finding->position);
        fputs(doubt_of_length(finding->shortest), out);
    } else if (finding->verdict == RP_RULE_DEAD) {
        print_cover(page, finding);
    } else {
        print_text(page, finding->reason);
    }
    fputc('\n', out);
}

static void print_findings(const Page *page, TaskGroup group) {
    rp_finding whole = rp_group_finding(group);
    for (size_t i = 0; i < group.count; i++) {
        rp_finding finding = rp_task_finding(&group.items[i]);
        bool is_warning = finding.verdict != RP_RULE_LIVE && whole.verdict != RP_RULE_LIVE;
        /* A malformed rule has had its error. */
        if ((is_warning || !page->audit->hides_notes) && finding.cause != RP_ERROR_SYNTAX)
            print_finding(page, &finding, is_warning);
    }
    if (whole.matches_empty && is_scanner(page->audit)) {
        begin_line(page, whole.rule, true);
        print_rule(page, whole.rule);
        fputs(" matches the empty string\n", page->out);
    }
}

static void print_overlap(const Page *page, const Task *task, Example example) {
    FILE *out = page->out;
    begin_line(page, task->rule, example.cause != RP_OK);
    print_rule(page, task->rule);
    fputs(example.cause == RP_OK ? " overlaps " : " may overlap ", out);
    if (example.other == task->rule)
        fputs("other rules", out);
    else
        print_other_rule(page, example.other);
    fprintf(out, ": %s", example.shown);
    if (example.cause == RP_OK) {
        fputs(" matches both", out);
        print_position(page, example.position);
        fputs(doubt_of_length(example.shortest), out);
    }
    fputc('\n', out);
}

static void print_uncovered(const Page *page, const Task *task, Example example) {
    FILE *out = page->out;
    if (example.cause == RP_ERROR_UNSUPPORTED && page->audit->hides_notes)
        return;
    begin_line(page, task->rule, example.cause == RP_OK);
    fputs(example.cause == RP_OK ? "no rule" : "there may be input that no rule", out);
    print_mode(page, task->mode);
    fprintf(out, " matches%s %s", example.cause == RP_OK ? "" : ":", example.shown);
    if (example.cause == RP_OK)
        print_position(page, example.position);
    fputc('\n', out);
}

static void print_examples(const Page *page, const Task *task) {
    Example example;
    for (size_t at = 0; rp_task_next_example(task, &at, &example);)
        (task->kind == TASK_OVERLAPS ? print_overlap : print_uncovered)(page, task, example);
}

static void print_audit(const Invocation *invocation, const Audit *audit) {
    Page page = {audit, invocation->out, invocation->colour};
    TaskGroup group;
    for (size_t at = 0; rp_audit_next_group(audit, &at, &group);) {
        if (group.items->kind == TASK_RULE)
            print_findings(&page, group);
        else
            print_examples(&page, group.items);
    }
}

static void print(const Invocation *invocation, const void *result) {
    const Audits *audits = result;
    for (int i = 0; i < audits->count; i++)
        print_audit(invocation, &audits->items[i]);
}

const Command audit_command = {
    &rp_report_audit,
    "  $ printf '%s\\n' '/users/[^/]+' '/users/new' > routes.txt\n"
    "  $ reprove audit -f routes.txt\n"
    "  routes.txt:1: note: rule 1 is live: \"/users/a\" reaches it\n"
    "  routes.txt:2: warning: rule 2 is dead: covered by rule 1 (line 1)\n",
    .print = print,
};
