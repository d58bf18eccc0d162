/* Small questions all end in the first search, so here each strategy runs alone. Each must agree
 * with the race, find witnesses as short as it promises, and leave a proof that the checker
 * accepts. */
#include "compile/term_nfa.h"
#include "decide/decide.h"
#include "fixture.h"

static const Strategy strategies[] = {
    {BY_LEVEL, .subsumes = true},
    {BY_LEVEL, .mirrored = true, .subsumes = true},
    {DIVING, .subsumes = true},
    {BY_LEVEL, .prunes = true},
    {BY_LEVEL, .mirrored = true, .prunes = true},
};

static Span merge_bisimilar(Question *question, Term goal) {
    Pool *pool = &question->pool;
    Terms *terms = &question->terms;
    Numbers sides[2] = {0};
    TermNfa automaton = {0};
    StateMap map;
    assert_true(rp_goal_sides(terms, goal, pool, sides) &&
                rp_numbers_append(pool, &sides[0], sides[1].items, sides[1].count) &&
                rp_term_nfa(pool, terms, SPAN_OF(sides[0]), UINT64_MAX, &automaton) &&
                rp_find_bisimilar(pool, &automaton.nfa, terms->labels, UINT64_MAX, &map) &&
                rp_term_nfa_reduce(pool, terms, &automaton, &map));
    return SPAN_OF(automaton.merged);
}

static void run_alone(rp_context *context, const rp_language *sides[2], Strategy strategy,
                      bool merges, const rp_answer *expected) {
    rp_options options = small_alphabet();
    Question question;
    Term terms[2];
    rp_begin(context, "testing");
    assert_true(rp_question_open(&question, context, (Operands){sides, 2}, &options) &&
                rp_lower(&question, sides[0], true, &terms[0]) &&
                rp_lower(&question, sides[1], true, &terms[1]));
    Term goal = rp_difference(&question.terms, terms[0], terms[1]);
    Search search;
    assert_true(rp_search_start(&search, &question, (Span){&goal, 1}, strategy, NO_BOUNDS,
                                merges ? merge_bisimilar(&question, goal) : (Span){0}));
    assert_true(rp_search_run(&search, UINT64_MAX));
    assert_int_equal(search.outcome, expected->holds ? NO_WITNESS : WITNESS_FOUND);

    Numbers word = {0};
    uint32_t which;
    if (!expected->holds) {
        assert_true(rp_search_witness(&search, &question.pool, &word, &which));
        assert_true(strategy.order == DIVING || word.count == expected->witness->symbol_count);
        for (uint32_t i = 0; i < word.count; i++)
            word.items[i] = question.best_symbols[word.items[i]];
    }
    Capture text;
    Proof proof;
    assert_true(rp_proof_open(&proof, &question, capture(&text)) &&
                rp_proof_question(&proof, "subset", (Span){terms, 2}, (Span){0}));
    rp_proof_begin_answers(&proof);
    rp_proof_answer(&proof, expected->holds ? "yes" : "no", SPAN_OF(word));
    assert_true((!expected->holds || rp_decision_prove(&(Decision){.winner = &search}, &proof)) &&
                rp_proof_close(&proof));
    assert_certified(&text, expected->holds ? "yes" : "no");
    rp_pool_release(&search.pool);
    rp_question_close(&question);
}

static bool run_all(rp_context *context, const rp_language *left, const rp_language *right) {
    const rp_language *sides[] = {left, right};
    rp_options options = small_alphabet();
    rp_answer *expected;
    OK(context, rp_subset(context, left, right, &options, &expected));
    for (size_t i = 0; i < COUNT_OF(strategies); i++)
        run_alone(context, sides, strategies[i], false, expected);
    run_alone(context, sides, strategies[0], true, expected);
    bool holds = expected->holds;
    rp_answer_free(expected);
    return holds;
}

static void on_patterns(void **state) {
    uint64_t seed = 4;
    int included = 0;
    int total = rounds(2000);
    for (int round = 0; round < total; round++) {
        Expression left = random_expression(&seed, 3 + round % 12);
        Expression right = random_expression(&seed, 3 + round % 13);
        rp_language *sides[] = {language_of(*state, &left), language_of(*state, &right)};
        included += run_all(*state, sides[0], sides[1]);
        rp_language_free(sides[0]);
        rp_language_free(sides[1]);
    }
    assert_in_range(included, total / 5, total * 4 / 5);
}

static void on_automata(void **state) {
    uint64_t seed = 5;
    int included = 0;
    int total = rounds(600);
    for (int round = 0; round < total; round++) {
        rp_automaton *left = random_automaton(*state, &seed, 2 + (uint32_t)round % 9, 3);
        rp_automaton *right = random_automaton(*state, &seed, 4 + (uint32_t)round % 23, 5);
        included += run_all(*state, rp_automaton_language(left), rp_automaton_language(right));
        rp_automaton_free(left);
        rp_automaton_free(right);
    }
    assert_in_range(included, total / 5, total * 4 / 5);
}

static void on_counted_repeats(void **state) {
    rp_language *narrow = pattern(*state, ".*a.{0,7}b.{3,}");
    rp_language *wide = pattern(*state, ".*a.{0,9}b.{2,}");
    assert_true(run_all(*state, narrow, wide));
    assert_false(run_all(*state, wide, narrow));
}

int main(void) {
    const struct CMUnitTest tests[] = {ENGINE_TEST(on_patterns), ENGINE_TEST(on_automata),
                                       ENGINE_TEST(on_counted_repeats)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
