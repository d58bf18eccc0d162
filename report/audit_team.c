/* Each thread has its own context, reads the rules for itself, and takes the next task that is
 * free. No result depends on which thread found it. */
#include "report/audit_team.h"

#include "report/threads.h"

typedef struct Worker {
    Audit *audit;
    rp_context *context;
    rp_audit *auditor;
    size_t max_memory;
    bool has_failed; /* for a reason that must end the job */
    bool has_thread;
    Thread thread;
} Worker;

typedef struct Team {
    Gate gate; /* closed until the tasks are known, or will never be */
    bool is_open, has_tasks;
    atomic_bool must_stop;
    atomic_size_t next_task;
    unsigned count;
    Worker workers[]; /* the first is the job's own thread */
} Team;

static Team *team_of(const Audit *audit) { return (Team *)(void *)audit->team.data; }

static rp_context *limited_context(const Worker *worker) {
    rp_context_set_limits(worker->context, worker->max_memory,
                          rp_job_seconds_left(worker->audit->job));
    return worker->context;
}

/* ---- One task ---- */

static bool note_failure(const Worker *worker, Task *task, uint32_t other) {
    const rp_error *error = rp_last_error(worker->context);
    task->met_limit |= error->kind == RP_ERROR_LIMIT;
    return (error->kind == RP_ERROR_LIMIT || error->kind == RP_ERROR_UNSUPPORTED) &&
           rp_task_add_example(task, (Example){other, error->kind, .shown = error->message});
}

static bool note_answer(const Worker *worker, Task *task, uint32_t other, rp_answer *answer) {
    if (!answer)
        return note_failure(worker, task, other);
    const rp_word *word = answer->witness;
    bool is_noted = !word || rp_task_add_example(task, (Example){other,
                                                                 RP_OK,
                                                                 answer->shortest,
                                                                 {word->text, word->length},
                                                                 word->quoted,
                                                                 answer->position});
    rp_answer_free(answer);
    return is_noted;
}

static bool share_a_mode(const Audit *audit, uint32_t other, const Task *overlaps) {
    /* Before the task of a rule's overlaps come those of the rule in each of its modes. */
    for (const Task *task = overlaps; task > audit->tasks && task[-1].rule == overlaps->rule;
         task--)
        if (rp_rules_in_mode(audit->rules, other, task[-1].mode))
            return true;
    return false;
}

static bool find_overlaps(const Worker *worker, Task *task) {
    for (uint32_t other = 0; other < task->rule; other++) {
        if (!share_a_mode(worker->audit, other, task))
            continue;
        if (rp_job_is_late(worker->audit->job))
            return rp_task_add_example(
                task, (Example){task->rule, RP_ERROR_LIMIT, .shown = "the time limit was reached"});
        rp_answer *answer;
        limited_context(worker);
        /* An unsupported or malformed rule is reported once, as a rule. */
        rp_status status = rp_audit_overlap(worker->auditor, other, task->rule, &answer);
        if (status != RP_ERROR_UNSUPPORTED && status != RP_ERROR_SYNTAX)
            TRY(note_answer(worker, task, other, answer));
    }
    return true;
}

static bool do_task(const Worker *worker, Task *task) {
    task->examples.length = 0;
    limited_context(worker);
    if (task->kind == TASK_OVERLAPS)
        return find_overlaps(worker, task);
    if (task->kind == TASK_COVERAGE) {
        rp_answer *answer;
        rp_audit_covers(worker->auditor, task->mode, &answer);
        return note_answer(worker, task, 0, answer);
    }
    rp_finding *finding;
    rp_audit_rule(worker->auditor, task->rule, task->mode, &finding);
    task->finding = finding;
    return finding || note_failure(worker, task, 0);
}

/* ---- The threads ---- */

static void take_tasks(Worker *worker) {
    Audit *audit = worker->audit;
    Team *team = team_of(audit);
    /* Twice through the list: the pairs come last, so that the rules are settled in time. */
    while (!team->must_stop) {
        size_t next = atomic_fetch_add(&team->next_task, 1);
        if (next >= 2 * audit->task_count)
            return;
        Task *task = &audit->tasks[next % audit->task_count];
        if ((task->kind == TASK_OVERLAPS) != (next >= audit->task_count))
            continue;
        worker->has_failed = !do_task(worker, task);
        if (worker->has_failed ||
            (worker == team->workers && !rp_job_progresses(audit->job, "auditing")))
            team->must_stop = true;
    }
}

static void *reallocate(void *worker, void *block, size_t old_size, size_t new_size) {
    Job *job = ((Worker *)worker)->audit->job;
    return job->host->reallocate(job, block, old_size, new_size);
}

