/* Solving a problem as a few questions about terms.
 *
 * Atoms without a variable are settled first. What is left of the formula is cut into groups of
 * conjuncts that share no variable, and each group becomes one term that is empty exactly if the
 * group is unsatisfiable. Where a group has several variables, its words are their values in a row,
 * each followed by a separator from outside SMT-LIB's alphabet. */
#include "smt/solve.h"

#include "decide/decide.h"
#include "smt/constants.h"
#include "smt/equations.h"
#include "smt/formulas.h"
#include "smt/quotient.h"

enum { SEPARATOR = LAST_SMT_CHARACTER + 1 };

/* One question to the engine, kept until the certificate is written. */
typedef struct Inquiry {
    Formula about; /* an atom, or FORMULA_ALL for a group */
    Term operands[2];
    Numbers word;
    Decision decision;
} Inquiry;

typedef struct Variable {
    uint32_t leader;   /* towards the variable that stands for its group */
    uint32_t position; /* in the group */
    uint32_t size;     /* of the group, for a leader */
    Numbers conjuncts; /* of the group, for a leader */
} Variable;

typedef struct Solver {
    Problem *problem;
    Pool *pool;
    Question question;
    Term *expressions;     /* the operands of each formula */
    Term *terms;           /* of each formula, over the words of its group */
    uint32_t *variable_of; /* some variable of each formula below a conjunct, or NONE */
    bool *is_used;
    Numbers conjuncts;
    Variable *variables;
    bool has_separator, is_proving;
    Term any_value, separator;
    VECTOR(Inquiry *) inquiries;
} Solver;

static uint32_t leader_of(Variable *variables, uint32_t variable) {
    while (variables[variable].leader != variable)
        variable = variables[variable].leader = variables[variables[variable].leader].leader;
    return variable;
}

/* Finds the outermost formulas that are not conjunctions, and marks all that is in them. */
static bool find_conjuncts(Solver *solver) {
    const Problem *problem = solver->problem;
    bool *is_asserted;
    TRY(NEW_ZEROED(solver->pool, is_asserted, problem->formulas.count));
    TRY(NEW_ZEROED(solver->pool, solver->is_used, problem->formulas.count));
    is_asserted[problem->root] = true;
    for (uint32_t formula = problem->root + 1; formula-- > 0;) {
        bool splits = is_asserted[formula] && problem->formulas.items[formula].kind == FORMULA_ALL;
        if (is_asserted[formula] && !splits) {
            solver->is_used[formula] = true;
            TRY(PUSH(solver->pool, solver->conjuncts, formula));
        }
        Span parts = rp_formula_parts(problem, formula);
        for (uint32_t i = 0; i < parts.count; i++) {
            is_asserted[parts.items[i]] |= splits;
            solver->is_used[parts.items[i]] |= solver->is_used[formula];
        }
    }
    return true;
}

static bool group_variables(Solver *solver) {
    const Problem *problem = solver->problem;
    TRY(NEW_ZEROED(solver->pool, solver->variables, problem->declared.count));
    TRY(NEW_ALL_NONE(solver->pool, solver->variable_of, problem->formulas.count));
    Variable *variables = solver->variables;
    for (uint32_t i = 0; i < problem->declared.count; i++)
        variables[i].leader = i;
    for (uint32_t formula = 0; formula < problem->formulas.count; formula++) {
        uint32_t *own = &solver->variable_of[formula];
        if (problem->formulas.items[formula].kind == FORMULA_VARIABLE_IN)
            *own = problem->formulas.items[formula].string.variable;
        Span parts = rp_formula_parts(problem, formula);
        for (uint32_t i = 0; solver->is_used[formula] && i < parts.count; i++) {
            uint32_t other = solver->variable_of[parts.items[i]];
            if (*own == NONE)
                *own = other;
            else if (other != NONE)
                variables[leader_of(variables, other)].leader = leader_of(variables, *own);
        }
    }
    for (uint32_t i = 0; i < problem->declared.count; i++) {
        variables[i].position = variables[leader_of(variables, i)].size++;
        solver->has_separator |= variables[i].position > 0;
    }
    return true;
}

