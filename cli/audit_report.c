/* The results of an audit, as a compiler's messages or as JSON. */
#include "audit.h"

#include <string.h>

/* The tasks about one rule, one for each of its modes. */
typedef struct RuleTasks {
    const Task *items;
    size_t count;
} RuleTasks;

static rp_finding finding_of(const Task *task) {
    if (task->finding)
        return *task->finding;
    Example why = example_of(task, 0);
    return (rp_finding){task->rule, task->mode, .cause = why.cause,
                        .reason = task->text.data + why.start + 1};
}

static RuleTasks rule_tasks_at(const AuditRun *run, size_t first) {
    RuleTasks tasks = {run->tasks + first, 0};
    while (first + tasks.count < run->task_count && tasks.items[tasks.count].kind == TASK_RULE &&
           tasks.items[tasks.count].rule == tasks.items[0].rule)
        tasks.count++;
    return tasks;
}

/* A rule is live if it is so in any mode, and dead if it is so in all. */
static rp_finding overall(RuleTasks tasks) {
    rp_finding best = finding_of(&tasks.items[0]);
    for (size_t i = 1; i < tasks.count && best.verdict != RP_RULE_LIVE; i++) {
        rp_finding next = finding_of(&tasks.items[i]);
        if (next.verdict == RP_RULE_LIVE ||
            (next.verdict == RP_RULE_UNKNOWN && best.verdict == RP_RULE_DEAD))
            best = next;
    }
    return best;
}

static const char *shown_text(const Task *task, Example example) {
    return task->text.data + example.start + example.length + 1;
}

static bool is_scanner(const AuditRun *run) {
    return rp_rules_flags(run->rules) & RP_RULES_SCANNER;
}

static bool has_modes(const AuditRun *run) { return rp_rules_modes(run->rules) > 1; }

static size_t line_of(const AuditRun *run, uint32_t rule) {
    size_t line = rp_rules_line(run->rules, rule);
    return line ? line : 1;
}

/* ---- For people ---- */

static void print_text(const AuditRun *run, const char *text) {
    print_visible(run->invocation->out, text, strlen(text));
}

static void begin_line(const AuditRun *run, uint32_t rule, bool is_warning) {
    const Invocation *invocation = run->invocation;
    const Operand *operand = &invocation->operands[0];
    print_text(run, !operand->is_file                 ? "<pattern>"
                    : strcmp(operand->text, "-") == 0 ? "<stdin>"
                                                      : operand->text);
    fprintf(invocation->out, ":%zu: ", line_of(run, rule));
    print_coloured(invocation, invocation->out, is_warning ? MAGENTA : GREEN,
                   is_warning ? "warning: " : "note: ");
}

static void print_rule(const AuditRun *run, uint32_t rule) {
    fputs("rule ", run->invocation->out);
    print_text(run, rp_rules_name(run->rules, rule));
}

static void print_other_rule(const AuditRun *run, uint32_t rule) {
    print_rule(run, rule);
    fprintf(run->invocation->out, " (line %zu)", line_of(run, rule));
}

static void print_mode(const AuditRun *run, uint32_t mode) {
    if (has_modes(run))
        fprintf(run->invocation->out, " in <%s>", rp_rules_mode_name(run->rules, mode));
}

static void print_cover(const AuditRun *run, const rp_finding *finding) {
    FILE *out = run->invocation->out;
    size_t count = finding->covered_by_count;
    if (count == 0)
        fputs(finding->matches_empty ? "it matches no token" : "it matches nothing", out);
    for (size_t i = 0; i < count; i++) {
        fputs(i == 0 ? "covered by " : i + 1 < count ? ", " : " and ", out);
        print_other_rule(run, finding->covered_by[i]);
    }
    if (!finding->irredundant)
        fputs(" (fewer may do)", out);
}

static const char *const verdict_names[] = {
    [RP_RULE_UNKNOWN] = "unknown", [RP_RULE_LIVE] = "live", [RP_RULE_DEAD] = "dead"};

static const char *doubt_of_length(bool shortest) {
    return shortest ? "" : " (there may be a shorter word)";
}

static void print_finding(const AuditRun *run, const rp_finding *finding, bool is_warning) {
    FILE *out = run->invocation->out;
    begin_line(run, finding->rule, is_warning);
    print_rule(run, finding->rule);
    fprintf(out, " is %s", verdict_names[finding->verdict]);
    print_mode(run, finding->mode);
    fputs(": ", out);
    if (finding->verdict == RP_RULE_LIVE)
        fprintf(out, "%s reaches it%s", finding->witness->quoted,
                doubt_of_length(finding->shortest));
    else if (finding->verdict == RP_RULE_DEAD)
        print_cover(run, finding);
    else
        print_text(run, finding->reason);
    fputc('\n', out);
}

