/* A pattern as a program: a graph of instructions that a backtracking engine would follow, trying
 * the branches of each choice in order.
 *
 * Counts are written out, anchors are spelt as look-around, and the dialect's rule for a round that
 * matches nothing is built into the graph. So no cycle is without a read, and what happens from an
 * instruction depends only on the text and the position: it succeeds, or it fails after leaving
 * some number of atomic groups, whose choices are then given up too.
 *
 * One program can hold several patterns, each with its own entry. */
#ifndef RP_BEHAVIOUR_PROGRAM_H
#define RP_BEHAVIOUR_PROGRAM_H

#include "behaviour/shape.h"

/* PCRE2 allows no deeper nesting, and it lets an outcome fit in a byte. */
enum { MOST_ATOMIC_DEPTH = 250 };

typedef enum Operation {
    DO_FAIL,
    DO_ACCEPT,    /* the end of the pattern, or of the body of a look-around */
    DO_READ,      /* the symbol after the position must be in `set` */
    DO_READ_BACK, /* the same, leftwards */
    DO_CHOOSE,    /* `next`, or if that fails without leaving an atomic group, `other` */
    DO_LOOK,      /* `next` if `body` succeeds from here, keeping its tags; otherwise `other` */
    DO_AT_OFFSET, /* `next` if the engine began here; otherwise `other` */
    DO_ENTER,     /* an atomic group */
    DO_LEAVE,
    DO_TAG,  /* sets `tag` to the position */
    DO_CLEAR /* unsets from `tag` up to, but not including, `end_tag` */
} Operation;

/* Every program starts with these two. A successor that is not used is FAILURE. */
enum { FAILURE = 0, SUCCESS = 1 };

typedef struct Instruction {
    Operation operation;
    uint32_t next, other, body;
    union {
        uint32_t set, tag;
    };
    union {
        uint32_t end_tag;
        uint32_t atomic_depth; /* of DO_READ_BACK, as in Shape */
    };
    uint32_t part; /* that it comes from, or NONE */
    bool over_units;
} Instruction;

/* Zeroed but for its pool, a program is empty. */
typedef struct Program {
    Pool *pool;
    VECTOR(Instruction) instructions;
    SetTable sets;
} Program;

typedef enum Tagging {
    TAG_MATCH,  /* group 0 alone */
    TAG_GROUPS, /* all groups */
    TAG_PARTS   /* every part, as if it were the group of its number, and nothing else */
} Tagging;

typedef struct Compiling {
    Tagging tagging;
    /* A search tries only the starts within the character at the offset. There is one, unless the
     * pattern is over units. */
    bool tries_one_character;
    bool lacks_pairs; /* no text will have a character beyond U+FFFF, so units are characters */
} Compiling;

/* Adds a pattern that rp_can_be_compiled. In compile.c. */
bool rp_program_add(Program *program, Task task, const Shape *shapes, Compiling how,
                    uint32_t *entry);

/* Whether two instructions do the same, apart from where they go next. */
static inline bool rp_same_work(const Instruction *a, const Instruction *b) {
    return a->operation == b->operation && a->tag == b->tag && a->end_tag == b->end_tag &&
           a->over_units == b->over_units;
}

/* Makes one instruction of those that run alike on all texts over the alphabet, and renumbers the
 * entries. In merge.c. */
bool rp_program_merge(Program *program, RangeSet alphabet, uint32_t *entries, uint32_t entry_count);

static inline const Instruction *rp_instruction(const Program *program, uint32_t id) {
    return &program->instructions.items[id];
}

static inline bool rp_reads(const Program *program, const Instruction *read, uint32_t symbol) {
    return rp_set_contains(rp_sets_get(&program->sets, read->set), symbol);
}

static inline bool rp_touches_tag(const Instruction *instruction, uint32_t tag) {
    return instruction->operation == DO_CLEAR
               ? instruction->tag <= tag && tag < instruction->end_tag
               : instruction->operation == DO_TAG && instruction->tag == tag;
}

#endif
