/* The trees that patterns become, for what no real engine can judge: math, literal and -X. */
#include "alphabet/unicode.h"
#include "fixture.h"

#include <stdio.h>

static void describe_class(FILE *out, RangeSet set) {
    for (uint32_t i = 0; i < set.count; i++) {
        rp_range range = set.items[i];
        bool is_plain = range.first == range.last && range.first > ' ' && range.first <= '~';
        if (is_plain)
            fputc((int)range.first, out);
        else
            fprintf(out, range.first == range.last ? "<%X>" : "<%X-%X>", range.first, range.last);
    }
}

static void describe(FILE *out, const Tree *tree, uint32_t id) {
    static const char *const names[] = {
        [NODE_ANY] = "any",          [NODE_SEQUENCE] = "seq",   [NODE_UNION] = "or",
        [NODE_INTERSECTION] = "and", [NODE_COMPLEMENT] = "not", [NODE_AHEAD] = "ahead",
        [NODE_BEHIND] = "behind"};
    const Node *node = &tree->nodes.items[id];
    if (node->kind == NODE_CLASS) {
        describe_class(out, rp_tree_symbols(tree, id));
        return;
    }
    if (node->kind == NODE_REPEAT)
        fprintf(out, node->max == UNBOUNDED ? "(%u.." : "(%u..%u", node->min, node->max);
    else
        fprintf(out, "(%s", names[node->kind]);
    for (uint32_t i = 0; i < node->count; i++) {
        fputc(' ', out);
        describe(out, tree, tree->children.items[node->first + i]);
    }
    fputc(')', out);
}

static void expect(Fixture *fixture, rp_syntax syntax, const char *pattern, const char *tree) {
    char text[300] = "";
    if (parse(fixture, syntax, pattern) != RP_OK)
        fail_msg("%s: %s", pattern, rp_last_error(fixture->context)->message);
    FILE *out = fmemopen(text, sizeof text, "w");
    describe(out, &fixture->tree, fixture->root);
    fclose(out);
    assert_string_equal(text, tree);
}

static void patterns_are_lowered_without_simplifying(void **state) {
    rp_syntax pcre = {0};
    expect(*state, pcre, "a|b|", "(or a b (seq))");
    expect(*state, pcre, "(?:ab)(c)+?d{2,5}", "(seq (seq a b) (1.. c) (2..5 d))");
    expect(*state, pcre, ".", "<0-9><B-10FFFF>");
    expect(*state, pcre, "\\A\\z", "(seq (behind (seq)) (ahead (seq)))");
    expect(*state, pcre, "(?!a)", "(ahead (not (seq a (0.. (any)))))");
    expect(*state, pcre, "(?<=a+)", "(behind (seq (0.. (any)) (1.. a)))");
    expect(*state, pcre, "~a&b", "(seq ~ a & b)");
    expect(*state, (rp_syntax){.bytes = true}, "é[^a]", "(seq <C3> <A9> <0-60><62-FF>)");
}

static void boolean_operators_bind_as_documented(void **state) {
    static const rp_dialect dialects[] = {PCRE, MATH, PYTHON, JS, RE2, ERE};
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        rp_syntax syntax = {.dialect = dialects[i], .boolean = true};
        expect(*state, syntax, "ab&c&d|e", "(or (and (seq a b) c d) e)");
        expect(*state, syntax, "~a*b", "(seq (0.. (not a)) b)");
        expect(*state, syntax, "~~(a|~b)c", "(seq (not (not (or a (not b)))) c)");
        expect(*state, syntax, "\\&\\~", "(seq & ~)");
    }
}

