/* One search for a word that breaks an inclusion.
 *
 * A goal is a term that should be empty. Its complemented conjuncts form the *right* set and the
 * rest the *left* set, and the search follows both: a word that the left accepts and the right does
 * not is a witness. Each node is one right set with all the left terms that reached it together, so
 * the right set is stepped once for all of them. A left term is dropped where it has been, or will
 * be, followed with the same right set or a subset of it (decide/antichain.c).
 *
 * A search runs in instalments, so that several strategies can race (decide/decide.c). */
#ifndef RP_DECIDE_SEARCH_H
#define RP_DECIDE_SEARCH_H

#include "question/question.h"

typedef enum Order {
    WORD_ORDER, /* by length, then by how readable the word is */
    BY_LEVEL,   /* by length, then smaller right sets first, as they subsume more */
    DIVING      /* nearest to acceptance first; the witness may not be shortest */
} Order;

typedef struct Strategy {
    Order order;
    bool mirrored; /* read the words backwards */
    bool subsumes; /* look for subsets of the right set, not only for the set itself */
    bool prunes;   /* drop outranked members of right sets, which spoils subsumption */
} Strategy;

/* Limits on the words looked for. Under them, finding none is no proof of inclusion. */
typedef struct Bounds {
    uint32_t longest;
    bool readable;
} Bounds;

#define NO_BOUNDS ((Bounds){.longest = NONE})

typedef enum Outcome { UNDECIDED, NO_WITNESS, WITNESS_FOUND } Outcome;

/* A left term, with the right set that it is to be included in. */
typedef struct Entry {
    Term term;
    uint32_t right;
    uint32_t cover;     /* the expanded node that answers for it, or NONE so far */
    uint32_t same_term; /* among entries that are their own cover, the one before with this term */
} Entry;

typedef struct SearchNode {
    uint32_t first, count; /* its entries */
    uint32_t parent;       /* NONE for a root */
    uint32_t label;        /* the letters that lead here; for a root, the number of its goal */
    uint32_t depth;
} SearchNode;

typedef struct Queued {
    uint64_t priority;
    uint32_t node;
} Queued;

typedef struct TermUse {
    uint32_t latest_entry, entries; /* on the left */
    uint32_t latest_set, sets;      /* the right sets filed under it */
    uint32_t frequency;             /* in right sets */
} TermUse;

typedef struct RightSet {
    uint64_t signature; /* one bit for each member; 0 until the set is filed */
    uint32_t filed_with;
    uint32_t refused_at; /* the latest node whose right set was found not to contain it */
} RightSet;

typedef struct Search {
    Pool pool;
    Question *question;
    Strategy strategy;
    Bounds bounds;
    Span merged; /* terms that stand for others, if any */
    Numbers goals;

    Outcome outcome;
    SearchNode witness; /* where it was found */

    VECTOR(SearchNode) nodes;
    VECTOR(Entry) entries;
    Index entry_index;
    Lists rights;
    VECTOR(Queued) queue;
    uint32_t next_in_order;

    VECTOR(TermUse) uses;
    VECTOR(RightSet) right_sets;
    Numbers unfiled;
    uint32_t empty_set;

    /* The pair of sets in hand, and scratch space. */
    StateSet left, right, unmerged;
    Stepper stepper;
    Numbers open, best_of_family, sides[2];
    VECTOR(uint64_t) block_order;
} Search;

/* `search` must not move. Release its pool afterwards, whatever the result. */
bool rp_search_start(Search *search, Question *question, Span goals, Strategy strategy,
                     Bounds bounds, Span merged);

/* Goes on until there is an outcome, or for about `budget` steps. */
bool rp_search_run(Search *search, uint64_t budget);

/* Gives the letters of the witness and the goal that it belongs to. */
bool rp_search_witness(const Search *search, Pool *pool, Numbers *letters, uint32_t *goal);

/* ---- Moving between pairs of sets, in pairs.c. Each leaves a pair in Search.left and
 * Search.right, with the left terms that are also on the right taken out. ---- */

/* Appends the two sides of a goal. */
bool rp_goal_sides(Terms *terms, Term goal, Pool *pool, Numbers sides[2]);

bool rp_pair_of_goal(Search *search, Term goal);

/* Steps a node, whose left terms are in Search.open. The stepper then has the blocks. */
bool rp_pair_step(Search *search, uint32_t right);
bool rp_pair_on_block(Search *search, Block block);

/* ---- In antichain.c ---- */

/* The slot of an entry in the index, free if there is none. */
Slot *rp_entry_slot(const Search *search, Term term, uint32_t right, uint32_t *hash);

/* Gives each entry of a node its cover. Leaves in Search.open the terms that it answers for. */
bool rp_antichain_admit(Search *search, uint32_t node);

#endif
