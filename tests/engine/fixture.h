/* Shorthand for the engine's tests. Each of them gets a context as its state. */
#ifndef TESTS_ENGINE_FIXTURE_H
#define TESTS_ENGINE_FIXTURE_H

#include "slow.h"
#include "support/faults.h"

#include <stdio.h>
#include <string.h>

int open_context(void **state);
int close_context(void **state);
#define ENGINE_TEST(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)

#define OK(context, call)                                                                          \
    do {                                                                                           \
        if ((call) != RP_OK)                                                                       \
            fail_msg("%s", rp_last_error(context)->message);                                       \
    } while (0)

/* A pcre pattern, with & and ~. */
rp_language *pattern(rp_context *context, const char *text);
rp_language *language_of(rp_context *context, const Expression *expression);

/* Over the slow matcher's alphabet. */
rp_options small_alphabet(void);

/* Collects what is written. It must not move. */
typedef struct Capture {
    rp_writer writer;
    char *text;
    size_t length;
} Capture;

const rp_writer *capture(Capture *capture);

/* Asserts that the checker accepts a captured certificate with this answer, and frees it. */
void assert_certified(Capture *proof, const char *answer);

/* For an automaton with no ε. */
bool automaton_accepts(const rp_automaton *automaton, const char *word);

/* Over the slow matcher's alphabet, with about `degree` edges to a state, a few of them ε. */
rp_automaton *random_automaton(rp_context *context, uint64_t *seed, uint32_t states,
                               uint32_t degree);

#endif
