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
    audit->hides_notes = own_option(job, PROBLEMS);
    audit->wants_overlaps = own_option(job, OVERLAPS);
    TRY(rp_read_count(job, "--budget", own_option(job, BUDGET), INT64_MAX, &audit->how.budget));
    if (own_option(job, BUDGET) && audit->how.budget == 0)
        return rp_job_fail(job, RP_ERROR_USAGE, "--budget needs at least one step");
    return read_shard(job, own_option(job, SHARD), shard);
}

/* ---- The plan ---- */

/* Only counts it, until there is a place for the tasks. */
static void add_task(Audit *audit, Shard shard, TaskKind kind, uint32_t rule, uint32_t mode) {
    if (rule % shard.count != shard.remainder)
        return;
    if (audit->tasks)
        audit->tasks[audit->task_count] =
            (Task){kind, rule, mode, .examples = new_buffer(audit->job)};
    audit->task_count++;
}

static int by_rule(const void *left, const void *right) {
    const Task *a = left;
    const Task *b = right;
    if (a->rule != b->rule)
        return a->rule < b->rule ? -1 : 1;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind
                              : (a->mode > b->mode) - (a->mode < b->mode);
}

static void list_tasks(Audit *audit, Shard shard) {
    audit->task_count = 0;
    for (uint32_t mode = 0; mode < rp_rules_modes(audit->rules); mode++) {
        size_t count;
        const uint32_t *rules = rp_rules_of_mode(audit->rules, mode, &count);
        for (size_t i = 0; i < count; i++)
            add_task(audit, shard, TASK_RULE, rules[i], mode);
        if (audit->wants_coverage)
            add_task(audit, shard, TASK_COVERAGE, count ? rules[count - 1] : 0, mode);
    }
    for (uint32_t rule = 1; audit->wants_overlaps && rule < rp_rules_count(audit->rules); rule++)
        add_task(audit, shard, TASK_OVERLAPS, rule, 0);
}

static bool plan_tasks(Job *job, Audit *audit, Shard shard) {
    list_tasks(audit, shard);
    audit->task_storage = new_buffer(job);
    audit->tasks = rp_buffer_array(&audit->task_storage, audit->task_count, sizeof *audit->tasks);
    if (!audit->tasks)
        return rp_job_lacks_memory(job);
    list_tasks(audit, shard);
    if (has_modes(audit) || audit->wants_overlaps)
        qsort(audit->tasks, audit->task_count, sizeof *audit->tasks, by_rule);
    return true;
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

static bool report_malformed_rules(Job *job, const Audit *audit) {
    for (uint32_t rule = 0; rule < rp_rules_count(audit->rules); rule++) {
        const rp_error *error = rp_rules_error(audit->rules, rule);
        if (!error || error->kind != RP_ERROR_SYNTAX)
            continue;
        job->reading = origin_of(job, audit->text.operand);
        rp_job_fail_with(job, error);
        TRY(rp_job_set_error_aside(job));
    }
    return true;
}

static bool audit_operand(Job *job, int operand, Audit *audit, Shard shard) {
    rp_options options;
    TRY(rp_load_rules_text(job, operand, &audit->text) && rp_job_begin(job, &options));
    /* A certificate that is kept must be about all of the file. */
    audit->text.syntax.keep_malformed = !job->values[OPTION_PROOF] && !job->stored_proof;
    audit->options = without_proof(options);
    TRY(options.question_only || rp_team_start(audit));
    TRY(rp_load_rules_from(job, &audit->text, &audit->rules) && report_malformed_rules(job, audit));
    audit->wants_coverage = own_option(job, UNCOVERED) || is_scanner(audit);
    TRY(options.question_only || (plan_tasks(job, audit, shard) && rp_team_work(audit)));
    return !options.proof || certify(job, audit, &options);
}

bool rp_audit_rules(Audit *audit) {
    Job *job = audit->job;
    rp_options options;
    TRY(rp_job_begin(job, &options));
    audit->text.syntax.keep_malformed = true;
    audit->options = without_proof(options);
    TRY(rp_team_start(audit) && rp_load_rules_from(job, &audit->text, &audit->rules));
    TRY(plan_tasks(job, audit, (Shard){0, 1}) && rp_team_work(audit));
    return !options.proof || certify(job, audit, &options);
}

void rp_audit_release(Audit *audit) {
    rp_team_free(audit);
    for (size_t i = 0; audit->tasks && i < audit->task_count; i++)
        rp_buffer_free(&audit->tasks[i].examples);
    rp_buffer_free(&audit->task_storage);
    rp_buffer_free(&audit->text.contents.storage);
}

static bool answer(Job *job, void *result) {
    Audits *audits = result;
    Audit model = {0};
    Shard shard = {0, 1};
    TRY(read_options(job, &model, &shard));
    if (job->operand_count > 1 && (job->values[OPTION_PROOF] || job->stored_proof))
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "a certificate is of one file; give one, or use --verify");
    audits->storage = new_buffer(job);
    audits->items = rp_buffer_array(&audits->storage, (size_t)job->operand_count, sizeof model);
    TRY(audits->items || rp_job_lacks_memory(job));
    for (int operand = 0; operand < job->operand_count; operand++) {
        Audit *audit = &audits->items[audits->count++];
        *audit = model;
        if (audit_operand(job, operand, audit, shard))
            continue;
        TRY(job->operand_count > 1 && rp_job_set_error_aside(job));
        rp_audit_release(&audits->items[--audits->count]);
    }
    job->outcome = rp_audit_outcome(audits);
    return true;
}

static void release(void *result) {
    Audits *audits = result;
    for (int i = 0; i < audits->count; i++)
        rp_audit_release(&audits->items[i]);
    rp_buffer_free(&audits->storage);
}

const Question rp_report_audit = {
    "audit",
    "-f RULES...",
    "Which rules of an ordered list can never win?",
    .operands = 1,
    .takes_more_operands = true,
    .takes_more_files = true,
    .certifies = true,
    .options =
        {
            [OVERLAPS] = {0, "overlaps", NULL, "also list the pairs of rules that share a word"},
            [UNCOVERED] = {0, "uncovered", NULL,
                           "also look for input that no rule matches (always, for a scanner)"},
            [PROBLEMS] = {0, "problems", NULL, "print no notes, such as that a rule is live"},
            [BUDGET] = {0, "budget", "STEPS", "the most for one rule (default 1000000000)"},
            [SHARD] = {0, "shard", "I/N", "audit only every Nth rule, starting with rule I"},
            [LEXER] = {0, "lexer", NULL, "try the rules at each position; the first match wins"},
        },
    .result_size = sizeof(Audits),
    .answer = answer,
    .write_json = rp_audit_write_json,
    .release = release,
};
