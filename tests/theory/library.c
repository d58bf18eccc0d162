/* Automata given by functions and by partitions, and faults across all of these calls. */
#include "engine/fixture.h"

static const rp_range binary = {'0', '1'};

static void add_number(rp_states *states, long number) {
    (void)rp_states_add(states, &number, sizeof number);
}

static void start_at_zero(void *user, rp_states *states) {
    (void)user;
    add_number(states, 0);
}

static bool is_zero(void *user, const void *state, size_t size) {
    (void)user;
    assert_int_equal(size, sizeof(long));
    return *(const long *)state == 0;
}

/* The state is the depth of brackets, so there is no end to the states. */
static void nest(void *user, const void *state, size_t size, uint32_t symbol, rp_states *states) {
    long depth = *(const long *)state;
    (void)user, (void)size;
    if (symbol == '(' || (symbol == ')' && depth > 0))
        add_number(states, symbol == '(' ? depth + 1 : depth - 1);
}

static rp_functions functions_with(void (*next)(void *, const void *, size_t, uint32_t,
                                                rp_states *)) {
    rp_functions functions = RP_FUNCTIONS_INIT;
    functions.start = start_at_zero;
    functions.next = next;
    functions.is_final = is_zero;
    return functions;
}

static bool runs(rp_context *context, rp_functional *functional, const char *word) {
    uint32_t state = 0;
    bool accepts;
    OK(context, rp_functional_run(functional, &state, word, strlen(word), &accepts));
    return accepts;
}

static void infinitely_many_states_run_and_chop(void **state) {
    rp_context *context = *state;
    rp_functions functions = functions_with(nest);
    rp_functional *brackets;
    OK(context, rp_functional_new(context, &functions, &brackets));
    assert_true(runs(context, brackets, "(()(()))"));
    assert_false(runs(context, brackets, "(()"));
    assert_false(runs(context, brackets, "())("));

    uint32_t at = 0;
    bool accepts;
    OK(context, rp_functional_run(brackets, &at, "((", 2, &accepts));
    OK(context, rp_functional_run(brackets, &at, "))", 2, &accepts));
    assert_true(accepts && at == 0);
    assert_int_equal(rp_functional_run(brackets, &at, "\xFF", 1, &accepts), RP_ERROR_SYNTAX);
    at = 1000;
    assert_int_equal(rp_functional_run(brackets, &at, "", 0, &accepts), RP_ERROR_USAGE);

    const size_t *ends;
    size_t count;
    OK(context, rp_functional_chop(brackets, "()(())((", 8, &ends, &count));
    assert_true(count == 1 && ends[0] == 6);

    rp_automaton *automaton;
    rp_context_set_limits(context, 1 << 20, 0);
    assert_int_equal(rp_functional_build(brackets, &(rp_range){'(', ')'}, 1, RP_TO_MIN, &automaton),
                     RP_ERROR_LIMIT);
    assert_null(automaton);
    assert_true(runs(context, brackets, "(((((())))))"));
}

/* Nipkow's (11|0)*(00|1)*. State 0 is in the first star and 1 halfway through its 11; 2 and 3 are
 * the same for the second. */
static void read_bit(void *user, const void *state, size_t size, uint32_t symbol,
                     rp_states *states) {
    static const long targets[4][2] = {{0, 1}, {-1, 0}, {3, 2}, {2, -1}};
    (void)user, (void)size;
    if ((symbol == '0' || symbol == '1') && targets[*(const long *)state][symbol - '0'] >= 0)
        add_number(states, targets[*(const long *)state][symbol - '0']);
}

static void leave_first_star(void *user, const void *state, size_t size, rp_states *states) {
    if (is_zero(user, state, size))
        add_number(states, 2);
}

static bool is_in_second_star(void *user, const void *state, size_t size) {
    (void)user, (void)size;
    return *(const long *)state == 2;
}

static rp_functions two_stars(void) {
    rp_functions functions = functions_with(read_bit);
    functions.skip = leave_first_star;
    functions.is_final = is_in_second_star;
    return functions;
}

static void assert_equivalent(rp_context *context, const rp_automaton *automaton,
                              const char *text) {
    rp_answer *answer;
    OK(context,
       rp_equiv(context, rp_automaton_language(automaton), pattern(context, text), NULL, &answer));
    assert_true(answer->holds);
}

