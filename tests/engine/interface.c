/* The promises of reprove.h: faults come back as errors, options can grow, misuse is named. */
#include "fixture.h"

static bool discard(void *user, const char *data, size_t length) {
    (void)data;
    (void)length;
    return user == NULL;
}

static const rp_writer nowhere = {discard, NULL};

static rp_status parse(rp_context *context, const char *text, rp_language **language) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.boolean = true;
    return rp_parse(context, text, strlen(text), &syntax, language);
}

static rp_status asking(rp_context *context, void *user) {
    (void)user;
    rp_language *left;
    rp_language *right;
    rp_answer *answer;
    rp_options options = small_alphabet();
    options.proof = &nowhere;
    STEP(parse(context, "\\b(?:a|(?<=a)b){2,}$\\n?&~(?s:.*aa.*)", &left));
    STEP(parse(context, "(?:ab)+a?\\n?", &right));
    STEP(rp_equiv(context, left, right, &options, &answer));
    assert_true(answer->holds);
    STEP(rp_overlap(context, left, right, &options, &answer));
    assert_string_equal(answer->witness->text, "ab");
    STEP(rp_match(context, left, "aba", 3, &options, &answer));
    assert_true(answer->holds);
    rp_matcher *matcher;
    bool matches;
    STEP(rp_matcher_new(context, left, NULL, &matcher));
    STEP(rp_matcher_test(matcher, "abab\n", 5, &matches));
    assert_true(matches);
    return RP_OK;
}

static rp_status building(rp_context *context, void *user) {
    static const char mata[] = "@NFA-explicit\n%Initial p\n%Final q\np up p\np up q\nq \"x\" p\n";
    (void)user;
    rp_builder *builder;
    rp_range up;
    STEP(rp_builder_new(context, &builder));
    STEP(rp_builder_add_state(builder, RP_STATE_INITIAL, NULL));
    STEP(rp_builder_add_state(builder, RP_STATE_FINAL, NULL));
    STEP(rp_builder_symbol(builder, "up", 2, &up.first));
    up.last = up.first;
    STEP(rp_builder_add_transition(builder, 0, 1, &up, 1));
    STEP(rp_builder_add_transition(builder, 1, 0, NULL, 0));
    rp_automaton *automaton;
    STEP(rp_builder_finish(builder, &automaton));

    rp_language *file;
    rp_answer *answer;
    STEP(rp_read(context, mata, strlen(mata), RP_FORMAT_MATA, NULL, &file));
    STEP(rp_subset(context, file, rp_automaton_language(automaton), NULL, &answer));
    assert_string_equal(answer->witness->text, "up x up");
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &nowhere;
    STEP(rp_compile(context, file, NULL, &options, &automaton));
    assert_int_equal(rp_automaton_states(automaton), 2);
    STEP(rp_automaton_write(automaton, RP_FORMAT_TABLE, &nowhere));
    STEP(rp_read(context, "cat\nhat\ncar\n", 12, RP_FORMAT_LIST, NULL, &file));
    STEP(rp_compile(context, file, NULL, NULL, &automaton));
    assert_int_equal(rp_automaton_states(automaton), 6);
    return RP_OK;
}

/* Large enough that several routes and searches are under way when the fault comes. */
static rp_status racing(rp_context *context, void *user) {
    (void)user;
    rp_language *left;
    rp_language *right;
    rp_automaton *automaton;
    rp_answer *answer;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &nowhere;
    STEP(parse(context, "[ab]*a[ab]{24}|[ab]{12,}", &left));
    STEP(rp_compile(context, left, NULL, &options, &automaton));
    assert_int_equal(rp_automaton_states(automaton), 13);
    STEP(parse(context, "(a{31}|a{32})*", &right));
    STEP(parse(context, "a{929,}", &left));
    STEP(rp_subset(context, left, right, &options, &answer));
    assert_int_equal(answer->witness->length, 929);
    return RP_OK;
}

static void faults_come_back_as_errors(void **state) {
    (void)state;
    exercise_faults(asking, NULL);
    exercise_faults(building, NULL);
    exercise_some_faults(racing, NULL, 5);
}

static void limits_give_no_answer(void **state) {
    rp_context *context = *state;
    rp_language *huge = pattern(context, "[ab]*a[ab]{40}");
    rp_automaton *automaton;
    rp_context_set_limits(context, 1 << 22, 0);
    assert_int_equal(rp_compile(context, huge, NULL, NULL, &automaton), RP_ERROR_LIMIT);
    assert_null(automaton);
    assert_non_null(strstr(rp_last_error(context)->message, "memory limit of 4 MiB"));
    rp_context_set_limits(context, 0, 0.001);
    assert_int_equal(rp_compile(context, huge, NULL, NULL, &automaton), RP_ERROR_LIMIT);
    assert_non_null(strstr(rp_last_error(context)->message, "time limit"));
}

