/* What the parsers refuse or warn about, where they point, and their limits. */
#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>

/* The pattern is the three parts together, and the second is at fault. */
typedef struct Fault {
    rp_dialect dialect;
    const char *before, *culprit, *after, *message;
} Fault;

static void check_faults(Fixture *fixture, rp_status kind, bool boolean, const Fault *faults,
                         size_t count) {
    for (const Fault *fault = faults; fault < faults + count; fault++) {
        char pattern[100];
        snprintf(pattern, sizeof pattern, "%s%s%s", fault->before, fault->culprit, fault->after);
        parse(fixture, (rp_syntax){.dialect = fault->dialect, .boolean = boolean}, pattern);
        const rp_error *error = rp_last_error(fixture->context);
        if (error->kind != kind || !strstr(error->message, fault->message) ||
            error->offset != strlen(fault->before) || error->length != strlen(fault->culprit))
            fail_msg("%s: status %d at %zu+%zu: %s", pattern, (int)error->kind, error->offset,
                     error->length, error->message);
    }
}

static void unsupported_constructs_are_named(void **state) {
    static const Fault faults[] = {
        {PCRE, "(\\w+) ", "\\1", "", "a back-reference to a group with an unbounded repeat"},
        {PCRE, "(?<n>.)", "\\k<n>", "b", "few words"},
        {PCRE, "(?<n>\\d{9})", "(?P=n)", "", "too large"},
        {PCRE, "(\\R)", "\\g{-1}", "", "\\R"},
        {PCRE, "(a)((?i)\\1)", "\\2", "", "heeds case"},
        {PCRE, "(a|)", "*", "\\1", "what can be empty"},
        {PCRE, "(?:([ab])|c)", "+", "\\1", "back and forth"},
        {PCRE, "", "(?=", ".*([ab]))\\1", "only its first match"},
        {PCRE, "", "(?!", "(a))\\1", "negative look-around"},
        {PCRE, "(?", "(?=", "(a))b)\\1", "a group in a condition"},
        {PCRE, "", "(?<=", "(a|bc))\\1", "one length"},
        {PCRE, "(?J)(?|(?<n>a)|(c))(?<n>b)", "\\k<n>", "", "several of its groups"},
        {PCRE, "(?(DEFINE)(()))", "(?1)", "(a)\\2", "only the call"},
        {PCRE, "a", "(?R)", "?b", "recurses"},
        {PCRE, "(?3)(a(?2))(b", "\\g<1>", ")(c)", "recurses"},
        {PCRE, "(a)", "(?(R1)", "b|c)", "condition on recursion"},
        {PCRE, "(?<=", "(?(?=a)a)", ")", "both branches"},
        {PCRE, "x", "(?>", "a{0,99999}a)", "too large"},
        {PCRE, "a", "(*PRUNE)", "b", "verb"},
        {PCRE, "", "(*NOTEMPTY)", "\\w", "verb"},
        {PCRE, "a", "(?C1)", "", "callout"},
        {PCRE, "", "(*sr:", "a)", "script run"},
        {PCRE, "", "\\C", "", "\\C"},
        {PYTHON, "(\\w)", "\\1", "", "few words"},
        {PYTHON, "(a)", "?+", "\\1", "possessive"},
        {PYTHON, "", "(", "a(?(1)b))+", "refers to itself"},
        {PYTHON, "", "\\N{BULLET}", "", "character name"},
        {PYTHON, "(?i)[a", "\\U00010400", "]", "capital"},
        {PYTHON, "(?i)", "\\U00010400", "|a", "capital"},
        {JS, "(?<n>a*)", "\\k<n>", "", "back-reference"},
        {JS, "", "(?<=", "\\1(a))", "backwards"},
        {RE2, "a", "\\C", "", "\\C"},
        {ERE, "(a)|", "\\1", "", "sure to be set"},
        {ERE, "(a|b)", "+", "\\1", "cannot be repeated"},
    };
    static const Fault with_operators[] = {
        {PCRE, "", "(?>", "a*&b*)", "& and ~"},
        {PCRE, "", "~(a)", "\\1", "operand of & or ~"},
    };
    check_faults(*state, RP_ERROR_UNSUPPORTED, false, faults, COUNT_OF(faults));
    check_faults(*state, RP_ERROR_UNSUPPORTED, true, with_operators, COUNT_OF(with_operators));
}

