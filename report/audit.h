/* The result of audit: for each file, a list of tasks in the order of the rules, each with what it
 * found. */
#ifndef RP_REPORT_AUDIT_H
#define RP_REPORT_AUDIT_H

#include "report/operands.h"

typedef enum TaskKind {
    TASK_RULE,     /* a rule in one mode */
    TASK_OVERLAPS, /* a rule against each earlier one */
    TASK_COVERAGE  /* a mode; it is told of with the mode's last rule */
} TaskKind;

/* A word in two rules or in none; or, if `cause` is not RP_OK, why the task has no answer. */
typedef struct Example {
    uint32_t other; /* the earlier rule of a pair; the task's own stands for all that are left */
    rp_status cause;
    bool shortest;
    String word;
    const char *shown; /* the word in quotes, or the reason */
    size_t position;   /* in the word, for a lexer */
} Example;

typedef struct Task {
    TaskKind kind;
    uint32_t rule, mode;
    bool met_limit;            /* which may have been only its thread's share of the memory */
    const rp_finding *finding; /* of a rule; if NULL, the one example says why */
    Buffer examples;
} Task;

typedef struct Audit {
    Job *job;
    RulesText text;
    rp_rules *rules;
    rp_audit_options how;
    rp_options options;
    bool hides_notes, wants_overlaps, wants_coverage;
    Task *tasks;
    size_t task_count;
    Buffer task_storage;
    Buffer team; /* the workers, whose contexts own the findings */
} Audit;

/* One for each operand that could be read. */
typedef struct Audits {
    Audit *items;
    int count;
    Buffer storage;
} Audits;

/* The tasks about one rule, one for each of its modes; or a single task of another kind. */
typedef struct TaskGroup {
    const Task *items;
    size_t count;
} TaskGroup;

/* For another question: judges each rule of an audit that has just its job, text and `how`. A
 * malformed rule is no error. Release the audit afterwards, whatever the result. */
bool rp_audit_rules(Audit *audit);
void rp_audit_release(Audit *audit);

/* These are in audit_findings.c. */

bool rp_task_add_example(Task *task, Example example);

/* `*at` starts at 0. These two move it on, and are false after the last. */
bool rp_task_next_example(const Task *task, size_t *at, Example *example);
bool rp_audit_next_group(const Audit *audit, size_t *at, TaskGroup *group);

rp_finding rp_task_finding(const Task *task);

/* A rule is live if it is so in any mode, and dead if it is so in all. */
rp_finding rp_group_finding(TaskGroup group);

rp_outcome rp_audit_outcome(const Audits *audits);

static inline const char *verdict_name(rp_verdict verdict) {
    return verdict == RP_RULE_LIVE ? "live" : verdict == RP_RULE_DEAD ? "dead" : "unknown";
}

static inline bool has_modes(const Audit *audit) { return rp_rules_modes(audit->rules) > 1; }

/* Otherwise the modes, if there are several, are the lists of a YAML or JSON file. */
static inline bool has_named_rules(const Audit *audit) {
    return audit->text.format == RP_FORMAT_RULES || audit->text.format == RP_FORMAT_FLEX;
}

static inline const char *file_of(const Audit *audit) {
    const char *file = origin_of(audit->job, audit->text.operand).file;
    return file ? file : "<pattern>";
}

static inline bool is_scanner(const Audit *audit) {
    return rp_rules_flags(audit->rules) & RP_RULES_SCANNER;
}

static inline size_t line_of(const Audit *audit, uint32_t rule) {
    size_t line = rp_rules_line(audit->rules, rule);
    return line ? line : 1;
}

/* In audit_json.c. */
void rp_audit_write_json(const Job *job, const void *result, Json *json);

#endif
