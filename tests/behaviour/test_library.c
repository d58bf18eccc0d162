/* rp_find and rp_diff through the library, and the parts that no command shows. */
#include "behaviour/behaviour.h"
#include "behaviour/interpret.h"
#include "support/faults.h"

#include <string.h>

static rp_status search_for(rp_context *context, rp_dialect dialect, const char *pattern,
                            rp_language **language) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.dialect = dialect;
    syntax.search = true;
    return rp_parse(context, pattern, strlen(pattern), &syntax, language);
}

static rp_status find_and_diff(rp_context *context, void *user) {
    rp_language *left;
    rp_language *right;
    rp_found *found;
    rp_diff_report *report;
    (void)user;
    STEP(search_for(context, RP_DIALECT_JS, "(?<=(a|b))(?<n>c|(?=d))+\\b", &left));
    STEP(search_for(context, RP_DIALECT_PCRE, "(?<=(a|b))(c|(?=d))+\\b", &right));
    STEP(rp_find(context, left, "bcac", 4, 1, NULL, &found));
    assert_int_equal(found->group_count, 3);
    assert_string_equal(found->groups[1].text->text, "a");
    assert_string_equal(found->groups[2].name, "n");
    assert_int_equal(found->groups[2].start, 3);
    rp_found_free(found);

    STEP(rp_diff(context, left, right, NULL, NULL, &report));
    assert_int_equal(report->differs, RP_ALIKE);
    assert_int_equal(report->change_count, 1);
    rp_diff_report_free(report);

    STEP(search_for(context, RP_DIALECT_PCRE, "(?<=(a|b))(c+)\\b", &right));
    STEP(rp_diff(context, left, right, NULL, NULL, &report));
    rp_language_free(left);
    assert_int_equal(report->differs, RP_DIFFERS_GROUPS);
    assert_string_equal(report->witness->text, "acc");
    assert_string_equal(report->left->groups[2].name, "n");
    assert_string_equal(report->right->groups[2].text->text, "cc");
    return RP_OK;
}

static void test_a_fault_at_each_point(void **state) {
    (void)state;
    exercise_faults(find_and_diff, NULL);
}

static rp_language *parsed(rp_context *context, rp_dialect dialect, const char *pattern) {
    rp_language *language;
    assert_int_equal(search_for(context, dialect, pattern, &language), RP_OK);
    return language;
}

static void test_a_budget_ends_a_comparison(void **state) {
    rp_context *context = *state;
    rp_language *left = parsed(context, RP_DIALECT_PCRE, ".{0,50}x");
    rp_language *right = parsed(context, RP_DIALECT_PCRE, ".{0,51}x");
    rp_diff_options how = RP_DIFF_OPTIONS_INIT;
    rp_diff_report *report;
    rp_status status;
    for (how.budget = 1; (status = rp_diff(context, left, right, &how, NULL, &report)) != RP_OK;
         how.budget *= 2) {
        assert_int_equal(status, RP_ERROR_LIMIT);
        assert_null(report);
        assert_true(context->work < how.budget + 10000);
    }
    assert_true(how.budget > 1000);
    assert_int_equal(report->witness->symbol_count, 52);
}

static uint64_t steps_to_fail(rp_context *context, const char *pattern, uint32_t length,
                              Interpreting how) {
    uint32_t text[32];
    uint32_t tags[2];
    for (uint32_t i = 0; i < length; i++)
        text[i] = 'a';
    Task task = {parsed(context, RP_DIALECT_PCRE, pattern)->pattern, REACH_START};
    assert_true(rp_interpret(context, task, (Subject){{text, length}, 0}, &how, tags));
    assert_int_equal(tags[0], NONE);
    return how.gave_up ? UINT64_MAX : how.steps;
}

static void test_the_interpreter_counts_tests_of_symbols(void **state) {
    /* The loop tests n + 1 places, and b is tried at each. */
    assert_int_equal(steps_to_fail(*state, "a*b", 10, (Interpreting){0}), 22);
    /* Each of the 2^11 - 1 ways to get somewhere tests both branches, and b. */
    assert_int_equal(steps_to_fail(*state, "(?:a|a)*b", 10, (Interpreting){0}), 3 * 2047);
    assert_int_equal(steps_to_fail(*state, "(?:a|a)*b", 10, (Interpreting){.remembers = true}), 33);
    assert_int_equal(steps_to_fail(*state, "(?:a|a)*b", 32, (Interpreting){.most_steps = 1000}),
                     UINT64_MAX);
}

static void test_bad_arguments(void **state) {
    rp_context *context = *state;
    rp_language *language = parsed(context, RP_DIALECT_PCRE, "a");
    rp_options options = RP_OPTIONS_INIT;
    rp_found *found;
    rp_diff_report *report;
    options.alphabet = "ab";
    options.alphabet_length = 2;
    assert_int_equal(rp_find(context, language, "ac", 2, 0, &options, &found), RP_ERROR_USAGE);
    assert_int_equal(rp_find(context, language, "\xff", 1, 0, NULL, &found), RP_ERROR_SYNTAX);
    assert_int_equal(rp_find(context, NULL, "a", 1, 0, NULL, &found), RP_ERROR_USAGE);
    assert_int_equal(rp_find(context, language, NULL, 1, 0, NULL, &found), RP_ERROR_USAGE);
    assert_null(found);
    assert_int_equal(rp_find(context, language, "a", 1, 0, NULL, NULL), RP_ERROR_USAGE);
    assert_int_equal(rp_diff(context, language, NULL, NULL, NULL, &report), RP_ERROR_USAGE);
    assert_int_equal(rp_diff(context, language, language, NULL, NULL, NULL), RP_ERROR_USAGE);
    assert_int_equal(rp_find(context, language, NULL, 0, 0, NULL, &found), RP_OK);
    assert_false(found->matches);
    rp_found_free(NULL);
    rp_diff_report_free(NULL);
}

static int make_context(void **state) { return (int)rp_context_new(NULL, (rp_context **)state); }

static int free_context(void **state) {
    rp_context_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_fault_at_each_point),
        cmocka_unit_test(test_a_budget_ends_a_comparison),
        cmocka_unit_test(test_the_interpreter_counts_tests_of_symbols),
        cmocka_unit_test(test_bad_arguments),
    };
    return cmocka_run_group_tests(tests, make_context, free_context);
}
