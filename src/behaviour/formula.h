/* Boolean formulas as reduced, ordered decision diagrams, so that equal formulas have one number.
 *
 * On failure these give NEVER: see Note [Failure]. */
#ifndef RP_BEHAVIOUR_FORMULA_H
#define RP_BEHAVIOUR_FORMULA_H

#include "base/intern.h"

typedef uint32_t Formula;

enum { NEVER = 0, ALWAYS = 1 };

/* Variables are ordered as their pairs of numbers are. */
typedef struct Variable {
    uint32_t major, minor;
    uint8_t traits; /* flags of the caller's, always the same for one variable */
} Variable;

typedef struct Decider {
    Variable variable;
    Formula if_true, if_false;
    uint8_t traits;        /* of all its variables */
    bool holds_if_none_do; /* its value when every variable is false */
    uint64_t support;      /* a bit for each of its variables, which several may share */
} Decider;

typedef struct Selection {
    Formula operands[3];
    Variable top;
    uint32_t memo;
    Formula if_true; /* NONE until it is known */
} Selection;

typedef struct Formulas {
    Pool *pool;
    /* Once the context's work passes this, the call fails and `ran_out` is set. */
    uint64_t most_work;
    bool ran_out;

    Lists keys;
    VECTOR(Decider) deciders; /* in the order of `keys` */
    Lists selections;
    Numbers selected; /* in the order of `selections`; NONE until it is known */
    VECTOR(Selection) stack;
} Formulas;

bool rp_formulas_init(Formulas *formulas, Pool *pool, uint64_t most_work);

/* Like rp_tick, but also keeps to `most_work`. */
bool rp_formulas_spend(Formulas *formulas, uint64_t steps);

/* The variable must come before all those of the two formulas. */
Formula rp_formula_decide(Formulas *formulas, Variable variable, Formula if_true, Formula if_false);

/* If, then and else. Every other operator is a case of it. */
Formula rp_formula_select(Formulas *formulas, Formula test, Formula if_so, Formula if_not);

/* True only if the first implies the second. It may say false to save time. */
bool rp_formula_clearly_implies(Formulas *formulas, Formula premise, Formula conclusion);

/* A copy, since making formulas moves the table. */
static inline Decider rp_decider(const Formulas *formulas, Formula formula) {
    return formulas->deciders.items[formula];
}

static inline Formula rp_formula_both(Formulas *formulas, Formula a, Formula b) {
    return rp_formula_select(formulas, a, b, NEVER);
}

static inline Formula rp_formula_either(Formulas *formulas, Formula a, Formula b) {
    return rp_formula_select(formulas, a, ALWAYS, b);
}

static inline Formula rp_formula_unequal(Formulas *formulas, Formula a, Formula b) {
    return rp_formula_select(formulas, a, rp_formula_select(formulas, b, NEVER, ALWAYS), b);
}

#endif