static bool may_go_on(void *worker, const rp_progress *progress) {
    (void)progress;
    return !team_of(((Worker *)worker)->audit)->must_stop;
}

static bool get_ready(Worker *worker, rp_rules **rules) {
    const Audit *audit = worker->audit;
    String text = audit->text.contents.text;
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.user = worker;
    options.reallocate = reallocate;
    options.progress = may_go_on;
    return rp_context_new(&options, &worker->context) == RP_OK &&
           rp_rules_read(limited_context(worker), text.text, text.length, audit->text.format,
                         &audit->text.syntax, rules) == RP_OK &&
           rp_audit_new(limited_context(worker), *rules, &audit->how, &audit->options,
                        &worker->auditor) == RP_OK;
}

/* A thread that cannot get ready leaves its share to the others. */
static void *help(void *argument) {
    Worker *worker = argument;
    Team *team = team_of(worker->audit);
    rp_rules *rules = NULL;
    if (get_ready(worker, &rules)) {
        wait_at_gate(&team->gate);
        if (team->has_tasks)
            take_tasks(worker);
    }
    rp_audit_free(worker->auditor);
    rp_rules_free(rules);
    if (worker->audit->job->host->leave_thread)
        worker->audit->job->host->leave_thread();
    return NULL;
}

/* More threads than there are lines would find nothing to do. */
static unsigned useful_threads(const Audit *audit) {
    String text = audit->text.contents.text;
    unsigned count = 1;
    for (size_t at = 0; at < text.length && count < audit->job->threads; at++)
        count += text.text[at] == '\n' || text.text[at] == '\r';
    return count;
}

bool rp_team_start(Audit *audit) {
    Job *job = audit->job;
    unsigned count = useful_threads(audit);
    audit->team = new_buffer(job);
    Team *team = rp_buffer_array(&audit->team, 1, sizeof *team + count * sizeof(Worker));
    if (!team)
        return rp_job_lacks_memory(job);
    team->count = count;
    make_closed_gate(&team->gate);
    for (unsigned i = 0; i < count; i++) {
        Worker *worker = &team->workers[i];
        *worker = (Worker){audit, i == 0 ? job->context : NULL,
                           .max_memory = job->max_memory / count + 1};
        worker->has_thread = i > 0 && start_thread(&worker->thread, help, worker);
    }
    return true;
}

static void let_in(Team *team) {
    if (!team->is_open)
        open_gate(&team->gate);
    team->is_open = true;
}

static void join_workers(Team *team) {
    let_in(team);
    for (Worker *worker = team->workers; worker < team->workers + team->count; worker++) {
        if (worker->has_thread)
            join_thread(worker->thread);
        worker->has_thread = false;
    }
}

/* What did not fit in a share of the memory gets all of it, as it would with one thread. */
static void retry_alone(Audit *audit, Worker *own) {
    own->max_memory = audit->job->max_memory;
    for (size_t i = 0; i < audit->task_count && !own->has_failed; i++)
        if (audit->tasks[i].met_limit && !rp_job_is_late(audit->job))
            own->has_failed = !do_task(own, &audit->tasks[i]);
}

/* A worker that was only told to stop is not the cause. */
static bool check_workers(Job *job, const Team *team) {
    for (const Worker *worker = team->workers; worker < team->workers + team->count; worker++) {
        const rp_error *error = worker->has_failed ? rp_last_error(worker->context) : NULL;
        if (error && error->kind != RP_ERROR_CANCELLED)
            return error->kind == RP_OK ? rp_job_lacks_memory(job) : rp_job_fail_with(job, error);
    }
    return rp_job_pulse(job, "auditing");
}

bool rp_team_work(Audit *audit) {
    Job *job = audit->job;
    Team *team = team_of(audit);
    Worker *own = &team->workers[0];
    job->reading = origin_of(job, audit->text.operand);
    rp_status status = rp_audit_new(rp_job_context(job), audit->rules, &audit->how, &audit->options,
                                    &own->auditor);
    job->reading = (Origin){0};
    TRY(rp_job_call(job, status));
    team->has_tasks = true;
    let_in(team);
    take_tasks(own);
    join_workers(team);
    if (team->count > 1 && !team->must_stop)
        retry_alone(audit, own);
    rp_audit_free(own->auditor);
    return check_workers(job, team);
}

void rp_team_free(Audit *audit) {
    Team *team = team_of(audit);
    if (!team)
        return;
    team->must_stop = true;
    join_workers(team);
    for (unsigned i = 1; i < team->count; i++)
        rp_context_free(team->workers[i].context);
    free_gate(&team->gate);
    rp_buffer_free(&audit->team);
}
