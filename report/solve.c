/* solve. */
#include "report/solve.h"

#include "report/proof.h"

static void blame_script(Job *job) { job->reading = (Origin){.file = job->extras[0].text}; }

static bool read_script(Job *job, rp_script **script) {
    FileContents file = {0};
    bool is_read = job->host->read(job, job->extras[0].text, &file);
    blame_script(job);
    is_read = is_read && rp_job_call(job, rp_script_read(rp_job_context(job), file.text.text,
                                                         file.text.length, script));
    rp_buffer_free(&file.storage);
    return is_read;
}

bool rp_solving_start(Job *job, Solving *solving) {
    TRY(read_script(job, &solving->script));
    size_t checks = rp_script_checks(solving->script);
    if (checks == 0)
        return rp_job_fail(job, RP_ERROR_SYNTAX, "the script has no (check-sat)");
    if (checks > 1 && (job->wants_json || job->values[OPTION_PROOF] || job->stored_proof))
        return rp_job_fail(
            job, RP_ERROR_UNSUPPORTED,
            "a JSON answer or a certificate is for one (check-sat), and the script has %zu",
            checks);
    return true;
}

bool rp_solving_attempt(Job *job, Solving *solving, size_t check) {
    rp_options options;
    rp_solution_free(solving->solution);
    solving->solution = NULL;
    blame_script(job);
    TRY(rp_job_begin(job, &options));
    rp_job_context(job);
    solving->status = rp_script_solve(solving->script, check, &options, &solving->solution);
    if (solving->status == RP_OK)
        job->reading = (Origin){0};
    return true;
}

bool rp_solving_settle(Job *job, const Solving *solving) {
    /* The certificate's last question is whether the problem has no solution. */
    bool is_satisfiable = solving->solution && solving->solution->satisfiable;
    return rp_job_settle(job, solving->status, is_satisfiable ? "no" : "yes");
}

static bool answer(Job *job, void *solving) {
    return rp_solving_start(job, solving) && rp_solving_attempt(job, solving, 0) &&
           rp_solving_settle(job, solving);
}

static bool has_surrogates(const rp_variable *variable) {
    for (size_t at = 0; at < variable->length; at++)
        if (is_surrogate(variable->value[at]))
            return true;
    return false;
}

/* SMT-LIB's alphabet has the surrogates, which a reader of JSON would pair up or refuse. */
static void write_code_points(Json *json, const rp_solution *solution) {
    bool has_begun = false;
    for (size_t i = 0; i < solution->variable_count; i++) {
        const rp_variable *variable = solution->variables[i];
        if (!has_surrogates(variable))
            continue;
        if (!has_begun)
            rp_json_object(json, "code_points");
        has_begun = true;
        rp_json_array(json, variable->name);
        for (size_t at = 0; at < variable->length; at++)
            rp_json_number(json, NULL, variable->value[at]);
        rp_json_end_array(json);
    }
    if (has_begun)
        rp_json_end_object(json);
}

static void write_json(const Job *job, const void *result, Json *json) {
    const rp_solution *solution = ((const Solving *)result)->solution;
    (void)job;
    rp_json_text(json, "answer", solution->satisfiable ? "sat" : "unsat");
    if (!solution->satisfiable)
        return;
    rp_json_object(json, "model");
    for (size_t i = 0; i < solution->variable_count; i++) {
        const rp_variable *variable = solution->variables[i];
        rp_json_code_points(json, variable->name, variable->value, variable->length);
    }
    rp_json_end_object(json);
    write_code_points(json, solution);
}

const Question rp_report_solve = {
    "solve",
    "FILE.smt2",
    "Solve SMT-LIB constraints on regular expressions.",
    .least_extras = 1,
    .most_extras = 1,
    .extras_are_files = true,
    .certifies = true,
    .result_size = sizeof(Solving),
    .answer = answer,
    .write_json = write_json,
};
