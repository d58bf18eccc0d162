/* Every construction and explanation on seeded random patterns, judged by the slow matcher. */
#include "engine/fixture.h"

enum { LONGEST_TRIED = 4, LONGEST_WORD = 256 };

static bool has_operator(const Expression *expression, Operator first, Operator last) {
    for (int i = 0; i < expression->count; i++)
        if (expression->nodes[i] >= first && expression->nodes[i] <= last)
            return true;
    return false;
}

static bool looks_around(const Expression *expression) {
    return has_operator(expression, AT_START, AT_BOUNDARY) ||
           has_operator(expression, IF_NEXT, UNLESS_BEFORE) ||
           has_operator(expression, AT_VERY_END, AT_VERY_END);
}

static bool is_boolean(const Expression *expression) {
    return has_operator(expression, COMPLEMENT, COMPLEMENT) || has_operator(expression, BOTH, BOTH);
}

/* A third are plain, a third may have & and ~, and the rest may have anything. */
static Expression some_expression(uint64_t *seed) {
    uint32_t kind = random_below(seed, 3);
    Expression expression = random_expression(seed, 2 + (int)random_below(seed, 13));
    for (int i = 0; i < expression.count; i++) {
        Expression node = {{expression.nodes[i]}, 1};
        if ((kind < 2 && looks_around(&node)) || (kind == 0 && is_boolean(&node))) {
            int arity = arity_of(node.nodes[0]);
            expression.nodes[i] = arity == 0 ? LETTER_B : arity == 1 ? STAR : SEQUENCE;
        }
    }
    return expression;
}

static bool is_in(rp_context *context, const rp_language *language, const char *word) {
    rp_options options = small_alphabet();
    rp_answer *answer;
    OK(context, rp_match(context, language, word, strlen(word), &options, &answer));
    bool holds = answer->holds;
    rp_answer_free(answer);
    return holds;
}

static void assert_language(rp_context *context, const rp_language *language,
                            const Expression *expression) {
    for (char word[16] = ""; strlen(word) <= LONGEST_TRIED; next_word(word))
        assert_int_equal(is_in(context, language, word), slow_match(expression, word));
}

static void assert_same_automaton(const rp_automaton *a, const rp_automaton *b) {
    assert_int_equal(rp_automaton_states(a), rp_automaton_states(b));
    for (uint32_t state = 0; state < rp_automaton_states(a); state++) {
        assert_int_equal(rp_automaton_state_flags(a, state), rp_automaton_state_flags(b, state));
        assert_int_equal(rp_automaton_transitions(a, state), rp_automaton_transitions(b, state));
        for (uint32_t i = 0; i < rp_automaton_transitions(a, state); i++) {
            uint32_t targets[2];
            const rp_range *ranges[2];
            size_t counts[2];
            assert_true(rp_automaton_transition(a, state, i, &targets[0], &ranges[0], &counts[0]));
            assert_true(rp_automaton_transition(b, state, i, &targets[1], &ranges[1], &counts[1]));
            assert_int_equal(targets[0], targets[1]);
            assert_int_equal(counts[0], counts[1]);
            assert_memory_equal(ranges[0], ranges[1], counts[0] * sizeof(rp_range));
        }
    }
}

static bool accepts_from(const rp_automaton *dfa, uint32_t state, const rp_word *word) {
    for (size_t at = 0; at < word->symbol_count && state != NONE; at++) {
        uint32_t next = NONE;
        uint32_t target;
        const rp_range *ranges;
        size_t count;
        for (uint32_t i = 0; rp_automaton_transition(dfa, state, i, &target, &ranges, &count); i++)
            for (size_t j = 0; j < count; j++)
                if (ranges[j].first <= word->symbols[at] && word->symbols[at] <= ranges[j].last)
                    next = target;
        state = next;
    }
    return rp_automaton_state_flags(dfa, state) & RP_STATE_FINAL;
}

/* The table's words do separate, and the pairs that it leaves make as many classes as there are
 * states in the quotient. */
static void assert_table(const rp_steps *steps) {
    const rp_automaton *dfa = steps->stages[steps->stage_count - 2].automaton;
    uint32_t classes = rp_automaton_states(dfa);
    uint32_t merged = NONE;
    if (classes > RP_MOST_SEPARATED)
        return;
    assert_int_equal(steps->separation_count, classes * (classes - 1) / 2);
    for (size_t i = 0; i < steps->separation_count; i++) {
        rp_separation cell = steps->separations[i];
        if (cell.suffix) {
            assert_int_not_equal(accepts_from(dfa, cell.first, cell.suffix),
                                 accepts_from(dfa, cell.second, cell.suffix));
        } else if (merged != cell.second) {
            merged = cell.second;
            classes--;
        }
    }
    assert_int_equal(classes, rp_automaton_states(steps->stages[steps->stage_count - 1].automaton));
}

