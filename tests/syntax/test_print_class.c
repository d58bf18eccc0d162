/* Printed classes are short, and mean what they should when read back. */
#include "base/utf8.h"
#include "fixture.h"
#include "syntax/print_class.h"

#include <stdio.h>

static RangeSet set_of(Pool *pool, const char *class) {
    Ranges ranges = {0};
    assert_true(rp_parse_alphabet(pool, (String){class, strlen(class)}, false, &ranges));
    return rp_ranges_normalise(&ranges);
}

static void classes_are_short_and_readable(void **state) {
    static const char all[] = "\\s\\S";
    static const struct {
        rp_dialect dialect;
        const char *symbols, *alphabet, *printed;
    } cases[] = {
        {PCRE, "a", all, "a"},
        {PCRE, ".", all, "\\."},
        {PCRE, "\\n", all, "\\n"},
        {PCRE, "\\x{200B}", all, "\\x{200B}"},
        {PCRE, "a-z", all, "[a-z]"},
        {PCRE, "0-9", all, "\\d"},
        {PCRE, "^0-9", all, "\\D"},
        {PCRE, "\\w.", all, "[\\w.]"},
        {PCRE, "^\\n", all, "."},
        {PCRE, "^a", all, "[^a]"},
        {PCRE, all, all, "[\\s\\S]"},
        {PCRE, "\\p{L}_", all, "[\\p{L}_]"},
        {PCRE, "01", "01", "[01]"},
        {PCRE, "acegi", "acegiw-z", "[a-i]"},
        {PYTHON, "0-9", all, "[0-9]"},
        {PYTHON, "\\p{Nd}", all, "\\d"},
        {PYTHON, "\\x{E0001}", all, "\\U000E0001"},
        {JS, "^\\n", all, "[^\\n]"},
        {JS, "\\x{E0001}", all, "\\u{E0001}"},
        {ERE, "\\]\\-^a", all, "[]a^-]"},
        {ERE, "\\-^", all, "[-^]"},
        {MATH, "a+", all, "(\\++a)"},
        {MATH, "^a", all, "(Σ&~a)"},
        {LITERAL, "*", all, "*"},
    };
    Pool *pool = &((Fixture *)*state)->pool;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text out = {0};
        assert_true(rp_print_class(pool, &out, set_of(pool, cases[i].symbols),
                                   set_of(pool, cases[i].alphabet), cases[i].dialect, false));
        assert_true(PUSH(pool, out, '\0'));
        assert_string_equal(out.items, cases[i].printed);
    }
}

/* Does an atom match this one symbol? */
static bool matches(const Tree *tree, uint32_t id, uint32_t symbol) {
    const Node *node = &tree->nodes.items[id];
    if (node->kind == NODE_CLASS)
        return rp_set_contains(rp_tree_symbols(tree, id), symbol);
    uint32_t matching = 0;
    for (uint32_t i = 0; i < node->count; i++)
        matching += matches(tree, tree->children.items[node->first + i], symbol);
    return node->kind == NODE_ANY || (node->kind == NODE_UNION && matching > 0) ||
           (node->kind == NODE_INTERSECTION && matching == node->count) ||
           (node->kind == NODE_COMPLEMENT && matching == 0);
}

static RangeSet random_set(Pool *pool, uint64_t *seed, bool bytes) {
    static const uint32_t starts[] = {
        0,   '\t', ' ', '&',  '-',  '.',  '0',  ':',   'A',    '[',    ']',    '^',     '\\',
        'a', '{',  '~', 0xAC, 0xB2, 0xB7, 0xCE, 0x3B5, 0x2028, 0xD7FE, 0xFFFF, 0x10FFFF};
    static const uint32_t lengths[] = {1, 1, 1, 1, 2, 3, 10, 26, 100};
    uint32_t most = bytes ? 0xFF : LAST_CODE_POINT;
    Ranges ranges = {0};
    for (uint32_t left = draw(seed, 6); left > 0; left--) {
        uint32_t first = starts[draw(seed, COUNT_OF(starts))] & (bytes ? 0xFF : NONE);
        uint32_t last = first + lengths[draw(seed, COUNT_OF(lengths))] - 1;
        assert_true(rp_ranges_add(pool, &ranges, first, last < most ? last : most));
    }
    RangeSet set = rp_ranges_normalise(&ranges);
    Ranges others = {0};
    assert_true(rp_ranges_add_difference(pool, &others, (RangeSet){&(rp_range){0, most}, 1}, set));
    return draw(seed, 3) ? set : rp_ranges_normalise(&others);
}

/* Tries the symbols at and around the ends of the ranges in `near`. */
static bool agrees_near(const Fixture *fixture, RangeSet near, RangeSet symbols,
                        RangeSet alphabet) {
    for (uint32_t i = 0; i < near.count * 6; i++) {
        uint32_t symbol = (i % 2 ? near.items[i / 6].first : near.items[i / 6].last) + i % 3 - 1;
        bool is_surrogate = symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE;
        if (rp_set_contains(alphabet, symbol) && !is_surrogate &&
            matches(&fixture->tree, fixture->root, symbol) != rp_set_contains(symbols, symbol))
            return false;
    }
    return true;
}

static void classes_read_back(void **state) {
    static const rp_dialect dialects[] = {PCRE, MATH, PYTHON, JS, RE2, ERE};
    Fixture *fixture = *state;
    Pool pool;
    rp_pool_init(&pool, fixture->context);
    uint64_t seed = 1;
    for (unsigned round = 0; round < 3000; round++, rp_pool_release(&pool)) {
        rp_syntax syntax = {.dialect = dialects[round % COUNT_OF(dialects)],
                            .boolean = draw(&seed, 2)};
        syntax.bytes = syntax.dialect != JS && draw(&seed, 4) == 0;
        syntax.flags = "u";
        syntax.flags_length = syntax.dialect == JS;
        RangeSet symbols = random_set(&pool, &seed, syntax.bytes);
        RangeSet alphabet = {&(rp_range){0, syntax.bytes ? 0xFF : LAST_CODE_POINT}, 1};
        if (draw(&seed, 2))
            alphabet = random_set(&pool, &seed, syntax.bytes);

        Text out = {0};
        assert_true(rp_print_class(&pool, &out, symbols, alphabet, syntax.dialect, syntax.bytes));
        bool agrees = parse_string(fixture, syntax, (String){out.items, out.count}) == RP_OK &&
                      agrees_near(fixture, symbols, symbols, alphabet) &&
                      agrees_near(fixture, alphabet, symbols, alphabet);
        for (uint32_t i = 0; agrees && i < rp_sets_count(&fixture->tree.sets); i++)
            agrees = agrees_near(fixture, rp_sets_get(&fixture->tree.sets, i), symbols, alphabet);
        if (!agrees)
            fail_msg("round %u: %.*s", round, out.count < 200 ? (int)out.count : 200, out.items);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(classes_are_short_and_readable),
                                       TEST(classes_read_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
