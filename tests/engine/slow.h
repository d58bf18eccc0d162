/* The judge: expressions of its own, and a matcher that reads like their definition.
 * Nothing here uses the library. The alphabet is a, b and the line feed. */
#ifndef TESTS_ENGINE_SLOW_H
#define TESTS_ENGINE_SLOW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Operator {
    LETTER_A,
    LETTER_B,
    DOT,
    EMPTY_WORD,
    AT_START,
    AT_END, /* $ */
    AT_BOUNDARY,
    FIRST_UNARY,
    STAR = FIRST_UNARY,
    OPTION,
    TWO_OR_THREE,
    TWO_OR_MORE,
    COMPLEMENT,
    IF_NEXT,
    UNLESS_NEXT,
    IF_BEFORE,
    UNLESS_BEFORE,
    FIRST_BINARY,
    SEQUENCE = FIRST_BINARY,
    EITHER,
    BOTH,
    FIRST_RARE, /* leaves that only random expressions use */
    NOT_A = FIRST_RARE,
    ANY_SYMBOL,
    NO_SYMBOL,
    AT_VERY_END,
    OPERATORS
} Operator;

enum { MOST_NODES = 64, LONGEST_PATTERN = MOST_NODES * 16 };

/* In prefix order. */
typedef struct Expression {
    Operator nodes[MOST_NODES];
    int count;
} Expression;

int arity_of(Operator node);
bool slow_match(const Expression *expression, const char *word);

/* As a pcre pattern, for -X. */
void spell(const Expression *expression, char pattern[LONGEST_PATTERN]);

uint32_t random_below(uint64_t *seed, uint32_t bound);
Expression random_expression(uint64_t *seed, int size);

/* Steps to the next word, shorter words first. Start with "". */
void next_word(char *word);

/* How many rounds a random test takes: `usual`, times $REPROVE_ROUNDS if that is set. */
int rounds(int usual);

#endif
