/* The flaws of one pattern, and the patterns of a file. This is the way in for the rest of the
 * library. */
#ifndef RP_LINT_LINT_H
#define RP_LINT_LINT_H

#include "language/language.h"
#include "syntax/given.h"

/* A report as it grows. It starts zeroed but for its pool, options and operand. */
typedef struct Flaws {
    Pool *pool;
    rp_lint_options how;
    VECTOR(const rp_flaw *) list;
    rp_lint_report report;
    rp_language *operand; /* a zeroed handle, whose pool gets the pattern as it is read */
} Flaws;

/* Applies every rule but that about growth. If that is called for, the operand gets its pattern,
 * and its cost is then to be given to the next, in slow.c. */
bool rp_lint_given(Flaws *flaws, Given given, const rp_syntax *syntax);
bool rp_tell_of_cost(Flaws *flaws, const rp_cost_report *cost);

struct rp_entries {
    Handle handle;
    rp_syntax syntax; /* with its own copy of the flags, and no keys */
    VECTOR(rp_entry) items;
    VECTOR(Given) givens;
};

/* In entries.c. */
bool rp_read_entries(rp_entries *entries, String data, rp_format format);

/* ---- For the rules. These are in flaws.c, but for the last two. ---- */

static inline bool rp_wants_rule(const Flaws *flaws, rp_lint_rule rule) {
    return !(flaws->how.ignored >> rule & 1);
}

/* NULL on failure, like the next. */
rp_flaw *rp_add_flaw(Flaws *flaws, rp_lint_rule rule, Extent extent, const char *format, ...)
    PRINTF_LIKE(4);

/* A copy in the report, with a NUL after it. */
const char *rp_keep_text(Flaws *flaws, String text);

/* Says that something was not checked. Only the first reason is kept. */
bool rp_note_gap(Flaws *flaws, rp_status cause, const char *reason);

/* As much of a text as a message needs, with dots for the rest. */
typedef struct Excerpt {
    char text[64];
} Excerpt;

Excerpt rp_excerpt_of(String text);

/* The rules about what can never match or never win. In branches.c. */
bool rp_lint_branches(Flaws *flaws, const Pattern *pattern, const rp_syntax *syntax);

/* In slow.c. */
bool rp_prepare_costing(Flaws *flaws, const Pattern *pattern, const rp_syntax *syntax);

#endif