static void syntax_errors_give_cause_and_place(void **state) {
    static const Fault faults[] = {
        {PCRE, "(?(DEFINE)a", "|", "b)", "only one branch"},
        {PYTHON, "(a", "\\1", ")", "still open"},
        {PYTHON, "(?<=(a)", "\\1", ")", "ends before it"},
        {PYTHON, "", "(?(n)", "a)(?P<n>b)", "does not exist"},
        {PCRE, "a", "(", "b(c)", "never closed"},
        {PCRE, "(a)\\1", "(", "", "never closed"},
        {PCRE, "é", ")", "", "closes no group"},
        {PCRE, "a", "[", "]", "never closed"},
        {PCRE, "[a", "é-z", "]", "backwards"},
        {PCRE, "[", "a-\\d", "]", "single character"},
        {PCRE, "[", "[:vowel:]", "]", "POSIX class"},
        {PCRE, "", "[:alpha:]", "", "inside a class"},
        {PCRE, "a|", "*", "", "nothing before"},
        {PCRE, "a*", "{2}", "", "repeated again"},
        {PCRE, "^", "+", "", "assertion"},
        {PCRE, "a", "{3,2}", "", "out of order"},
        {PCRE, "a", "\\", "", "ends in a backslash"},
        {PCRE, "", "\\y", "", "unknown escape \\y"},
        {PCRE, "", "\\p{Elvish}", "", "property"},
        {PCRE, "", "\\x{D800}", "", "surrogate"},
        {PCRE, "(a)", "\\2", "", "does not exist"},
        {PCRE, "(?i", "z", ")", "flag"},
        {PCRE, "(?<a", "-", "b>c)", "group name"},
        {PCRE, "ab", "\xFF", "c", "--bytes"},
        {LITERAL, "", "\xC3", "", "--bytes"},
        {PYTHON, "a", "(?i)", "", "at its start"},
        {PYTHON, "", "\\y", "", "unknown escape"},
        {JS, "", "(?i", ")a", "no flags"},
        {JS, "", "\\p{Greek}", "", "property"},
        {RE2, "a", "(?=", "b)", "no look-around"},
        {RE2, "(a{30}|b)", "{34}", "", "at most 1000"},
        {ERE, "[", "à-ÿ", "]", "ASCII"},
        {ERE, "a", "{", "x", "\\{"},
        {MATH, "a", "+", "", "^+ for one or more"},
        {MATH, "(a", "+", " )b", "^+ for one or more"},
        {MATH, "a", "+", "*", "^+ for one or more"},
        {MATH, "a", "·", "+b", "expression after it"},
        {MATH, "a", "∩", "", "expression after it"},
        {MATH, "a", "¬", "·b", "nothing here to complement"},
        {MATH, "", "+", "a", "missing"},
        {MATH, "", "", "", "write ε"},
        {MATH, "", "[", "a-z]", "no classes"},
        {MATH, "a", "?", "", "(a+ε)"},
        {MATH, "a", "{", "2}", "a^3"},
        {MATH, "", "^", "ab", "no anchors"},
        {MATH, "a", "^", "n", "a number"},
        {MATH, "", "\\d", "*", "unknown escape"},
        {MATH, "", "\\emptyst", "", "unknown escape"},
    };
    check_faults(*state, RP_ERROR_SYNTAX, false, faults, COUNT_OF(faults));
}