static bool lower_expressions(Solver *solver) {
    Problem *problem = solver->problem;
    Tree *tree = &problem->tree;
    Numbers nodes = {0};
    uint32_t nothing = rp_tree_node(tree, NODE_UNION, (Span){0});
    for (uint32_t i = 0; i < problem->formulas.count; i++) {
        Formula formula = problem->formulas.items[i];
        bool is_atom = solver->is_used[i] && formula.kind >= FORMULA_VARIABLE_IN;
        TRY(PUSH(solver->pool, nodes,
                 is_atom && formula.kind != FORMULA_VARIABLE_IN ? formula.left : nothing));
        TRY(PUSH(solver->pool, nodes, is_atom ? formula.right : nothing));
    }
    rp_range characters = {0, LAST_SMT_CHARACTER};
    rp_range alphabet = {0, solver->has_separator ? SEPARATOR : LAST_SMT_CHARACTER};
    TRY(rp_tree_class(tree, (RangeSet){&characters, 1}) != NONE && nothing != NONE);
    Question *question = &solver->question;
    TRY(rp_question_open_over(question, solver->pool->context, (RangeSet){&alphabet, 1},
                              &tree->sets));
    TRY(NEW(solver->pool, solver->expressions, nodes.count));
    TRY(rp_lower_nodes(question, tree, SPAN_OF(nodes), solver->expressions));

    Terms *terms = &question->terms;
    uint32_t label = rp_label_of_symbols(&question->letters, (RangeSet){&characters, 1});
    solver->any_value = rp_term_repeat(terms, rp_term_class(terms, label), 0, NO_MAXIMUM);
    solver->separator = rp_term_class(terms, rp_letter_of(&question->letters, SEPARATOR));
    return !rp_failed(solver->pool->context);
}

static Inquiry *inquire(Solver *solver, Formula about, const Term operands[2], Span goals) {
    Inquiry *inquiry;
    if (!RESERVE(solver->pool, solver->inquiries, 1) || !NEW_ZEROED(solver->pool, inquiry, 1))
        return NULL;
    solver->inquiries.items[solver->inquiries.count++] = inquiry;
    inquiry->about = about;
    inquiry->operands[0] = operands[0];
    inquiry->operands[1] = operands[1];
    return rp_decide(&inquiry->decision, &solver->question, goals, (Effort){.any_witness = true})
               ? inquiry
               : NULL;
}

/* ANYTHING if an atom without a variable is true, and otherwise NOTHING. */
static Term truth_of_atom(Solver *solver, Formula atom, const Term given[2]) {
    Terms *terms = &solver->question.terms;
    Term sides[] = {given[0], given[1]};
    for (int i = 0; i < 2 && atom.kind == FORMULA_SAME; i++)
        sides[i] = rp_term_both(terms, sides[i], solver->any_value);
    Term goals[] = {rp_difference(terms, sides[0], sides[1]),
                    rp_difference(terms, sides[1], sides[0])};
    Inquiry *inquiry =
        inquire(solver, atom, sides, (Span){goals, atom.kind == FORMULA_SAME ? 2 : 1});
    return inquiry && inquiry->decision.outcome == NO_WITNESS ? ANYTHING : NOTHING;
}

/* The values of `count` variables, each with its separator. */
static Term values(Solver *solver, uint32_t count) {
    Terms *terms = &solver->question.terms;
    return rp_term_repeat(terms, rp_term_cat(terms, solver->any_value, solver->separator), count,
                          count);
}

static Term constrain(Solver *solver, uint32_t variable, Term expression) {
    Terms *terms = &solver->question.terms;
    if (solver->variables[leader_of(solver->variables, variable)].size == 1)
        return expression;
    Term value = rp_term_both(terms, expression, solver->any_value);
    Term rest = rp_term_cat(terms, value, rp_term_cat(terms, solver->separator, ANYTHING));
    return rp_term_cat(terms, values(solver, solver->variables[variable].position), rest);
}

/* The engine finds the quotient Q of R by u and v, so a certificate must not take it on trust. It
 * gets the question whether u Q v is all of R that starts with u and then ends with v. */
