/* Patterns of any dialect in which {NAME} stands for an earlier pattern. */
#ifndef RP_RULES_DEFINITIONS_H
#define RP_RULES_DEFINITIONS_H

#include "syntax/parse.h"

typedef struct Definition {
    uint32_t root;
    bool ignores_case;
} Definition;

/* Zeroed, there are none. */
typedef struct Definitions {
    Names names;
    VECTOR(Definition) patterns; /* of each name */
} Definitions;

/* The length of the name that `text` starts with, or 0. flex's names are the same. */
size_t rp_identifier_length(String text);

/* Takes {NAME}, if that comes next. */
struct Parser;
bool rp_accept_defined_name(struct Parser *parser, String *name);

/* Gives the recorded error another kind and place. Returns false. */
bool rp_restate_error(rp_context *context, rp_status kind, Place place);

/* Like rp_parse_pattern. The pattern is the part
 * of a line that `place` marks. `definitions` may be NULL. If the pattern is refused, the root is
 * that of one with all its words and maybe more, or NONE. */
bool rp_parse_with_definitions(Tree *tree, const Definitions *definitions, Place place,
                               const rp_syntax *syntax, Definition *result);

#endif
