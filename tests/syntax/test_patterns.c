/* The pattern as written: what the parsers keep that lowering drops, and classes that nest. */
#include "fixture.h"
#include "syntax/class.h"

#include <stdio.h>

static void describe_head(FILE *out, const Pattern *pattern, const Part *part) {
    static const char *const names[] = {
        [PART_SEQUENCE] = "seq",   [PART_ALTERNATIVES] = "or", [PART_INTERSECTION] = "and",
        [PART_COMPLEMENT] = "not", [PART_GROUP] = "group",     [PART_ATOMIC] = "atomic",
        [PART_CONDITIONAL] = "if", [PART_GROUP_TEST] = "set",  [PART_BACK_REFERENCE] = "again",
        [PART_CALL] = "call",      [PART_UNSUPPORTED] = "?"};
    static const char *const greeds[] = {"greedy", "lazy", "possessive"};
    if (part->kind == PART_REPEAT) {
        fputs(greeds[part->repeat.greed], out);
    } else if (part->kind == PART_CAPTURE) {
        const Numbers *names_of = &pattern->name_of_group;
        uint32_t name = part->capture < names_of->count ? names_of->items[part->capture] : NONE;
        fprintf(out, "#%u%s", part->capture,
                name == NONE ? "" : rp_names_get(&pattern->names, name).text);
    } else if (part->kind == PART_LOOK) {
        fprintf(out, "%s%s%s", part->look.is_behind ? "behind" : "ahead",
                part->look.is_negated ? "!" : "", part->look.backtracks ? "*" : "");
    } else {
        fputs(names[part->kind], out);
    }
    if (part->kind >= PART_GROUP_TEST && part->kind <= PART_CALL)
        fprintf(out, " %u", part->reference.group);
}

/* Leaves are shown as their text, with a ' if case is ignored there. */
static void describe(FILE *out, const Pattern *pattern, uint32_t id) {
    const Part *part = rp_part(pattern, id);
    String text = rp_pattern_text(pattern, part->extent);
    if (part->kind <= PART_LINE_BREAK || part->kind == PART_ANCHOR) {
        fprintf(out, "%.*s%s", (int)text.length, text.text,
                part->flags & FLAG_IGNORE_CASE ? "'" : "");
        return;
    }
    fputc('(', out);
    describe_head(out, pattern, part);
    Span children = rp_part_children(pattern, part);
    for (uint32_t i = 0; i < children.count; i++) {
        Extent inner = rp_part(pattern, children.items[i])->extent;
        assert_true(part->extent.start <= inner.start && inner.end <= part->extent.end);
        fputc(' ', out);
        describe(out, pattern, children.items[i]);
    }
    fputc(')', out);
}

static Pattern read_text(Fixture *fixture, rp_syntax syntax, const char *text) {
    Pattern pattern = {.pool = &fixture->pool};
    rp_begin(fixture->context, "parsing");
    if (!rp_read_pattern(&pattern, rp_place_of(rp_string_of(text), 0), &syntax, NULL))
        fail_msg("%s: %s", text, rp_last_error(fixture->context)->message);
    return pattern;
}

static void expect(Fixture *fixture, rp_dialect dialect, const char *text, const char *parts) {
    char described[300] = "";
    Pattern pattern = read_text(fixture, (rp_syntax){.dialect = dialect, .boolean = true}, text);
    FILE *out = fmemopen(described, sizeof described, "w");
    describe(out, &pattern, pattern.root);
    fclose(out);
    assert_string_equal(described, parts);
}

static void greed_is_kept(void **state) {
    for (rp_dialect dialect = PYTHON; dialect <= RE2; dialect++)
        expect(*state, dialect, "(a+?)(a*)", "(seq (#1 (lazy a)) (#2 (greedy a)))");
    expect(*state, PYTHON, "a{2}+(?>b)", "(seq (possessive a) (atomic b))");
    expect(*state, PCRE, "(?x) a+ (?#c) ? b* +", "(seq (lazy a) (possessive b))");
    expect(*state, PCRE, "(?U)a+b+?(?^)c+d++", "(seq (lazy a) (greedy b) (lazy c) (possessive d))");
    expect(*state, RE2, "(?U:a*)a*", "(seq (group (lazy a)) (greedy a))");
    expect(*state, ERE, "a+?", "(greedy (greedy a))");
}

static void groups_keep_their_numbers_and_names(void **state) {
    expect(*state, PCRE, "((?<x>a)|(?:b))(c)", "(seq (#1 (or (#2x a) (group b))) (#3 c))");
    expect(*state, PCRE, "(?|(a)|(b)(c))(d)",
           "(seq (group (or (#1 a) (seq (#1 b) (#2 c)))) (#3 d))");
    expect(*state, PCRE, "(?n)(a)(?'b'c)", "(seq (group a) (#1b c))");
    expect(*state, RE2, "(?P<n>a)(?P<n>b)", "(seq (#1n a) (#2n b))");
    expect(*state, JS, "(?<\\u006e>a)", "(#1n a)");
}

