/* reprove lex, which prints nothing but the files that it writes. */
#include "cli/reply.h"

const Command lex_command = {
    &rp_report_lex,
    "  $ printf 'WORD [a-z]+\\nSPACE \\\\s+\\n' > words.rules\n"
    "  $ reprove lex -f words.rules -o words.c --main && cc -O2 words.c -o words\n"
    "  $ echo to be | ./words\n"
    "  WORD\t2\n"
    "  SPACE\t2\n",
    .print = NULL,
};
