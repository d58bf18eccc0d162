/* Doing an audit's tasks. Each thread has its own context, reads the rules for itself, and takes
 * the next task that is free. No result depends on which thread found it. */
#include "audit.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef struct Worker {
    AuditRun *run;
    rp_context *context;
    rp_audit *audit;
    size_t max_memory;
    bool has_failed; /* for a reason that must end the command */
    bool has_thread;
    pthread_t thread;
} Worker;

typedef struct Crew {
    pthread_mutex_t gate; /* locked until the tasks are known, or will never be */
    bool is_open, has_tasks;
    atomic_size_t next_task;
    unsigned count;
    Worker workers[]; /* the first is the command's own thread */
} Crew;

Example example_of(const Task *task, size_t index) {
    Example example;
    memcpy(&example, task->examples.data + index * sizeof example, sizeof example);
    return example;
}

static rp_context *limited_context(const Worker *worker) {
    rp_context_set_limits(worker->context, worker->max_memory,
                          seconds_left(worker->run->invocation));
    return worker->context;
}

static bool add_example(Task *task, Example example, const char *word, const char *shown) {
    example.start = task->text.length;
    return buffer_append(&task->text, word, example.length + 1, SIZE_MAX / 2) &&
           buffer_append(&task->text, shown, strlen(shown) + 1, SIZE_MAX / 2) &&
           buffer_append(&task->examples, (const char *)&example, sizeof example, SIZE_MAX / 2);
}

static bool note_failure(const Worker *worker, Task *task, uint32_t other) {
    const rp_error *error = rp_last_error(worker->context);
    task->was_cramped |= error->kind == RP_ERROR_LIMIT;
    return (error->kind == RP_ERROR_LIMIT || error->kind == RP_ERROR_UNSUPPORTED) &&
           add_example(task, (Example){other, .cause = error->kind}, "", error->message);
}

static bool note_answer(const Worker *worker, Task *task, uint32_t other, rp_answer *answer) {
    if (!answer)
        return note_failure(worker, task, other);
    const rp_word *word = answer->witness;
    bool ok =
        !word ||
        add_example(task, (Example){other, .shortest = answer->shortest, .length = word->length},
                    word->text, word->quoted);
    rp_answer_free(answer);
    return ok;
}

static bool share_a_mode(const rp_rules *rules, uint32_t a, uint32_t b) {
    for (uint32_t mode = 0; mode < rp_rules_modes(rules); mode++)
        if (rp_rules_in_mode(rules, a, mode) && rp_rules_in_mode(rules, b, mode))
            return true;
    return false;
}

static bool find_overlaps(const Worker *worker, Task *task) {
    for (uint32_t other = 0; other < task->rule; other++) {
        if (!share_a_mode(worker->run->rules, other, task->rule))
            continue;
        /* One line says so for all the pairs that are left. */
        if (is_out_of_time(worker->run->invocation))
            return add_example(task, (Example){task->rule, .cause = RP_ERROR_LIMIT}, "",
                               "the time limit was reached");
        rp_answer *answer;
        limited_context(worker);
        /* An unsupported rule is reported once, as a rule. */
        if (rp_audit_overlap(worker->audit, other, task->rule, &answer) != RP_ERROR_UNSUPPORTED &&
            !note_answer(worker, task, other, answer))
            return false;
    }
    return true;
}

static bool do_task(const Worker *worker, Task *task) {
    task->examples.length = task->text.length = 0;
    limited_context(worker);
    if (task->kind == TASK_OVERLAPS)
        return find_overlaps(worker, task);
    if (task->kind == TASK_COVERAGE) {
        rp_answer *answer;
        rp_audit_covers(worker->audit, task->mode, &answer);
        return note_answer(worker, task, 0, answer);
    }
    rp_finding *finding;
    rp_audit_rule(worker->audit, task->rule, task->mode, &finding);
    task->finding = finding;
    return finding || note_failure(worker, task, 0);
}

static void take_tasks(Worker *worker) {
    AuditRun *run = worker->run;
    /* Twice through the list: the pairs come last, so that the rules are settled in time. */
    while (!worker->has_failed) {
        size_t next = atomic_fetch_add(&run->crew->next_task, 1);
        if (next >= 2 * run->task_count)
            return;
        Task *task = &run->tasks[next % run->task_count];
        if ((task->kind == TASK_OVERLAPS) == (next >= run->task_count))
            worker->has_failed = !do_task(worker, task);
    }
}

