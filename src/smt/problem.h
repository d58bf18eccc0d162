/* What one check-sat asks: a Boolean formula over regular expressions, which lie in a tree. */
#ifndef RP_SMT_PROBLEM_H
#define RP_SMT_PROBLEM_H

#include "smt/script.h"
#include "syntax/tree.h"

enum { LAST_SMT_CHARACTER = 0x2FFFF };

#define LARGEST_INTEGER (INT64_C(1) << 31)

/* A string variable between two constants, which are nodes of the tree or NONE. */
typedef struct Framed {
    uint32_t before, variable, after;
    uint32_t length; /* of the two constants together */
} Framed;

typedef enum Connective {
    FORMULA_ALL, /* of no parts: true */
    FORMULA_SOME,
    FORMULA_NOT,
    FORMULA_VARIABLE_IN, /* `string` is in the expression `right` */
    FORMULA_CONSTANT_IN, /* so is the one word of the expression `left` */
    FORMULA_SAME,        /* two expressions have the same language */
    FORMULA_EQUATION     /* one of Problem.equations, until those are eliminated */
} Connective;

typedef struct Formula {
    Connective kind;
    uint32_t first, count; /* its parts, which are earlier formulas, in Problem.parts */
    uint32_t left, right;
    Framed string;
} Formula;

typedef struct Equation {
    Framed sides[2];
    uint32_t formula, form;
} Equation;

typedef enum Sort { SORT_BOOL, SORT_INT, SORT_STRING, SORT_REGLAN, SORT_OTHER } Sort;

typedef struct Value {
    Sort sort;
    uint32_t node;          /* a formula; or in the tree, an expression or a constant string */
    uint32_t variable;      /* the one in a string or in its length; otherwise NONE */
    uint32_t before, after; /* the constants around a string's variable, or NONE */
    int64_t number; /* an integer or a string's length, without the length of its variable */
} Value;

/* A Bool constant is a string variable too, and is true if that is not empty. */
typedef struct Declaration {
    uint32_t command;
    Sort sort;
    uint32_t parameters; /* the list of them, or NONE */
    uint32_t body;       /* NONE for a variable */
    bool is_variable;    /* declared, even if an equation has since given it a body */
    bool in_progress, has_value;
    Value value;
    bool is_eliminated; /* by an equation, which says that it is `replacement` */
    Framed replacement;
} Declaration;

typedef struct Problem {
    Pool *pool;
    const rp_script *script;
    Tree tree;
    VECTOR(Formula) formulas;
    Numbers parts;
    uint32_t root;
    VECTOR(Declaration) declared; /* variables are numbered by their place here */
    uint32_t *declared_as;        /* for each symbol, or NONE */
    VECTOR(Equation) equations;
    Numbers eliminated; /* variables, in the order of their elimination */
    Numbers scratch;
} Problem;

static inline Value rp_value(Sort sort, uint32_t node) {
    return (Value){sort, node, NONE, NONE, NONE, 0};
}

static inline Framed rp_bare_variable(uint32_t variable) {
    return (Framed){NONE, variable, NONE, 0};
}

#endif
