/* What compile --steps shows: each stage's automaton, the table before the quotient, and the run of
 * a word through each stage. */
#ifndef RP_REPORT_STAGES_H
#define RP_REPORT_STAGES_H

#include "report/job.h"

typedef struct ShownStage {
    Buffer json; /* if JSON is wanted */
    Buffer text; /* in the format asked for, unless that is the same */
    rp_trace *run;
} ShownStage;

typedef struct Stages {
    rp_steps *steps;
    ShownStage shown[RP_TO_ENFA + 1]; /* no kind of automaton comes twice */
} Stages;

/* `word` may be NULL. */
bool rp_stages_prepare(Job *job, Stages *stages, int format, const char *word);
void rp_stages_write(Json *json, const Stages *stages);
void rp_stages_free(Stages *stages);

static inline bool has_table(const rp_steps *steps) {
    return steps->stages[steps->stage_count - 1].kind == RP_TO_MIN &&
           rp_automaton_states(steps->stages[steps->stage_count - 2].automaton) <=
               RP_MOST_SEPARATED;
}

#endif
