/* reprove check. Its verdict is printed by reply.c, since any other command may follow it. */
#include "cli/reply.h"

const Command check_command = {
    &rp_report_check,
    "  $ reprove subset 'ab' 'a.*' --proof ab.proof\n"
    "  included\n"
    "  $ reprove check -q ab.proof subset 'ab' 'a.*' && echo good\n"
    "  good\n",
    .print = NULL,
};
