/* Evaluating terms with a stack of tasks, since real files nest thousands deep.
 *
 * Each symbol points to its innermost binding. A binding is visible only in the scope that made it,
 * and the body of a definition is a new scope. */
#include "smt/evaluate.h"

#include "smt/forms.h"
#include "smt/formulas.h"
#include "smt/literals.h"
#include "smt/operators.h"

typedef enum Action {
    EVALUATE, /* the form */
    EACH,     /* the forms from this one up to `end` */
    EACH_BINDING,
    APPLY, /* the form's operator or function to the values from `base` on */
    BIND,  /* a let's names to them, and evaluate its body */
    LEAVE  /* a scope; if `end` is not NONE, it was the body of that definition */
} Action;

typedef struct Task {
    Action action;
    uint32_t form, end;
    uint32_t base; /* in the values or, to leave, in the bindings */
    uint32_t scope;
} Task;

typedef struct Binding {
    uint32_t symbol, hidden, scope;
    Value value;
} Binding;

typedef struct Evaluator {
    Problem *problem;
    const rp_script *script;
    VECTOR(Task) tasks;
    VECTOR(Value) values;
    VECTOR(Binding) bindings;
    uint32_t *innermost;
    uint32_t scope;
} Evaluator;

static bool schedule(Evaluator *e, Action action, uint32_t form, uint32_t end) {
    uint32_t base = action == LEAVE ? e->bindings.count : e->values.count;
    return PUSH(e->problem->pool, e->tasks, (Task){action, form, end, base, e->scope});
}

static bool push_value(Evaluator *e, Value value) {
    return PUSH(e->problem->pool, e->values, value);
}

static bool is_pair(const rp_script *script, uint32_t form) {
    return rp_form(script, form).count == 2 && rp_form_head(script, form) != NONE;
}

/* Binds the name in each pair of a list to the next of the values from `base` on, and takes them.
 */
static bool bind_all(Evaluator *e, uint32_t list, uint32_t base) {
    for (uint32_t pair = list + 1, i = base; i < e->values.count;
         pair = rp_form(e->script, pair).next, i++) {
        if (!is_pair(e->script, pair))
            return rp_form_fail(e->script, pair, RP_ERROR_SYNTAX,
                                "a parameter is written (name Sort)");
        uint32_t symbol = rp_form_head(e->script, pair);
        TRY(PUSH(e->problem->pool, e->bindings,
                 (Binding){symbol, e->innermost[symbol], e->scope, e->values.items[i]}));
        e->innermost[symbol] = e->bindings.count - 1;
    }
    e->values.count = base;
    return true;
}

static bool push_variable(Evaluator *e, uint32_t form, uint32_t number) {
    const Declaration *declared = &e->problem->declared.items[number];
    if (declared->parameters != NONE)
        return rp_form_fail(e->script, form, RP_ERROR_UNSUPPORTED,
                            "%s is an uninterpreted function");
    if (declared->sort == SORT_STRING)
        return push_value(e, (Value){SORT_STRING, NONE, number, NONE, NONE, 0});
    if (declared->sort == SORT_BOOL)
        return push_value(e,
                          rp_value(SORT_BOOL, rp_length_between(e->problem, number, 1, UNBOUNDED)));
    return rp_form_fail(e->script, form, RP_ERROR_UNSUPPORTED,
                        declared->sort == SORT_REGLAN
                            ? "%s is a RegLan that no asserted equation defines"
                            : "%s is a variable that is neither a String nor a Bool");
}

/* The arguments are the values from `base` on. */
static bool call(Evaluator *e, uint32_t form, uint32_t number, uint32_t base) {
    Declaration *declared = &e->problem->declared.items[number];
    uint32_t expected =
        declared->parameters == NONE ? 0 : rp_form(e->script, declared->parameters).count;
    if (e->values.count - base != expected)
        return rp_form_fail(e->script, form, RP_ERROR_SYNTAX,
                            "%s has the wrong number of arguments");
    if (declared->has_value)
        return push_value(e, declared->value);
    if (declared->body == NONE)
        return push_variable(e, form, number);
    if (declared->in_progress)
        return rp_form_fail(e->script, form, RP_ERROR_UNSUPPORTED,
                            "%s is defined in terms of itself");
    declared->in_progress = true;
    TRY(schedule(e, LEAVE, declared->body, number));
    e->scope++;
    return (expected == 0 || bind_all(e, declared->parameters, base)) &&
           schedule(e, EVALUATE, declared->body, NONE);
}

static bool leave(Evaluator *e, Task task) {
    while (e->bindings.count > task.base) {
        Binding binding = POP(e->bindings);
        e->innermost[binding.symbol] = binding.hidden;
    }
    e->scope = task.scope;
    if (task.end == NONE)
        return true;
    Declaration *declared = &e->problem->declared.items[task.end];
    declared->in_progress = false;
    declared->has_value = declared->parameters == NONE;
    declared->value = LAST(e->values);
    return declared->value.sort == declared->sort ||
           rp_form_fail(e->script, task.form, RP_ERROR_SYNTAX,
                        "this does not have the sort that was declared");
}

