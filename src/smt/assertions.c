/* Gathering the declarations and assertions in force at a check. */
#include "smt/assertions.h"

#include "smt/equations.h"
#include "smt/evaluate.h"
#include "smt/forms.h"
#include "smt/formulas.h"

static Sort sort_of(const rp_script *script, uint32_t form) {
    switch (rp_form(script, form).symbol) {
    case SMT_BOOL:
        return SORT_BOOL;
    case SMT_INT:
        return SORT_INT;
    case SMT_STRING:
        return SORT_STRING;
    case SMT_REG_LAN:
        return SORT_REGLAN;
    default:
        return rp_form(script, form).count == 2 && rp_form_head(script, form) == SMT_REG_EX &&
                       rp_form(script, form + 2).symbol == SMT_STRING
                   ? SORT_REGLAN
                   : SORT_OTHER;
    }
}

static bool declare(Problem *problem, uint32_t command) {
    const rp_script *script = problem->script;
    uint32_t head = rp_form_head(script, command);
    uint32_t name = command + 2;
    bool has_parameters = head == SMT_DECLARE_FUN || head == SMT_DEFINE_FUN;
    uint32_t sort = has_parameters ? rp_form(script, name + 1).next : name + 1;
    bool is_variable = head == SMT_DECLARE_CONST || head == SMT_DECLARE_FUN;
    Declaration declared = {command, sort_of(script, sort),
                            has_parameters && rp_form(script, name + 1).count > 0 ? name + 1 : NONE,
                            is_variable ? NONE : rp_form(script, sort).next,
                            .is_variable = is_variable};
    uint32_t *number = &problem->declared_as[rp_form(script, name).symbol];
    if (*number != NONE)
        return rp_form_fail(script, name, RP_ERROR_SYNTAX, "%s is declared twice");
    *number = problem->declared.count;
    return PUSH(problem->pool, problem->declared, declared);
}

static Declaration *undefined_language(const Problem *problem, uint32_t form) {
    uint32_t symbol = rp_form(problem->script, form).symbol;
    if (symbol == NONE || problem->declared_as[symbol] == NONE)
        return NULL;
    Declaration *declared = &problem->declared.items[problem->declared_as[symbol]];
    return declared->sort == SORT_REGLAN && declared->body == NONE && declared->parameters == NONE
               ? declared
               : NULL;
}

/* If an equation has an undefined RegLan constant on just one side, defines it and gives its form.
 */
static uint32_t define_language(Problem *problem, uint32_t term) {
    const rp_script *script = problem->script;
    if (rp_form_head(script, term) != SMT_EQUAL || rp_form(script, term).count != 3)
        return NONE;
    uint32_t sides[] = {term + 2, rp_form(script, term + 2).next};
    Declaration *left = undefined_language(problem, sides[0]);
    Declaration *right = undefined_language(problem, sides[1]);
    if (!left == !right)
        return NONE;
    (left ? left : right)->body = sides[left != NULL];
    return sides[left == NULL];
}

/* Takes the defining equations out of the assertions, and lists the constants that they define. */
static bool define_languages(Problem *problem, Numbers *assertions, Numbers *defined) {
    for (uint32_t before = NONE; assertions->count != before;) {
        before = assertions->count;
        assertions->count = 0;
        for (uint32_t i = 0; i < before; i++) {
            uint32_t constant = define_language(problem, assertions->items[i]);
            if (constant == NONE)
                assertions->items[assertions->count++] = assertions->items[i];
            else
                TRY(PUSH(problem->pool, *defined, constant));
        }
        TRY(rp_tick(problem->pool->context, 4 * (uint64_t)before));
    }
    return true;
}

/* Appends a term or, if it is a conjunction, its members. */
static bool add_assertion(Problem *problem, uint32_t term, Numbers *assertions) {
    const rp_script *script = problem->script;
    for (uint32_t form = term; form < rp_form(script, term).next;) {
        bool is_conjunction = rp_form_head(script, form) == SMT_AND;
        TRY(is_conjunction || PUSH(problem->pool, *assertions, form));
        form = is_conjunction ? form + 2 : rp_form(script, form).next;
    }
    return true;
}

static bool gather(Problem *problem, Check check, Numbers *assertions) {
    const rp_script *script = problem->script;
    Numbers commands = {0};
    for (uint32_t fact = check.latest_fact; fact != NONE; fact = script->facts.items[fact].previous)
        TRY(PUSH(problem->pool, commands, script->facts.items[fact].form));
    while (commands.count > 0) {
        uint32_t command = POP(commands);
        uint32_t head = rp_form_head(script, command);
        if (head == SMT_ASSERT)
            TRY(add_assertion(problem, command + 2, assertions));
        else if (head >= SMT_DECLARE_CONST && head <= SMT_DEFINE_CONST)
            TRY(declare(problem, command));
        else
            return rp_form_fail(script, command, RP_ERROR_UNSUPPORTED,
                                "this %s command is not supported");
    }
    if (rp_form_head(script, check.form) == SMT_CHECK_SAT_ASSUMING)
        for (uint32_t term = check.form + 3; term < rp_form(script, check.form).next;
             term = rp_form(script, term).next)
            TRY(add_assertion(problem, term, assertions));
    return true;
}

bool rp_problem_read(Problem *problem, Pool *pool, const rp_script *script, Check check) {
    *problem = (Problem){.pool = pool, .script = script, .tree = {.pool = pool}};
    Numbers assertions = {0};
    Numbers defined = {0};
    Numbers formulas = {0};
    TRY(NEW_ALL_NONE(pool, problem->declared_as, script->symbols.ends.count));
    TRY(gather(problem, check, &assertions) && define_languages(problem, &assertions, &defined));
    /* Even one that is not used must be evaluated: R = (re.comp R) defines nothing. */
    TRY(rp_evaluate(problem, SPAN_OF(defined), SORT_REGLAN, &(Numbers){0}));
    TRY(rp_evaluate(problem, SPAN_OF(assertions), SORT_BOOL, &formulas));
    problem->root = rp_formula(problem, FORMULA_ALL, SPAN_OF(formulas));
    return problem->root != NONE && rp_eliminate_equations(problem);
}
