/* What json_text.c sets aside in the budget, against what Jansson really allocates. */
#include "format/json_text.h"
#include "support/faults.h"

#include <stdio.h>
#include <string.h>

/* glibc's malloc takes up to this much more than it is asked for. */
enum { OVERHEAD = 24 };

static size_t held, most_held;

static void *counting_malloc(size_t size) {
    max_align_t *block = malloc(sizeof *block + size);
    assert_non_null(block);
    memcpy(block, &size, sizeof size);
    held += size + OVERHEAD;
    most_held = held > most_held ? held : most_held;
    return block + 1;
}

static void counting_free(void *given) {
    max_align_t *block = (max_align_t *)given - 1;
    size_t size;
    memcpy(&size, block, sizeof size);
    held -= size + OVERHEAD;
    free(block);
}

/* A value that repeats `middle`. Each # in that becomes the number of the repeat. */
typedef struct Shape {
    const char *start, *middle, *end;
} Shape;

static void append(Pool *pool, Text *text, const char *part, unsigned number) {
    for (; *part; part++) {
        char piece[16] = {*part};
        if (*part == '#')
            (void)snprintf(piece, sizeof piece, "%u", number);
        assert_true(rp_text_append(pool, text, piece, strlen(piece)));
    }
}

static void check(rp_context *context, Shape shape, unsigned repeats) {
    Pool pool;
    Text data = {0};
    JsonText text;
    JsonValue value;
    rp_pool_init(&pool, context);
    append(&pool, &data, shape.start, 0);
    for (unsigned i = 0; i < repeats; i++)
        append(&pool, &data, shape.middle, i);
    append(&pool, &data, shape.end, 0);
    assert_true(rp_json_open(&text, &pool, (String){data.items, data.count}));
    size_t before = context->memory_used;
    most_held = 0;
    assert_true(rp_json_read(&text, &value));
    assert_in_range(most_held, 1, context->memory_used - before);
    assert_int_equal(rp_json_peek(&text), JSON_END);
    rp_json_release(&text, &value);
    assert_int_equal(context->memory_used, before);
    assert_int_equal(held, 0);
    rp_pool_release(&pool);
}

static void the_budget_covers_jansson(void **state) {
    static const Shape shapes[] = {{"[", "{},", "{}]"},
                                   {"[", "[],", "[]]"},
                                   {"[", "0,", "0]"},
                                   {"[", "\"\",", "0]"},
                                   {"[", "{\"\":\"\"},", "0]"},
                                   {"[", "[[[\"\"]]],", "0]"},
                                   {"{", "\"#\":\"\",", "\"\":0}"},
                                   {"{", "\"#\":{},", "\"\":0}"},
                                   {"\"", "a", "\""},
                                   {"\"", "\\\"[", "\""},
                                   {"{\"", "a", "\":0}"},
                                   {"0.", "0", "1"}};
    rp_context *context;
    (void)state;
    assert_int_equal(rp_context_new(NULL, &context), RP_OK);
    json_set_alloc_funcs(counting_malloc, counting_free);
    /* Tables and buffers cost most just after they have doubled. */
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        for (unsigned power = 2; power <= 4096; power *= 2)
            for (unsigned repeats = power - 2; repeats <= power + 1; repeats++)
                check(context, shapes[i], repeats);
    rp_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_budget_covers_jansson)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
