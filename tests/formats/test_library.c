/* The readers and writers through the library, on automata that no construction would give. */
#include "support/faults.h"

#include <string.h>

typedef struct Page {
    char text[1 << 14];
    size_t length;
} Page;

static bool append(void *user, const char *data, size_t length) {
    Page *page = user;
    assert_true(length <= sizeof page->text - page->length);
    memcpy(page->text + page->length, data, length);
    page->length += length;
    return true;
}

static uint32_t below(uint32_t *seed, uint32_t limit) {
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 16) % limit;
}

/* With any number of initial states, ε edges, and states that are never reached. */
static rp_status build_random(rp_context *context, uint32_t seed, rp_automaton **automaton) {
    rp_builder *builder;
    uint32_t states = below(&seed, 6);
    STEP(rp_builder_new(context, &builder));
    for (uint32_t i = 0; i < states; i++)
        STEP(rp_builder_add_state(builder, below(&seed, 4), NULL));
    for (uint32_t i = 0; i < 2 * states; i++) {
        uint32_t source = below(&seed, states);
        uint32_t target = below(&seed, states);
        uint32_t first = '0' + below(&seed, 3);
        rp_range range = {first, first + below(&seed, 2)};
        STEP(rp_builder_add_transition(builder, source, target, &range, below(&seed, 4) > 0));
    }
    return rp_builder_finish(builder, automaton);
}

static bool can_be_read(rp_format format) {
#ifndef REPROVE_LIBC_ONLY
    if (format == RP_FORMAT_JFLAP || format == RP_FORMAT_JSON)
        return true;
#endif
    return format == RP_FORMAT_MATA || format == RP_FORMAT_ATT;
}

typedef struct Trip {
    uint32_t seed;
    bool compares;
} Trip;

static rp_status round_trips(rp_context *context, void *user) {
    const Trip *trip = user;
    rp_automaton *automaton;
    STEP(build_random(context, trip->seed, &automaton));
    for (rp_format format = RP_FORMAT_MATA; format <= RP_FORMAT_MERMAID; format++) {
        Page page = {.length = 0};
        rp_language *read;
        rp_answer *answer;
        STEP(rp_automaton_write(automaton, format, &(rp_writer){append, &page}));
        if (!can_be_read(format))
            continue;
        STEP(rp_read(context, page.text, page.length, format, NULL, &read));
        if (trip->compares) {
            STEP(rp_equiv(context, read, rp_automaton_language(automaton), NULL, &answer));
            assert_true(answer->holds);
        }
    }
    return RP_OK;
}

static void random_automata_survive(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 400; seed++) {
        rp_context *context;
        assert_int_equal(rp_context_new(NULL, &context), RP_OK);
        assert_int_equal(round_trips(context, &(Trip){seed * 7919U, true}), RP_OK);
        rp_context_free(context);
    }
}

static rp_status read_text(rp_context *context, const char *text, rp_format format,
                           rp_language **language) {
    return can_be_read(format) ? rp_read(context, text, strlen(text), format, NULL, language)
                               : RP_OK;
}

static rp_status other_layouts(rp_context *context, void *user) {
    rp_language *left = NULL;
    rp_language *right = NULL;
    rp_answer *answer;
    (void)user;
    STEP(read_text(context,
                   "<structure><type>re</type><expression>(a+!)*b</expression></structure>",
                   RP_FORMAT_JFLAP, &left));
    STEP(read_text(context, "0 1 ab\n1 1 @_IDENTITY_SYMBOL_@\n1\n", RP_FORMAT_ATT, &left));
    STEP(read_text(context, "@NFA-bits\n%Initial p\n%Final q\np a & (b | !c) & d q\n",
                   RP_FORMAT_MATA, &left));
    STEP(read_text(context, "@NFA-bits\n%Initial p\n%Final q\np d q\n", RP_FORMAT_MATA, &right));
    STEP(rp_subset(context, left, right, NULL, &answer));
    assert_true(answer->holds);
    return RP_OK;
}

static void faults_are_survived(void **state) {
    (void)state;
    for (uint32_t seed = 1; seed < 4; seed++)
        exercise_faults(round_trips, &(Trip){seed * 7919U, false});
    exercise_faults(other_layouts, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_automata_survive),
                                       cmocka_unit_test(faults_are_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
