/* From a scanner's rules to one table over bytes, in two stages.
 *
 * The *plan* lives in a question and speaks of letters. It has a DFA for each mode, whose output is
 * the first rule that matches, and that is what a certificate is about. The *lexer* stands alone:
 * the same DFAs side by side, reading bytes. */
#ifndef RP_SCAN_LEXER_H
#define RP_SCAN_LEXER_H

#include "compile/compile.h"
#include "question/question.h"
#include "rules/rules.h"

/* ---- The plan (lexer_plan.c) ---- */

typedef struct PlannedRule {
    Term term; /* all that it must match, trailing context included */
    /* Trailing context is cut off by running `head`, the DFA of the token alone, or, if that has no
     * states, by going back `trail_length` symbols. */
    Nfa head;
    uint32_t trail_length;
} PlannedRule;

/* The rules in force at some place: a mode has a second part if it has rules for line starts. */
typedef struct PlannedPart {
    uint32_t mode;
    bool at_line_start;
    Numbers terms;     /* one for each rule of the mode; NOTHING if it is not in force */
    Compiled compiled; /* outputs count from 1 within `terms` */
} PlannedPart;

typedef struct Plan {
    Question question;
    const rp_rules *source;
    PlannedRule *rules;
    VECTOR(PlannedPart) parts; /* in order of modes */
} Plan;

/* Gets as far as the terms, and refuses what cannot be scanned. Close the question afterwards,
 * whatever the result. */
bool rp_plan_open(Plan *plan, const rp_rules *source, const rp_options *options);

/* Builds the parts' DFAs. */
bool rp_plan_compile(Plan *plan, bool wants_rows);

/* Fails with a message that starts by naming the rule. */
bool rp_plan_refuse(const Plan *plan, uint32_t rule, rp_status kind, const char *why);

/* ---- Context (lexer_context.c) ---- */

/* Could what stands before or after a token change whether the term matches it? */
bool rp_looks_outside(Terms *terms, Term term, bool *before, bool *after);

/* `can_be_cut` is false if the token's end could not be found in time linear in its length. */
bool rp_plan_trailing_context(Terms *terms, Term head, Term trail, PlannedRule *rule,
                              bool *can_be_cut);

/* ---- The lexer (lexer_table.c) ---- */

enum { DEAD_STATE = 0, BYTE_VALUES = 256 };

typedef struct LexerRule {
    uint32_t next_mode;  /* or NONE */
    uint32_t head_state; /* where the DFA of the token alone starts, or DEAD_STATE */
    uint32_t trail_length;
    bool skip;
} LexerRule;

typedef struct LexerState {
    uint32_t rule; /* the one it accepts, from 1; or 0 */
    uint32_t mode; /* NONE in the DFA of a token alone */
    bool inside_character;
} LexerState;

typedef struct Lexer {
    bool bytes;
    bool has_line_starts, has_trailing_context;
    uint32_t classes;
    uint8_t class_of[BYTE_VALUES];
    VECTOR(LexerState)
    states;         /* something is accepted from each, but for the dead and the starts */
    uint32_t *next; /* a row of `classes` for each state */
    uint32_t modes, rule_count;
    uint32_t (*starts)[2]; /* of each mode: within a line, and at the start of one; none accepts */
    LexerRule *rules;      /* from 1 */
    /* For Note [Tracks] in scan/scanner.h: how far past a token a run may go and leave none, and
     * how many there can be at once. */
    uint32_t patience, most_tracks;
} Lexer;

/* `lexer` starts zeroed. */
bool rp_lexer_build(Pool *pool, const Plan *plan, Lexer *lexer);

static inline uint32_t rp_lexer_step(const Lexer *lexer, uint32_t state, unsigned char byte) {
    return lexer->next[(size_t)state * lexer->classes + lexer->class_of[byte]];
}

static inline bool rp_has_trailing_context(const LexerRule *rule) {
    return rule->head_state != DEAD_STATE || rule->trail_length > 0;
}

#endif
