/* rp_lint and the entries of a file, with a fault at each point. */
#include "support/faults.h"

#include <string.h>

static rp_status lint_a_file(rp_context *context, void *user) {
    static const char list[] = "a|ab\nx(?:^|y)\n(a\n \\s+$\na|ab\n(?!)\n";
    static const rp_lint_rule expected[] = {RP_LINT_DEAD_ALTERNATIVE, RP_LINT_FALSE_ASSERTION,
                                            RP_LINT_MALFORMED, RP_LINT_SLOW};
    size_t index = *(size_t *)user;
    rp_syntax syntax = RP_SYNTAX_INIT;
    rp_lint_options how = RP_LINT_OPTIONS_INIT;
    rp_entries *entries;
    rp_lint_report *report;
    size_t count;
    syntax.search = how.certify = true;
    STEP(rp_entries_read(context, list, strlen(list), RP_FORMAT_LIST, &syntax, &entries));
    assert_int_equal(rp_entries_list(entries, &count)[4].first, 0);
    assert_int_equal(count, 6);
    STEP(rp_lint_entry(context, entries, index, &how, &report));
    rp_entries_free(entries);
    assert_int_equal(report->cause, RP_OK);
    assert_int_equal(report->flaw_count, 1);
    const rp_flaw *flaw = report->flaws[0];
    assert_int_equal(flaw->rule, expected[index]);
    assert_int_equal(flaw->certificate != NULL, flaw->rule == RP_LINT_FALSE_ASSERTION);
    assert_int_equal(flaw->witness != NULL, flaw->rule == RP_LINT_DEAD_ALTERNATIVE);
    assert_int_equal(flaw->cost != NULL, flaw->rule == RP_LINT_SLOW);
    rp_lint_report_free(report);
    return RP_OK;
}

/* The cost has such a test of its own, so a sample of its many points will do. */
static void test_a_fault_at_each_point(void **state) {
    (void)state;
    for (size_t index = 0; index < 4; index++)
        exercise_some_faults(lint_a_file, &index, index == 3 ? 37 : 1);
}

static void test_bad_arguments(void **state) {
    rp_context *context;
    rp_lint_report *report;
    rp_entries *entries;
    (void)state;
    assert_int_equal(rp_context_new(NULL, &context), RP_OK);
    assert_int_equal(rp_lint(context, NULL, 1, NULL, NULL, &report), RP_ERROR_USAGE);
    assert_int_equal(rp_lint(context, "a", 1, NULL, NULL, NULL), RP_ERROR_USAGE);
    assert_int_equal(rp_lint_entry(context, NULL, 0, NULL, &report), RP_ERROR_USAGE);
    assert_int_equal(rp_entries_read(context, "a", 1, RP_FORMAT_DOT, NULL, &entries),
                     RP_ERROR_USAGE);
    assert_null(entries);
    assert_int_equal(rp_entries_read(context, "a", 1, RP_FORMAT_LIST, NULL, &entries), RP_OK);
    assert_int_equal(rp_lint_entry(context, entries, 1, NULL, &report), RP_ERROR_USAGE);
    assert_int_equal(rp_lint(context, NULL, 0, NULL, NULL, &report), RP_OK);
    assert_int_equal(report->flaw_count, 0);
    assert_null(rp_lint_rule_code((rp_lint_rule)(RP_LINT_DEAD_RULE + 1)));
    rp_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_a_fault_at_each_point),
                                       cmocka_unit_test(test_bad_arguments)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
