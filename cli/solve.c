/* reprove solve, as text: a solver's response to each check, as soon as it is known. */
#include "report/solve.h"

#include "cli/reply.h"

/* Names in a model are the user's text. */
static void print_response(FILE *out, const rp_solution *solution) {
    const char *end = solution->response + solution->response_length;
    for (const char *line = solution->response, *stop; line < end; line = stop + 1) {
        stop = memchr(line, '\n', (size_t)(end - line));
        for (const char *part = line; part < stop;) {
            size_t length = 0;
            while (part + length < stop && part[length] != '\t' && part[length] != '\r')
                length++;
            print_visible(out, part, length);
            part += length;
            if (part < stop && *part++ == '\t')
                fputc('\t', out);
        }
        fputc('\n', out);
    }
}

static void print_unknown(Invocation *invocation) {
    if (invocation->job.is_quiet || invocation->job.is_refused)
        return;
    fputs("unknown\n", invocation->out);
    fflush(invocation->out);
}

static bool solve_one(Invocation *invocation, Solving *solving, size_t check) {
    Job *job = &invocation->job;
    TRY(rp_solving_attempt(job, solving, check));
    clear_progress(&invocation->progress);
    if (solving->status == RP_ERROR_UNSUPPORTED || solving->status == RP_ERROR_LIMIT)
        print_unknown(invocation);
    TRY(rp_solving_settle(job, solving));
    clear_progress(&invocation->progress);
    if (!job->is_quiet)
        print_response(invocation->out, solving->solution);
    return true;
}

/* It goes on after a check that fails, and the first failure decides the outcome. */
static bool solve_each(Invocation *invocation, Solving *solving) {
    Job *job = &invocation->job;
    TRY(rp_solving_start(job, solving));
    bool is_solved = true;
    bool is_late = false;
    rp_outcome first_failure = RP_OUTCOME_YES;
    for (size_t check = 0; check < rp_script_checks(solving->script); check++) {
        /* Each would run for a while before it looked at the clock, and there may be many. */
        if (is_late) {
            print_unknown(invocation);
            continue;
        }
        is_solved &= solve_one(invocation, solving, check);
        first_failure = first_failure == RP_OUTCOME_YES ? job->outcome : first_failure;
        is_late = solving->status == RP_ERROR_LIMIT && rp_job_is_late(job);
        if (solving->status == RP_ERROR_SYNTAX || job->is_refused)
            break;
    }
    job->outcome = first_failure;
    return is_solved;
}

static void run(Invocation *invocation, void *solving) {
    Job *job = &invocation->job;
    reply(invocation,
          job->wants_json ? job->question->answer(job, solving) : solve_each(invocation, solving));
}

const Command solve_command = {
    &rp_report_solve,
    "  $ echo '(declare-const x String) (assert (str.in_re x (re.+ (str.to_re \"ab\"))))\n"
    "  >   (assert (> (str.len x) 2)) (check-sat) (get-value (x))' | reprove solve -\n"
    "  sat\n"
    "  ((x \"abab\"))\n",
    .run = run,
};