static bool wait_for_tasks(Crew *crew) {
    pthread_mutex_lock(&crew->gate);
    pthread_mutex_unlock(&crew->gate);
    return crew->has_tasks;
}

/* A thread that cannot get started leaves its share to the others. */
static void *help(void *argument) {
    Worker *worker = argument;
    const AuditRun *run = worker->run;
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.reallocate = reallocate_block;
    rp_rules *rules = NULL;
    if (rp_context_new(&options, &worker->context) == RP_OK &&
        rp_rules_read(limited_context(worker), run->text.contents.data, run->text.contents.length,
                      run->text.format, &run->invocation->operands[0].syntax, &rules) == RP_OK &&
        rp_audit_new(limited_context(worker), rules, &run->how, &run->options, &worker->audit) ==
            RP_OK &&
        wait_for_tasks(run->crew))
        take_tasks(worker);
    rp_audit_free(worker->audit);
    rp_rules_free(rules);
    free_spare_blocks();
    return NULL;
}

/* More threads than there are lines would find nothing to do. */
static unsigned useful_threads(const AuditRun *run) {
    const Buffer *text = &run->text.contents;
    unsigned count = 1;
    for (size_t at = 0; at < text->length && count < run->invocation->threads; at++)
        count += text->data[at] == '\n' || text->data[at] == '\r';
    return count;
}

Exit start_workers(AuditRun *run) {
    Invocation *invocation = run->invocation;
    unsigned count = useful_threads(run);
    Crew *crew = run->crew = calloc(1, sizeof *crew + count * sizeof(Worker));
    if (!crew)
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    crew->count = count;
    pthread_mutex_init(&crew->gate, NULL);
    pthread_mutex_lock(&crew->gate);
    for (unsigned i = 0; i < count; i++) {
        Worker *worker = &crew->workers[i];
        *worker = (Worker){run, i == 0 ? invocation->context : NULL,
                           .max_memory = invocation->max_memory / count + 1};
        worker->has_thread = i > 0 && pthread_create(&worker->thread, NULL, help, worker) == 0;
    }
    return GO_ON;
}

static void open_gate(Crew *crew) {
    if (!crew->is_open)
        pthread_mutex_unlock(&crew->gate);
    crew->is_open = true;
}

static void join_workers(Crew *crew) {
    open_gate(crew);
    for (unsigned i = 0; i < crew->count; i++) {
        if (crew->workers[i].has_thread)
            pthread_join(crew->workers[i].thread, NULL);
        crew->workers[i].has_thread = false;
    }
}

static Exit report_failure(const AuditRun *run) {
    for (unsigned i = 0; i < run->crew->count; i++) {
        const Worker *worker = &run->crew->workers[i];
        if (!worker->has_failed)
            continue;
        const rp_error *error = rp_last_error(worker->context);
        return error->kind != RP_OK ? report_error(run->invocation, error)
                                    : complain(run->invocation, RP_ERROR_LIMIT,
                                               "the system has no more memory to give");
    }
    return GO_ON;
}

Exit do_tasks(AuditRun *run) {
    Invocation *invocation = run->invocation;
    Crew *crew = run->crew;
    Worker *own = &crew->workers[0];
    if (rp_audit_new(timed_context(invocation), run->rules, &run->how, &run->options,
                     &own->audit) != RP_OK)
        return library_failed(invocation);
    crew->has_tasks = true;
    open_gate(crew);
    take_tasks(own);
    join_workers(crew);

    /* What did not fit in a share of the memory gets all of it, as it would with one thread. */
    own->max_memory = invocation->max_memory;
    for (size_t i = 0; crew->count > 1 && i < run->task_count && !own->has_failed; i++)
        if (run->tasks[i].was_cramped && !is_out_of_time(invocation))
            own->has_failed = !do_task(own, &run->tasks[i]);
    rp_audit_free(own->audit);
    return report_failure(run);
}

void free_workers(AuditRun *run) {
    if (!run->crew)
        return;
    join_workers(run->crew);
    for (unsigned i = 1; i < run->crew->count; i++)
        rp_context_free(run->crew->workers[i].context);
    pthread_mutex_destroy(&run->crew->gate);
    free(run->crew);
}