static bool certify_quotient(Solver *solver, Term quotient, Term expression, Frame frame) {
    Question *question = &solver->question;
    Term in_frame = rp_put_in_frame(question, ANYTHING, frame);
    Term sides[] = {rp_put_in_frame(question, quotient, frame), NOTHING};
    sides[1] = rp_term_both(&question->terms, expression, in_frame);
    return truth_of_atom(solver, (Formula){.kind = FORMULA_SAME}, sides) == ANYTHING ||
           rp_fail(solver->pool->context, RP_ERROR_INTERNAL, "a quotient came out wrong");
}

/* The values of a string's variable for which the string is in the expression. */
static Term without_frame(Solver *solver, Framed string, Term expression) {
    Numbers before = {0};
    Numbers after = {0};
    if (string.length == 0)
        return expression;
    if (!rp_constant_word(solver->problem, string.before, &before) ||
        !rp_constant_word(solver->problem, string.after, &after))
        return NOTHING;
    Frame frame = {SPAN_OF(before), SPAN_OF(after)};
    Term quotient = rp_quotient_by_frame(&solver->question, expression, frame);
    return !solver->is_proving || certify_quotient(solver, quotient, expression, frame) ? quotient
                                                                                        : NOTHING;
}

static Term term_of(Solver *solver, Formula formula, const Term operands[2], Span members) {
    Terms *terms = &solver->question.terms;
    switch (formula.kind) {
    case FORMULA_ALL:
        return rp_term_list(terms, TERM_AND, members);
    case FORMULA_SOME:
        return rp_term_list(terms, TERM_OR, members);
    case FORMULA_NOT:
        return rp_term_not(terms, members.items[0]);
    case FORMULA_VARIABLE_IN:
        return constrain(solver, formula.string.variable,
                         without_frame(solver, formula.string, operands[1]));
    case FORMULA_CONSTANT_IN:
    case FORMULA_SAME:
        return truth_of_atom(solver, formula, operands);
    case FORMULA_EQUATION:
        break;
    }
    rp_fail(solver->pool->context, RP_ERROR_INTERNAL, "an equation was not eliminated");
    return NOTHING;
}

static bool make_terms(Solver *solver) {
    Problem *problem = solver->problem;
    Numbers members = {0};
    TRY(NEW_ZEROED(solver->pool, solver->terms, problem->formulas.count) &&
        RESERVE(solver->pool, members, 1));
    for (uint32_t number = 0; number < problem->formulas.count; number++) {
        if (!solver->is_used[number])
            continue;
        Formula formula = problem->formulas.items[number];
        const Term *operands = solver->expressions + 2 * (size_t)number;
        members.count = 0;
        for (uint32_t i = 0; i < formula.count; i++)
            TRY(PUSH(solver->pool, members,
                     solver->terms[rp_formula_parts(problem, number).items[i]]));
        solver->terms[number] = term_of(solver, formula, operands, SPAN_OF(members));
        TRY(rp_tick(solver->pool->context, 8));
    }
    return true;
}

static Inquiry *inquire_empty(Solver *solver, Term term) {
    return inquire(solver, (Formula){FORMULA_ALL, .left = NONE}, (Term[]){term, NOTHING},
                   (Span){&term, 1});
}

/* The last inquiry is always about emptiness, and its answer is the problem's. */
static bool solve_groups(Solver *solver, bool *satisfiable) {
    Terms *terms = &solver->question.terms;
    Term constant = ANYTHING;
    for (uint32_t i = 0; i < solver->conjuncts.count; i++) {
        uint32_t formula = solver->conjuncts.items[i];
        uint32_t variable = solver->variable_of[formula];
        if (variable == NONE)
            constant = rp_term_both(terms, constant, solver->terms[formula]);
        else
            TRY(PUSH(solver->pool,
                     solver->variables[leader_of(solver->variables, variable)].conjuncts,
                     solver->terms[formula]));
    }
    Inquiry *last = NULL;
    *satisfiable = constant == ANYTHING;
    for (uint32_t i = 0; *satisfiable && i < solver->problem->declared.count; i++) {
        Variable *group = &solver->variables[i];
        if (group->conjuncts.count == 0)
            continue;
        TRY(PUSH(solver->pool, group->conjuncts,
                 group->size == 1 ? solver->any_value : values(solver, group->size)));
        TRY(last = inquire_empty(solver, rp_term_list(terms, TERM_AND, SPAN_OF(group->conjuncts))));
        last->about.left = i;
        *satisfiable = last->decision.outcome == WITNESS_FOUND;
    }
    return last || inquire_empty(solver, constant);
}