static void references_find_their_groups(void **state) {
    expect(*state, JS, "\\k<n>(a)(?<n>b)\\1", "(seq (again 2) (#1 a) (#2n b) (again 1))");
    expect(*state, PCRE, "(a)\\g{-1}(?+1)(b)(?R)",
           "(seq (#1 a) (again 1) (call 2) (#2 b) (call 0))");
    expect(*state, PYTHON, "(?P<q>a)(?(q)b|c)", "(seq (#1q a) (if (set 1) b c))");
    expect(*state, PCRE, "(?(?<!a)b)(*napla:c)", "(seq (if (behind! a) b) (ahead* c))");
}

static void parts_keep_their_text_and_flags(void **state) {
    expect(*state, PCRE, "^\\x41(?i)[b-d]\\b(?-i:.)\\R$",
           "(seq ^ \\x41 [b-d]' \\b' (group .) \\R' $')");
    expect(*state, RE2, "\\Qa.\\E", "(seq a .)");
    expect(*state, MATH, "~~a & (\\e + b^2)", "(and (not (not a)) (group (or (seq) (greedy b))))");
    Pattern pattern = read_text(*state, (rp_syntax){0}, "x(?<n>ab){2,3}?");
    const Part *repeat = rp_part(&pattern, rp_pattern_factors(&pattern, &pattern.root).items[1]);
    assert_true(rp_string_is(rp_pattern_text(&pattern, repeat->extent), "(?<n>ab){2,3}?"));
    assert_true(rp_string_is(rp_pattern_text(&pattern, repeat->sign), "{2,3}?"));
    const Part *group = rp_part(&pattern, rp_part_body(&pattern, repeat));
    assert_true(rp_string_is(rp_pattern_text(&pattern, group->sign), "(?<n>"));
}

/* An audit leans on this: a bound with too few words would call a live rule dead. */
static void a_refused_pattern_is_bounded_only_outside_negation(void **state) {
    static const struct {
        const char *text;
        bool is_bounded;
    } cases[] = {{"(a+)\\1", true},          {"(?=(a+)\\1)b", true}, {"(a+)(?!\\1)", false},
                 {"(a+)~(b\\1)", false},     {"a\\Cb", false},       {"(a+)(?(?=\\1)b|c)", false},
                 {"(a+)(?(?=b)\\1|c)", true}};
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Pattern pattern = read_text(fixture, (rp_syntax){.boolean = true}, cases[i].text);
        Tree tree = {.pool = &fixture->pool};
        Lowered lowered;
        assert_true(rp_lower_pattern(&tree, &pattern, (Span){0}, &lowered));
        assert_non_null(lowered.refusal.why);
        assert_int_equal(lowered.root != NONE, cases[i].is_bounded);
    }
}

enum { FEW_BYTES = 60 }; /* the other bytes behave alike, and are the top bits of a mask */

/* Builds a random class, and gives its members as a mask. */
static uint64_t build_class(Parser *parser, uint64_t *seed, unsigned depth) {
    uint64_t members = 0;
    for (uint32_t items = draw(seed, 4); items > 0; items--) {
        if (depth == 0 || draw(seed, 2)) {
            uint32_t first = draw(seed, FEW_BYTES);
            uint32_t last = first + draw(seed, FEW_BYTES - first);
            assert_true(rp_class_add_range(parser, first, last));
            members |= (2ULL << last) - (1ULL << first);
            continue;
        }
        SetOperation operation = (SetOperation)draw(seed, SET_SYMMETRIC_DIFFERENCE + 1);
        bool negated = draw(seed, 2);
        assert_true(rp_class_open(parser));
        uint64_t inner = build_class(parser, seed, depth - 1) ^ (negated ? UINT64_MAX : 0);
        assert_true(rp_class_close(parser, operation, negated));
        uint64_t results[] = {members | inner, members & inner, members & ~inner, members ^ inner};
        members = results[operation];
    }
    return members;
}

static void nested_classes_agree_with_bit_masks(void **state) {
    Fixture *fixture = *state;
    Pattern pattern = {.pool = &fixture->pool};
    Parser parser = {&pattern, &fixture->pool, .syntax = &(rp_syntax){.bytes = true}};
    uint64_t seed = 1;
    rp_begin(fixture->context, "parsing");
    for (unsigned round = 0; round < 2000; round++) {
        uint64_t expected = build_class(&parser, &seed, 3);
        RangeSet members;
        assert_true(rp_class_take(&parser, false, &members));
        for (uint32_t byte = 0; byte < 64; byte++)
            assert_int_equal(rp_set_contains(members, byte), expected >> byte & 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(greed_is_kept),
        TEST(groups_keep_their_numbers_and_names),
        TEST(references_find_their_groups),
        TEST(parts_keep_their_text_and_flags),
        TEST(a_refused_pattern_is_bounded_only_outside_negation),
        TEST(nested_classes_agree_with_bit_masks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
