/* An equation is u x v = u' y v', where x and y are variables and the rest are constants. Once what
 * the sides share at their ends is cancelled, it is false, or it is about one variable and regular,
 * or it relates two variables.
 *
 * If one of the last kind must hold and has a bare variable on one side, that variable is replaced
 * everywhere by the other side. Any other is refused. */
#include "smt/equations.h"

#include "smt/constants.h"
#include "smt/forms.h"
#include "smt/formulas.h"

/* What the root demands of a formula. */
enum { IS_USED = 1, MUST_HOLD = 2, MUST_FAIL = 4 };

/* One side of an equation, with what is left of its constants. */
typedef struct Side {
    Numbers characters;
    Span before, after;
    uint32_t variable;
} Side;

typedef struct Eliminator {
    Problem *problem;
    uint8_t *demands;
    Side sides[2];
} Eliminator;

static unsigned demand_on_parts(Formula formula, unsigned demand) {
    switch (formula.kind) {
    case FORMULA_ALL:
        return formula.count == 1 ? demand : demand & (IS_USED | MUST_HOLD);
    case FORMULA_SOME:
        return formula.count == 1 ? demand : demand & (IS_USED | MUST_FAIL);
    case FORMULA_NOT:
        return (demand & IS_USED) | (demand & MUST_HOLD ? MUST_FAIL : 0U) |
               (demand & MUST_FAIL ? MUST_HOLD : 0U);
    case FORMULA_VARIABLE_IN:
    case FORMULA_CONSTANT_IN:
    case FORMULA_SAME:
    case FORMULA_EQUATION:
        break;
    }
    return 0;
}

static bool find_demands(Eliminator *eliminator) {
    const Problem *problem = eliminator->problem;
    TRY(NEW_ZEROED(problem->pool, eliminator->demands, problem->formulas.count));
    eliminator->demands[problem->root] = IS_USED | MUST_HOLD;
    for (uint32_t formula = problem->root + 1; formula-- > 0;) {
        unsigned demand =
            demand_on_parts(problem->formulas.items[formula], eliminator->demands[formula]);
        Span parts = rp_formula_parts(problem, formula);
        for (uint32_t i = 0; i < parts.count; i++)
            eliminator->demands[parts.items[i]] |= (uint8_t)demand;
    }
    return true;
}

static uint32_t join(Problem *problem, uint32_t left, uint32_t right) {
    return left == NONE    ? right
           : right == NONE ? left
                           : rp_tree_binary(&problem->tree, NODE_SEQUENCE, left, right);
}

/* Replaces an eliminated variable until one is left that is not. */
static bool substitute(Problem *problem, Framed *string) {
    rp_context *context = problem->pool->context;
    while (problem->declared.items[string->variable].is_eliminated) {
        Framed inner = problem->declared.items[string->variable].replacement;
        if ((int64_t)string->length + inner.length > LARGEST_INTEGER)
            return rp_fail(context, RP_ERROR_LIMIT, "strings are limited to 2^31 characters");
        string->before = join(problem, string->before, inner.before);
        string->after = join(problem, inner.after, string->after);
        string->variable = inner.variable;
        string->length += inner.length;
        TRY(rp_tick(context, 8));
    }
    return !rp_failed(context);
}

static bool spell_side(Problem *problem, Framed *string, Side *side) {
    Numbers *characters = &side->characters;
    characters->count = 0;
    TRY(substitute(problem, string) && RESERVE(problem->pool, *characters, 1));
    TRY(rp_constant_word(problem, string->before, characters));
    uint32_t split = characters->count;
    TRY(rp_constant_word(problem, string->after, characters));
    side->before = (Span){characters->items, split};
    side->after = (Span){characters->items + split, characters->count - split};
    side->variable = string->variable;
    return true;
}

static bool spell_sides(Eliminator *eliminator, Equation *equation) {
    return spell_side(eliminator->problem, &equation->sides[0], &eliminator->sides[0]) &&
           spell_side(eliminator->problem, &equation->sides[1], &eliminator->sides[1]);
}

/* Drops what both sides start or end with. False if they differ there, and so cannot be equal. */
static bool cancel(Side *a, Side *b) {
    for (; a->before.count > 0 && b->before.count > 0; a->before.count--, b->before.count--)
        if (*a->before.items++ != *b->before.items++)
            return false;
    while (a->after.count > 0 && b->after.count > 0)
        if (a->after.items[--a->after.count] != b->after.items[--b->after.count])
            return false;
    return true;
}

static uint32_t length_of(const Side *side) { return side->before.count + side->after.count; }

static Framed frame_of(Problem *problem, const Side *side) {
    Framed string = {NONE, side->variable, NONE, length_of(side)};
    if (side->before.count > 0)
        string.before = rp_constant_of_word(problem, side->before);
    if (side->after.count > 0)
        string.after = rp_constant_of_word(problem, side->after);
    return string;
}

static bool eliminate_by(Eliminator *eliminator, Equation *equation) {
    Problem *problem = eliminator->problem;
    Side *sides = eliminator->sides;
    TRY(spell_sides(eliminator, equation));
    if (sides[0].variable == sides[1].variable || !cancel(&sides[0], &sides[1]))
        return true;
    int bare = length_of(&sides[0]) == 0 ? 0 : 1;
    if (length_of(&sides[bare]) > 0)
        return true;
    Declaration *declaration = &problem->declared.items[sides[bare].variable];
    declaration->is_eliminated = true;
    declaration->replacement = frame_of(problem, &sides[1 - bare]);
    return PUSH(problem->pool, problem->eliminated, sides[bare].variable) &&
           !rp_failed(problem->pool->context);
}

