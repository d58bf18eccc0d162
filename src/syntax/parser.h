/* The state of reading one pattern, which all dialects share.
 *
 * A dialect is a function that reads one token and tells the core what it was: an atom, a repeat,
 * the start of a group. The core keeps the open groups on an explicit stack and builds the pattern,
 * so the text is read once, from left to right. Each file of the core uses only those before it:
 *
 *     cursor.h      taking characters and numbers
 *     errors.h      errors, warnings and refusals
 *     structure.h   sequences, alternatives, repeats and groups
 *     names.h       group names and references
 *     class.h       sets of symbols
 *     atoms.h       characters, classes and anchors as parts */
#ifndef RP_SYNTAX_PARSER_H
#define RP_SYNTAX_PARSER_H

#include "syntax/pattern.h"

typedef enum GroupKind {
    GROUP_PLAIN,
    GROUP_AHEAD,
    GROUP_NOT_AHEAD,
    GROUP_BEHIND,
    GROUP_NOT_BEHIND,
    GROUP_CAPTURE,
    GROUP_ATOMIC,
    GROUP_BRANCH_RESET,
    GROUP_CONDITIONAL
} GroupKind;

/* Note [Items]. For each open group, Parser.items holds its finished branches, then the finished
 * operands of & in its last branch, then the atoms of the last operand. */
typedef struct Group {
    GroupKind kind;
    bool looks_behind; /* the innermost look-around is a look-behind */
    bool backtracks;   /* as in a Look */
    Extent opener;
    unsigned outer_flags;
    uint32_t first_branch, first_operand, first_atom;
    uint32_t complements; /* how many ~ wait for an atom */
    size_t operator_at;   /* the latest ~ or &, or the latest binary operator in math */
    uint32_t condition;   /* NONE until it has been read */
    uint32_t captures_before, most_captures;
} Group;

/* What came before the token, which decides whether a quantifier may follow. */
typedef enum Previous {
    AFTER_NOTHING,
    AFTER_ATOM,
    AFTER_ANCHOR,
    AFTER_LOOK_AHEAD,
    AFTER_LOOK_BEHIND,
    AFTER_REPEAT,
    AFTER_GREED /* the ? or + after a quantifier, where that is a token of its own */
} Previous;

typedef struct Parser {
    Pattern *pattern;
    Pool *scratch;
    const rp_syntax *syntax;
    void *state; /* the dialect's own; it starts zeroed */

    String text;
    size_t at, token; /* the next byte, and the first of the token being read */
    unsigned flags;
    bool quoting;     /* inside \Q..\E */
    bool find_failed; /* see rp_find_once */

    Group group;
    VECTOR(Group) outer_groups;
    Numbers items;
    Numbers complements_at; /* where each waiting ~ is */
    Previous previous;

    uint32_t captures; /* the number of the latest group opened */
    Numbers group_of_name;
    Numbers references; /* the parts that mention a group */

    /* See Note [Nested classes] in class.h. */
    Ranges set, spare;
    VECTOR(Ranges) outer_sets;
    uint32_t class_depth;

    uint16_t likely_ranges[64]; /* see add_exact_symbol in atoms.c */
} Parser;

#endif
