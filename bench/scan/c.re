/* The rules of c.rules, by re2c's quickest method: a NUL ends the text, and nothing checks bounds.
 * The benchmark's text has no other NUL. */
#include "count.h"

int main(int argc, char **argv) {
    size_t length;
    const unsigned char *YYCURSOR = argc > 1 ? map_file(argv[1], &length) : NULL, *YYMARKER;
    if (!YYCURSOR)
        return 2;
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        "\x00"                                           { return print_counts(); }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/"       { counts[COMMENT]++; continue; }
        "//" [^\n\x00]*                                  { counts[LINE_COMMENT]++; continue; }
        "char" | "const" | "else" | "enum" | "extern" | "for" | "if" | "int" | "long" | "return"
            | "short" | "signed" | "sizeof" | "static" | "struct" | "typedef" | "union"
            | "unsigned" | "void" | "while"              { counts[KEYWORD]++; continue; }
        [A-Za-z_] [A-Za-z0-9_]*                          { counts[NAME]++; continue; }
        "."? [0-9] ([A-Za-z0-9_.] | [eEpP] [-+])*        { counts[NUMBER]++; continue; }
        ["] ([^"\\\n\x00] | "\\" [^\x00])* ["]           { counts[STRING]++; continue; }
        ['] ([^'\\\n\x00] | "\\" [^\x00])* [']           { counts[CHARACTER]++; continue; }
        [ \t\r\n]+                                       { counts[SPACE]++; continue; }
        "..." | "->" | "++" | "--" | "##" | "&&" | "||" | ("<<" | ">>" | [-+*/%&|^<>=!]) "="?
            | [\][(){};,.?:~#]                           { counts[OPERATOR]++; continue; }
        *                                                { counts[OTHER]++; continue; }
    */
    }
}
