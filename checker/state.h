/* What the checker's files share: one Checker, and the two macros that state its conditions.
 *
 * The first failure is recorded and nothing clears it. After one, constructors return NOTHING,
 * the reader finds no more lines, and every function that returns success returns false soon. */
#ifndef REPROVE_CHECKER_STATE_H
#define REPROVE_CHECKER_STATE_H

#include "checker.h"

#include <stdbool.h>
#include <stdint.h>

#define NONE UINT32_MAX /* no number in a certificate is this; it also stands for `*` */

/* The tests build a checker in which any one condition, named by its message, can be waived. */
#ifdef CHECK_WAIVERS
bool is_waived(const char *message);
#else
#define is_waived(message) false
#endif

#define TRY(success)                                                                               \
    do {                                                                                           \
        if (!(success))                                                                            \
            return false;                                                                          \
    } while (0)

#define CONDITION(c, holds, verdict, message)                                                      \
    do {                                                                                           \
        if (!(holds) && !is_waived(message)) {                                                     \
            fail(c, verdict, message);                                                             \
            return false;                                                                          \
        }                                                                                          \
    } while (0)

/* Without a REQUIRE a false claim could pass. An EXPECT says what a well-formed file is. */
#define REQUIRE(c, holds, message) CONDITION(c, holds, CHECK_WRONG, message)
#define EXPECT(c, holds, message) CONDITION(c, holds, CHECK_UNREADABLE, message)

/* Growing arrays. A zeroed one is empty, and all are freed together when the check ends. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }
#define HAS_ROOM(vector, extra) ((uint64_t)(vector).count + (extra) <= (vector).capacity)
#define RESERVE(c, vector, extra)                                                                  \
    (HAS_ROOM(vector, extra) ||                                                                    \
     ((vector).items = grow(c, (vector).items, &(vector).capacity,                                 \
                            (uint64_t)(vector).count + (extra), sizeof *(vector).items),           \
      HAS_ROOM(vector, extra)))
#define PUSH(c, vector, ...)                                                                       \
    (RESERVE(c, vector, 1) &&                                                                      \
     ((vector).items[(vector).count] = (__VA_ARGS__), (vector).count++, true))

typedef VECTOR(uint32_t) Numbers;

/* A stretch of some vector. */
typedef struct Span {
    uint32_t start, count;
} Span;

/* Terms are stored once each, so the same term always has the same index. These indices are not
 * the certificate's term numbers; a Definition leads from those to these. */
typedef uint32_t Term;
enum { NOTHING, EMPTY_WORD, ALL };

typedef enum Kind {
    K_NOTHING,
    K_EMPTY_WORD,
    K_CLASS,
    K_CAT,
    K_REP,
    K_OR,
    K_AND,
    K_NOT,
    K_AHEAD,
    K_BEHIND,
    K_AUTOMATON, /* its states are the terms that follow it */
    K_REVERSE,   /* likewise */
    K_STATE
} Kind;

/* From the letters `low` to `high`, both included, to a term, a letter or a row. */
typedef struct Edge {
    uint32_t low, high, target;
} Edge;

typedef struct Node {
    uint64_t mark;    /* see `tidy` */
    Term merged_into; /* or NONE */
    uint8_t kind;
    bool accepts, has_look_around, has_behind;
    Span edges; /* D on all letters; `start` is NONE until it is needed */
    /* Subterms; a class's bounds; r, m and n of a repeat; an automaton's initial states. */
    Span parts;
    union {
        uint32_t size;   /* of an automaton */
        uint32_t output; /* of a state */
    };
    Term walked_then, walked_guard; /* the last visit by W: see `walk` */
    uint64_t walked_in;
} Node;

typedef struct Definition {
    Term term;
    Span written; /* its parts as term numbers, in the file's order, for printing */
} Definition;

/* A table of results, keyed by what was computed and two arguments. */
typedef enum Job {
    J_NONE,
    J_NULLITY,
    J_SHIFT,
    J_DERIVATIVES,
    J_MIRROR,
    J_WALK,
    J_COLLECT,
    J_REVERSE,
    J_NAME,
    J_BARREN,
    J_IN_WORD = 16 /* added to the first three when `and` is left unexpanded */
} Job;