static void math_has_its_spellings(void **state) {
    rp_syntax math = {.dialect = MATH};
    expect(*state, math, "0 + 1·0* | 1 ∪ 2", "(or 0 (seq 1 (0.. 0)) 1 2)");
    expect(*state, math, "ε λ \\e \\epsilon ()", "(seq (seq) (seq) (seq) (seq) (seq))");
    expect(*state, math, "∅ \\0 \\emptyset {}", "(seq (or) (or) (or) (or))");
    expect(*state, math, "Σ* ∩ ¬.", "(and (0.. (any)) (not (any)))");
    expect(*state, math, "a^12 1^{ 3 }b¹⁰", "(seq (12..12 a) (3..3 1) (10..10 b))");
    expect(*state, math, "a^*b^+c⁺*", "(seq (0.. a) (1.. b) (0.. (1.. c)))");
    expect(*state, math, "\\+\\ε\\ \\x{A},", "(seq + <3B5> <20> <A> ,)");
}

static void literals_have_no_operators(void **state) {
    expect(*state, (rp_syntax){.dialect = LITERAL}, "(a|\\&", "(seq ( a | \\ &)");
    expect(*state, (rp_syntax){.dialect = LITERAL, .ignore_case = true}, "k", "Kk<212A>");
    expect(*state, (rp_syntax){.dialect = LITERAL, .boolean = true}, "~|&\\&\\a",
           "(and (not |) (seq & \\ a))");
}

static void marked_bytes_stand_for_themselves(void **state) {
    Fixture *fixture = *state;
    for (unsigned way = 0; way < 2 * (ERE + 1); way++) {
        rp_syntax syntax = {.dialect = (rp_dialect)(way / 2), .boolean = way % 2};
        bool is_literal[256];
        rp_syntax_literal_bytes(&syntax, is_literal);
        assert_true(is_literal['a'] && is_literal['\'']);
        for (uint32_t byte = 0; byte < 0x80; byte++) {
            if (!is_literal[byte])
                continue;
            assert_int_equal(parse_string(fixture, syntax, (String){&(char){(char)byte}, 1}),
                             RP_OK);
            assert_int_equal(fixture->tree.nodes.items[fixture->root].kind, NODE_CLASS);
            RangeSet symbols = rp_tree_symbols(&fixture->tree, fixture->root);
            assert_true(rp_set_size(symbols) == 1 && rp_set_contains(symbols, byte));
        }
        syntax.ignore_case = true;
        rp_syntax_literal_bytes(&syntax, is_literal);
        assert_false(is_literal['a']);
    }
}

static void alphabets_may_have_brackets(void **state) {
    static const struct {
        const char *text;
        uint64_t size; /* 0 for an error */
    } cases[] = {{"a-z0-9", 36},      {"[a-z0-9]", 36}, {"[:digit:]", 10},
                 {"[[:digit:]]", 10}, {"^a", 255},      {".a.", 2},
                 {"[]", 0},           {"[a][b]", 0},    {"", 0}};
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ranges symbols = {0};
        String text = {cases[i].text, strlen(cases[i].text)};
        rp_begin(fixture->context, "parsing");
        assert_int_equal(rp_parse_alphabet(&fixture->pool, text, true, &symbols),
                         cases[i].size > 0);
        assert_int_equal(rp_set_size(rp_ranges_normalise(&symbols)), cases[i].size);
    }
}

static void only_what_can_be_seen_is_visible(void **state) {
    (void)state;
    static const uint32_t visible[] = {' ', '~', 0xE9, 0x4E2D, 0x1F600};
    static const uint32_t hidden[] = {0,      '\n',   0x7F,   0xA0,   0xAD,     0x301, 0x378,
                                      0x2028, 0x3164, 0xD800, 0xE000, 0x110000, NONE};
    for (size_t i = 0; i < COUNT_OF(visible); i++)
        assert_true(rp_unicode_is_visible(visible[i]));
    for (size_t i = 0; i < COUNT_OF(hidden); i++)
        assert_false(rp_unicode_is_visible(hidden[i]));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(patterns_are_lowered_without_simplifying),
        TEST(boolean_operators_bind_as_documented),
        TEST(math_has_its_spellings),
        TEST(literals_have_no_operators),
        TEST(marked_bytes_stand_for_themselves),
        TEST(alphabets_may_have_brackets),
        TEST(only_what_can_be_seen_is_visible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