static bool split_words(Solver *solver, Numbers *words) {
    uint32_t count = solver->problem->declared.count;
    for (uint32_t i = 0; i < solver->inquiries.count; i++) {
        const Inquiry *inquiry = solver->inquiries.items[i];
        uint32_t leader = inquiry->about.left;
        if (inquiry->about.kind != FORMULA_ALL || leader == NONE)
            continue;
        Span row = SPAN_OF(inquiry->decision.symbols);
        for (uint32_t variable = solver->variables[leader].size == 1 ? leader : 0, at = 0;
             at < row.count && variable < count; variable++) {
            if (leader_of(solver->variables, variable) != leader)
                continue;
            for (; at < row.count && row.items[at] != SEPARATOR; at++)
                TRY(PUSH(solver->pool, words[variable], row.items[at]));
            at++;
        }
    }
    return true;
}

static bool write_question(Solver *solver, Proof *proof, Inquiry *inquiry) {
    if (inquiry->about.kind == FORMULA_CONSTANT_IN)
        return rp_constant_word(solver->problem, inquiry->about.left, &inquiry->word) &&
               rp_proof_question(proof, "match", (Span){&inquiry->operands[1], 1},
                                 SPAN_OF(inquiry->word));
    bool is_pair = inquiry->about.kind == FORMULA_SAME;
    return rp_proof_question(proof, is_pair ? "equiv" : "empty",
                             (Span){inquiry->operands, is_pair ? 2 : 1}, (Span){0});
}

static bool write_answer(Proof *proof, Inquiry *inquiry) {
    Decision *decision = &inquiry->decision;
    bool holds = decision->outcome == NO_WITNESS;
    bool is_match = inquiry->about.kind == FORMULA_CONSTANT_IN;
    const char *no = inquiry->about.kind != FORMULA_SAME ? "no" : decision->goal ? "right" : "left";
    rp_proof_answer(proof, holds ? "yes" : no, is_match ? (Span){0} : SPAN_OF(decision->symbols));
    return is_match || !holds || rp_decision_prove(decision, proof);
}

static bool write_proof(Solver *solver, const rp_options *options) {
    Proof proof;
    TRY(rp_proof_open(&proof, &solver->question, options->proof));
    /* All terms come before the first question. */
    for (uint32_t i = 0; i < solver->inquiries.count; i++) {
        const Inquiry *inquiry = solver->inquiries.items[i];
        TRY(inquiry->about.kind == FORMULA_CONSTANT_IN ||
            rp_proof_define(&proof, inquiry->operands[0]));
        TRY(rp_proof_define(&proof, inquiry->operands[1]));
    }
    for (uint32_t i = 0; i < solver->inquiries.count; i++)
        TRY(write_question(solver, &proof, solver->inquiries.items[i]));
    rp_proof_begin_answers(&proof);
    if (options->question_only)
        return rp_output_close(&proof.out);
    for (uint32_t i = 0; i < solver->inquiries.count; i++)
        TRY(write_answer(&proof, solver->inquiries.items[i]));
    return rp_proof_close(&proof);
}

bool rp_problem_solve(Problem *problem, const rp_options *options, bool *satisfiable,
                      Numbers **words) {
    Solver solver = {
        .problem = problem, .pool = problem->pool, .is_proving = options->proof != NULL};
    rp_pool_init(&solver.question.pool, problem->pool->context);
    bool ok =
        find_conjuncts(&solver) && group_variables(&solver) && lower_expressions(&solver) &&
        make_terms(&solver) && solve_groups(&solver, satisfiable) &&
        NEW_ZEROED(solver.pool, *words, problem->declared.count) &&
        (!*satisfiable || (split_words(&solver, *words) && rp_complete_model(problem, *words))) &&
        (!options->proof || write_proof(&solver, options));
    for (uint32_t i = 0; i < solver.inquiries.count; i++)
        rp_decision_close(&solver.inquiries.items[i]->decision);
    rp_question_close(&solver.question);
    return ok;
}
