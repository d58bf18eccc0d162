/* The state of rewriting one pattern, which the files expand*.c share.
 *
 * A part is expanded for one *state*: what each live group holds when the part starts. The result
 * is a list of *outcomes*, each a piece without references and the state that it leaves. As
 * alternatives, in order, the pieces do what the part does. Where nothing that a part captures is
 * live after it, its outcomes all leave one state, and so merge into one. */
#ifndef RP_SYNTAX_REGULAR_EXPANSION_H
#define RP_SYNTAX_REGULAR_EXPANSION_H

#include "syntax/regular/pieces.h"
#include "syntax/regular/survey.h"
#include "syntax/regular/tasks.h"

enum { EMPTY_TEXT = 0 }; /* the first of Expansion.texts */

typedef struct Job {
    uint32_t part;
    uint32_t from, to; /* some children of a sequence, or rounds of a repeat; to is 0 for a part */
    uint32_t state;
    Slots live;       /* after the whole part */
    uint32_t reader;  /* a back-reference that needs the text of each outcome, or NONE */
    uint32_t in_call; /* its captures will be undone */
} Job;

typedef struct Outcome {
    uint32_t piece, state, text;
} Outcome;

typedef struct Outcomes {
    uint32_t first, count; /* in Expansion.outcomes; none if the job is not done yet */
} Outcomes;

typedef struct Expansion {
    Pool *pool;
    const Pattern *pattern;
    Survey survey;
    Pieces pieces;
    Lists texts;
    Lists states; /* a text for each slot, or NONE if it is unset or not live */
    VECTOR(Outcome) outcomes;
    VECTOR(Outcomes) results;
    Tasks tasks;
    Refusal refusal;

    /* The job being attempted. */
    Job job;
    const Part *part;
    uint32_t first_outcome;
    Slots live; /* after its outcomes */

    Numbers numbers;
    Ranges ranges, spare;
} Expansion;

/* A function here that returns a bool is false if it failed, refused, or has to wait. */

/* ---- outcomes.c ---- */

bool rp_refuse_part(Expansion *x, uint32_t part, const char *why);

/* Refuses if the rewriting has grown past its bound. */
bool rp_check_size(Expansion *x, uint32_t piece);

/* Refuses if the piece's first way may not be that of the part that it was made from. */
bool rp_check_order_kept(Expansion *x, uint32_t piece);

Outcomes rp_outcomes(Expansion *x, Job job);

/* The present job, but for all of another part. */
static inline Job rp_job_for(const Expansion *x, uint32_t part, Slots live) {
    return (Job){part, 0, 0, x->job.state, live, x->job.reader, x->job.in_call};
}

static inline Outcome rp_outcome(const Expansion *x, Outcomes outcomes, uint32_t i) {
    return x->outcomes.items[outcomes.first + i];
}

/* The piece of a job that can have only one outcome, or NONE. */
uint32_t rp_only_piece(Expansion *x, Job job);

bool rp_add_outcome(Expansion *x, Outcome outcome);

/* Adds an outcome that leaves the state as it was, and has no text. */
bool rp_add_piece(Expansion *x, uint32_t piece);

/* Adds an outcome followed by each outcome of `rest`, which starts in the state that it leaves. */
bool rp_add_followed(Expansion *x, Outcome first, Job rest);
bool rp_add_each_followed(Expansion *x, Outcomes firsts, Job rest);

/* Adds the outcomes such that each is taken only if all before it fail, inside `wrapper`. */
bool rp_add_committed(Expansion *x, Outcomes outcomes, Part wrapper);

/* The state with these slots set to a text, or to NONE. Returns NONE on failure. */
uint32_t rp_state_with(Expansion *x, uint32_t state, Slots slots, uint32_t text);

/* Pieces at the place of the present part. */
uint32_t rp_leaf(Expansion *x, PartKind kind);
uint32_t rp_pair(Expansion *x, PartKind kind, uint32_t left, uint32_t right);
uint32_t rp_reordered(Expansion *x, uint32_t piece);

static inline uint32_t rp_wrap(Expansion *x, Part wrapper, uint32_t piece) {
    return rp_piece(&x->pieces, wrapper, (Span){&piece, 1});
}

static inline const Uses *rp_uses(const Expansion *x, uint32_t part) {
    return &x->survey.uses[part];
}

/* ---- expand_text.c ---- */

bool rp_expand_set(Expansion *x);
bool rp_expand_reference(Expansion *x);

/* ---- expand_repeat.c ---- */

bool rp_expand_repeat(Expansion *x);

#endif