static void freed_handles_give_their_memory_back(void **state) {
    rp_context *context = *state;
    rp_language *language = pattern(context, "a+b");
    rp_answer *answer;
    rp_automaton *automaton;
    rp_matcher *matcher;
    OK(context, rp_empty(context, language, NULL, &answer));
    OK(context, rp_compile(context, language, NULL, NULL, &automaton));
    OK(context, rp_matcher_new(context, language, NULL, &matcher));
    rp_answer_free(answer);
    rp_automaton_free(automaton);
    rp_matcher_free(matcher);
    rp_language_free(language);
    assert_int_equal(context->memory_used, 0);
}

static void options_of_other_versions(void **state) {
    rp_context *context = *state;
    rp_language *language;
    rp_answer *answer;
    rp_syntax older = RP_SYNTAX_INIT;
    older.size = offsetof(rp_syntax, ignore_case);
    older.ignore_case = true; /* not part of that version, so not read */
    OK(context, rp_parse(context, "a", 1, &older, &language));
    OK(context, rp_match(context, language, "A", 1, NULL, &answer));
    assert_false(answer->holds);

    struct {
        rp_syntax known;
        size_t added;
    } newer = {RP_SYNTAX_INIT, 0};
    newer.known.size = sizeof newer;
    OK(context, rp_parse(context, "a", 1, &newer.known, &language));
    newer.added = 1;
    assert_int_equal(rp_parse(context, "a", 1, &newer.known, &language), RP_ERROR_USAGE);
    assert_int_equal(rp_parse(context, "a", 1, &(rp_syntax){0}, &language), RP_ERROR_USAGE);
}

static void misuse_is_an_error(void **state) {
    rp_context *context = *state;
    rp_context *other;
    rp_language *language = pattern(context, "a");
    rp_language *over_bytes;
    rp_answer *answer;
    rp_builder *builder;
    assert_int_equal(rp_context_new(NULL, &other), RP_OK);
    assert_int_equal(rp_empty(other, language, NULL, &answer), RP_ERROR_USAGE);
    rp_context_free(other);
    assert_int_equal(rp_equiv(context, language, NULL, NULL, &answer), RP_ERROR_USAGE);
    assert_int_equal(rp_match(context, language, NULL, 1, NULL, &answer), RP_ERROR_USAGE);
    assert_int_equal(rp_match(context, language, "a\xFF", 2, NULL, &answer), RP_ERROR_SYNTAX);
    assert_int_equal(rp_last_error(context)->offset, 1);
    assert_int_equal(rp_read(context, "", 0, RP_FORMAT_DOT, NULL, &over_bytes), RP_ERROR_USAGE);

    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.bytes = true;
    OK(context, rp_parse(context, "a", 1, &syntax, &over_bytes));
    assert_int_equal(rp_equiv(context, language, over_bytes, NULL, &answer), RP_ERROR_USAGE);

    OK(context, rp_builder_new(context, &builder));
    OK(context, rp_builder_add_state(builder, 0, NULL));
    assert_int_equal(rp_builder_add_transition(builder, 0, 1, NULL, 0), RP_ERROR_USAGE);
    rp_range unnamed = {RP_FIRST_NAME, RP_FIRST_NAME};
    assert_int_equal(rp_builder_add_transition(builder, 0, 0, &unnamed, 1), RP_ERROR_USAGE);

    rp_automaton *built;
    OK(context, rp_builder_add_transition(builder, 0, 0, &(rp_range){0xD800, 0xDFFF}, 1));
    OK(context, rp_builder_finish(builder, &built));
    assert_false(rp_automaton_transition(built, 0, 0, NULL, NULL, NULL));

    rp_options options = RP_OPTIONS_INIT;
    syntax.flags_length = options.alphabet_length = 1;
    assert_int_equal(rp_parse(context, "a", 1, &syntax, &over_bytes), RP_ERROR_USAGE);
    assert_int_equal(rp_empty(context, language, &options, &answer), RP_ERROR_USAGE);

    options = RP_OPTIONS_INIT;
    options.proof = &(rp_writer){discard, context};
    assert_int_equal(rp_empty(context, language, &options, &answer), RP_ERROR_IO);
    assert_null(answer);
}

static void a_certificate_starts_with_its_question(void **state) {
    rp_context *context = *state;
    rp_language *left = pattern(context, "(?:a|b)*c");
    rp_language *right = pattern(context, "[a-c]+");
    Capture whole;
    Capture start;
    rp_answer *answer;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = capture(&whole);
    OK(context, rp_subset(context, left, right, &options, &answer));
    options.proof = capture(&start);
    options.question_only = true;
    OK(context, rp_subset(context, left, right, &options, &answer));
    assert_null(answer);
    assert_true(start.length < whole.length);
    assert_memory_equal(start.text, whole.text, start.length);
    free(start.text);
    assert_certified(&whole, "yes");
}

int main(void) {
    const struct CMUnitTest tests[] = {ENGINE_TEST(faults_come_back_as_errors),
                                       ENGINE_TEST(limits_give_no_answer),
                                       ENGINE_TEST(freed_handles_give_their_memory_back),
                                       ENGINE_TEST(options_of_other_versions),
                                       ENGINE_TEST(misuse_is_an_error),
                                       ENGINE_TEST(a_certificate_starts_with_its_question)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
