/* See fixture.h. */
#include "fixture.h"

#include <stdlib.h>

static void count_warning(void *user, const rp_error *warning) {
    (void)warning;
    ((Fixture *)user)->warnings++;
}

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    if (new_size == 0) {
        free(block);
        return NULL;
    }
    return ((Fixture *)user)->allocations_left-- == 0 ? NULL : realloc(block, new_size);
}

int set_up(void **state) {
    static Fixture fixture;
    fixture = (Fixture){.allocations_left = SIZE_MAX};
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.user = &fixture;
    options.warn = count_warning;
    options.reallocate = reallocate;
    if (rp_context_new(&options, &fixture.context) != RP_OK)
        return 1;
    rp_pool_init(&fixture.pool, fixture.context);
    *state = &fixture;
    return 0;
}

int tear_down(void **state) {
    Fixture *fixture = *state;
    rp_pool_release(&fixture->pool);
    rp_context_free(fixture->context);
    return 0;
}

rp_status parse_string(Fixture *fixture, rp_syntax syntax, String pattern) {
    char *copy = malloc(pattern.length ? pattern.length : 1);
    assert_non_null(copy);
    memcpy(copy, pattern.text, pattern.length);
    rp_pool_release(&fixture->pool);
    fixture->tree = (Tree){.pool = &fixture->pool};
    fixture->warnings = 0;
    rp_begin(fixture->context, "parsing");
    bool done = rp_parse_pattern(&fixture->tree, (String){copy, pattern.length}, 0, &syntax,
                                 &fixture->root);
    free(copy);
    assert_int_equal(done, !rp_failed(fixture->context));
    return rp_last_error(fixture->context)->kind;
}