static void print_findings(const AuditRun *run, RuleTasks tasks) {
    rp_finding whole = overall(tasks);
    for (size_t i = 0; i < tasks.count; i++) {
        rp_finding finding = finding_of(&tasks.items[i]);
        if (finding.verdict != RP_RULE_LIVE || !run->hides_live)
            print_finding(run, &finding,
                          finding.verdict != RP_RULE_LIVE && whole.verdict != RP_RULE_LIVE);
    }
    if (whole.matches_empty && is_scanner(run)) {
        begin_line(run, whole.rule, true);
        print_rule(run, whole.rule);
        fputs(" matches the empty string\n", run->invocation->out);
    }
}

static void print_overlap(const AuditRun *run, const Task *task, Example example) {
    FILE *out = run->invocation->out;
    begin_line(run, task->rule, example.cause != RP_OK);
    print_rule(run, task->rule);
    fputs(example.cause == RP_OK ? " overlaps " : " may overlap ", out);
    if (example.other == task->rule)
        fputs("other rules", out);
    else
        print_other_rule(run, example.other);
    fprintf(out, ": %s", shown_text(task, example));
    if (example.cause == RP_OK)
        fprintf(out, " matches both%s", doubt_of_length(example.shortest));
    fputc('\n', out);
}

static void print_uncovered(const AuditRun *run, const Task *task, Example example) {
    FILE *out = run->invocation->out;
    begin_line(run, task->rule, example.cause == RP_OK);
    fputs(example.cause == RP_OK ? "no rule" : "there may be input that no rule", out);
    print_mode(run, task->mode);
    fprintf(out, " matches%s %s\n", example.cause == RP_OK ? "" : ":", shown_text(task, example));
}

static void print_for_people(const AuditRun *run) {
    for (size_t at = 0; at < run->task_count;) {
        const Task *task = &run->tasks[at];
        RuleTasks tasks = rule_tasks_at(run, at);
        at += tasks.count ? tasks.count : 1;
        if (tasks.count > 0)
            print_findings(run, tasks);
        for (size_t i = 0; tasks.count == 0 && i < example_count(task); i++)
            (task->kind == TASK_OVERLAPS ? print_overlap : print_uncovered)(run, task,
                                                                            example_of(task, i));
    }
}

/* ---- As JSON ---- */

static void put_string(const AuditRun *run, const char *key, const char *text) {
    fprintf(run->invocation->out, "\"%s\": ", key);
    print_json_string(run->invocation->out, text, strlen(text), false);
}

static void put_witness(const AuditRun *run, const char *text, size_t length, bool shortest) {
    fputs("\"witness\": ", run->invocation->out);
    print_json_string(run->invocation->out, text, length,
                      rp_rules_flags(run->rules) & RP_RULES_BYTES);
    fputs(shortest ? "" : ", \"shortest\": false", run->invocation->out);
}

static void put_cause(const AuditRun *run, rp_status cause, const char *reason) {
    fprintf(run->invocation->out, "\"kind\": \"%s\", ",
            cause == RP_ERROR_LIMIT ? "limit" : "unsupported");
    put_string(run, "reason", reason);
}

/* The rules that cover it in any of its modes, ascending. */
static void put_cover(FILE *out, RuleTasks tasks) {
    fputs("\"covered_by\": [", out);
    bool irredundant = true;
    for (uint64_t from = 0, least = 0; least != UINT64_MAX; from = least + 1) {
        least = UINT64_MAX;
        for (size_t i = 0; i < tasks.count; i++) {
            const rp_finding *finding = tasks.items[i].finding;
            size_t at = 0;
            while (at < finding->covered_by_count && finding->covered_by[at] < from)
                at++;
            if (at < finding->covered_by_count && finding->covered_by[at] < least)
                least = finding->covered_by[at];
            irredundant &= finding->irredundant;
        }
        if (least != UINT64_MAX)
            fprintf(out, "%s%lu", from ? ", " : "", (unsigned long)least + 1);
    }
    fputs(irredundant ? "]" : "], \"irredundant\": false", out);
}

