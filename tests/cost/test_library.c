/* rp_cost survives a fault at any point. */
#include "support/faults.h"

#include <string.h>

typedef struct Case {
    const char *pattern;
    rp_growth growth;
    const char *fix;
} Case;

static rp_status find_cost(rp_context *context, void *user) {
    const Case *wanted = user;
    rp_syntax syntax = RP_SYNTAX_INIT;
    rp_language *pattern;
    rp_cost_report *report;
    syntax.search = true;
    STEP(rp_parse(context, wanted->pattern, strlen(wanted->pattern), &syntax, &pattern));
    STEP(rp_cost(context, pattern, NULL, NULL, &report));
    rp_language_free(pattern);
    assert_int_equal(report->growth, wanted->growth);
    assert_string_equal(report->pattern, wanted->pattern);
    assert_string_equal(report->fix ? report->fix->pattern : "", wanted->fix);
    rp_cost_report_free(report);
    return RP_OK;
}

static void faults_are_survived(void **state) {
    (void)state;
    exercise_faults(find_cost, &(Case){"(?<!b)a.*a", RP_GROWTH_LINEAR, ""});
    exercise_some_faults(find_cost, &(Case){"^a*a*b", RP_GROWTH_POLYNOMIAL, "^a*b"}, 3);
    exercise_some_faults(find_cost, &(Case){"^(?:a+)+$", RP_GROWTH_EXPONENTIAL, "^(?:a)+$"}, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(faults_are_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