static void check_route(rp_context *context, const Expression *expression, rp_compile_options how,
                        const rp_automaton *minimal) {
    rp_language *language = language_of(context, expression);
    rp_options options = small_alphabet();
    Capture proof;
    rp_steps *steps;
    options.proof = capture(&proof);
    rp_status status = rp_compile_steps(context, language, &how, &options, &steps);
    if (status == RP_ERROR_UNSUPPORTED) {
        assert_true(how.via != RP_VIA_FASTEST &&
                    (looks_around(expression) ||
                     (is_boolean(expression) && how.via != RP_VIA_DERIVATIVES)));
        free(proof.text);
        return;
    }
    OK(context, status);
    assert_certified(&proof, "term");
    for (size_t i = 0; i < steps->stage_count; i++)
        assert_language(context, rp_automaton_language(steps->stages[i].automaton), expression);
    if (how.target == RP_TO_MIN) {
        assert_same_automaton(steps->stages[steps->stage_count - 1].automaton, minimal);
        assert_table(steps);
    }
    rp_steps_free(steps);
    rp_language_free(language);
}

static void all_routes_reach_the_same_minimal_dfa(void **state) {
    rp_context *context = *state;
    uint64_t seed = 21;
    for (int round = 0; round < rounds(200); round++) {
        Expression expression = some_expression(&seed);
        rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
        rp_options options = small_alphabet();
        rp_automaton *minimal;
        how.complete = round % 2;
        OK(context,
           rp_compile(context, language_of(context, &expression), &how, &options, &minimal));
        for (how.via = RP_VIA_FASTEST; how.via <= RP_VIA_DERIVATIVES; how.via++) {
            rp_compile_options earlier = how;
            earlier.target = (rp_target)(1 + random_below(&seed, 3));
            earlier.complete &= earlier.target == RP_TO_DFA || how.via >= RP_VIA_DIRECT;
            check_route(context, &expression, how, minimal);
            check_route(context, &expression, earlier, NULL);
        }
        rp_automaton_free(minimal);
    }
}

static rp_language *regex_of(rp_context *context, const rp_language *language,
                             const rp_regex_options *how) {
    rp_options options = small_alphabet();
    rp_syntax syntax = RP_SYNTAX_INIT;
    rp_language *result;
    Capture text;
    Capture proof;
    options.proof = capture(&proof);
    OK(context, rp_regex(context, language, how, &options, capture(&text)));
    assert_certified(&proof, "term");
    for (size_t i = 0; i < text.length; i++)
        assert_true(text.text[i] != '&' && text.text[i] != '~');
    syntax.dialect = how->dialect;
    OK(context, rp_parse(context, text.text, text.length, &syntax, &result));
    free(text.text);
    return result;
}

static void patterns_keep_the_language_in_every_dialect(void **state) {
    static const rp_dialect dialects[] = {RP_DIALECT_PCRE, RP_DIALECT_MATH, RP_DIALECT_PYTHON,
                                          RP_DIALECT_JS,   RP_DIALECT_RE2,  RP_DIALECT_ERE};
    rp_context *context = *state;
    uint64_t seed = 22;
    for (int round = 0; round < rounds(600); round++) {
        Expression expression = some_expression(&seed);
        rp_language *language = language_of(context, &expression);
        rp_regex_options how = RP_REGEX_OPTIONS_INIT;
        rp_options options = small_alphabet();
        rp_automaton *minimal;
        OK(context, rp_compile(context, language, NULL, &options, &minimal));
        how.dialect = dialects[random_below(&seed, COUNT_OF(dialects))];
        how.kleene = rp_automaton_states(minimal) <= 8 && round % 2;
        assert_language(context, regex_of(context, language, &how), &expression);
        rp_automaton_free(minimal);
    }
}

static void automata_come_back_from_their_patterns(void **state) {
    rp_context *context = *state;
    uint64_t seed = 23;
    for (int round = 0; round < rounds(300); round++) {
        rp_automaton *nfa = random_automaton(context, &seed, 1 + random_below(&seed, 6), 2);
        rp_options options = small_alphabet();
        rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
        rp_automaton *there;
        rp_automaton *back;
        how.via = RP_VIA_THOMPSON;
        rp_language *found = regex_of(context, rp_automaton_language(nfa), &RP_REGEX_OPTIONS_INIT);
        OK(context, rp_compile(context, rp_automaton_language(nfa), &how, &options, &there));
        OK(context, rp_compile(context, found, NULL, &options, &back));
        assert_same_automaton(there, back);
    }
}

