/* Bryant's algorithms, with stacks of their own. */
#include "behaviour/formula.h"

#include "base/sort.h"

static uint64_t rank_of(Variable variable) { return rp_pair(variable.major, variable.minor); }

bool rp_formulas_spend(Formulas *formulas, uint64_t steps) {
    rp_context *context = formulas->pool->context;
    TRY(!rp_failed(context) && rp_tick(context, steps));
    formulas->ran_out = context->work > formulas->most_work;
    return !formulas->ran_out ||
           rp_fail(context, RP_ERROR_LIMIT, "the comparison needs more than its budget of steps");
}

static Formula intern(Formulas *formulas, Decider decider) {
    uint32_t key[] = {decider.variable.major, decider.variable.minor, decider.if_true,
                      decider.if_false};
    Formula id;
    if (!RESERVE(formulas->pool, formulas->deciders, 1) ||
        !rp_lists_add(formulas->pool, &formulas->keys, (Span){key, COUNT_OF(key)}, &id))
        return NEVER;
    if (id == formulas->deciders.count)
        formulas->deciders.items[formulas->deciders.count++] = decider;
    return id;
}

/* The two constants decide on a variable that comes after all others. */
bool rp_formulas_init(Formulas *formulas, Pool *pool, uint64_t most_work) {
    Variable last = {NONE, NONE, 0};
    *formulas = (Formulas){pool, .most_work = most_work};
    intern(formulas, (Decider){last, NEVER, NEVER, .holds_if_none_do = false});
    intern(formulas, (Decider){last, ALWAYS, ALWAYS, .holds_if_none_do = true});
    return !rp_failed(pool->context);
}

Formula rp_formula_decide(Formulas *formulas, Variable variable, Formula if_true,
                          Formula if_false) {
    if (if_true == if_false)
        return if_true;
    const Decider *high = &formulas->deciders.items[if_true];
    const Decider *low = &formulas->deciders.items[if_false];
    uint64_t bit = (uint64_t)1 << rp_mix(rank_of(variable)) % 64;
    return intern(formulas, (Decider){variable, if_true, if_false,
                                      variable.traits | high->traits | low->traits,
                                      low->holds_if_none_do, bit | high->support | low->support});
}

static Variable first_variable(const Formulas *formulas, const Formula *operands, unsigned count) {
    Variable first = formulas->deciders.items[operands[0]].variable;
    for (unsigned i = 1; i < count; i++) {
        Variable own = formulas->deciders.items[operands[i]].variable;
        first = rank_of(own) < rank_of(first) ? own : first;
    }
    return first;
}

/* The formula, given the value of a variable that none of its own comes before. */
static Formula given(const Formulas *formulas, Formula formula, Variable top, bool value) {
    const Decider *decider = &formulas->deciders.items[formula];
    if (rank_of(decider->variable) != rank_of(top))
        return formula;
    return value ? decider->if_true : decider->if_false;
}

/* Gives the result if it is known, or else puts the selection on the stack and gives NONE. */
static Formula open_selection(Formulas *formulas, Formula test, Formula if_so, Formula if_not) {
    Selection selection = {{test, if_so == test ? ALWAYS : if_so, if_not == test ? NEVER : if_not},
                           .if_true = NONE};
    const Formula *operands = selection.operands;
    if (test == NEVER || test == ALWAYS || if_so == if_not)
        return test == NEVER ? if_not : if_so;
    if (operands[1] == ALWAYS && operands[2] == NEVER)
        return test;
    Pool *pool = formulas->pool;
    if (!rp_formulas_spend(formulas, 16) ||
        !rp_lists_add(pool, &formulas->selections, (Span){operands, 3}, &selection.memo) ||
        !rp_numbers_extend(pool, &formulas->selected, selection.memo + 1, NONE))
        return NEVER;
    if (formulas->selected.items[selection.memo] != NONE)
        return formulas->selected.items[selection.memo];
    selection.top = first_variable(formulas, operands, 3);
    return PUSH(pool, formulas->stack, selection) ? NONE : NEVER;
}

static Formula open_branch(Formulas *formulas, Selection parent, bool value) {
    return open_selection(formulas, given(formulas, parent.operands[0], parent.top, value),
                          given(formulas, parent.operands[1], parent.top, value),
                          given(formulas, parent.operands[2], parent.top, value));
}

Formula rp_formula_select(Formulas *formulas, Formula test, Formula if_so, Formula if_not) {
    Formula result = open_selection(formulas, test, if_so, if_not);
    while (formulas->stack.count > 0) {
        Selection *latest = &LAST(formulas->stack);
        if (result == NONE) {
            result = open_branch(formulas, *latest, true);
        } else if (latest->if_true == NONE) {
            latest->if_true = result;
            result = open_branch(formulas, *latest, false);
        } else {
            result = rp_formula_decide(formulas, latest->top, latest->if_true, result);
            formulas->selected.items[POP(formulas->stack).memo] = result;
        }
    }
    return result;
}

/* Nothing is remembered, so this is quick for conjunctions, which most formulas here are. It gives
 * up on those that fork often. */
bool rp_formula_clearly_implies(Formulas *formulas, Formula premise, Formula conclusion) {
    enum { MOST_FORKS = 32 };
    Formula pending[MOST_FORKS + 1][2] = {{premise, conclusion}};
    for (unsigned count = 1, forks = 0; count > 0; formulas->pool->context->work += 2) {
        count--;
        Formula pair[2] = {pending[count][0], pending[count][1]};
        if (pair[0] == NEVER || pair[1] == ALWAYS || pair[0] == pair[1])
            continue;
        if (pair[0] == ALWAYS || pair[1] == NEVER)
            return false;
        Variable top = first_variable(formulas, pair, 2);
        for (unsigned value = 0, pushed = 0; value < 2; value++) {
            Formula left = given(formulas, pair[0], top, value);
            Formula right = given(formulas, pair[1], top, value);
            if (left == NEVER || right == ALWAYS)
                continue;
            if (right == NEVER || (pushed++ && ++forks > MOST_FORKS))
                return false;
            pending[count][0] = left;
            pending[count++][1] = right;
        }
    }
    return true;
}
