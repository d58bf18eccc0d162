/* The patterns of flex 2.6, over bytes. */
#ifndef RP_RULES_FLEX_PATTERN_H
#define RP_RULES_FLEX_PATTERN_H

#include "syntax/pattern.h"

/* flex puts a definition's text in place of its name, so it is parsed only where it is used. */
typedef struct FlexDefinition {
    Place text;
    bool is_open; /* it is being read */
} FlexDefinition;

/* What the first section of a file says about its patterns. */
typedef struct FlexSyntax {
    Names names;
    VECTOR(FlexDefinition) definitions; /* of each name */
    bool ignores_case, seven_bit, lex_compat, posix_compat;
} FlexSyntax;

typedef struct FlexPattern {
    /* Where it starts and, afterwards, where it has ended: (?x: and (?# may span lines. */
    Place place;
    bool (*next_line)(void *user, Place *line);
    void *user;

    uint32_t head, trail; /* parts, as in a Rule */
    bool at_line_start;
} FlexPattern;

/* The parts may come from several lines, so their extents say nothing of Pattern.source. */
bool rp_read_flex_pattern(Pattern *pattern, FlexSyntax *syntax, FlexPattern *rule);

#endif