static void words_are_listed_counted_and_drawn(void **state) {
    rp_context *context = *state;
    rp_options options = small_alphabet();
    uint64_t seed = 24;
    for (int round = 0; round < rounds(300); round++) {
        Expression expression = some_expression(&seed);
        rp_language *language = language_of(context, &expression);
        unsigned long counts[2][LONGEST_TRIED + 1] = {{0}};
        char previous[LONGEST_TRIED + 1] = "";
        rp_words *words;
        const rp_word *word;
        for (char tried[16] = ""; strlen(tried) <= LONGEST_TRIED; next_word(tried))
            counts[0][strlen(tried)] += slow_match(&expression, tried);
        OK(context, rp_words_new(context, language, NULL, &options, &words));
        for (bool is_first = true;; is_first = false) {
            OK(context, rp_words_next(words, &word));
            if (!word || word->length > LONGEST_TRIED)
                break;
            assert_true(slow_match(&expression, word->text));
            assert_true(is_first || word->length > strlen(previous) ||
                        (word->length == strlen(previous) && strcmp(word->text, previous) > 0));
            memcpy(previous, word->text, word->length + 1);
            counts[1][word->length]++;
        }
        assert_memory_equal(counts[0], counts[1], sizeof counts[0]);
        rp_words_free(words);
#ifndef REPROVE_LIBC_ONLY
        rp_words_options how = RP_WORDS_OPTIONS_INIT;
        Capture count;
        char expected[16];
        how.has_length = how.sample = true;
        how.length = random_below(&seed, LONGEST_TRIED + 1);
        OK(context, rp_count_words(context, language, &how, &options, capture(&count)));
        assert_int_equal(snprintf(expected, sizeof expected, "%lu", counts[0][how.length]),
                         count.length);
        assert_memory_equal(count.text, expected, count.length);
        free(count.text);
        OK(context, rp_words_new(context, language, &how, &options, &words));
        OK(context, rp_words_next(words, &word));
        assert_true(word ? word->length == how.length && slow_match(&expression, word->text)
                         : counts[0][how.length] == 0);
        rp_words_free(words);
#endif
    }
}

static bool has_joined(rp_context *context, const rp_language *language, const char *first,
                       const char *second, const char *third, const char *fourth) {
    char word[LONGEST_WORD];
    assert_in_range(snprintf(word, sizeof word, "%s%s%s%s", first, second, third, fourth), 0,
                    sizeof word - 1);
    return is_in(context, language, word);
}

static void check_classes(rp_context *context, const rp_language *language) {
    rp_options options = small_alphabet();
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    rp_automaton *minimal;
    rp_classes *found;
    how.complete = true;
    OK(context, rp_compile(context, language, &how, &options, &minimal));
    OK(context, rp_nerode_classes(context, language, &options, &found));
    assert_int_equal(found->class_count, rp_automaton_states(minimal));
    for (size_t i = 0; i < found->class_count; i++)
        assert_int_equal(found->classes[i].accepting,
                         is_in(context, language, found->classes[i].representative->text));
    for (size_t i = 0; i < found->separation_count && i < 50; i++) {
        rp_separation cell = found->separations[i];
        const char *first = found->classes[cell.first].representative->text;
        const char *second = found->classes[cell.second].representative->text;
        assert_int_not_equal(has_joined(context, language, first, cell.suffix->text, "", ""),
                             has_joined(context, language, second, cell.suffix->text, "", ""));
    }
    rp_classes_free(found);
}

static void check_word(rp_context *context, const rp_language *language, const char *word,
                       bool matches) {
    rp_options options = small_alphabet();
    rp_pumping *split;
    OK(context, rp_pump(context, language, word, strlen(word), &options, &split));
    assert_int_equal(split->matches, matches);
    assert_true(split->y || !matches || strlen(word) < split->pumping_length);
    if (split->y) {
        const char *y = split->y->text;
        assert_true(*y && split->x->length + split->y->length <= split->pumping_length);
        assert_int_equal(split->x->length + split->y->length + split->z->length, strlen(word));
        assert_true(has_joined(context, language, split->x->text, "", "", split->z->text));
        assert_true(has_joined(context, language, split->x->text, y, y, split->z->text));
    }
    rp_pumping_free(split);

    rp_trace *trace;
    OK(context, rp_derive(context, language, word, strlen(word), RP_VIA_FASTEST, &options, &trace));
    assert_int_equal(trace->step_count, strlen(word) + 1);
    assert_int_equal(trace->steps[strlen(word)].accepting, matches);
    rp_trace_free(trace);

    rp_match_report *report;
    OK(context, rp_explain_match(context, language, word, strlen(word), &options, &report));
    assert_int_equal(report->matches, matches);
    assert_int_equal(report->tree != NULL, matches);
    if (report->prefix)
        assert_int_equal(report->could_end, is_in(context, language, report->prefix->text));
    rp_match_report_free(report);
}

