/* An ordered list of rules, as it was read: a plain list of patterns, or the rules of a scanner. */
#ifndef RP_RULES_RULES_H
#define RP_RULES_RULES_H

#include "language/language.h"

typedef struct Rule {
    /* In the tree: all that the rule must match, trailing context included. NONE if the pattern was
     * refused, and then `refusal` and `why` say so. */
    uint32_t root;
    /* With trailing context, the token and what must follow it; `root` is their sequence. Else
     * NONE. */
    uint32_t head, trail;
    /* The words with which it may win, as an audit sees them. That is mostly the root; for a
     * refused pattern it has all the pattern's words and maybe more. */
    uint32_t bound;
    /* In a list, what stands for `bound` at a lexer's position and in a search: see
     * syntax/roots.h. NONE if it is `bound` itself. */
    uint32_t start_bound, search_bound;
    bool at_line_start;
    bool skip;          /* its tokens are not reported */
    bool looks;         /* it has an anchor or look-around, so a search may treat it otherwise */
    bool rejects;       /* its flex action may pass the token on with REJECT */
    uint32_t name;      /* in rp_rules.names; several rules may share one */
    uint32_t next_mode; /* NONE to stay */
    size_t line;
    rp_status refusal;
    const char *why;
    const rp_error *error; /* the same, with its place */
    const char *action;    /* a call in its flex action that changes later tokens, or NULL */
} Rule;

typedef struct Mode {
    uint32_t name;
    Numbers rules; /* ascending */
} Mode;

struct rp_rules {
    /* Owns everything. It is a pattern, the union of the rules, and its tree holds them all. */
    rp_language language;
    bool is_scanner;    /* longest match on non-empty tokens; otherwise the first match wins */
    bool has_unordered; /* several patterns were in no sequence, so each is a mode by itself */
    VECTOR(Rule) rules;
    VECTOR(Mode) modes; /* at least one; scanning starts in the first */
    Names names;
};

#endif