static void a_finite_one_becomes_an_automaton(void **state) {
    rp_context *context = *state;
    rp_functions functions = two_stars();
    rp_functional *functional;
    OK(context, rp_functional_new(context, &functions, &functional));
    assert_true(runs(context, functional, "011001"));
    assert_false(runs(context, functional, "010"));

    const size_t *ends;
    size_t count;
    OK(context, rp_functional_chop(functional, "0101x1", 6, &ends, &count));
    assert_true(count == 2 && ends[0] == 2 && ends[1] == 4);

    for (rp_target target = RP_TO_MIN; target <= RP_TO_ENFA; target++) {
        rp_automaton *automaton;
        OK(context, rp_functional_build(functional, &binary, 1, target, &automaton));
        assert_true(target < RP_TO_NFA || rp_automaton_states(automaton) == 4);
        assert_equivalent(context, automaton, "(11|0)*(00|1)*");
    }
}

static uint64_t remainder_of(void *modulus, const uint32_t *symbols, size_t count) {
    uint64_t remainder = 0;
    for (size_t i = 0; i < count; i++)
        remainder = (2 * remainder + symbols[i] - '0') % *(const uint64_t *)modulus;
    return remainder;
}

static bool is_multiple_of_three(void *user, const uint32_t *symbols, size_t count) {
    (void)user;
    return remainder_of(&(uint64_t){3}, symbols, count) == 0;
}

static uint64_t by_acceptance(void *user, const uint32_t *symbols, size_t count) {
    return is_multiple_of_three(user, symbols, count);
}

static rp_partition remainders(void *modulus) {
    rp_partition partition = RP_PARTITION_INIT;
    partition.user = modulus;
    partition.alphabet = &binary;
    partition.alphabet_count = 1;
    partition.class_of = remainder_of;
    partition.accepts = is_multiple_of_three;
    return partition;
}

static void a_partition_gives_a_dfa(void **state) {
    rp_context *context = *state;
    uint64_t modulus = 6;
    rp_partition partition = remainders(&modulus);
    rp_automaton *dfa;
    OK(context, rp_partition_automaton(context, &partition, &dfa));
    assert_int_equal(rp_automaton_states(dfa), 6);
    assert_string_equal(rp_automaton_state_label(dfa, 5, NULL), "\"101\"");
    assert_equivalent(context, dfa, "(0|1(01*0)*1)*");

    modulus = 2;
    assert_int_equal(rp_partition_automaton(context, &partition, &dfa), RP_ERROR_USAGE);
    assert_non_null(strstr(rp_last_error(context)->message, "is accepted"));
    partition.class_of = by_acceptance;
    assert_int_equal(rp_partition_automaton(context, &partition, &dfa), RP_ERROR_USAGE);
    assert_non_null(strstr(rp_last_error(context)->message, "different classes"));
    assert_null(dfa);
}

/* ---- Faults ---- */

static rp_status parse(rp_context *context, const char *text, rp_language **language) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.boolean = true;
    return rp_parse(context, text, strlen(text), &syntax, language);
}

static bool add_length(void *total, const char *data, size_t length) {
    (void)data;
    *(size_t *)total += length;
    return true;
}

static rp_status follow_a_route(rp_context *context, void *via) {
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    rp_options options = RP_OPTIONS_INIT;
    rp_language *language;
    rp_steps *steps;
    rp_trace *trace;
    how.via = *(rp_construction *)via;
    options.proof = &(rp_writer){add_length, &(size_t){0}};
    STEP(parse(context, "^(ac|bc)+d?", &language));
    STEP(rp_compile_steps(context, language, &how, &options, &steps));
    const rp_automaton *minimal = steps->stages[steps->stage_count - 1].automaton;
    assert_int_equal(rp_automaton_states(minimal), 4);
    STEP(rp_derive(context, language, "acd", 3, how.via, NULL, &trace));
    assert_true(trace->steps[3].accepting);
    STEP(rp_derive(context, rp_automaton_language(minimal), "a", 1, RP_VIA_FASTEST, NULL, &trace));
    assert_false(trace->steps[1].accepting);
    return RP_OK;
}

