/* The rules of c.rules. flex writes into its buffer, so reading is quicker for it than mapping. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include "count.h"
%}
%%
"/*"([^*]|\*+[^*/])*\*+"/"               counts[COMMENT]++;
"//"[^\n]*                               counts[LINE_COMMENT]++;
char|const|else|enum|extern|for|if|int|long|return|short|signed|sizeof|static|struct|typedef|union|unsigned|void|while counts[KEYWORD]++;
[A-Za-z_][A-Za-z0-9_]*                   counts[NAME]++;
\.?[0-9]([A-Za-z0-9_.]|[eEpP][-+])*      counts[NUMBER]++;
\"([^"\\\n]|\\(.|\n))*\"                 counts[STRING]++;
'([^'\\\n]|\\(.|\n))*'                   counts[CHARACTER]++;
[ \t\r\n]+                               counts[SPACE]++;
"..."|"->"|"++"|"--"|"##"|"&&"|"||"|("<<"|">>"|[-+*/%&|^<>=!])=?|[][(){};,.?:~#] counts[OPERATOR]++;
.                                        counts[OTHER]++;
%%
int main(int argc, char **argv) {
    if (argc < 2 || !(yyin = fopen(argv[1], "rb")))
        return 2;
    yylex();
    return print_counts();
}
