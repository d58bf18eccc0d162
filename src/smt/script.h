/* An SMT-LIB script, read into S-expressions, with the commands in force at each check-sat.
 *
 * forms.c and commands.c fill it in. For each check, assertions.c then evaluates the terms into a
 * Problem, equations.c substitutes equal variables, solve.c decides what is left, and response.c
 * prints the result. */
#ifndef RP_SMT_SCRIPT_H
#define RP_SMT_SCRIPT_H

#include "base/intern.h"
#include "smt/keywords.h"

typedef enum FormKind { FORM_LIST, FORM_SYMBOL, FORM_STRING, FORM_NUMERAL, FORM_OTHER } FormKind;

/* A form is an S-expression. Forms lie in the order of the text, so a list's first member is the
 * form after it. */
typedef struct Form {
    FormKind kind;
    uint32_t symbol; /* in rp_script.symbols, or NONE */
    uint32_t count;  /* of members */
    uint32_t next;   /* the form after all that is in this one */
    uint32_t offset, length;
} Form;

/* A declaration, definition or assertion. They form a tree, so that pop loses nothing. */
typedef struct Fact {
    uint32_t form, previous;
} Fact;

typedef struct Check {
    uint32_t latest_fact;
    uint32_t form;
    uint32_t end; /* the commands from `form` up to here may ask about its model */
} Check;

struct rp_script {
    Handle handle;
    Text text;
    Names symbols;
    VECTOR(Form) forms;
    VECTOR(Fact) facts;
    VECTOR(Check) checks;
};

#endif
