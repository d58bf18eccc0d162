/* reprove audit: its options, its tasks and its certificate. */
#include "audit.h"

#include <stdlib.h>
#include <string.h>

enum { OVERLAPS, UNCOVERED, PROBLEMS, BUDGET, SHARD };

/* The rules whose numbers, from 0, leave this remainder. */
typedef struct Shard {
    uint64_t remainder, count;
} Shard;

static Exit parse_shard(Invocation *invocation, const char *given, Shard *shard) {
    static const char digits[] = "0123456789";
    if (!given)
        return GO_ON;
    const char *slash = given + strspn(given, digits);
    if (*slash == '/' && slash[1 + strspn(slash + 1, digits)] == '\0') {
        *shard = (Shard){strtoull(given, NULL, 10) - 1, strtoull(slash + 1, NULL, 10)};
        if (shard->remainder < shard->count)
            return GO_ON;
    }
    return complain(invocation, RP_ERROR_USAGE, "--shard takes I/N, with I from 1 to N, not '%s'",
                    given);
}

static Exit parse_options(AuditRun *run, Shard *shard) {
    Invocation *invocation = run->invocation;
    run->hides_live = own_option(invocation, PROBLEMS);
    run->wants_overlaps = own_option(invocation, OVERLAPS);
    Exit status = parse_count(invocation, "--budget", own_option(invocation, BUDGET), INT64_MAX,
                              &run->how.budget);
    if (status == GO_ON && own_option(invocation, BUDGET) && run->how.budget == 0)
        return complain(invocation, RP_ERROR_USAGE, "--budget needs at least one step");
    return status == GO_ON ? parse_shard(invocation, own_option(invocation, SHARD), shard) : status;
}

/* Only counts it, until there is a place for the tasks. */
static void add_task(AuditRun *run, TaskKind kind, uint32_t rule, uint32_t mode) {
    if (run->tasks)
        run->tasks[run->task_count] = (Task){kind, rule, .mode = mode};
    run->task_count++;
}

/* Planning takes rules times modes. With one mode it goes on, so that each rule gets a finding. */
static bool is_late(const AuditRun *run) {
    return rp_rules_modes(run->rules) > 1 && is_out_of_time(run->invocation);
}

static void list_tasks(AuditRun *run, Shard shard, const uint32_t *last_rules) {
    uint32_t rules = rp_rules_count(run->rules);
    uint32_t modes = rp_rules_modes(run->rules);
    run->task_count = 0;
    for (uint32_t rule = 0; (rule == 0 || rule < rules) && !is_late(run); rule++) {
        if (rule % shard.count != shard.remainder)
            continue;
        for (uint32_t mode = 0; mode < modes; mode++)
            if (rp_rules_in_mode(run->rules, rule, mode))
                add_task(run, TASK_RULE, rule, mode);
        if (run->wants_overlaps && rule > 0)
            add_task(run, TASK_OVERLAPS, rule, 0);
        for (uint32_t mode = 0; run->wants_coverage && mode < modes; mode++)
            if (last_rules[mode] == rule)
                add_task(run, TASK_COVERAGE, rule, mode);
    }
}

static Exit plan_tasks(AuditRun *run, Shard shard) {
    uint32_t modes = rp_rules_modes(run->rules);
    uint32_t *last_rules = calloc(modes, sizeof *last_rules);
    run->wants_coverage =
        own_option(run->invocation, UNCOVERED) || (rp_rules_flags(run->rules) & RP_RULES_SCANNER);
    if (last_rules) {
        for (uint32_t mode = 0; mode < modes && !is_late(run); mode++)
            for (uint32_t rule = 0; rule < rp_rules_count(run->rules); rule++)
                last_rules[mode] =
                    rp_rules_in_mode(run->rules, rule, mode) ? rule : last_rules[mode];
        list_tasks(run, shard, last_rules);
        run->tasks = calloc(run->task_count + 1, sizeof *run->tasks);
    }
    if (last_rules && run->tasks)
        list_tasks(run, shard, last_rules);
    free(last_rules);
    if (is_late(run))
        return complain(run->invocation, RP_ERROR_LIMIT, "the time limit was reached");
    return run->tasks
               ? GO_ON
               : complain(run->invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
}

static Exit certify(const AuditRun *run, const rp_options *options) {
    Invocation *invocation = run->invocation;
    const rp_finding **findings = calloc(run->task_count + 1, sizeof(const rp_finding *));
    if (!findings)
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    size_t count = 0;
    for (size_t i = 0; i < run->task_count; i++)
        if (run->tasks[i].finding)
            findings[count++] = run->tasks[i].finding;
    rp_status status =
        rp_audit_certify(timed_context(invocation), run->rules, findings, count, options);
    free((void *)findings);
    return settle_question(invocation, status, NULL);
}

static Exit audit(AuditRun *run) {
    Invocation *invocation = run->invocation;
    Shard shard = {0, 1};
    rp_options options;
    Exit status = parse_options(run, &shard);
    if (status != GO_ON || (status = read_rules_text(invocation, &run->text)) != GO_ON ||
        (status = begin_question(invocation, &options)) != GO_ON)
        return status;
    run->options = options;
    run->options.proof = NULL;
    if ((!options.question_only && (status = start_workers(run)) != GO_ON) ||
        (status = parse_rules(invocation, &run->text, &run->rules)) != GO_ON)
        return status;
    if (options.question_only)
        return certify(run, &options);
    if ((status = plan_tasks(run, shard)) != GO_ON || (status = do_tasks(run)) != GO_ON ||
        (options.proof && (status = certify(run, &options)) != GO_ON))
        return status;
    clear_progress(invocation);
    return report_audit(run);
}

static Exit run_audit(Invocation *invocation) {
    AuditRun run = {invocation, .how = RP_AUDIT_OPTIONS_INIT};
    Exit status = audit(&run);
    free_workers(&run);
    for (size_t i = 0; run.tasks && i < run.task_count; i++) {
        buffer_free(&run.tasks[i].examples);
        buffer_free(&run.tasks[i].text);
    }
    free(run.tasks);
    buffer_free(&run.text.contents);
    return status;
}

const Command audit_command = {
    "audit",
    "-f RULES",
    "Which rules of an ordered list can never win?",
    "  $ printf '%s\\n' '/users/[^/]+' '/users/new' > routes.txt\n"
    "  $ reprove audit -f routes.txt\n"
    "  routes.txt:1: note: rule 1 is live: \"/users/a\" reaches it\n"
    "  routes.txt:2: warning: rule 2 is dead: covered by rule 1 (line 1)\n",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [OVERLAPS] = {0, "overlaps", NULL, "also list the pairs of rules that share a word"},
            [UNCOVERED] = {0, "uncovered", NULL,
                           "also look for input that no rule matches (always, for a scanner)"},
            [PROBLEMS] = {0, "problems", NULL, "print no line for a live rule"},
            [BUDGET] = {0, "budget", "STEPS", "the most for one rule (default 1000000000)"},
            [SHARD] = {0, "shard", "I/N", "audit only every Nth rule, starting with rule I"},
        },
    .run = run_audit,
};
