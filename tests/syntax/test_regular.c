/* Writing out references: what the new pattern keeps, and the limits of both rewrites. What they
 * match is compared with the engines in tests/dialects. */
#include "base/text.h"
#include "fixture.h"
#include "syntax/regular/expand.h"

#include <stdio.h>
#include <stdlib.h>

static Pattern read_text(Fixture *fixture, rp_dialect dialect, const char *text) {
    Pattern pattern = {.pool = &fixture->pool};
    rp_begin(fixture->context, "parsing");
    assert_true(rp_read_pattern(&pattern, rp_place_of(rp_string_of(text), 0),
                                &(rp_syntax){.dialect = dialect}, NULL));
    return pattern;
}

static void write_part(FILE *out, const Pattern *pattern, uint32_t id, unsigned *parents) {
    const Part *part = rp_part(pattern, id);
    Span children = rp_part_children(pattern, part);
    bool has_branches = part->kind == PART_ALTERNATIVES;
    assert_int_equal(parents[id]++, 0);
    if (part->kind == PART_SYMBOL)
        fputc((int)part->symbol, out);
    if (part->kind == PART_CAPTURE)
        fprintf(out, "(%u:", part->capture);
    fputs(has_branches ? "[" : part->kind == PART_ATOMIC ? "(>" : "", out);
    for (uint32_t i = 0; i < children.count; i++) {
        assert_true(children.items[i] < id);
        fputs(has_branches && i > 0 ? "|" : "", out);
        write_part(out, pattern, children.items[i], parents);
    }
    fputs(has_branches ? "]" : "", out);
    fputs(part->kind == PART_CAPTURE || part->kind == PART_ATOMIC ? ")" : "", out);
    if (part->kind == PART_REPEAT || part->kind == PART_CLASS) {
        String sign = rp_pattern_text(pattern, part->sign);
        fprintf(out, "%.*s", (int)sign.length, sign.text);
    }
}

/* Alternatives are shown in brackets, and a repeat or class by the text at its place. */
static void expect(Fixture *fixture, rp_dialect dialect, const char *text, const char *result) {
    Pattern pattern = read_text(fixture, dialect, text);
    Expanded expanded;
    assert_true(rp_expand_pattern(&fixture->pool, &pattern, &expanded));
    assert_non_null(expanded.pattern);
    char written[200] = "";
    unsigned parents[200] = {0};
    assert_in_range(expanded.pattern->parts.count, 1, COUNT_OF(parents));
    FILE *out = fmemopen(written, sizeof written, "w");
    write_part(out, expanded.pattern, expanded.pattern->root, parents);
    fputs(expanded.is_reordered ? " reordered" : "", out);
    fclose(out);
    assert_string_equal(written, result);
}

static void copies_keep_order_greed_and_groups(void **state) {
    expect(*state, PCRE, "x*(b|a)(.*?)\\1y+", "x*[(1:b)(2:.*?)b|(1:a)(2:.*?)a]y+");
    expect(*state, PCRE, "(a|b)\\1(c|d)\\2", "[(1:a)a|(1:b)b][(2:c)c|(2:d)d]");
    expect(*state, PCRE, "(a)?\?(?(1)b|c)", "[c|(1:a)b]");
    expect(*state, PCRE, "(?:(a|b)\\1)+?", "[(1:a)a|(1:b)b]+?");
    expect(*state, PCRE, "(a(b))(?1)", "(1:a(2:b))ab");
    expect(*state, PCRE, "(a)?\\1", "[(1:a)a|[]]");
    expect(*state, JS, "(a)?\\1", "[(1:a)a|]");
    expect(*state, JS, "(?=(a+))\\1", "(>(1:a+))");
}

static void a_change_of_order_is_reported(void **state) {
    expect(*state, PCRE, "(.*(a|b))\\2", "[(1:.*(2:a))a|(1:.*(2:b))b] reordered");
    expect(*state, PCRE, "(a|b)+\\1", "[(1:[a|b])+(1:a)a|(1:[a|b])+(1:b)b] reordered");
}