static void check_refutation(rp_context *context, const rp_language *language) {
    rp_options options = small_alphabet();
    rp_refutation *found;
    OK(context, rp_refute(context, language, "a^n b^n", 7, &options, &found));
    const char *witness = found->witness->text;
    size_t as = strspn(witness, "a");
    bool is_member = strspn(witness + as, "b") == as && strlen(witness) == 2 * as;
    assert_int_equal(is_member, found->witness_in == RP_RIGHT);
    assert_int_not_equal(is_member, is_in(context, language, witness));
    rp_refutation_free(found);
}

static void explanations_are_true(void **state) {
    rp_context *context = *state;
    rp_options options = small_alphabet();
    uint64_t seed = 25;
    rp_language *previous = pattern(context, "a*");
    for (int round = 0; round < rounds(200); round++) {
        Expression expression = some_expression(&seed);
        rp_language *language = language_of(context, &expression);
        rp_bisimulation *pairs;
        rp_answer *answer;
        check_classes(context, language);
        check_refutation(context, language);
        for (char word[16] = ""; strlen(word) <= LONGEST_TRIED; next_word(word))
            if (slow_match(&expression, word) || random_below(&seed, 8) == 0)
                check_word(context, language, word, slow_match(&expression, word));
        OK(context, rp_bisimulate(context, previous, language, &options, &pairs));
        OK(context, rp_equiv(context, previous, language, &options, &answer));
        assert_int_equal(pairs->holds, answer->holds);
        if (!answer->holds)
            assert_int_equal(pairs->pairs[pairs->pair_count - 1].word->length,
                             answer->witness->length);
        rp_bisimulation_free(pairs);
        previous = language;
    }
}

static bool slow_part(const Expression *expression, const char *word, size_t start, size_t end) {
    char part[16] = "";
    memcpy(part, word + start, end - start);
    return slow_match(expression, part);
}

static bool slow_operation(rp_operation operation, const Expression operands[2], const char *word) {
    size_t length = strlen(word);
    bool left = slow_match(&operands[0], word);
    bool right = slow_match(&operands[1], word);
    bool in_star[16] = {true};
    bool in_sequence = false;
    char reversed[16] = "";
    for (size_t end = 0; end <= length; end++) {
        in_sequence |=
            slow_part(&operands[0], word, 0, end) && slow_part(&operands[1], word, end, length);
        for (size_t start = 0; start < end; start++)
            in_star[end] |= in_star[start] && slow_part(&operands[0], word, start, end);
        if (end < length)
            reversed[end] = word[length - 1 - end];
    }
    bool answers[] = {left || right,
                      left && right,
                      left && !right,
                      in_sequence,
                      !left,
                      in_star[length],
                      slow_match(&operands[0], reversed)};
    return answers[operation];
}

static void languages_are_closed_under_the_operations(void **state) {
    rp_context *context = *state;
    rp_options options = small_alphabet();
    uint64_t seed = 26;
    for (int round = 0; round < rounds(140); round++) {
        Expression operands[2] = {some_expression(&seed)};
        operands[1] = some_expression(&seed);
        rp_operation operation = (rp_operation)(round % (RP_REVERSE + 1));
        rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
        rp_automaton *result;
        how.target = (rp_target)random_below(&seed, 4);
        rp_language *right = operation < RP_COMPLEMENT ? language_of(context, &operands[1]) : NULL;
        OK(context, rp_combine(context, operation, language_of(context, &operands[0]), right, &how,
                               &options, &result));
        for (char word[16] = ""; strlen(word) <= LONGEST_TRIED; next_word(word))
            assert_int_equal(automaton_accepts(result, word),
                             slow_operation(operation, operands, word));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ENGINE_TEST(all_routes_reach_the_same_minimal_dfa),
        ENGINE_TEST(patterns_keep_the_language_in_every_dialect),
        ENGINE_TEST(automata_come_back_from_their_patterns),
        ENGINE_TEST(words_are_listed_counted_and_drawn),
        ENGINE_TEST(explanations_are_true),
        ENGINE_TEST(languages_are_closed_under_the_operations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
