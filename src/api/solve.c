/* SMT-LIB scripts. */
#include "smt/solve.h"
#include "api/answer.h"
#include "format/source.h"
#include "smt/assertions.h"
#include "smt/commands.h"
#include "smt/forms.h"
#include "smt/old_escapes.h"
#include "smt/response.h"

typedef struct Solution {
    Handle handle;
    rp_solution shown;
} Solution;

static bool read_script(rp_script *script, Pool *scratch, String data) {
    /* As bytes, since comments may be in any encoding. */
    Source source;
    Pool *pool = &script->handle.pool;
    TRY(rp_source_open(&source, scratch, data, true) &&
        RESERVE(pool, script->text, source.text.length + 1) &&
        rp_text_append(pool, &script->text, source.text.text, source.text.length) &&
        PUSH(pool, script->text, '\0') && rp_read_forms(script) && rp_read_commands(script));
    rp_warn_of_old_escapes(script);
    return true;
}

rp_status rp_script_read(rp_context *context, const char *data, size_t length, rp_script **script) {
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, script, "a place for the script"))
        return rp_status_of(context);
    Pool scratch;
    rp_pool_init(&scratch, context);
    *script = rp_handle_new(context, sizeof **script);
    if (*script &&
        !(rp_take_text(context, data, length, &text) && read_script(*script, &scratch, text))) {
        rp_script_free(*script);
        *script = NULL;
    }
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

size_t rp_script_checks(const rp_script *script) { return script->checks.count; }

void rp_script_free(rp_script *script) { rp_handle_free((Handle *)script); }

static bool list_variables(const Problem *problem, const Numbers *words, Solution *solution) {
    Pool *pool = &solution->handle.pool;
    const rp_script *script = problem->script;
    const rp_variable **variables;
    TRY(NEW(pool, variables, problem->declared.count));
    solution->shown.variables = variables;
    for (uint32_t i = 0; i < problem->declared.count; i++) {
        const Declaration *declared = &problem->declared.items[i];
        if (!declared->is_variable || declared->sort != SORT_STRING || declared->parameters != NONE)
            continue;
        String name = rp_names_get(&script->symbols, rp_form(script, declared->command + 2).symbol);
        rp_variable *variable;
        Text copy = {0};
        Numbers value = {0};
        TRY(NEW(pool, variable, 1) && rp_text_append(pool, &copy, name.text, name.length + 1));
        TRY(rp_numbers_append(pool, &value, words[i].items, words[i].count));
        *variable = (rp_variable){copy.items, value.items, value.count};
        variables[solution->shown.variable_count++] = variable;
    }
    return true;
}

static bool solve(const rp_script *script, Check check, const rp_options *options, Pool *scratch,
                  Solution *solution) {
    Pool *pool = &solution->handle.pool;
    rp_solution *shown = &solution->shown;
    Problem problem;
    Numbers *words;
    Text response = {0};
    TRY(rp_problem_read(&problem, scratch, script, check));
    TRY(rp_problem_solve(&problem, options, &shown->satisfiable, &words));
    TRY(rp_problem_respond(&problem, check, shown->satisfiable ? words : NULL, pool, &response));
    TRY(PUSH(pool, response, '\0'));
    shown->response = response.items;
    shown->response_length = response.count - 1;
    return !shown->satisfiable || list_variables(&problem, words, solution);
}

rp_status rp_script_solve(const rp_script *script, size_t check, const rp_options *options,
                          rp_solution **solution) {
    rp_context *context = script->handle.pool.context;
    rp_options ours;
    rp_begin(context, "solving");
    if (!rp_require(context, solution, "a place for the solution"))
        return rp_status_of(context);
    *solution = NULL;
    if (!rp_require(context, check < script->checks.count, "a check that the script has") ||
        !rp_take_question_options(context, &ours, options) ||
        !rp_require(context, !ours.alphabet, "no alphabet, as SMT-LIB has its own"))
        return rp_status_of(context);
    Pool scratch;
    rp_pool_init(&scratch, context);
    Solution *made = rp_handle_new(context, sizeof *made);
    if (made && solve(script, script->checks.items[check], &ours, &scratch, made) &&
        !ours.question_only)
        *solution = &made->shown;
    else
        rp_handle_free((Handle *)made);
    rp_pool_release(&scratch);
    return rp_status_of(context);
}

void rp_solution_free(rp_solution *solution) {
    if (solution)
        rp_handle_free((Handle *)((char *)solution - offsetof(Solution, shown)));
}
