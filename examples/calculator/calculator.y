/* Works out each of its arguments. The scanner, tokens.c, is written by `reprove lex`. */

%code requires {
#include "tokens.h"

typedef struct Input {
    const char *text;
    tokens_scanner scanner;
    tokens_token token; /* the latest */
} Input;
}

%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int yylex(YYSTYPE *value, Input *input);
static void yyerror(Input *input, const char *message);
}

%define api.pure full
%define api.value.type {double}
%define parse.error detailed
%param {Input *input}

%token NUMBER "number"
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

result: sum { printf("%g\n", $1); };

sum: NUMBER
   | sum '+' sum            { $$ = $1 + $3; }
   | sum '-' sum            { $$ = $1 - $3; }
   | sum '*' sum            { $$ = $1 * $3; }
   | sum '/' sum            { $$ = $1 / $3; }
   | '-' sum %prec NEGATION { $$ = -$2; }
   | '(' sum ')'            { $$ = $2; };

%%

/* This switch does what the actions of a flex file would. */
static int yylex(YYSTYPE *value, Input *input) {
    switch (tokens_next(&input->scanner, &input->token)) {
    case TOKENS_RULE_NUMBER:
        *value = strtod(input->text + input->token.start, NULL);
        return NUMBER;
    case TOKENS_RULE_PLUS:   return '+';
    case TOKENS_RULE_MINUS:  return '-';
    case TOKENS_RULE_TIMES:  return '*';
    case TOKENS_RULE_DIVIDE: return '/';
    case TOKENS_RULE_OPEN:   return '(';
    case TOKENS_RULE_CLOSE:  return ')';
    case TOKENS_AT_END:      return YYEOF;
    default:                 return YYUNDEF;
    }
}

static void yyerror(Input *input, const char *message) {
    size_t line, column;
    tokens_locate(&input->scanner, input->token.start, &line, &column);
    fprintf(stderr, "%zu:%zu: %s\n", line, column, message);
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        Input input = {.text = argv[i]};
        tokens_start(&input.scanner, input.text, strlen(input.text));
        if (yyparse(&input) != 0)
            return 1;
    }
    return 0;
}
