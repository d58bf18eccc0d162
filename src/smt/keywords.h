/* The symbols that mean something here. They have the same numbers in every script. */
#ifndef RP_SMT_KEYWORDS_H
#define RP_SMT_KEYWORDS_H

// clang-format off
#define SMT_OPERATORS(X)                                                                           \
    X(NOT, "not") X(AND, "and") X(OR, "or") X(XOR, "xor") X(IMPLIES, "=>") X(ITE, "ite")           \
    X(EQUAL, "=") X(DISTINCT, "distinct") X(LESS, "<") X(AT_MOST, "<=") X(GREATER, ">")            \
    X(AT_LEAST, ">=") X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(STR_LEN, "str.len")               \
    X(PREFIX_OF, "str.prefixof") X(SUFFIX_OF, "str.suffixof") X(CONTAINS, "str.contains")          \
    X(STR_CAT, "str.++") X(IN_RE, "str.in_re") X(OLD_IN_RE, "str.in.re") X(TO_RE, "str.to_re")     \
    X(OLD_TO_RE, "str.to.re") X(RE_RANGE, "re.range") X(RE_CAT, "re.++") X(RE_UNION, "re.union")   \
    X(RE_INTER, "re.inter") X(RE_DIFF, "re.diff") X(RE_COMP, "re.comp") X(RE_STAR, "re.*")         \
    X(RE_PLUS, "re.+") X(RE_OPT, "re.opt") X(RE_LOOP, "re.loop") X(RE_POWER, "re.^")

#define SMT_KEYWORDS(X)                                                                            \
    X(ASSERT, "assert") X(CHECK_SAT, "check-sat") X(CHECK_SAT_ASSUMING, "check-sat-assuming")      \
    X(DECLARE_CONST, "declare-const") X(DECLARE_FUN, "declare-fun") X(DEFINE_FUN, "define-fun")    \
    X(DEFINE_CONST, "define-const") X(PUSH, "push") X(POP, "pop") X(RESET, "reset")                \
    X(RESET_ASSERTIONS, "reset-assertions") X(EXIT, "exit") X(GET_MODEL, "get-model")              \
    X(GET_VALUE, "get-value") X(SET_LOGIC, "set-logic") X(SET_INFO, "set-info")                    \
    X(SET_OPTION, "set-option") X(ECHO, "echo") X(BOOL, "Bool") X(INT, "Int") X(STRING, "String")  \
    X(REG_LAN, "RegLan") X(REG_EX, "RegEx") X(LET, "let") X(INDEXED, "_") X(ANNOTATION, "!")       \
    X(AS, "as") X(CHAR, "char") X(TRUE, "true") X(FALSE, "false") X(RE_NONE, "re.none")            \
    X(OLD_RE_NONE, "re.nostr") X(RE_ALL, "re.all") X(RE_ALLCHAR, "re.allchar")
// clang-format on

#define SMT_ENUMERATOR(name, text) SMT_##name,
typedef enum Operator { SMT_OPERATORS(SMT_ENUMERATOR) } Operator;
enum { SMT_LAST_OPERATOR = SMT_RE_POWER, SMT_KEYWORDS(SMT_ENUMERATOR) };

#endif