static void boolean_operators_need_operands(void **state) {
    static const Fault faults[] = {
        {PCRE, "a", "&", "", "each side"},   {PCRE, "a&", "&", "b", "each side"},
        {JS, "(", "&", "a)", "each side"},   {PCRE, "(a", "~", ")", "complement"},
        {ERE, "a", "~", "&b", "complement"}, {PCRE, "a~", "*", "", "nothing before"},
    };
    check_faults(*state, RP_ERROR_SYNTAX, true, faults, COUNT_OF(faults));
}

static void likely_mistakes_get_one_warning(void **state) {
    static const struct {
        rp_dialect dialect;
        unsigned warnings;
        const char *pattern;
    } cases[] = {{PCRE, 1, "a{,3}"},      {PYTHON, 0, "a{,3}"}, {PCRE, 1, "[\\W[:digit:]]"},
                 {PCRE, 0, "[\\W\\d]"},   {JS, 1, "\\Aa"},      {JS, 0, "\\_\\-"},
                 {JS, 1, "\\p{L}\\_\\_"}, {ERE, 1, "\\d"}};
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (parse(fixture, (rp_syntax){.dialect = cases[i].dialect}, cases[i].pattern) != RP_OK ||
            fixture->warnings != cases[i].warnings)
            fail_msg("%s: %u warnings", cases[i].pattern, fixture->warnings);
}

static void bad_options_are_usage_errors(void **state) {
    static const rp_syntax syntaxes[] = {
        {.dialect = (rp_dialect)99},
        {.dialect = PCRE, .flags = "ig", .flags_length = 2},
        {.dialect = MATH, .flags = "m", .flags_length = 1},
        {.dialect = PYTHON, .flags = "au", .flags_length = 2},
        {.dialect = JS, .bytes = true},
    };
    for (size_t i = 0; i < COUNT_OF(syntaxes); i++)
        assert_int_equal(parse(*state, syntaxes[i], "a"), RP_ERROR_USAGE);
}

/* Parses `count` openers, the middle, and `count` closers. */
static rp_status parse_nested(Fixture *fixture, rp_dialect dialect, size_t count,
                              const char *opener, const char *middle, const char *closer) {
    char *text = malloc(count * (strlen(opener) + strlen(closer)) + strlen(middle) + 1);
    assert_non_null(text);
    char *end = text;
    for (size_t i = 0; i <= 2 * count; i++)
        end = stpcpy(end, i == count ? middle : i < count ? opener : closer);
    rp_status status = parse(fixture, (rp_syntax){.dialect = dialect}, text);
    free(text);
    return status;
}

static void limits_are_exact_and_stated(void **state) {
    Fixture *fixture = *state;
    for (rp_dialect dialect = MATH; dialect <= ERE; dialect++)
        assert_int_equal(parse_nested(fixture, dialect, MOST_NESTING, "(", "a", ")*"), RP_OK);
    assert_int_equal(parse_nested(fixture, PCRE, MOST_NESTING, "(?<!", "a", ")"), RP_OK);
    assert_int_equal(parse_nested(fixture, PCRE, MOST_NESTING + 1, "(", "", ""), RP_ERROR_LIMIT);
    assert_non_null(strstr(rp_last_error(fixture->context)->message, "10000"));

    assert_int_equal(parse(fixture, (rp_syntax){0}, "a{1000000}"), RP_OK);
    static const Fault faults[] = {{PCRE, "a", "{1,1000001}", "", "1000000"},
                                   {PYTHON, "a", "{4294967297,}", "", "1000000"},
                                   {MATH, "a", "^1000001", "", "1000000"},
                                   {MATH, "a", "⁴²⁹⁴⁹⁶⁷²⁹⁷", "", "1000000"}};
    check_faults(fixture, RP_ERROR_LIMIT, false, faults, COUNT_OF(faults));
}