typedef struct Memo {
    uint32_t job, first, second;
    uint32_t value;
    uint32_t until; /* for a step: the value also holds on later letters below this one */
} Memo;

typedef struct Task {
    Job job;
    Term term, then, guard; /* J_WALK: t, k and g. J_COLLECT: `then` is where its yields start */
    uint64_t walk;          /* which computation of D this is part of */
} Task;

typedef struct Slot {
    uint32_t hash;
    Term term; /* NOTHING if the slot is free */
} Slot;

typedef struct Merge {
    Term term;
    size_t line;
} Merge;

typedef struct Claim {
    Span included, including; /* P and N, in `members` */
    Span hints;
    size_t line;
} Claim;

typedef struct Hint {
    uint32_t low, high;
    Span claims; /* in `cited` */
} Hint;

/* A row lists only the rules whose sets are not empty. */
typedef struct RuleSet {
    uint32_t rule;
    Span members;
} RuleSet;

typedef struct Row {
    Term state;
    Span sets;
} Row;

typedef enum QuestionKind {
    Q_MATCH,
    Q_EMPTY,
    Q_SUBSET,
    Q_EQUIV,
    Q_OVERLAP,
    Q_DESCRIBE,
    Q_MINIMISE,
    Q_AUDIT,
    Q_LEX,
    Q_SCAN
} QuestionKind;

typedef struct Question {
    QuestionKind kind;
    Span operands, word; /* in `stated`: term numbers, and symbols */
    Span modes;
    Term dfa; /* of a `lex` question that has been answered */
} Question;

typedef struct Mode {
    uint32_t question;
    Span next; /* in `stated` */
} Mode;

typedef struct Checker {
    /* support.c */
    CheckVerdict verdict;
    const char *reason;
    size_t failed_line;
    uint32_t letter_checked, failed_letter; /* or NONE */
    struct Block *blocks;
    size_t memory_left;
    const CheckRequest *request;
    double deadline;
    uint64_t work;
    VECTOR(Memo) memos;

    /* reader.c: offsets into the text */
    const char *text;
    size_t length, cursor, line;

    /* definitions.c */
    bool is_bytes;
    uint32_t letters;
    VECTOR(Edge) symbols;
    VECTOR(Definition) definitions;
    Numbers written, fields;
    VECTOR(size_t) names;

    /* terms.c */
    VECTOR(Node) nodes;
    VECTOR(Slot) slots;
    VECTOR(Edge) edges;
    Numbers parts, flattened;

    /* step.c */
    VECTOR(Task) tasks;
    Task task;
    bool is_waiting, in_word;
    uint32_t letter, until;
    uint64_t walks;
    Numbers yields, operands, choices;

    /* sets.c, claims.c and rows.c */
    uint64_t mark;
    Numbers *successors[2]; /* each has a set for every letter */
    Numbers scratch[2], members, cited, bounds;
    VECTOR(Merge) merges;
    VECTOR(Span) sets;
    VECTOR(Claim) claims;
    VECTOR(Hint) hints;
    VECTOR(Row) rows;
    VECTOR(RuleSet) rule_sets;

    /* questions.c, answers.c and print.c */
    VECTOR(Question) questions;
    VECTOR(Mode) modes;
    Numbers stated, word, rules;
    const char *answer;
    VECTOR(char) output;
    uint32_t cut_off;
} Checker;

/* These move when a term is made, so no pointer to them is kept across a constructor. */
#define NODE(c, term) ((c)->nodes.items[term])
#define PARTS(c, term) ((c)->parts.items + NODE(c, term).parts.start)

