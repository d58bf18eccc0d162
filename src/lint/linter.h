/* Finding the parts of a pattern that can never take part in a match.
 *
 * A *scope* is a part that an engine matches by itself and never enters again: the whole pattern,
 * or the body of a look-around or of something atomic. An inner scope is judged in any surroundings
 * at all, which can only hide a flaw. A *branch* is a scope, an alternative, or an optional part
 * that has an assertion.
 *
 * Nearly every branch is cleared by making up a text for it and running that. Only the rest are
 * decided exactly, and only an exact decision ever gives a flaw. */
#ifndef RP_LINT_LINTER_H
#define RP_LINT_LINTER_H

#include "behaviour/satisfy.h"
#include "question/question.h"

typedef enum Role { NO_BRANCH, SCOPE, ALTERNATIVE, OPTIONAL } Role;

typedef enum Fate {
    UNJUDGED, /* also if it lies in a branch that is not live, or fails on purpose */
    LIVE,
    IMPOSSIBLE, /* no way through its scope passes it */
    SHADOWED    /* some way does, but never the one that the engine takes */
} Fate;

/* What is known of a part. */
typedef struct Site {
    Role role;
    Fate fate;
    uint32_t parent, scope, branch; /* the last two may be the part itself */
    uint32_t next_branch;           /* of the same scope, outer ones first; or NONE */
    bool has_conditions;            /* it has something that can contradict its surroundings */
    bool fails_on_purpose;          /* as (?!) does */
    bool is_unordered;              /* the order in which it is tried is not modelled */
    bool has_live_child;
    uint32_t toward; /* while a text is made up: the child that leads to its branch, or NONE */
    uint32_t cause;  /* its number, if it is the cause of a flaw in another part; or NONE */
} Site;

/* A branch that a run entered, and where. */
typedef struct Visit {
    uint32_t part, position;
} Visit;

typedef VECTOR(Visit) Visits;

/* A place for a run to go back to, or the start of an atomic group or a look-around. */
typedef struct Pending {
    uint32_t instruction, position, visit_count;
} Pending;

/* A scope as a program, in which branch i is group i + 1. */
typedef struct Trials {
    Pool pool;
    uint32_t scope;
    Program program;
    uint32_t entry; /* NONE if there is no program */
    Conditions conditions;
    Wishes wishes; /* they have no symbols until the conditions are set up */

    uint64_t seed;
    Numbers text;
    uint32_t start;
    Visits visits; /* of the latest run that matched */
    VECTOR(Pending) pending;
} Trials;

typedef struct Linter {
    Pool pool;
    const Pattern *pattern;
    Reach reach;
    uint64_t most_work;
    Site *sites;

    /* Why exact decisions cannot be had about anything, about the inside of the pattern, or about
     * the order of trying. Each is NULL if they can. */
    const char *why_no_words, *why_no_inside, *why_no_order;

    Pattern tagged;
    Dialect tagged_dialect;
    const Shape *tagged_shapes; /* NULL if there can be no program */
    uint32_t *tagged_parts;
    Trials trials;

    /* These are made for the first exact decision. */
    rp_language language;
    const uint32_t *nodes;
    Question question;
} Linter;

typedef enum Verdict { IS_UNDECIDED, IS_SO, IS_NOT_SO } Verdict;

static inline uint64_t rp_steps_left(const Linter *linter) {
    uint64_t work = linter->pool.context->work;
    return work < linter->most_work ? linter->most_work - work : 0;
}

static inline Reach rp_reach_of_scope(const Linter *linter, uint32_t scope) {
    return scope == linter->pattern->root ? linter->reach : REACH_SEARCH;
}

static inline bool rp_is_assertion(const Part *part) {
    return part->kind == PART_ANCHOR || part->kind == PART_LOOK;
}

static inline uint32_t rp_tag_of_branch(uint32_t branch) { return 2 * (branch + 1); }

/* ---- survey.c ---- */

/* Fills in the sites, the reasons why not, and the tagged pattern. */
bool rp_survey_branches(Linter *linter);

/* ---- trials.c ---- */

/* Replaces the trials with those of another scope. */
bool rp_begin_trials(Linter *linter, uint32_t scope);

/* Whether the scope matches the trials' text from their start, on a way through `through` unless
 * that is NONE. It is also false if that takes long to find out. */
bool rp_run_trial(Linter *linter, uint32_t through);

/* Makes up a few texts for a branch, and marks as live whatever they show to be so. */
void rp_try_branch(Linter *linter, uint32_t branch);

/* ---- exact.c ---- */

/* Opens the question, or else sets `why_no_words`. It does nothing the second time. */
bool rp_prepare_decisions(Linter *linter);

typedef struct Passage {
    uint32_t part;
    bool is_dropped;        /* the part is taken to be empty */
    Numbers *text;          /* if not NULL, gets a shortest text that has such a way */
    const rp_writer *proof; /* if not NULL, gets the certificate that none has */
} Passage;

/* Is there a way through the part's scope that passes it, in any order of trying? Where the part
 * is in a counted repeat, "is so" may be wrong. On failure, these two are undecided. */
Verdict rp_can_pass(Linter *linter, Passage passage);

/* Does the engine ever take this alternative of the trials' scope? */
Verdict rp_can_win(Linter *linter, uint32_t alternative);

#endif