/* Each of these invites a scan to the end of the pattern, or a copy of a large set. */
static void long_patterns_take_linear_time_and_little_memory(void **state) {
    enum { MANY = 100000 };
    Fixture *fixture = *state;
    rp_context_set_limits(fixture->context, 32 << 20, 20);
    assert_int_equal(parse_nested(fixture, RE2, MANY, "[[:a]", "", ""), RP_OK);
    assert_int_equal(parse_nested(fixture, PCRE, MANY, "[[:a", "]", ""), RP_OK);
    assert_int_equal(parse_nested(fixture, JS, MANY, "\\7\\k", "", ""), RP_OK);
    assert_int_equal(parse_nested(fixture, RE2, MANY, "a{2}", "", ""), RP_OK);
    rp_context_set_limits(fixture->context, 1 << 20, 20);
    assert_int_equal(parse_nested(fixture, PYTHON, 500, "[\\w", "]", ""), RP_OK);
}

static const char *const samples[] = {
    "(?i)(?<n>a|[^\\W\\p{Lu}[:alpha:]é-ÿ])\\b\\R(?(?=a)b)(?m)^\\Qa\\E$(?<!x){2,3}~a&[[:<:]]",
    "(?i)(?P<n>\\U00010428|[^\\w\\x41-\\u00ff])\\B(?#c)(?a:\\d$){,2}?",
    "(?<\\u0061>[\\w-\\u{41}\\cJ]|\\P{sc=Grek}\\ud83d\\ude00)\\b.^\\12",
    "(?i:[[:^alpha:]\\pL]\\x{41}){3}(?P<n>\\Qab\\E\\b)",
    "([[:alpha:][.-.]a-c]|\\<\\W.){1,2}$",
    "(a+\\epsilon)^{2}·¬∅∩Σ²\\x{41}",
};

static void every_allocation_may_fail(void **state) {
    static const rp_dialect dialects[] = {PCRE, PYTHON, JS, RE2, ERE, MATH};
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        rp_syntax syntax = {.dialect = dialects[i], .boolean = true, .ignore_case = true};
        size_t allowed = 0;
        rp_status status;
        do {
            fixture->allocations_left = allowed++;
            status = parse(fixture, syntax, samples[i]);
        } while (status == RP_ERROR_LIMIT);
        assert_int_equal(status, RP_OK);
        assert_int_equal(fixture->allocations_left, 0);
    }
}

static void damaged_patterns_fail_cleanly(void **state) {
    Fixture *fixture = *state;
    uint64_t seed = 1;
    for (unsigned round = 0; round < 100000; round++) {
        char text[64];
        size_t length = 0;
        for (unsigned pieces = draw(&seed, 5); pieces > 0; pieces--) {
            const char *sample = samples[draw(&seed, COUNT_OF(samples))];
            sample += draw(&seed, strlen(sample));
            for (unsigned left = draw(&seed, 12); left > 0 && *sample; left--)
                text[length++] = (char)(draw(&seed, 50) ? *sample++ : 0);
        }
        rp_syntax syntax = {.dialect = (rp_dialect)draw(&seed, ERE + 1),
                            .ignore_case = round & 1,
                            .boolean = round & 2};
        syntax.bytes = syntax.dialect != JS && (round & 4);
        if (parse_string(fixture, syntax, (String){text, length}) == RP_OK) {
            assert_in_range(fixture->root, 0, fixture->tree.nodes.count - 1);
        } else {
            const rp_error *error = rp_last_error(fixture->context);
            assert_in_range(error->offset, 0, length);
            assert_in_range(error->length, 0, length - error->offset);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(unsupported_constructs_are_named),
        TEST(syntax_errors_give_cause_and_place),
        TEST(boolean_operators_need_operands),
        TEST(likely_mistakes_get_one_warning),
        TEST(bad_options_are_usage_errors),
        TEST(limits_are_exact_and_stated),
        TEST(long_patterns_take_linear_time_and_little_memory),
        TEST(every_allocation_may_fail),
        TEST(damaged_patterns_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
