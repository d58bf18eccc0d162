/* audit: its options, its plan of tasks and its certificate. */
#include "report/audit_team.h"
#include "report/options.h"
#include "report/proof.h"

#include <stdlib.h>

enum { OVERLAPS, UNCOVERED, PROBLEMS, BUDGET, SHARD, LEXER };

/* The rules whose numbers, from 0, leave this remainder. */
typedef struct Shard {
    uint64_t remainder, count;
} Shard;

static bool read_shard(Job *job, const char *given, Shard *shard) {
    static const char digits[] = "0123456789";
    if (!given)
        return true;
    const char *slash = given + strspn(given, digits);
    if (*slash == '/' && slash[1 + strspn(slash + 1, digits)] == '\0') {
        *shard = (Shard){strtoull(given, NULL, 10) - 1, strtoull(slash + 1, NULL, 10)};
        if (shard->remainder < shard->count)
            return true;
    }
    return rp_job_fail(job, RP_ERROR_USAGE, "--shard takes I/N, with I from 1 to N, not '%s'",
                       given);
}

static bool read_options(Job *job, Audit *audit, Shard *shard) {
    audit->job = job;
    audit->how = RP_AUDIT_OPTIONS_INIT;
    audit->how.lexer = own_option(job, LEXER);
    audit->hides_live = own_option(job, PROBLEMS);
    audit->wants_overlaps = own_option(job, OVERLAPS);
    TRY(rp_read_count(job, "--budget", own_option(job, BUDGET), INT64_MAX, &audit->how.budget));
    if (own_option(job, BUDGET) && audit->how.budget == 0)
        return rp_job_fail(job, RP_ERROR_USAGE, "--budget needs at least one step");
    return read_shard(job, own_option(job, SHARD), shard);
}

/* ---- The plan ---- */

/* Only counts it, until there is a place for the tasks. */
static void add_task(Audit *audit, TaskKind kind, uint32_t rule, uint32_t mode) {
    if (audit->tasks)
        audit->tasks[audit->task_count] =
            (Task){kind, rule, mode, .examples = new_buffer(audit->job),
                   .warnings = new_buffer(audit->job)};
    audit->task_count++;
}

/* Planning takes rules times modes. With one mode it goes on, so that each rule gets a finding. */
static bool may_plan_on(const Audit *audit) {
    return !has_modes(audit) || rp_job_goes_on(audit->job, "planning");
}

static bool find_last_rules(const Audit *audit, uint32_t *last_rules) {
    for (uint32_t mode = 0; mode < rp_rules_modes(audit->rules); mode++) {
        TRY(may_plan_on(audit));
        for (uint32_t rule = 0; rule < rp_rules_count(audit->rules); rule++)
            if (rp_rules_in_mode(audit->rules, rule, mode))
                last_rules[mode] = rule;
    }
    return true;
}

static bool list_tasks(Audit *audit, Shard shard, const uint32_t *last_rules) {
    uint32_t rules = rp_rules_count(audit->rules);
    uint32_t modes = rp_rules_modes(audit->rules);
    audit->task_count = 0;
    for (uint32_t rule = 0; rule == 0 || rule < rules; rule++) {
        if (rule % shard.count != shard.remainder)
            continue;
        TRY(may_plan_on(audit));
        for (uint32_t mode = 0; mode < modes; mode++)
            if (rp_rules_in_mode(audit->rules, rule, mode))
                add_task(audit, TASK_RULE, rule, mode);
        if (audit->wants_overlaps && rule > 0)
            add_task(audit, TASK_OVERLAPS, rule, 0);
        for (uint32_t mode = 0; audit->wants_coverage && mode < modes; mode++)
            if (last_rules[mode] == rule)
                add_task(audit, TASK_COVERAGE, rule, mode);
    }
    return true;
}

static bool make_room_for_tasks(Audit *audit) {
    audit->task_storage = new_buffer(audit->job);
    audit->tasks = rp_buffer_array(&audit->task_storage, audit->task_count, sizeof *audit->tasks);
    return audit->tasks || rp_job_lacks_memory(audit->job);
}

static bool plan_tasks(Job *job, Audit *audit, Shard shard) {
    Buffer storage = new_buffer(job);
    uint32_t *last_rules =
        rp_buffer_array(&storage, rp_rules_modes(audit->rules), sizeof *last_rules);
    if (!last_rules)
        return rp_job_lacks_memory(job);
    audit->wants_coverage = own_option(job, UNCOVERED) || is_scanner(audit);
    bool is_planned = find_last_rules(audit, last_rules) && list_tasks(audit, shard, last_rules) &&
                      make_room_for_tasks(audit) && list_tasks(audit, shard, last_rules);
    rp_buffer_free(&storage);
    return is_planned;
}

/* ---- The whole ---- */

static bool certify(Job *job, const Audit *audit, const rp_options *options) {
    Buffer storage = new_buffer(job);
    const rp_finding **findings = rp_buffer_array(&storage, audit->task_count, sizeof *findings);
    if (!findings)
        return rp_job_lacks_memory(job);
    size_t count = 0;
    for (size_t i = 0; i < audit->task_count; i++)
        if (audit->tasks[i].finding)
            findings[count++] = audit->tasks[i].finding;
    rp_status status = rp_audit_certify_as(rp_job_context(job), audit->rules, &audit->how, findings,
                                           count, options);
    rp_buffer_free(&storage);
    return rp_job_settle(job, status, NULL);
}

static bool answer(Job *job, void *result) {
    Audit *audit = result;
    Shard shard = {0, 1};
    rp_options options;
    TRY(read_options(job, audit, &shard) && rp_load_rules_text(job, &audit->text));
    TRY(rp_job_begin(job, &options));
    audit->options = without_proof(options);
    TRY(options.question_only || rp_team_start(audit));
    TRY(rp_load_rules_from(job, &audit->text, &audit->rules));
    TRY(options.question_only || (plan_tasks(job, audit, shard) && rp_team_work(audit)));
    TRY(!options.proof || certify(job, audit, &options));
    job->outcome = rp_audit_outcome(audit);
    return true;
}

static void release(void *result) {
    Audit *audit = result;
    rp_team_free(audit);
    for (size_t i = 0; audit->tasks && i < audit->task_count; i++) {
        rp_buffer_free(&audit->tasks[i].examples);
        rp_buffer_free(&audit->tasks[i].warnings);
    }
    rp_buffer_free(&audit->task_storage);
    rp_buffer_free(&audit->text.contents.storage);
}

const Question rp_report_audit = {
    "audit",
    "-f RULES",
    "Which rules of an ordered list can never win?",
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
            [LEXER] = {0, "lexer", NULL, "try the rules at each position; the first match wins"},
        },
    .result_size = sizeof(Audit),
    .answer = answer,
    .write_json = rp_audit_write_json,
    .release = release,
};
