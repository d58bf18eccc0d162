/* Conditions on the rest of a text, as formulas about what a program does on it.
 *
 * A variable says something of the run from one instruction at the present position. Reading a
 * symbol turns a condition into the one that the text after it must meet, and at the end of the
 * text every condition is true or false. So priority, atomic groups and look-ahead are all plain
 * logic: a choice's second branch wins where the first fails and the second does not.
 *
 * Note [Marks]. To speak of where a tag ends up, any positions of the text may be *marked*. Two
 * runs leave a tag in different places exactly if some marking has one of them on a mark and not
 * the other.
 *
 * Note [History]. A look-behind needs the text that has been read. A history stands for that text:
 * for each instruction that reads leftwards, it has the value of its variables here. A value is
 * itself a condition, since a look-behind may look ahead.
 *
 * On failure these give NEVER: see Note [Failure]. */
#ifndef RP_BEHAVIOUR_CONDITIONS_H
#define RP_BEHAVIOUR_CONDITIONS_H

#include "behaviour/formula.h"
#include "behaviour/program.h"

/* Traits of variables. */
enum { NEEDS_HISTORY = 1, NEEDS_MARKS = 2, TRAIT_SETS = 4 };

/* Will do for a condition that does not need one. */
enum { NO_HISTORY = 0 };

/* What is at the present position. */
typedef struct Move {
    uint32_t history;
    uint32_t symbol; /* NONE at the end of the text */
    /* To what is over units, a character beyond U+FFFF is two moves. All else takes the first. */
    bool is_second_half;
    bool is_marked;
} Move;

/* What was last looked up about a formula. Looking up is most of the work, and comes in runs. */
typedef struct Recent {
    uint32_t move, step;
    Formula top; /* its first variable alone, or NEVER if that is not known yet */
} Recent;

typedef struct Conditions {
    Pool *pool;
    const Program *program;
    bool has_units, asks_for_offset; /* of some instruction */
    Formulas formulas;

    uint32_t *sources, *sources_from; /* the instructions that lead to each one */
    uint64_t *looks_back;             /* a bit for each instruction that can get to doing so */
    VECTOR(uint64_t *) touches;       /* the same for each tag, once it is asked about */
    Numbers back_reads;

    Lists histories;
    Lists moves;
    Lists steps;
    Numbers stepped;       /* in the order of `steps`; NONE until it is known */
    VECTOR(Recent) recent; /* for each formula */

    Move move;                     /* the one being made */
    uint32_t move_ids[TRAIT_SETS]; /* of as much of it as formulas with these traits can see */
    Numbers stack, scratch;
} Conditions;

/* The program must outlive the conditions. `most_work` is as in Formulas. */
bool rp_conditions_init(Conditions *conditions, Pool *pool, const Program *program,
                        uint64_t most_work);

/* That the run from an instruction gets out of so many of the atomic groups around it, from the
 * innermost. To get out of one more than there are is to succeed. */
Formula rp_gets_out_from(Conditions *conditions, uint32_t instruction, uint32_t groups);

/* That it sets or clears the tag, and that it leaves the tag on a mark. These mean nothing unless
 * the run succeeds. */
Formula rp_touches_from(Conditions *conditions, uint32_t instruction, uint32_t tag);
Formula rp_marks_from(Conditions *conditions, uint32_t instruction, uint32_t tag);

/* The history at the start of a text, for conditions about this tag or, with NONE, about none. */
bool rp_first_history(Conditions *conditions, uint32_t tag, uint32_t *history);

/* Changes a history to say that the engine begins here. */
bool rp_begin_here(Conditions *conditions, uint32_t *history);

/* Whether marks make a difference to the histories that follow this one. */
bool rp_history_needs_marks(const Conditions *conditions, uint32_t history);

/* Sets the move that the next two are about. */
bool rp_make_move(Conditions *conditions, Move move);
Formula rp_condition_after(Conditions *conditions, Formula condition);
bool rp_history_after(Conditions *conditions, uint32_t *history);

#endif
