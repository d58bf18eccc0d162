/* Passing over the rules that cannot have a word, without running them.
 *
 * Each symbol has one of 64 marks, and a word must have all the marks that a rule needs, and only
 * those that it allows. In a long list, each rule is also filed under its *triggers*: runs of up to
 * three marks, one of which is in every word of the rule. Witnesses are made of the rules' own
 * text, so the triggers are the runs that are rarest there. */
#ifndef RP_AUDIT_FILTER_H
#define RP_AUDIT_FILTER_H

#include "automaton/state_set.h"
#include "rules/rules.h"

/* The marks of the symbols that occur in every word of a language, and in any. */
typedef struct Marks {
    uint64_t needed, allowed;
} Marks;

typedef struct Filter {
    Marks *marks; /* of each rule */
    uint32_t bucket_mask;
    Nfa filed;                         /* edges from the buckets of triggers to their rules */
    uint64_t *untriggered, *triggered; /* sets of rules */
    StateSet met;
    Numbers passed;
} Filter;

/* `filter` starts zeroed. */
bool rp_filter_open(Filter *filter, Pool *pool, const rp_rules *rules);

/* Leaves in `passed` those of some ascending rules that may have the word. */
bool rp_filter_run(Filter *filter, Pool *pool, Span rules, Span word);

#endif