/* support.c */
void fail(Checker *c, CheckVerdict verdict, const char *reason);
void set_timeout(Checker *c, double seconds);
bool spend(Checker *c, uint64_t work); /* false once time is up or anything has failed */
void *allocate_zeroed(Checker *c, uint64_t count, size_t size);
void *grow(Checker *c, void *items, uint32_t *capacity, uint64_t needed, size_t size);
void release(Checker *c, void *items);
void release_all(Checker *c);
bool append_numbers(Checker *c, Numbers *numbers, const uint32_t *items, uint32_t count);
uint32_t hash_numbers(uint32_t seed, const uint32_t *items, uint32_t count);
const Memo *recall(const Checker *c, uint32_t job, uint32_t first, uint32_t second);
bool remember(Checker *c, Memo memo);

/* reader.c */
bool open_text(Checker *c, const char *text, size_t length);
bool start_line(Checker *c);
bool take_line(Checker *c, const char *keyword);
bool take_field(Checker *c, const char *keyword);
bool has_field(const Checker *c);
size_t field_length(const Checker *c, size_t at);
void skip_field(Checker *c);
bool read_number(Checker *c, uint32_t *number);
bool read_numbers(Checker *c, Numbers *numbers);
bool read_range(Checker *c, uint32_t *low, uint32_t *high);
bool read_letters(Checker *c, uint32_t *low, uint32_t *high);
bool was_read(const Checker *c, const char *text, size_t length);

/* definitions.c */
bool read_alphabet(Checker *c);
uint32_t letter_of(const Checker *c, uint32_t symbol); /* NONE outside the alphabet */
bool read_term_lines(Checker *c);
bool take_proof_line(Checker *c, const char *keyword); /* term lines may come first */
bool read_term_number(Checker *c, uint32_t *number);
bool read_term(Checker *c, Term *term);

/* terms.c */
bool add_node(Checker *c, Node node);
Term plain_term(Checker *c, Kind kind, const uint32_t *parts, uint32_t count);
uint32_t sort_set(uint32_t *items, uint32_t count); /* returns how many are left */
Term make_cat(Checker *c, Term first, Term second);
Term make_rep(Checker *c, Term body, uint32_t least, uint32_t most);
Term make_junction(Checker *c, Kind kind, const Term *members, uint32_t count);
Term make_and(Checker *c, Term first, Term second);
Term make_not(Checker *c, Term term);
Term make_look(Checker *c, Kind kind, Term term);

/* automata.c */
Term make_reverse(Checker *c, Term automaton);
bool check_is_dfa(Checker *c, Term term);
Term dfa_successor(const Checker *c, Term state, uint32_t letter);
bool is_dead_state(const Checker *c, Term state);

/* step.c */
bool find_edges(Checker *c, Term term);
Term word_derivatives(Checker *c, Term term, uint32_t letter); /* as the parts of a plain `or` */
Term mirror_image(Checker *c, Term term);

/* sets.c */
bool set_accepts(const Checker *c, const Term *members, uint32_t count);
uint32_t tidy(Checker *c, Term *members, uint32_t count); /* returns how many are left */
bool are_marked(const Checker *c, const Term *members, uint32_t count);
bool add_parts(Checker *c, Numbers *set, Term term);
void clear_successors(const Checker *c, Numbers *successors);
bool add_successors(Checker *c, Numbers *successors, const Term *members, uint32_t count);
bool check_merges(Checker *c);
void forget_merges(Checker *c);
bool has_word(Checker *c, Term term, const Numbers *word); /* false after a failure, too */

/* The proofs. Each of the first three starts after its `by` line. */
bool check_claims(Checker *c, bool mirrored, Term left, Term right, bool both_ways);
bool check_rows(Checker *c, const Term *rules, uint32_t rule_count, Term dfa);
bool check_order(Checker *c, Term dfa);
bool check_tokens(Checker *c, const Question *question);

/* questions.c and answers.c */
bool read_questions(Checker *c);
bool check_answer(Checker *c, Question *question);

/* print.c. What is printed is shown only if the whole certificate is valid. */
void print_text(Checker *c, const char *text);
void print_number(Checker *c, const char *before, uint32_t number, const char *after);
void print_alphabet(Checker *c);
void print_pattern(Checker *c, uint32_t term_number);
void print_word(Checker *c, const Numbers *word);
void print_list(Checker *c, const uint32_t *numbers, uint32_t count);

#endif
