/* Keeping what an audit's tasks found, and merging it. A stored example is its struct, its word,
 * and the text to show with a NUL. */
#include "report/audit.h"

bool rp_task_add_example(Task *task, Example example) {
    Buffer *examples = &task->examples;
    size_t shown_size = strlen(example.shown) + 1;
    return rp_buffer_reserve(examples, sizeof example + example.word.length + shown_size) &&
           rp_buffer_append(examples, &example, sizeof example) &&
           rp_buffer_append(examples, example.word.text, example.word.length) &&
           rp_buffer_append(examples, example.shown, shown_size);
}

bool rp_task_next_example(const Task *task, size_t *at, Example *example) {
    if (*at == task->examples.length)
        return false;
    memcpy(example, task->examples.data + *at, sizeof *example);
    example->word.text = task->examples.data + *at + sizeof *example;
    example->shown = example->word.text + example->word.length;
    *at = (size_t)(example->shown - task->examples.data) + strlen(example->shown) + 1;
    return true;
}

bool rp_audit_next_group(const Audit *audit, size_t *at, TaskGroup *group) {
    if (*at == audit->task_count)
        return false;
    const Task *first = &audit->tasks[(*at)++];
    while (first->kind == TASK_RULE && *at < audit->task_count &&
           audit->tasks[*at].kind == TASK_RULE && audit->tasks[*at].rule == first->rule)
        ++*at;
    *group = (TaskGroup){first, (size_t)(audit->tasks + *at - first)};
    return true;
}

rp_finding rp_task_finding(const Task *task) {
    if (task->finding)
        return *task->finding;
    Example why = {0};
    rp_task_next_example(task, &(size_t){0}, &why);
    return (rp_finding){task->rule, task->mode, .cause = why.cause, .reason = why.shown};
}

rp_finding rp_group_finding(TaskGroup group) {
    rp_finding best = rp_task_finding(&group.items[0]);
    for (size_t i = 1; i < group.count && best.verdict != RP_RULE_LIVE; i++) {
        rp_finding next = rp_task_finding(&group.items[i]);
        if (next.verdict == RP_RULE_LIVE ||
            (next.verdict == RP_RULE_UNKNOWN && best.verdict == RP_RULE_DEAD))
            best = next;
    }
    return best;
}

static bool has_example_beyond_limits(const Task *task) {
    Example example;
    for (size_t at = 0; rp_task_next_example(task, &at, &example);)
        if (example.cause == RP_ERROR_LIMIT)
            return true;
    return false;
}

/* Bit i is set if some task calls for outcome i. */
static unsigned outcomes_of(const Audit *audit) {
    unsigned outcomes = 0;
    TaskGroup group;
    for (size_t at = 0; rp_audit_next_group(audit, &at, &group);) {
        rp_finding finding = {0};
        if (group.items->kind == TASK_RULE)
            finding = rp_group_finding(group);
        else if (has_example_beyond_limits(group.items))
            finding.cause = RP_ERROR_LIMIT;
        outcomes |= (finding.verdict == RP_RULE_DEAD ? 1U << RP_OUTCOME_NO : 0) |
                    (finding.cause == RP_ERROR_LIMIT ? 1U << RP_OUTCOME_LIMIT : 0) |
                    (finding.cause == RP_ERROR_UNSUPPORTED ? 1U << RP_OUTCOME_ERROR : 0);
    }
    return outcomes;
}

rp_outcome rp_audit_outcome(const Audits *audits) {
    static const rp_outcome by_rank[] = {RP_OUTCOME_NO, RP_OUTCOME_LIMIT, RP_OUTCOME_ERROR};
    unsigned outcomes = 0;
    for (int i = 0; i < audits->count; i++)
        outcomes |= outcomes_of(&audits->items[i]);
    for (size_t i = 0; i < COUNT_OF(by_rank); i++)
        if (outcomes >> by_rank[i] & 1)
            return by_rank[i];
    return RP_OUTCOME_YES;
}
