/* What one check-sat asks: a Boolean formula over regular expressions, which lie in a syntax tree.
 */
#ifndef RP_SMT_PROBLEM_H
#define RP_SMT_PROBLEM_H

#include "smt/script.h"
#include "syntax/tree.h"

enum { LAST_SMT_CHARACTER = 0x2FFFF };

typedef enum Connective {
    FORMULA_ALL, /* of no parts: true */
    FORMULA_SOME,
    FORMULA_NOT,
    FORMULA_VARIABLE_IN, /* the variable `left` is in the expression `right` */
    FORMULA_CONSTANT_IN, /* so is the one word of the expression `left` */
    FORMULA_SAME         /* two expressions have the same language */
} Connective;

typedef struct Formula {
    Connective kind;
    uint32_t first, count; /* its parts, which are earlier formulas, in Problem.parts */
    uint32_t left, right;
} Formula;

typedef enum Sort { SORT_BOOL, SORT_INT, SORT_STRING, SORT_REGLAN, SORT_OTHER } Sort;

typedef struct Value {
    Sort sort;
    uint32_t node;     /* a formula; or in the tree, an expression or a constant string */
    uint32_t variable; /* for a string variable and for its length; otherwise NONE */
    int64_t number;    /* a constant integer, or a constant string's length */
} Value;

/* A Bool constant is a string variable too, and is true if that is not empty. */
typedef struct Declared {
    uint32_t command;
    Sort sort;
    uint32_t parameters; /* the list of them, or NONE */
    uint32_t body;       /* NONE for a variable */
    bool is_variable;    /* declared, even if an equation has since given it a body */
    bool in_progress, has_value;
    Value value;
} Declared;

typedef struct Problem {
    Pool *pool;
    const rp_script *script;
    Tree tree;
    VECTOR(Formula) formulas;
    Numbers parts;
    uint32_t root;
    VECTOR(Declared) declared; /* variables are numbered by their place here */
    uint32_t *declared_as;     /* for each symbol, or NONE */
    Numbers scratch;
} Problem;

/* In problem.c. */
bool rp_problem_read(Problem *problem, Pool *pool, const rp_script *script, Check check);
Sort rp_sort_of(const rp_script *script, uint32_t form);

/* In evaluate.c. Appends the formula or node of each term, which must be of this sort. */
bool rp_evaluate(Problem *problem, Span terms, Sort sort, Numbers *nodes);

/* In operators.c. `form` is the application and `arguments` their values. */
bool rp_apply(Problem *problem, uint32_t form, Keyword keyword, Value *arguments, uint32_t count,
              Value *result);
bool rp_is_operator(uint32_t symbol);

/* In values.c. Those that give a formula or node give NONE on failure, and pass NONE on. */
uint32_t rp_formula(Problem *problem, Connective kind, Span parts);
uint32_t rp_atom(Problem *problem, Connective kind, uint32_t left, uint32_t right);
uint32_t rp_length_between(Problem *problem, uint32_t variable, uint32_t min, uint32_t max);
bool rp_literal(Problem *problem, uint32_t form, Value *value);
bool rp_constant_word(Problem *problem, uint32_t node, Numbers *word);

static inline uint32_t rp_negation(Problem *problem, uint32_t formula) {
    return rp_formula(problem, FORMULA_NOT, (Span){&formula, 1});
}

static inline Value rp_value(Sort sort, uint32_t node) { return (Value){sort, node, NONE, 0}; }

/* In solve.c. `words` gets a word for each declared symbol, if the problem is satisfiable. */
bool rp_problem_solve(Problem *problem, const rp_options *options, bool *satisfiable,
                      Numbers **words);

/* In model.c. Appends the response to the check, and to the commands that ask about its model.
 * `words` is NULL if there is none. */
bool rp_problem_respond(const Problem *problem, Check check, const Numbers *words, Pool *pool,
                        Text *response);

#endif
