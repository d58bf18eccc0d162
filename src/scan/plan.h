/* The first stage in building a scanner: from its rules to DFAs over letters.
 *
 * The *plan* lives in a question. It has a DFA for each mode, whose output is the first rule that
 * matches, and that is what a certificate is about. */
#ifndef RP_SCAN_PLAN_H
#define RP_SCAN_PLAN_H

#include "compile/compile.h"
#include "question/question.h"
#include "rules/rules.h"

typedef struct PlannedRule {
    Term term; /* all that it must match, trailing context included */
    /* Trailing context is cut off by running `head`, the DFA of the token alone, or, if that has no
     * states, by going back `trail_length` symbols. */
    Nfa head;
    uint32_t trail_length;
} PlannedRule;

/* The rules in force at some place: a mode has a second part if it has rules for line starts. */
typedef struct PlannedPart {
    uint32_t mode;
    bool at_line_start;
    Numbers terms;     /* one for each rule of the mode; NOTHING if it is not in force */
    Compiled compiled; /* outputs count from 1 within `terms` */
} PlannedPart;

typedef struct Plan {
    Question question;
    const rp_rules *source;
    PlannedRule *rules;
    VECTOR(PlannedPart) parts; /* in order of modes */
} Plan;

/* Gets as far as the terms, and refuses what cannot be scanned. Close the question afterwards,
 * whatever the result. */
bool rp_plan_open(Plan *plan, const rp_rules *source, const rp_options *options);

/* Builds the parts' DFAs. */
bool rp_plan_compile(Plan *plan, bool wants_rows);

/* Fails with a message that starts by naming the rule. */
bool rp_plan_refuse(const Plan *plan, uint32_t rule, rp_status kind, const char *why);

/* ---- In plan_context.c ---- */

/* Could what stands before or after a token change whether the term matches it? */
bool rp_looks_outside(Terms *terms, Term term, bool *before, bool *after);

/* `can_be_cut` is false if the token's end could not be found in time linear in its length. */
bool rp_plan_trailing_context(Terms *terms, Term head, Term trail, PlannedRule *rule,
                              bool *can_be_cut);

#endif
