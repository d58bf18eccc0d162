/* What an engine does with a pattern: its first match, and whether two patterns differ in that.
 * This is the way in for the rest of the library. */
#ifndef RP_BEHAVIOUR_BEHAVIOUR_H
#define RP_BEHAVIOUR_BEHAVIOUR_H

#include "behaviour/task.h"
#include "question/question.h"

/* The groups of a match, as in task.h. But each tag counts *half* characters, since one of a
 * pattern over units may lie inside a character. */
typedef struct Match {
    uint64_t *tags;
    uint32_t tag_count;
} Match;

#define UNSET UINT64_MAX

static inline Reach rp_reach_of(const rp_language *language) {
    if (language->search)
        return REACH_SEARCH;
    return language->start ? REACH_START : REACH_FULL;
}

/* Fails with RP_ERROR_UNSUPPORTED, naming the cause, unless the operand is one pattern and what its
 * engine does with it is modelled exactly. The task's pattern has its references written out, and
 * may be in `pool`. In find.c, like the next. */
bool rp_task_of(Pool *pool, const rp_language *language, bool with_groups, Task *task);

typedef enum Method { BY_PROGRAM, BY_INTERPRETER } Method;

/* The first match of a task that is modelled, from an offset in characters. It goes into `pool`. */
bool rp_first_match(Pool *pool, Task task, Method method, Span text, uint32_t offset, Match *match);

typedef struct Comparing {
    Task tasks[2];
    /* What the tasks were made from, whose words may be compared on the way. NULL if those are
     * known to be the same. */
    const rp_language *const *operands;
    bool with_groups;
    uint64_t budget; /* in steps; 0 for none */
    bool only_from_start, only_accepting;
} Comparing;

typedef struct Contrast {
    bool is_settled; /* if not, the budget ran out */
    rp_differs differs;
    /* If they differ: a text on which they do, and what the interpreter finds in it. */
    Numbers text;
    bool is_shortest; /* if not, a shorter one was out of reach */
    uint32_t offset;
    Match matches[2];
} Contrast;

/* Compares two tasks that are modelled, on all texts over the question's alphabet. Two searches are
 * compared from every offset, and any other pair from the start of the text. A group that one of
 * them lacks counts as unset. The contrast goes into `pool`. In compare.c. */
bool rp_compare(Question *question, Comparing comparing, Pool *pool, Contrast *contrast);

/* The same with the certificate that the options ask for, or else fails with RP_ERROR_UNSUPPORTED.
 * If they ask only for the question, there is no contrast. In certify.c. */
bool rp_compare_with_proof(Question *question, Comparing comparing, const rp_options *options,
                           Pool *pool, Contrast *contrast);

/* These two are in compare.c. */
uint32_t rp_tags_compared(const Comparing *asked);
bool rp_has_search_start(const Pattern *pattern);

/* For operands that have the same words: warns if they are searches, and a brief comparison finds a
 * text in which they match different parts. In warn.c. */
bool rp_warn_if_matches_differ(Question *question, const rp_language *left,
                               const rp_language *right);

#endif
