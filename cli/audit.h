/* Between the files of reprove audit: the list of tasks, which threads do and one thread prints. */
#ifndef REPROVE_CLI_AUDIT_H
#define REPROVE_CLI_AUDIT_H

#include "rules.h"

typedef enum TaskKind {
    TASK_RULE,     /* a rule in one mode */
    TASK_OVERLAPS, /* a rule against each earlier one */
    TASK_COVERAGE  /* a mode; it is told of with the mode's last rule */
} TaskKind;

/* A word or, if `cause` is not RP_OK, why there is no answer. */
typedef struct Example {
    uint32_t other; /* the earlier rule of a pair */
    rp_status cause;
    bool shortest;
    size_t start, length; /* in Task.text, where a NUL and the quoted word or the reason follow */
} Example;

typedef struct Task {
    TaskKind kind;
    uint32_t rule, mode;
    bool was_cramped;          /* it met a limit that may have been its thread's share of memory */
    const rp_finding *finding; /* if NULL, the one example says why */
    Buffer examples, text;
} Task;

typedef struct AuditRun {
    Invocation *invocation;
    RulesText text;
    rp_rules *rules;
    rp_audit_options how;
    rp_options options;
    bool hides_live, wants_overlaps, wants_coverage;
    Task *tasks; /* in the order of the rules */
    size_t task_count;
    struct Crew *crew; /* its contexts own the findings */
} AuditRun;

static inline size_t example_count(const Task *task) {
    return task->examples.length / sizeof(Example);
}

Example example_of(const Task *task, size_t index);

/* In audit_tasks.c. The workers start as soon as there is the text, and wait for do_tasks. Call
 * free_workers afterwards, whatever the result. */
Exit start_workers(AuditRun *run);
Exit do_tasks(AuditRun *run);
void free_workers(AuditRun *run);

/* In audit_report.c. Prints the results and gives the exit status. */
Exit report_audit(const AuditRun *run);

#endif
