/* A context and a tree for the tests of the parsers. */
#ifndef RP_TESTS_SYNTAX_FIXTURE_H
#define RP_TESTS_SYNTAX_FIXTURE_H

#include "syntax/parse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define PCRE RP_DIALECT_PCRE
#define LITERAL RP_DIALECT_LITERAL
#define MATH RP_DIALECT_MATH
#define PYTHON RP_DIALECT_PYTHON
#define JS RP_DIALECT_JS
#define RE2 RP_DIALECT_RE2
#define ERE RP_DIALECT_ERE

typedef struct Fixture {
    rp_context *context;
    Pool pool;
    Tree tree;
    uint32_t root;
    unsigned warnings;
    size_t allocations_left; /* before one fails */
} Fixture;

int set_up(void **state);
int tear_down(void **state);

#define TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)

/* Parses into a fresh tree, from a copy with nothing after it, so that reading too far is caught.
 */
rp_status parse_string(Fixture *fixture, rp_syntax syntax, String pattern);

static inline rp_status parse(Fixture *fixture, rp_syntax syntax, const char *pattern) {
    return parse_string(fixture, syntax, (String){pattern, strlen(pattern)});
}

/* A seeded number below `bound`. */
static inline uint32_t draw(uint64_t *seed, size_t bound) {
    return (uint32_t)(rp_mix(++*seed) % bound);
}

#endif
