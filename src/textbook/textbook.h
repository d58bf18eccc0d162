/* The constructions of the papers, each in the file of its name. docs/theory.md says which
 * definition each follows. All results go into the question's pool and start zeroed. */
#ifndef RP_TEXTBOOK_TEXTBOOK_H
#define RP_TEXTBOOK_TEXTBOOK_H

#include "compile/compile.h"
#include "question/expression.h"
#include "textbook/labelled.h"

/* A plain pattern in the papers' six forms: ∅, ε, a symbol, a union or sequence of two, a star.
 * No node is shared, and the root is last. In unfold.c. */
bool rp_unfold(const Expression *plain, Expression *unfolded);

/* Both take an unfolded pattern. */
bool rp_thompson(const Expression *pattern, Labelled *result);
bool rp_direct(const Expression *pattern, bool with_error_states, Labelled *result);

/* A complete DFA that is built where it is walked. States are numbered as they are found, from the
 * start. It is the first member of each construction's own struct. */
typedef struct Walker Walker;
struct Walker {
    Question *question;
    rp_construction via;
    Numbers accepts; /* of each state found so far */
    /* The letter may be NONE, for a symbol outside the alphabet. */
    bool (*move)(Walker *walker, uint32_t state, uint32_t letter, uint32_t *target);
    /* Appends what a state means, cut short after about `most` bytes. */
    bool (*describe)(Walker *walker, uint32_t state, uint32_t most, Text *text);
};

/* The arguments must outlive the walker. The first takes a plain pattern, the second one without
 * look-around. */
bool rp_pointed(const Expression *pattern, Walker **walker);
bool rp_derivatives(const Expression *pattern, Walker **walker);
bool rp_subsets(Question *question, const Labelled *nfa, Walker **walker);

/* The members, ascending, of a state of a walker from rp_subsets. Valid until it moves. */
Span rp_subset_members(const Walker *walker, uint32_t state);

/* ---- In route.c ---- */

/* The walker of a construction. With RP_VIA_FASTEST, that of `preferred` if it can express the
 * operand, and otherwise of one that can. */
bool rp_walker(Question *question, const rp_language *language, rp_construction via,
               rp_construction preferred, Walker **walker);

typedef struct Stage {
    rp_target kind;
    const char *title;
    Labelled automaton;
} Stage;

typedef struct Route {
    Stage stages[4];
    uint32_t count;
} Route;

/* Follows a construction as far as the target, which is the last stage. The DFA before a minimal
 * one has labels only if `every_stage` is wanted. */
bool rp_follow_route(Question *question, const rp_language *language, const rp_compile_options *how,
                     bool every_stage, Route *route);

#endif
