/* An SMT-LIB script, read into S-expressions, with the commands in force at each check-sat. */
#ifndef RP_SMT_SCRIPT_H
#define RP_SMT_SCRIPT_H

#include "base/intern.h"

/* The symbols that mean something here, numbered alike in every script. */
// clang-format off
#define SMT_KEYWORDS(X)                                                                            \
    X(ASSERT, "assert") X(CHECK_SAT, "check-sat") X(CHECK_SAT_ASSUMING, "check-sat-assuming")      \
    X(DECLARE_CONST, "declare-const") X(DECLARE_FUN, "declare-fun") X(DEFINE_FUN, "define-fun")    \
    X(DEFINE_CONST, "define-const") X(PUSH, "push") X(POP, "pop") X(RESET, "reset")                \
    X(RESET_ASSERTIONS, "reset-assertions") X(EXIT, "exit") X(GET_MODEL, "get-model")              \
    X(GET_VALUE, "get-value") X(SET_LOGIC, "set-logic") X(SET_INFO, "set-info")                    \
    X(SET_OPTION, "set-option") X(ECHO, "echo") X(BOOL, "Bool") X(INT, "Int") X(STRING, "String")  \
    X(REG_LAN, "RegLan") X(REG_EX, "RegEx") X(LET, "let") X(INDEXED, "_") X(NOTE, "!") X(AS, "as") \
    X(CHAR, "char") X(TRUE, "true") X(FALSE, "false") X(RE_NONE, "re.none")                        \
    X(OLD_RE_NONE, "re.nostr") X(RE_ALL, "re.all") X(RE_ALLCHAR, "re.allchar")                     \
    /* The operators. */                                                                           \
    X(NOT, "not") X(AND, "and") X(OR, "or") X(XOR, "xor") X(IMPLIES, "=>") X(ITE, "ite")           \
    X(EQUAL, "=") X(DISTINCT, "distinct") X(LESS, "<") X(AT_MOST, "<=") X(GREATER, ">")            \
    X(AT_LEAST, ">=") X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(STR_LEN, "str.len")               \
    X(STR_CAT, "str.++") X(IN_RE, "str.in_re") X(OLD_IN_RE, "str.in.re") X(TO_RE, "str.to_re")     \
    X(OLD_TO_RE, "str.to.re") X(RE_RANGE, "re.range") X(RE_CAT, "re.++") X(RE_UNION, "re.union")   \
    X(RE_INTER, "re.inter") X(RE_DIFF, "re.diff") X(RE_COMP, "re.comp") X(RE_STAR, "re.*")         \
    X(RE_PLUS, "re.+") X(RE_OPT, "re.opt") X(RE_LOOP, "re.loop") X(RE_POWER, "re.^")

// clang-format on

#define SMT_ENUMERATOR(name, text) SMT_##name,
typedef enum Keyword { SMT_KEYWORDS(SMT_ENUMERATOR) SMT_KEYWORD_COUNT } Keyword;

typedef enum FormKind { FORM_LIST, FORM_SYMBOL, FORM_STRING, FORM_NUMERAL, FORM_OTHER } FormKind;

/* Forms lie in the order of the text, so a list's first member is the form after it. */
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

/* Fills in the forms from the text. In forms.c. */
bool rp_read_forms(rp_script *script);

/* Then the facts and checks. In commands.c. */
bool rp_read_commands(rp_script *script);

static inline Form rp_form(const rp_script *script, uint32_t form) {
    return script->forms.items[form];
}

static inline String rp_form_text(const rp_script *script, uint32_t form) {
    return (String){script->text.items + rp_form(script, form).offset,
                    rp_form(script, form).length};
}

/* The `index`th member of a list that has one. */
uint32_t rp_form_member(const rp_script *script, uint32_t list, uint32_t index);

/* The symbol that a list starts with, or NONE. */
static inline uint32_t rp_form_head(const rp_script *script, uint32_t form) {
    return rp_form(script, form).count > 0 ? rp_form(script, form + 1).symbol : NONE;
}

/* Very large numbers come out as INT64_MAX / 2. */
int64_t rp_form_number(const rp_script *script, uint32_t numeral);

/* Fails at a form. A `%s` in the message stands for the form, or for its head if it is a list. */
bool rp_form_fail(const rp_script *script, uint32_t form, rp_status kind, const char *message);
Place rp_form_place(const rp_script *script, uint32_t form);

#endif
