/* The parts of a pattern as Ruby and Oniguruma see them, for onig_check.c and onig_faults.c. */
#ifndef RP_SYNTAX_DIALECTS_ONIG_PARTS_H
#define RP_SYNTAX_DIALECTS_ONIG_PARTS_H

#include "syntax/dialects/onig.h"

/* What a part is inside, at any depth. */
enum {
    IN_BEHIND = 1,
    IN_NOT_BEHIND = 2,
    IN_ANY_BEHIND = IN_BEHIND | IN_NOT_BEHIND,
    IN_ABSENT = 4,
    IN_LOOP = 8
};

#define ABOUT_END_PATTERNS                                                                         \
    "; in a TextMate end or while pattern, put the begin pattern's text in its place"

static inline bool rp_onig_is_written(const Pattern *pattern, const Part *part, const char *sign) {
    return rp_string_is(rp_pattern_text(pattern, part->sign), sign);
}

/* Neither (?:..) nor {1} leaves a trace in the engines. */
static inline bool rp_onig_is_bare_group(const Pattern *pattern, const Part *part) {
    return part->kind == PART_GROUP && rp_onig_is_written(pattern, part, "(?:");
}

static inline bool rp_onig_is_once(const Part *part) {
    return part->kind == PART_REPEAT && part->repeat.min == 1 && part->repeat.max == 1;
}

/* Is it the negation that an absent operator is spelt with? */
static inline bool rp_onig_is_absence(const Pattern *pattern, const Part *part) {
    return (part->kind == PART_COMPLEMENT || part->kind == PART_LOOK) &&
           rp_string_starts(rp_pattern_text(pattern, part->sign), "(?~");
}

/* Does it rule out some of its ways of matching, by looking at the text that follows? */
static inline bool rp_onig_commits(const Pattern *pattern, const Part *part) {
    return part->kind == PART_ATOMIC || part->kind == PART_LINE_BREAK ||
           part->kind == PART_CONDITIONAL || rp_onig_is_written(pattern, part, "\\X") ||
           rp_onig_is_absence(pattern, part) ||
           (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE);
}

/* Refuses the first part that the engine would not run as it is written. */
bool rp_onig_refuse_faults(Parser *parser, const uint8_t *within);

#endif