static void each_written_part_has_a_node(void **state) {
    Fixture *fixture = *state;
    Pattern pattern = read_text(fixture, PCRE, "x(a|b)\\1");
    Tree tree = {.pool = &fixture->pool};
    Lowered lowered;
    assert_true(rp_lower_pattern(&tree, &pattern, (Span){0}, &lowered));
    assert_int_equal(lowered.nodes[pattern.root], lowered.root);
    Span factors = rp_pattern_factors(&pattern, &pattern.root);
    assert_int_equal(rp_tree_symbols(&tree, lowered.nodes[factors.items[0]]).items[0].first, 'x');
    Span copies = rp_tree_children(&tree, lowered.nodes[factors.items[2]]);
    assert_int_equal(copies.count, 2);
    for (uint32_t i = 0; i < 2; i++)
        assert_int_equal(
            rp_tree_symbols(&tree, rp_first_child(&tree, copies.items[i])).items[0].first, 'a' + i);
}

static rp_status parse_around(Fixture *fixture, size_t times, const char *before,
                              const char *middle, const char *after, const char *end) {
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    for (size_t i = 0; i < times; i++)
        fputs(before, out);
    fputs(middle, out);
    for (size_t i = 0; i < times; i++)
        fputs(after, out);
    fputs(end, out);
    fclose(out);
    rp_status status = parse(fixture, (rp_syntax){.dialect = PCRE}, text);
    free(text);
    return status;
}

static void long_and_deep_patterns_are_answered_or_refused(void **state) {
    enum { DEEP = MOST_NESTING - 1, LONG = 20000 };
    Fixture *fixture = *state;
    rp_context_set_limits(fixture->context, 256 << 20, 60);
    assert_int_equal(parse_around(fixture, DEEP, "(?>a|", "b", ")", ""), RP_OK);
    assert_int_equal(parse_around(fixture, DEEP, "(?:a|", "b", ")+", "+"), RP_OK);
    assert_int_equal(parse_around(fixture, DEEP, "(?:x", "(a|b)", ")", "\\1"), RP_OK);
    assert_int_equal(parse_around(fixture, LONG, "", "(a|b)", "c", "\\1"), RP_OK);
    assert_int_equal(parse_around(fixture, LONG, "", "", "(?|(a)|(b))\\g{-1}", ""),
                     RP_ERROR_UNSUPPORTED);
    assert_int_equal(parse_around(fixture, 60, "", "(a)", "((?-2)(?-2))", ""),
                     RP_ERROR_UNSUPPORTED);
    assert_int_equal(parse_around(fixture, 1, "", "(a{60000})", "\\1", ""), RP_ERROR_UNSUPPORTED);
    assert_int_equal(parse_around(fixture, 60, "(?:a??", "b", "\\b){1,3}", "+"),
                     RP_ERROR_UNSUPPORTED);
}

static void every_allocation_may_fail(void **state) {
    static const struct {
        const char *pattern;
        rp_status status;
    } cases[] = {{"(?i)(a|[bc]d?)(?:(x)|y)*(?=(e|f))(?(2)\\1|\\3)(?1)(g)+(?(?=a)\\4)~\\4", RP_OK},
                 {"(?>(?:a*|b?c){1,3}?(?(?=a)a+|b)(?:|a)*b)c{2,5}+", RP_OK},
                 {"a++(b+)\\1", RP_ERROR_UNSUPPORTED},
                 {"(a(?1)?)", RP_ERROR_UNSUPPORTED}};
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t allowed = 0;
        rp_status status;
        do {
            fixture->allocations_left = allowed++;
            status = parse(fixture, (rp_syntax){.boolean = true}, cases[i].pattern);
        } while (status == RP_ERROR_LIMIT);
        assert_int_equal(status, cases[i].status);
        assert_int_equal(fixture->allocations_left, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(copies_keep_order_greed_and_groups),
        TEST(a_change_of_order_is_reported),
        TEST(each_written_part_has_a_node),
        TEST(long_and_deep_patterns_are_answered_or_refused),
        TEST(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
