/* The result of compile. Without JSON, the automaton itself has gone to a file, or to `-`. */
#ifndef RP_REPORT_COMPILE_H
#define RP_REPORT_COMPILE_H

#include "report/stages.h"

typedef struct Compilation {
    const rp_automaton *automaton;
    bool shows_size, holds_text;
    int format;
    Buffer text;   /* the automaton in that format, if it goes into the JSON */
    Stages stages; /* with --steps */
} Compilation;

#endif