static bool evaluate_atom(Evaluator *e, uint32_t form) {
    uint32_t symbol = rp_form(e->script, form).symbol;
    uint32_t binding = symbol == NONE ? NONE : e->innermost[symbol];
    if (binding != NONE && e->bindings.items[binding].scope == e->scope)
        return push_value(e, e->bindings.items[binding].value);
    if (symbol != NONE && e->problem->declared_as[symbol] != NONE)
        return call(e, form, e->problem->declared_as[symbol], e->values.count);
    Value value;
    return rp_literal(e->problem, form, &value) && push_value(e, value);
}

/* What a list applies: its first symbol, or the name in (_ name index...). */
static uint32_t operator_of(const rp_script *script, uint32_t form) {
    bool is_indexed =
        rp_form_head(script, form + 1) == SMT_INDEXED && rp_form(script, form + 1).count > 2;
    return is_indexed ? form + 3 : form + 1;
}

static bool evaluate(Evaluator *e, uint32_t form) {
    const rp_script *script = e->script;
    Form list = rp_form(script, form);
    uint32_t head = rp_form_head(script, form);
    if (list.kind != FORM_LIST || head == SMT_INDEXED)
        return evaluate_atom(e, form);
    if (list.count < 2)
        return rp_form_fail(script, form, RP_ERROR_SYNTAX, "an application needs arguments");
    if (head == SMT_ANNOTATION || head == SMT_AS)
        return schedule(e, EVALUATE, form + 2, NONE);
    if (head == SMT_LET) {
        if (list.count != 3 || rp_form(script, form + 2).kind != FORM_LIST)
            return rp_form_fail(script, form, RP_ERROR_SYNTAX,
                                "%s takes a list of bindings and a term");
        return schedule(e, BIND, form, NONE) &&
               schedule(e, EACH_BINDING, form + 3, rp_form(script, form + 2).next);
    }
    uint32_t name = operator_of(script, form);
    uint32_t symbol = rp_form(script, name).symbol;
    if (symbol == NONE || (!rp_is_operator(symbol) && e->problem->declared_as[symbol] == NONE))
        return rp_form_fail(script, name, RP_ERROR_UNSUPPORTED, "%s is not supported");
    return schedule(e, APPLY, form, NONE) &&
           schedule(e, EACH, rp_form(script, form + 1).next, list.next);
}

static bool apply(Evaluator *e, Task task) {
    uint32_t symbol = rp_form(e->script, operator_of(e->script, task.form)).symbol;
    if (e->problem->declared_as[symbol] != NONE)
        return call(e, task.form, e->problem->declared_as[symbol], task.base);
    Value result;
    TRY(rp_apply(e->problem, task.form, (Operator)symbol, e->values.items + task.base,
                 e->values.count - task.base, &result));
    e->values.count = task.base;
    return push_value(e, result);
}

static bool perform(Evaluator *e, Task task) {
    switch (task.action) {
    case EVALUATE:
        return evaluate(e, task.form);
    case EACH:
    case EACH_BINDING:
        if (task.form == task.end)
            return true;
        if (task.action == EACH_BINDING && !is_pair(e->script, task.form))
            return rp_form_fail(e->script, task.form, RP_ERROR_SYNTAX,
                                "a binding is written (name term)");
        return schedule(e, task.action, rp_form(e->script, task.form).next, task.end) &&
               evaluate(e, task.action == EACH ? task.form : task.form + 2);
    case APPLY:
        return apply(e, task);
    case BIND:
        return schedule(e, LEAVE, task.form, NONE) && bind_all(e, task.form + 2, task.base) &&
               schedule(e, EVALUATE, rp_form(e->script, task.form + 2).next, NONE);
    case LEAVE:
        break;
    }
    return leave(e, task);
}

bool rp_evaluate(Problem *problem, Span terms, Sort sort, Numbers *nodes) {
    Evaluator e = {.problem = problem, .script = problem->script};
    TRY(NEW_ALL_NONE(problem->pool, e.innermost, e.script->symbols.ends.count));
    TRY(RESERVE(problem->pool, e.values, 1) && RESERVE(problem->pool, e.bindings, 1));
    for (uint32_t i = 0; i < terms.count; i++) {
        TRY(schedule(&e, EVALUATE, terms.items[i], NONE));
        while (e.tasks.count > 0)
            TRY(perform(&e, POP(e.tasks)) && rp_tick(problem->pool->context, 8));
        Value value = POP(e.values);
        if (value.sort != sort)
            return rp_form_fail(e.script, terms.items[i], RP_ERROR_SYNTAX,
                                "only a Bool can be asserted");
        TRY(PUSH(problem->pool, *nodes, value.node));
    }
    return true;
}
