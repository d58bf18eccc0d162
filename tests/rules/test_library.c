/* Rules and audits through the public header, with a fault at each point in turn. */
#include "support/faults.h"

#include <string.h>

static const char scanner[] = "%define D [0-9]\n%skip S\n%x IN\n"
                              "N {D}+\nS \\s*\nB (x+)\\1\nD->IN ^1(?=2)\n<IN>{\nE .\n}\n";
static const char lexer[] = "%option caseless\n%s IN\nD [[:digit:]]\n%%\n{D}+ |\n"
                            "\" \"* { }\nx REJECT;\n^1/2 ;\n<IN>{\n(?x: . ) ;\n}\n";

static bool count_bytes(void *user, const char *data, size_t length) {
    (void)data;
    *(size_t *)user += length;
    return true;
}

static rp_status ask_about_pairs(rp_audit *audit) {
    rp_answer *answer;
    STEP(rp_audit_overlap(audit, 0, 3, &answer));
    assert_true(answer->holds);
    assert_string_equal(answer->witness->text, "12");
    STEP(rp_audit_covers(audit, 0, &answer));
    assert_false(answer->holds);
    assert_string_equal(answer->witness->text, "a");
    rp_answer_free(answer);
    return RP_OK;
}

static rp_status audit_scanner(rp_context *context, void *text) {
    rp_rules *rules;
    rp_audit *audit;
    rp_finding *findings[3];
    STEP(rp_rules_read(context, text, strlen(text),
                       text == lexer ? RP_FORMAT_FLEX : RP_FORMAT_RULES, NULL, &rules));
    STEP(rp_audit_new(context, rules, NULL, NULL, &audit));
    for (uint32_t rule = 1; rule <= 3; rule++)
        STEP(rp_audit_rule(audit, rule, 0, &findings[rule - 1]));
    STEP(ask_about_pairs(audit));
    rp_audit_free(audit);
    assert_string_equal(findings[0]->witness->text, " ");
    assert_true(findings[0]->matches_empty);
    assert_int_equal(findings[1]->verdict, text == lexer ? RP_RULE_LIVE : RP_RULE_UNKNOWN);
    assert_int_equal(findings[2]->verdict, RP_RULE_DEAD);
    assert_int_equal(findings[2]->covered_by_count, 1);
    assert_int_equal(findings[2]->covered_by[0], 0);

    size_t written = 0;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &(rp_writer){count_bytes, &written};
    STEP(rp_audit_certify(context, rules, (const rp_finding *const *)findings, 3, &options));
    assert_true(written > 0);
    rp_finding_free(findings[0]);
    rp_rules_free(rules);
    return RP_OK;
}

/* The audit itself must go on working after a call on it has failed. */
static rp_status retry_on_one_audit(rp_context *context, void *user) {
    static const char list[] = "a.*\n.*b\n(a+)\\1c\n\\bab?\\b|b\n";
    rp_rules *rules;
    rp_audit *audit;
    rp_finding *finding;
    (void)user;
    STEP(rp_rules_read(context, list, strlen(list), RP_FORMAT_LIST, NULL, &rules));
    STEP(rp_audit_new(context, rules, NULL, NULL, &audit));
    if (rp_audit_rule(audit, 3, 0, &finding) != RP_OK) {
        assert_null(finding);
        rp_context_set_limits(context, 0, 0);
        assert_int_equal(rp_audit_rule(audit, 3, 0, &finding), RP_OK);
    }
    assert_int_equal(finding->verdict, RP_RULE_DEAD);
    assert_int_equal(finding->covered_by_count, 2);
    assert_true(finding->irredundant);
    return RP_OK;
}

static rp_status audit_as_lexer(rp_context *context, void *user) {
    static const char list[] = "(?<!é)a\nab\n(?<=\\bx)a+\n";
    rp_audit_options how = RP_AUDIT_OPTIONS_INIT;
    rp_rules *rules;
    rp_audit *audit;
    rp_finding *findings[2];
    rp_answer *answer;
    (void)user;
    how.lexer = true;
    STEP(rp_rules_read(context, list, strlen(list), RP_FORMAT_LIST, NULL, &rules));
    STEP(rp_audit_new(context, rules, &how, NULL, &audit));
    for (uint32_t rule = 1; rule <= 2; rule++)
        STEP(rp_audit_rule(audit, rule, 0, &findings[rule - 1]));
    assert_string_equal(findings[0]->witness->quoted, "\"éab\"");
    assert_int_equal(findings[0]->position, 1);
    assert_int_equal(findings[1]->verdict, RP_RULE_DEAD);
    STEP(rp_audit_overlap(audit, 1, 2, &answer));
    assert_string_equal(answer->witness->text, "xab");
    assert_int_equal(answer->position, 1);

    size_t written = 0;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &(rp_writer){count_bytes, &written};
    STEP(rp_audit_certify_as(context, rules, &how, (const rp_finding *const *)findings, 2,
                             &options));
    assert_true(written > 0);
    return RP_OK;
}

static void survives_faults(void **state) {
    (void)state;
    exercise_faults(audit_scanner, (void *)scanner);
    exercise_faults(audit_scanner, (void *)lexer);
    exercise_faults(retry_on_one_audit, NULL);
    exercise_faults(audit_as_lexer, NULL);
}

static void shows_rules_and_refuses_misuse(void **state) {
    rp_context *context;
    rp_context *other;
    rp_rules *rules;
    rp_audit *audit;
    rp_finding *finding;
    rp_answer *answer;
    (void)state;
    assert_int_equal(rp_context_new(NULL, &context), RP_OK);
    assert_int_equal(rp_context_new(NULL, &other), RP_OK);
    assert_int_equal(rp_rules_read(context, "", 0, RP_FORMAT_DOT, NULL, &rules), RP_ERROR_USAGE);
    assert_int_equal(
        rp_rules_read(context, scanner, strlen(scanner), RP_FORMAT_RULES, NULL, &rules), RP_OK);
    assert_int_equal(rp_rules_flags(rules), RP_RULES_SCANNER);
    assert_int_equal(rp_rules_count(rules), 5);
    assert_string_equal(rp_rules_name(rules, 4), "E");
    assert_null(rp_rules_name(rules, 5));
    assert_int_equal(rp_rules_line(rules, 4), 9);
    assert_string_equal(rp_rules_mode_name(rules, 1), "IN");
    assert_null(rp_rules_mode_name(rules, 2));

    assert_int_equal(rp_audit_new(other, rules, NULL, NULL, &audit), RP_ERROR_USAGE);
    assert_int_equal(rp_audit_new(context, rules, NULL, NULL, &audit), RP_OK);
    assert_int_equal(rp_audit_rule(audit, 4, 0, &finding), RP_ERROR_USAGE);
    assert_int_equal(rp_audit_rule(audit, 0, 2, &finding), RP_ERROR_USAGE);
    assert_int_equal(rp_audit_overlap(audit, 0, 5, &answer), RP_ERROR_USAGE);
    assert_int_equal(rp_audit_overlap(audit, 0, 2, &answer), RP_ERROR_UNSUPPORTED);
    assert_null(answer);
    assert_int_equal(rp_audit_covers(audit, 2, &answer), RP_ERROR_USAGE);
    assert_int_equal(rp_audit_certify(context, rules, NULL, 0, NULL), RP_ERROR_USAGE);
    rp_context_free(context);
    rp_context_free(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(survives_faults),
                                       cmocka_unit_test(shows_rules_and_refuses_misuse)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
