/* The table of terms: hash-consed expressions over the letters of one question.
 *
 * Terms are also the states of an NFA that is built on demand: a term's edges lead to its partial
 * derivatives (term/step.h). The constructors are those of docs/certificate-format.md, which the
 * checker follows too, so a simplification cannot be added here alone.
 *
 * On failure a constructor returns NOTHING: see Note [Failure]. */
#ifndef RP_TERM_TERMS_H
#define RP_TERM_TERMS_H

#include "automaton/joiner.h"
#include "automaton/stepper.h"

typedef uint32_t Term;

enum { NOTHING = 0, EPSILON = 1, ANYTHING = 2 };

#define NO_MAXIMUM UINT32_MAX

typedef enum TermKind {
    TERM_NOTHING,
    TERM_EPSILON,
    TERM_CLASS,  /* left: a label */
    TERM_CAT,    /* left, right */
    TERM_REPEAT, /* left, from `right` to `max` times */
    TERM_OR,     /* left: a number in Terms.lists */
    TERM_AND,
    TERM_NOT,
    TERM_AHEAD,
    TERM_BEHIND,
    TERM_AUTOMATON, /* left: a number in Terms.automata; its states are the terms after it */
    TERM_STATE      /* left: the same; right: the state */
} TermKind;

enum {
    TERM_ACCEPTS = 1,    /* it matches the empty input */
    TERM_LOOKS = 2,      /* it contains look-around */
    TERM_LOOKS_BACK = 4, /* it contains look-behind */
    TERM_COMPOUND = 8,   /* it contains look-around, an intersection or a complement */
    TERM_PREPARED = 16   /* see term/step.c */
};

/* A stretch of Terms.edges. */
typedef struct Slice {
    uint32_t first, count;
} Slice;

typedef struct TermData {
    uint8_t kind, flags;
    uint16_t first_cat; /* the distance to a sequence made of it, or 0: see intern_cat */
    uint32_t left, right, max;
    uint32_t shortest; /* no match is shorter */
    Slice row;         /* its edges; `first` is NONE until they are known */
    uint32_t cases;    /* in Terms.cases, once a term that looks around is prepared */
} TermData;

/* Functions from letters to terms, as edges whose labels partition the letters. */
typedef struct Cases {
    Slice nullable, shifted;
} Cases;

typedef struct TermAutomaton {
    const Nfa *nfa;
    const uint32_t *labels; /* turns its labels into ours, or NONE; NULL if they are ours */
    bool joins;             /* set by rp_term_automaton: joining its parallel edges is worth it */
    Term reverse_of;        /* or NOTHING */
} TermAutomaton;

typedef struct WalkFrame {
    Term term, rest, guard;
    uint32_t label;
} WalkFrame;

typedef struct Terms {
    Pool *pool;
    Labels *labels;
    /* Step an intersection to one term rather than every combination. Right for single words. */
    bool whole_intersections;
    VECTOR(TermData) data;
    Index index;
    Lists lists;
    VECTOR(TermAutomaton) automata;
    Edges edges;
    VECTOR(Cases) cases;
    Numbers mirrors;
    VECTOR(Rank) ranks;
    Lists families;

    /* Scratch space. */
    Numbers members, parts, stack, choices;
    VECTOR(WalkFrame) frames;
    Edges found, collected;
    Joiner joiner;
    Stepper stepper;
    StateSet gathered;
} Terms;

bool rp_terms_init(Terms *terms, Pool *pool, Labels *labels);

Term rp_term_class(Terms *terms, uint32_t label);
Term rp_term_cat(Terms *terms, Term left, Term right);
Term rp_term_repeat(Terms *terms, Term body, uint32_t min, uint32_t max);
Term rp_term_not(Terms *terms, Term body);
Term rp_term_look(Terms *terms, TermKind ahead_or_behind, Term body);
Term rp_term_list(Terms *terms, TermKind or_or_and, Span members);
Term rp_term_both(Terms *terms, Term a, Term b);

/* `nfa` and `labels` must outlive the table. */
Term rp_term_automaton(Terms *terms, TermAutomaton automaton);

/* A term like `model` but with other children. */
Term rp_term_rebuild(Terms *terms, Term model, Span children);

/* The term of the mirror-image words. `term` must not contain a state. */
Term rp_term_mirror(Terms *terms, Term term);

/* Would this term be vastly larger with its shared parts written out? Such a chain shares what
 * comes after each link. Its mirror image shares what comes before, which is no help to a step. */
bool rp_term_is_chained(Terms *terms, Term term, bool *is_chained);

/* Extends Terms.ranks to all terms: r{0,5} k ranks below r{0,9} k, and r{9,} k below r{5,} k. */
bool rp_terms_rank(Terms *terms);

/* Appends terms whose union is `term`: members of a union, initial states of an automaton. */
bool rp_term_alternatives(const Terms *terms, Term term, Pool *pool, Numbers *alternatives);

/* About how many bytes the table takes. */
size_t rp_terms_size(const Terms *terms);

/* Copies just these terms into a new table, and replaces each by its copy. */
bool rp_terms_transplant(const Terms *from, Terms *to, Numbers *kept);

static inline uint32_t rp_terms_count(const Terms *terms) { return terms->data.count; }

/* A copy, since making terms moves the table. */
static inline TermData rp_term(const Terms *terms, Term term) { return terms->data.items[term]; }

static inline bool rp_term_is(const Terms *terms, Term term, unsigned flag) {
    return (terms->data.items[term].flags & flag) != 0;
}

static inline bool rp_any_term_accepts(const Terms *terms, Span members) {
    for (uint32_t i = 0; i < members.count; i++)
        if (rp_term_is(terms, members.items[i], TERM_ACCEPTS))
            return true;
    return false;
}

/* Valid until a term is made. `pair` is storage that the result may use. */
Span rp_term_children(const Terms *terms, Term term, Term pair[2]);

#endif
