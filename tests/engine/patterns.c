/* The engine against the slow matcher, through the public interface. Every answer is also
 * certified, which settles those that no short word could show to be wrong. */
#include "fixture.h"

enum { LONGEST_WORD = 4 };

#define FOR_EACH_WORD(word)                                                                        \
    for (char(word)[LONGEST_WORD + 2] = ""; strlen(word) <= LONGEST_WORD; next_word(word))

static void fail_on(const Expression *expression, const char *word, const char *what) {
    char text[LONGEST_PATTERN];
    spell(expression, text);
    fail_msg("%s is wrong about %s on \"%s\"", what, text, word);
}

static void compare_words(rp_context *context, const Expression *expression, rp_target target) {
    rp_language *language = language_of(context, expression);
    rp_options options = small_alphabet();
    rp_matcher *matcher;
    OK(context, rp_matcher_new(context, language, &options, &matcher));
    Capture proof;
    options.proof = capture(&proof);
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    how.target = target;
    rp_automaton *automaton;
    OK(context, rp_compile(context, language, &how, &options, &automaton));
    assert_certified(&proof, "term");
    FOR_EACH_WORD (word) {
        bool expected = slow_match(expression, word);
        bool matches;
        OK(context, rp_matcher_test(matcher, word, strlen(word), &matches));
        if (matches != expected)
            fail_on(expression, word, "the matcher");
        if (automaton_accepts(automaton, word) != expected)
            fail_on(expression, word, "the automaton");
    }
    rp_automaton_free(automaton);
    rp_matcher_free(matcher);
    rp_language_free(language);
}

static int enumerate(rp_context *context, Expression *expression, int open, int room) {
    if (open == 0) {
        compare_words(context, expression, RP_TO_MIN);
        return 1;
    }
    int made = 0;
    for (Operator node = 0; node < FIRST_RARE; node++) {
        if (open + arity_of(node) > room)
            continue;
        expression->nodes[expression->count++] = node;
        made += enumerate(context, expression, open - 1 + arity_of(node), room - 1);
        expression->count--;
    }
    return made;
}

static void every_small_pattern(void **state) {
    /* 7 leaves, 9 unary and 3 binary operators give 7, 63, 714 and 9072 patterns of 1 to 4 nodes.
     */
    assert_int_equal(enumerate(*state, &(Expression){.count = 0}, 1, 4), 7 + 63 + 714 + 9072);
}

static void random_patterns(void **state) {
    static const rp_target targets[] = {RP_TO_MIN, RP_TO_DFA, RP_TO_NFA};
    uint64_t seed = 1;
    for (int round = 0; round < rounds(3000); round++) {
        Expression expression = random_expression(&seed, 5 + round % 14);
        compare_words(*state, &expression, targets[round % 3]);
    }
}

static void single_words_are_certified(void **state) {
    rp_context *context = *state;
    uint64_t seed = 2;
    for (int round = 0; round < rounds(3000); round++) {
        Expression expression = random_expression(&seed, 3 + round % 10);
        char word[8] = "";
        for (uint32_t length = random_below(&seed, 7); length > 0; length--)
            word[length - 1] = "aab\n"[random_below(&seed, 4)];
        rp_language *language = language_of(context, &expression);
        Capture proof;
        rp_options options = RP_OPTIONS_INIT;
        options.proof = capture(&proof);
        rp_answer *answer;
        OK(context, rp_match(context, language, word, strlen(word), &options, &answer));
        if (answer->holds != slow_match(&expression, word))
            fail_on(&expression, word, "rp_match");
        assert_certified(&proof, answer->holds ? "yes" : "no");
        rp_answer_free(answer);
        rp_language_free(language);
    }
}

typedef enum Kind { EQUIV, SUBSET, OVERLAP, EMPTY } Kind;

static bool is_witness(Kind kind, const Expression sides[2], const char *word) {
    bool left = slow_match(&sides[0], word);
    bool right = kind != EMPTY && slow_match(&sides[1], word);
    return kind == EQUIV ? left != right : left && right == (kind == OVERLAP);
}

static bool compare_answer(rp_context *context, Kind kind, const Expression sides[2]) {
    rp_language *left = language_of(context, &sides[0]);
    rp_language *right = language_of(context, &sides[1]);
    Capture proof;
    rp_options options = small_alphabet();
    options.proof = capture(&proof);
    rp_answer *answer;
    OK(context, kind == EMPTY
                    ? rp_empty(context, left, &options, &answer)
                    : (kind == EQUIV    ? rp_equiv
                       : kind == SUBSET ? rp_subset
                                        : rp_overlap)(context, left, right, &options, &answer));
    const rp_word *witness = answer->witness;
    assert_int_equal(answer->holds, (witness != NULL) == (kind == OVERLAP));
    FOR_EACH_WORD (word) {
        bool shorter = !witness || strlen(word) < witness->length;
        bool more_readable = !shorter && strlen(word) == witness->length && !strchr(word, '\n') &&
                             strchr(witness->text, '\n');
        if ((shorter || more_readable) && is_witness(kind, sides, word))
            fail_on(&sides[0], word, "a question");
    }
    const char *verdict = answer->holds ? "yes" : "no";
    if (witness) {
        assert_true(answer->shortest);
        assert_true(witness->length > 8 || is_witness(kind, sides, witness->text));
        if (kind == EQUIV)
            verdict = answer->witness_in == RP_LEFT ? "left" : "right";
    }
    assert_certified(&proof, verdict);
    bool has_witness = witness != NULL;
    rp_answer_free(answer);
    rp_language_free(left);
    rp_language_free(right);
    return has_witness;
}

static void random_questions(void **state) {
    uint64_t seed = 3;
    int with_witness = 0;
    int total = rounds(6000);
    for (int round = 0; round < total; round++) {
        Expression sides[2] = {random_expression(&seed, 3 + round % 13)};
        /* Unrelated patterns nearly always differ at once, so change just one node. */
        sides[1] = sides[0];
        Operator *node = &sides[1].nodes[random_below(&seed, (uint32_t)sides[1].count)];
        for (int arity = arity_of(*node);
             arity_of(*node = random_below(&seed, OPERATORS)) != arity;)
            ;
        with_witness += compare_answer(*state, (Kind)(round % 4), sides);
    }
    assert_in_range(with_witness, total / 4, total * 3 / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ENGINE_TEST(every_small_pattern), ENGINE_TEST(random_patterns),
        ENGINE_TEST(single_words_are_certified), ENGINE_TEST(random_questions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
