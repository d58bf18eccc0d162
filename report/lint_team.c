/* Each thread has its own context, and takes the next pattern that is free, of whichever file. No
 * result depends on which thread found it. */
#include "report/lint.h"

#include "report/threads.h"

#include <stdio.h>

typedef struct Worker {
    Lint *lint;
    rp_context *context;
    size_t max_memory;
    Check *check; /* the one in hand */
    bool has_thread;
    Thread thread;
} Worker;

typedef struct Team {
    atomic_bool must_stop;
    atomic_size_t next_check;
    unsigned count;
    Worker workers[]; /* the first is the job's own thread */
} Team;

static Team *team_of(const Lint *lint) { return (Team *)(void *)lint->team.data; }

/* ---- A worker's context ---- */

static void *reallocate(void *worker, void *block, size_t old_size, size_t new_size) {
    Job *job = ((Worker *)worker)->lint->job;
    return job->host->reallocate(job, block, old_size, new_size);
}

static bool may_go_on(void *user, const rp_progress *progress) {
    const Worker *worker = user;
    const Lint *lint = worker->lint;
    Team *team = team_of(lint);
    char stage[64];
    (void)progress;
    if (worker == team->workers) {
        snprintf(stage, sizeof stage, "linting %zu of %zu",
                 (size_t)(worker->check - lint->checks) + 1, lint->check_count);
        if (!rp_job_progresses(lint->job, stage) || rp_job_is_late(lint->job))
            team->must_stop = true;
    }
    return !team->must_stop;
}

static void keep_warning(void *worker, const rp_error *warning) {
    rp_notice_store(&((Worker *)worker)->check->warnings, &(Notice){.what = *warning});
}

static bool make_context(Worker *worker) {
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.user = worker;
    options.reallocate = reallocate;
    options.progress = may_go_on;
    options.warn = wants_warnings(worker->lint->job) ? keep_warning : NULL;
    return rp_context_new(&options, &worker->context) == RP_OK;
}

/* ---- The work ---- */

/* After a failure, the check is still wanted. */
static bool do_check(Worker *worker, Check *check) {
    const Linted *source = check->source;
    const rp_lint_options *how = &worker->lint->how;
    rp_context *context = worker->context;
    worker->check = check;
    check->warnings.length = 0;
    rp_context_set_limits(context, worker->max_memory, rp_job_seconds_left(worker->lint->job));
    if (source->entries)
        rp_lint_entry(context, source->entries, check->index, how, &check->report);
    else
        rp_lint(context, source->items->text, source->items->length, &source->text.syntax, how,
                &check->report);
    if (!check->report)
        return false;
    check->is_wanted = false;
    if (check->report->flaw_count == 0 && check->report->cause == RP_OK) {
        rp_lint_report_free(check->report);
        check->report = NULL;
    }
    return true;
}

static void take_checks(Worker *worker) {
    Lint *lint = worker->lint;
    Team *team = team_of(lint);
    for (size_t next; (next = atomic_fetch_add(&team->next_check, 1)) < lint->check_count;) {
        worker->check = &lint->checks[next];
        if (!may_go_on(worker, NULL))
            return;
        if (worker->check->is_wanted)
            do_check(worker, worker->check);
    }
}

static void *help(void *argument) {
    Worker *worker = argument;
    if (make_context(worker))
        take_checks(worker);
    if (worker->lint->job->host->leave_thread)
        worker->lint->job->host->leave_thread();
    return NULL;
}

static void share_the_work(Team *team) {
    for (Worker *worker = team->workers + 1; worker < team->workers + team->count; worker++)
        worker->has_thread = start_thread(&worker->thread, help, worker);
    if (team->count > 1)
        take_checks(team->workers);
    for (Worker *worker = team->workers + 1; worker < team->workers + team->count; worker++)
        if (worker->has_thread)
            join_thread(worker->thread);
}

static bool pass_on_warnings(Job *job, const Check *check) {
    TRY(!check->warnings.has_overflowed || rp_job_lacks_memory(job));
    for (size_t at = 0; at < check->warnings.length;) {
        rp_error what = rp_notice_load(&check->warnings, &at).what;
        TRY(rp_job_warn(job, what.code, origin_of(job, check->source->text.operand),
                        check->source->entries ? entry_of(check)->line : 0, what.message));
    }
    return true;
}

/* What failed in a share of the memory gets all of it, as it would with one thread. */
static bool finish_alone(Lint *lint, Worker *own) {
    Job *job = lint->job;
    own->max_memory = job->max_memory;
    for (Check *check = lint->checks; check < lint->checks + lint->check_count; check++) {
        own->check = check;
        TRY(may_go_on(own, NULL) || rp_job_goes_on(job, "linting"));
        if (check->is_wanted && !do_check(own, check)) {
            rp_error error = *rp_last_error(own->context);
            TRY(rp_job_goes_on(job, "linting"));
            job->reading = origin_of(job, check->source->text.operand);
            error.line = check->source->entries ? entry_of(check)->line : 0;
            return rp_job_fail_with(job, &error);
        }
        TRY(pass_on_warnings(job, check));
    }
    return true;
}

bool rp_lint_in_parallel(Lint *lint) {
    Job *job = lint->job;
    unsigned count = job->threads < lint->check_count ? job->threads : (unsigned)lint->check_count;
    count += count == 0;
    lint->team = new_buffer(job);
    Team *team = rp_buffer_array(&lint->team, 1, sizeof *team + count * sizeof(Worker));
    TRY(team || rp_job_lacks_memory(job));
    team->count = count;
    for (unsigned i = 0; i < count; i++)
        team->workers[i] = (Worker){lint, .max_memory = job->max_memory / count + 1};
    TRY(make_context(team->workers) || rp_job_lacks_memory(job));
    share_the_work(team);
    return finish_alone(lint, team->workers);
}

void rp_lint_free_team(Lint *lint) {
    Team *team = team_of(lint);
    for (unsigned i = 0; team && i < team->count; i++)
        rp_context_free(team->workers[i].context);
    rp_buffer_free(&lint->team);
}