static void put_verdict(const AuditRun *run, RuleTasks tasks) {
    FILE *out = run->invocation->out;
    rp_finding finding = overall(tasks);
    fprintf(out, ", \"status\": \"%s\", ", verdict_names[finding.verdict]);
    if (finding.verdict == RP_RULE_DEAD) {
        put_cover(out, tasks);
    } else if (finding.verdict == RP_RULE_UNKNOWN) {
        put_cause(run, finding.cause, finding.reason);
    } else {
        put_witness(run, finding.witness->text, finding.witness->length, finding.shortest);
    }
}

static void put_rule(const AuditRun *run, RuleTasks tasks) {
    FILE *out = run->invocation->out;
    uint32_t rule = tasks.items[0].rule;
    fprintf(out, "{\"index\": %lu, \"line\": %zu", rule + 1UL, line_of(run, rule));
    if (run->text.format != RP_FORMAT_LIST) {
        fputs(", ", out);
        put_string(run, "name", rp_rules_name(run->rules, rule));
    }
    put_verdict(run, tasks);
    if (overall(tasks).matches_empty)
        fputs(", \"matches_empty\": true", out);
    for (size_t i = 0; has_modes(run) && i < tasks.count; i++) {
        fputs(i == 0 ? ", \"modes\": [{" : ", {", out);
        put_string(run, "mode", rp_rules_mode_name(run->rules, tasks.items[i].mode));
        put_verdict(run, (RuleTasks){&tasks.items[i], 1});
        fputs(i + 1 < tasks.count ? "}" : "}]", out);
    }
    fputc('}', out);
}

static void put_example(const AuditRun *run, const Task *task, Example example) {
    FILE *out = run->invocation->out;
    fputc('{', out);
    if (task->kind == TASK_COVERAGE)
        put_string(run, "mode", rp_rules_mode_name(run->rules, task->mode));
    else if (example.other == task->rule)
        fprintf(out, "\"rules\": [%lu]", task->rule + 1UL);
    else
        fprintf(out, "\"rules\": [%lu, %lu]", example.other + 1UL, task->rule + 1UL);
    fputs(example.cause == RP_OK ? ", " : ", \"status\": \"unknown\", ", out);
    if (example.cause == RP_OK)
        put_witness(run, task->text.data + example.start, example.length, example.shortest);
    else
        put_cause(run, example.cause, shown_text(task, example));
    fputc('}', out);
}

static void put_examples(const AuditRun *run, const char *key, TaskKind kind) {
    FILE *out = run->invocation->out;
    const char *separator = "";
    fprintf(out, ", \"%s\": [", key);
    for (const Task *task = run->tasks; task < run->tasks + run->task_count; task++) {
        for (size_t i = 0; task->kind == kind && i < example_count(task); i++, separator = ", ") {
            fputs(separator, out);
            put_example(run, task, example_of(task, i));
        }
    }
    fputc(']', out);
}

static void print_as_json(const AuditRun *run) {
    FILE *out = run->invocation->out;
    const char *separator = "";
    fputs("{\"rules\": [", out);
    for (size_t at = 0; at < run->task_count;) {
        RuleTasks tasks = rule_tasks_at(run, at);
        at += tasks.count ? tasks.count : 1;
        if (tasks.count > 0) {
            fputs(separator, out);
            put_rule(run, tasks);
            separator = ", ";
        }
    }
    fputc(']', out);
    if (run->wants_overlaps)
        put_examples(run, "overlaps", TASK_OVERLAPS);
    if (run->wants_coverage)
        put_examples(run, "uncovered", TASK_COVERAGE);
    fputs("}\n", out);
}

/* ---- The exit status ---- */

static Exit status_of(const AuditRun *run) {
    bool limited = false;
    bool unsupported = false;
    for (size_t at = 0; at < run->task_count;) {
        const Task *task = &run->tasks[at];
        RuleTasks tasks = rule_tasks_at(run, at);
        at += tasks.count ? tasks.count : 1;
        for (size_t i = 0; tasks.count == 0 && i < example_count(task); i++)
            limited |= example_of(task, i).cause == RP_ERROR_LIMIT;
        rp_finding finding = tasks.count ? overall(tasks) : (rp_finding){.verdict = RP_RULE_LIVE};
        if (finding.verdict == RP_RULE_DEAD)
            return EXIT_NO;
        limited |= finding.cause == RP_ERROR_LIMIT;
        unsupported |= finding.cause == RP_ERROR_UNSUPPORTED;
    }
    return limited ? EXIT_LIMIT : unsupported ? EXIT_ERROR : EXIT_YES;
}

Exit report_audit(const AuditRun *run) {
    if (!run->invocation->quiet)
        (run->invocation->json ? print_as_json : print_for_people)(run);
    return status_of(run);
}