static rp_status explain(rp_context *context, void *user) {
    rp_language *language;
    rp_match_report *report;
    rp_bisimulation *pairs;
    rp_classes *classes;
    rp_pumping *pumping;
    rp_refutation *refutation;
    (void)user;
    STEP(parse(context, "a*b{1,2}&~(b)", &language));
    STEP(rp_explain_match(context, language, "ab", 2, NULL, &report));
    assert_int_equal(report->tree->rule, RP_BY_INTERSECTION);
    STEP(rp_explain_match(context, language, "abc", 3, NULL, &report));
    assert_string_equal(report->next, "b");
    STEP(rp_bisimulate(context, language, language, NULL, &pairs));
    assert_true(pairs->holds);
    STEP(rp_nerode_classes(context, language, NULL, &classes));
    assert_int_equal(classes->class_count, 6);
    STEP(rp_pump(context, language, "aab", 3, NULL, &pumping));
    assert_string_equal(pumping->y->text, "a");
    STEP(rp_refute(context, language, "a a^n b^n b", 11, NULL, &refutation));
    assert_int_equal(refutation->witness_in, RP_LEFT);
    return RP_OK;
}

static rp_status find_patterns(rp_context *context, void *user) {
    rp_regex_options how = RP_REGEX_OPTIONS_INIT;
    rp_language *language;
    size_t length = 0;
    rp_writer writer = {add_length, &length};
    (void)user;
    STEP(parse(context, "(ab)*|abab", &language));
    STEP(rp_regex(context, language, &how, NULL, &writer));
    how.kleene = true;
    STEP(rp_regex(context, language, &how, NULL, &writer));
    assert_int_equal(length, 2 * strlen("(ab)*"));
    return RP_OK;
}

static rp_status find_words(rp_context *context, void *user) {
    rp_language *language;
    rp_words *words;
    const rp_word *word;
    (void)user;
    STEP(parse(context, "[ab]c?", &language));
    STEP(rp_words_new(context, language, NULL, NULL, &words));
    for (int i = 0; i < 3; i++)
        STEP(rp_words_next(words, &word));
    assert_string_equal(word->text, "ac");
#ifndef REPROVE_LIBC_ONLY
    rp_words_options how = RP_WORDS_OPTIONS_INIT;
    size_t length = 0;
    STEP(rp_count_words(context, language, &how, NULL, &(rp_writer){add_length, &length}));
    assert_int_equal(length, 1);
    how.sample = how.has_length = true;
    how.length = 2;
    STEP(rp_words_new(context, language, &how, NULL, &words));
    STEP(rp_words_next(words, &word));
    assert_int_equal(word->text[1], 'c');
#endif
    return RP_OK;
}

static rp_status use_functions(rp_context *context, void *user) {
    rp_functions functions = two_stars();
    rp_partition partition = remainders(&(uint64_t){3});
    rp_functional *functional;
    rp_automaton *automata[3];
    const size_t *ends;
    size_t count;
    (void)user;
    STEP(rp_functional_new(context, &functions, &functional));
    rp_status status = rp_functional_chop(functional, "0101", 4, &ends, &count);
    if (status != RP_OK) {
        /* The handle is still good. */
        rp_context_set_limits(context, 0, 0);
        STEP(rp_functional_chop(functional, "0101", 4, &ends, &count));
    }
    assert_true(count == 2 && ends[0] == 2);
    STEP(rp_functional_build(functional, &binary, 1, RP_TO_DFA, &automata[0]));
    STEP(rp_partition_automaton(context, &partition, &automata[1]));
    STEP(rp_combine(context, RP_DIFFERENCE, rp_automaton_language(automata[0]),
                    rp_automaton_language(automata[1]), NULL, NULL, &automata[2]));
    assert_true(automaton_accepts(automata[2], "1") && !automaton_accepts(automata[2], "11"));
    return RP_OK;
}

static void faults_come_back_as_errors(void **state) {
    (void)state;
    for (rp_construction via = RP_VIA_THOMPSON; via <= RP_VIA_DERIVATIVES; via++)
        exercise_faults(follow_a_route, &via);
    exercise_faults(explain, NULL);
    exercise_faults(find_patterns, NULL);
    exercise_faults(find_words, NULL);
    exercise_faults(use_functions, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ENGINE_TEST(infinitely_many_states_run_and_chop),
        ENGINE_TEST(a_finite_one_becomes_an_automaton),
        ENGINE_TEST(a_partition_gives_a_dfa),
        cmocka_unit_test(faults_come_back_as_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
