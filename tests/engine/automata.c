/* Every route to the minimal DFA gives the same table. The judge is the checker, which proves one
 * of them right and minimal; asking for a proof, or writing the operand another way, changes the
 * route. */
#include "fixture.h"

static char *minimal_table(rp_context *context, const rp_language *language, bool certified,
                           uint32_t *states) {
    Capture proof;
    Capture table;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = certified ? capture(&proof) : NULL;
    rp_automaton *automaton;
    OK(context, rp_compile(context, language, NULL, &options, &automaton));
    if (certified)
        assert_certified(&proof, "term");
    OK(context, rp_automaton_write(automaton, RP_FORMAT_TABLE, capture(&table)));
    *states = rp_automaton_states(automaton);
    rp_automaton_free(automaton);
    return table.text;
}

static uint32_t assert_same_minimum(rp_context *context, const rp_language *certified,
                                    const rp_language *other) {
    uint32_t states;
    char *expected = minimal_table(context, certified, true, &states);
    char *found = minimal_table(context, other, false, &states);
    assert_true(strcmp(expected, found) == 0);
    free(expected);
    free(found);
    return states;
}

static void random_automata(void **state) {
    uint64_t seed = 6;
    uint32_t largest = 0;
    for (int round = 0; round < rounds(150); round++) {
        /* Sets start as lists, and go on as one word of bits or, beyond 64 states, as several. */
        rp_automaton *nfa = random_automaton(*state, &seed, 2 + (uint32_t)round * 7 % 75, 2);
        const rp_language *language = rp_automaton_language(nfa);
        uint32_t states = assert_same_minimum(*state, language, language);
        largest = states > largest ? states : largest;
        rp_automaton_free(nfa);
    }
    assert_true(largest > 1000);
}

static void each_route(void **state) {
    static const struct {
        const char *certified, *other;
        uint32_t states;
    } cases[] = {
        /* Double reversal overtakes, except with a proof. */
        {"(a|b)*a(a|b){13}", "(a*b*)*a[ab]{13}", 1 << 14},
        /* Only double reversal finishes, so the proof is by claims. */
        {"[ab]*a[ab]{40}|[ab]{20,}", "[ab]{20}[ab]*", 21},
        /* Only dropping outranked repeats finishes, in either direction. */
        {"[abc]*a[abc]{0,60}b[abc]*", "[bc]*a[abc]*&[abc]*a[abc]{0,60}b[abc]*", 63},
        /* Too deep for rounds of hashing. */
        {"(a{3000})*|(a{6000})*", "(a{1000}a{2000})*", 3000},
        {"(?:a{70}|b{50})*(?:ab){2000}", "(?:b{50}|a{70})*a(?:ba){1999}b", 4118},
        /* Many states that differ only in how they are written. */
        {"(x[ab]*a[ab]{9}|y(a|b)*a(a|b){9}|z(b|a)*a(?:[ab]{3}){3})*", "([xyz][ab]*a[ab]{9})*",
         1025},
        {"[^\\s\\S]", "a&b", 0},
        {"(?s).*", "~(a&b)", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(assert_same_minimum(*state, pattern(*state, cases[i].certified),
                                             pattern(*state, cases[i].other)),
                         cases[i].states);
}

static void word_lists(void **state) {
    static const char *const pieces[] = {"a", "b", "c", "é", "語", "ing"};
    uint64_t seed = 7;
    for (int round = 0; round < rounds(200); round++) {
        char list[8192] = "";
        char alternatives[8192] = "[^\\s\\S]";
        for (uint32_t words = random_below(&seed, 100); words > 0; words--) {
            char word[32] = "";
            for (uint32_t length = 1 + random_below(&seed, 5); length > 0; length--)
                sprintf(strchr(word, 0), "%s", pieces[random_below(&seed, COUNT_OF(pieces))]);
            sprintf(strchr(list, 0), "%s\n", word);
            sprintf(strchr(alternatives, 0), "|%s", word);
        }
        rp_language *words;
        OK(*state, rp_read(*state, list, strlen(list), RP_FORMAT_LIST, NULL, &words));
        assert_same_minimum(*state, pattern(*state, alternatives), words);
        assert_same_minimum(*state, words, words);
    }
}

static void completion_adds_one_dead_state_if_needed(void **state) {
    static const struct {
        const char *pattern;
        uint32_t states;
    } cases[] = {{"ab", 4}, {"(?s).*a", 2}, {"a&b", 1}, {"", 2}};
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    how.complete = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rp_automaton *dfa;
        OK(*state, rp_compile(*state, pattern(*state, cases[i].pattern), &how, NULL, &dfa));
        assert_int_equal(rp_automaton_states(dfa), cases[i].states);
        for (uint32_t source = 0, target; source < cases[i].states; source++) {
            const rp_range *ranges;
            size_t count;
            uint32_t symbols = 0;
            for (uint32_t j = 0; rp_automaton_transition(dfa, source, j, &target, &ranges, &count);
                 j++)
                while (count-- > 0)
                    symbols += ranges[count].last - ranges[count].first + 1;
            assert_int_equal(symbols, 0x110000 - 0x800);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ENGINE_TEST(random_automata), ENGINE_TEST(each_route),
                                       ENGINE_TEST(word_lists),
                                       ENGINE_TEST(completion_adds_one_dead_state_if_needed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