/* An equation that is of no use at first may be after another has been used. */
static bool eliminate_variables(Eliminator *eliminator) {
    Problem *problem = eliminator->problem;
    for (uint32_t before = NONE; problem->eliminated.count != before;) {
        before = problem->eliminated.count;
        for (uint32_t i = 0; i < problem->equations.count; i++) {
            Equation *equation = &problem->equations.items[i];
            TRY(!(eliminator->demands[equation->formula] & MUST_HOLD) ||
                eliminate_by(eliminator, equation));
            TRY(rp_tick(problem->pool->context, 8));
        }
        /* A replacement mentions only variables that were eliminated later, so each takes one step.
         */
        for (uint32_t i = problem->eliminated.count; i-- > 0;)
            TRY(substitute(problem,
                           &problem->declared.items[problem->eliminated.items[i]].replacement));
    }
    return true;
}

static Formula truth(bool holds) { return (Formula){.kind = holds ? FORMULA_ALL : FORMULA_SOME}; }

/* With u and v equally long, u x = x v says that u x starts with x and ends with v. It starts with
 * x just if it is a prefix of u u u ... */
static Formula conjugacy(Problem *problem, const Side *with_u, const Side *with_v) {
    Tree *tree = &problem->tree;
    Framed string = frame_of(problem, with_u);
    uint32_t powers = rp_tree_repeat(tree, string.before, 0, UNBOUNDED);
    uint32_t periodic = rp_tree_binary(tree, NODE_SEQUENCE, powers,
                                       rp_parts_of_constant(problem, PART_PREFIX, string.before));
    uint32_t ending = rp_strings_with_part(problem, PART_SUFFIX, frame_of(problem, with_v).after);
    return (Formula){FORMULA_VARIABLE_IN, .string = string,
                     .right = rp_tree_binary(tree, NODE_INTERSECTION, periodic, ending)};
}

static bool refuse(const Eliminator *eliminator, const Equation *equation) {
    return rp_form_fail(eliminator->problem->script, equation->form, RP_ERROR_UNSUPPORTED,
                        eliminator->demands[equation->formula] & MUST_HOLD
                            ? "an equation is not supported if it has a constant before one "
                              "variable and a constant after another"
                            : "two string variables can be asserted to be equal, but not to "
                              "differ, or to be equal in only some cases");
}

static bool rewrite_equation(Eliminator *eliminator, Equation *equation) {
    Problem *problem = eliminator->problem;
    Side *a = &eliminator->sides[0];
    Side *b = &eliminator->sides[1];
    Formula *formula = &problem->formulas.items[equation->formula];
    TRY(spell_sides(eliminator, equation));
    if (!cancel(a, b))
        *formula = truth(false);
    else if (a->variable != b->variable)
        return refuse(eliminator, equation);
    else if (length_of(a) != length_of(b) || length_of(a) == 0)
        *formula = truth(length_of(a) == length_of(b));
    else
        *formula = a->before.count > 0 ? conjugacy(problem, a, b) : conjugacy(problem, b, a);
    return !rp_failed(problem->pool->context);
}

/* A bound on a length is just moved, since a certificate would count all the way up to it. */
static bool rewrite_membership(Problem *problem, Formula *formula) {
    Tree *tree = &problem->tree;
    TRY(substitute(problem, &formula->string));
    Node repeat = tree->nodes.items[formula->right];
    uint32_t length = formula->string.length;
    if (length == 0 || repeat.kind != NODE_REPEAT)
        return true;
    uint32_t body = rp_tree_children(tree, formula->right).items[0];
    if (tree->nodes.items[body].kind != NODE_ANY)
        return true;
    formula->string = rp_bare_variable(formula->string.variable);
    formula->right =
        repeat.max < length
            ? rp_tree_node(tree, NODE_UNION, (Span){0})
            : rp_tree_repeat(tree, body, repeat.min < length ? 0 : repeat.min - length,
                             repeat.max == UNBOUNDED ? UNBOUNDED : repeat.max - length);
    return formula->right != NONE;
}

bool rp_eliminate_equations(Problem *problem) {
    Eliminator eliminator = {.problem = problem};
    TRY(find_demands(&eliminator) && eliminate_variables(&eliminator));
    for (uint32_t i = 0; i < problem->equations.count; i++) {
        Equation *equation = &problem->equations.items[i];
        TRY(!eliminator.demands[equation->formula] || rewrite_equation(&eliminator, equation));
    }
    for (uint32_t i = 0; i < problem->formulas.count; i++) {
        Formula *formula = &problem->formulas.items[i];
        TRY(formula->kind != FORMULA_VARIABLE_IN || rewrite_membership(problem, formula));
    }
    return true;
}

bool rp_complete_model(Problem *problem, Numbers *words) {
    for (uint32_t i = 0; i < problem->eliminated.count; i++) {
        Numbers *word = &words[problem->eliminated.items[i]];
        Framed string = problem->declared.items[problem->eliminated.items[i]].replacement;
        Span inner = SPAN_OF(words[string.variable]);
        TRY(rp_constant_word(problem, string.before, word));
        TRY(rp_numbers_append(problem->pool, word, inner.items, inner.count));
        TRY(rp_constant_word(problem, string.after, word));
        TRY(rp_tick(problem->pool->context, inner.count + 1U));
    }
    return true;
}
