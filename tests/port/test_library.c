/* rp_port through the library. */
#include "support/faults.h"

#include <string.h>

static rp_status port(rp_context *context, rp_dialect target, const char *pattern, uint64_t budget,
                      rp_port_report **report) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    rp_port_options how = RP_PORT_OPTIONS_INIT;
    syntax.search = true;
    syntax.bytes = target == RP_DIALECT_RE2; /* which spares the faults of Unicode's tables */
    how.dialect = target;
    how.budget = budget;
    return rp_port(context, pattern, strlen(pattern), &syntax, &how, NULL, report);
}

static rp_status port_one(rp_context *context, void *user) {
    rp_port_report *report;
    (void)user;
    STEP(port(context, RP_DIALECT_RE2, "(?'n'[a\\e])\\z", 0, &report));
    assert_int_equal(report->keeps, RP_KEEPS_ALL);
    assert_string_equal(report->patterns[0].pattern, "(?P<n>[a\\x1B])\\z");
    assert_int_equal(report->change_count, 2);
    assert_int_equal(report->changes[1].offset, 5);
    rp_port_report_free(report);
    return RP_OK;
}

/* Without the memory for it, there is no example or no offer, but never a wrong one. */
static rp_status fail_to_port(rp_context *context, void *user) {
    rp_port_report *report;
    (void)user;
    STEP(port(context, RP_DIALECT_RE2, "^(?=a)(?=b)", 0, &report));
    assert_int_equal(report->offset, 1);
    assert_true(report->keeps == RP_KEEPS_NOTHING ||
                (report->keeps == RP_KEEPS_ACCEPTING && report->pattern_count == 2));
    rp_port_report_free(report);
    return RP_OK;
}

static void test_a_fault_at_each_point(void **state) {
    (void)state;
    exercise_faults(port_one, NULL);
    exercise_some_faults(fail_to_port, NULL, 7);
}

static void test_a_result_beyond_the_budget_is_not_called_checked(void **state) {
    rp_context *context;
    rp_port_report *report;
    (void)state;
    assert_int_equal(rp_context_new(NULL, &context), RP_OK);
    assert_int_equal(port(context, RP_DIALECT_JS, "a.{0,50}$", 1, &report), RP_OK);
    assert_int_equal(report->keeps, RP_KEEPS_ALL);
    assert_false(report->is_checked);
    assert_int_equal(port(context, RP_DIALECT_JS, "(?:(a)|b)+", 1, &report), RP_OK);
    assert_int_not_equal(report->keeps, RP_KEEPS_ALL);
    /* Dropping the + is right here, but only the check could show it. */
    assert_int_equal(port(context, RP_DIALECT_RE2, "a++b", 1, &report), RP_OK);
    assert_int_not_equal(report->keeps, RP_KEEPS_ALL);
    assert_int_equal(port(context, RP_DIALECT_RE2, "a++b", 0, &report), RP_OK);
    assert_int_equal(report->keeps, RP_KEEPS_ALL);
    assert_true(report->is_checked);
    rp_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_fault_at_each_point),
        cmocka_unit_test(test_a_result_beyond_the_budget_is_not_called_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
