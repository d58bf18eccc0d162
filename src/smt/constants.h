/* Constant strings. Each is the expression that matches just it, so joining them copies nothing.
 * The functions that give a node give NONE on failure. */
#ifndef RP_SMT_CONSTANTS_H
#define RP_SMT_CONSTANTS_H

#include "smt/problem.h"

uint32_t rp_constant_character(Problem *problem, uint32_t character);

/* `word` must not be the problem's scratch space. */
uint32_t rp_constant_of_word(Problem *problem, Span word);

/* Appends the characters of a constant. NONE stands for the empty string. */
bool rp_constant_word(Problem *problem, uint32_t node, Numbers *word);

typedef enum Part { PART_PREFIX, PART_SUFFIX, PART_FACTOR } Part;

/* The expression for all such parts of a constant. */
uint32_t rp_parts_of_constant(Problem *problem, Part part, uint32_t constant);

/* The expression for all strings that have a constant as such a part. */
uint32_t rp_strings_with_part(Problem *problem, Part part, uint32_t constant);

#endif
