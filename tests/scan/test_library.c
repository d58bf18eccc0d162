/* The streaming interface: its promises, the steps that it takes, and faults. */
#include "support/faults.h"

#include <stdio.h>
#include <string.h>

static const char c_like[] = "COMMENT /\\*~((?s).*\\*/.*)\\*/\nOTHER (?s).\n";

static const char with_modes[] = "%x STRING\n%skip SPACE\n"
                                 "WORD \\pL+\nSPACE \\s+\nQUOTE->STRING \"\n"
                                 "<STRING>TEXT [^\"]+\n<STRING>QUOTE->INITIAL \"\n";

static int open_context(void **state) { return (int)rp_context_new(NULL, (rp_context **)state); }

static int close_context(void **state) {
    rp_context_free(*state);
    return 0;
}

static rp_status read_rules(rp_context *context, const char *text, rp_rules **rules) {
    return rp_rules_read(context, text, strlen(text), RP_FORMAT_RULES, NULL, rules);
}

static rp_scanner *scanner_for(rp_context *context, const char *text) {
    rp_rules *rules;
    rp_scanner *scanner;
    assert_int_equal(read_rules(context, text, &rules), RP_OK);
    assert_int_equal(rp_scanner_new(context, rules, NULL, NULL, &scanner), RP_OK);
    rp_rules_free(rules);
    return scanner;
}

static const rp_tokens *next(rp_scanner *scanner, size_t most) {
    const rp_tokens *tokens;
    assert_int_equal(rp_scanner_next(scanner, most, &tokens), RP_OK);
    return tokens;
}

static void feed(rp_scanner *scanner, const char *text, bool is_last) {
    assert_int_equal(rp_scanner_feed(scanner, text, strlen(text), is_last), RP_OK);
}

typedef struct Cost {
    uint64_t steps, tokens;
    size_t memory;
} Cost;

/* Feeds `piece` again and again, and then `tail`. */
static Cost cost_of(rp_context *context, const char *rules, const char *piece, size_t repeats,
                    const char *tail) {
    rp_scanner *scanner = scanner_for(context, rules);
    size_t memory = context->memory_used;
    Cost cost = {0};
    for (const rp_tokens *tokens;;) {
        tokens = next(scanner, 0);
        cost.steps += context->work;
        cost.tokens += tokens->count;
        assert_int_not_equal(tokens->state, RP_SCAN_STUCK);
        if (tokens->state == RP_SCAN_DONE)
            break;
        if (tokens->state == RP_SCAN_NEEDS_INPUT) {
            feed(scanner, repeats > 0 ? piece : tail, repeats == 0);
            repeats--;
        }
    }
    cost.memory = context->memory_used - memory;
    rp_scanner_free(scanner);
    return cost;
}

static void steps_are_linear(void **state) {
    static const struct {
        const char *rules, *piece, *tail;
        uint64_t tokens_in_piece, steps_in_piece;
    } cases[] = {
        {c_like, "/* ", "", 3, 50},
        {"A a\nB a*b\n", "a", "", 1, 20},
        {"A a\nB (aaaaa)*b\n", "a", "", 1, 80},
        {"A a\nB (a{60})*b\n", "a", "", 1, 700},
        {"A a\nB a{40}b\n", "a", "", 1, 100},
        {"A a(?=a*b)\nB b\n", "a", "b", 1, 20},
        {"A é(?=[^!]*!)\nB [x!]\n", "éx", "!", 2, 50},
        {"%x M\n<*>A->M a\n<*>B->INITIAL b\n<*>C [ab]*c\n", "ab", "", 2, 60},
        {"A ^a\nB [a\\n]*b\nN \\n\n", "a\n", "", 2, 50},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t repeats = 2000; repeats <= 20000; repeats *= 10) {
            Cost cost = cost_of(*state, cases[i].rules, cases[i].piece, repeats, cases[i].tail);
            assert_int_equal(cost.tokens,
                             repeats * cases[i].tokens_in_piece + strlen(cases[i].tail));
            assert_in_range(cost.steps, repeats, repeats * cases[i].steps_in_piece);
        }
    }
}

static void ordinary_input_is_read_once_in_constant_memory(void **state) {
    static const char line[] = "/* a comment */ and some more /***/ text, cut after a token\n";
    Cost cost = cost_of(*state, c_like, line, 5000, "");
    assert_in_range(cost.steps, 5000 * strlen(line), 5000 * (strlen(line) + 1));
    assert_int_equal(cost.memory, 0);
}

static void a_long_token_is_not_read_again_for_each_chunk(void **state) {
    Cost cost = cost_of(*state, "A a+\n", "a", 50000, "");
    assert_int_equal(cost.tokens, 1);
    assert_in_range(cost.steps, 50000, 50010);
}

static void a_token_comes_as_soon_as_it_is_certain(void **state) {
    rp_scanner *scanner = scanner_for(*state, "WORD [a-z]+\nEND ;\n");
    feed(scanner, "ab", false);
    assert_int_equal(next(scanner, 0)->count, 0);
    feed(scanner, ";", false);
    const rp_tokens *tokens = next(scanner, 0);
    assert_int_equal(tokens->count, 2);
    assert_int_equal(tokens->state, RP_SCAN_NEEDS_INPUT);
    assert_memory_equal(tokens->items[0].text, "ab", 2);
}

static void the_caller_sets_modes(void **state) {
    rp_scanner *scanner = scanner_for(*state, "%x M\nLETTER [a-z]\n<M>RUN [a-z0-9]+\n");
    feed(scanner, "a1b-", true);
    assert_int_equal(next(scanner, 1)->items[0].end, 1);
    assert_int_equal(next(scanner, 1)->state, RP_SCAN_STUCK);
    assert_int_equal(rp_scanner_set_mode(scanner, 2), RP_ERROR_USAGE);
    assert_int_equal(rp_scanner_set_mode(scanner, 1), RP_OK);
    const rp_tokens *tokens = next(scanner, 0);
    assert_int_equal(tokens->items[0].rule, 1);
    assert_int_equal(tokens->items[0].end, 3);
    assert_int_equal(tokens->state, RP_SCAN_STUCK);
    assert_int_equal(tokens->column, 4);
    assert_memory_equal(tokens->rest, "-", tokens->rest_length);
    assert_int_equal(rp_scanner_feed(scanner, "x", 1, true), RP_ERROR_USAGE);
}

static void only_valid_utf8_is_a_character(void **state) {
    static const char *const invalid[] = {"\x80",
                                          "\xC0\x80",
                                          "\xC1\xBF",
                                          "\xE0\x9F\xBF",
                                          "\xED\xA0\x80",
                                          "\xF0\x8F\xBF\xBF",
                                          "\xC3",
                                          "\xF4\x90\x80\x80",
                                          "\xF5\x80\x80\x80",
                                          "\xE2\x82 ",
                                          "\xFF"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        rp_scanner *scanner = scanner_for(*state, "ALL (?s).+\n");
        feed(scanner, "\xC2\x80\xE0\xA0\x80\xED\x9F\xBF\xF0\x90\x80\x80\xF4\x8F\xBF\xBF", false);
        feed(scanner, invalid[i], true);
        const rp_tokens *tokens = next(scanner, 0);
        assert_int_equal(tokens->state, RP_SCAN_STUCK);
        assert_int_equal(tokens->offset, 16);
        assert_int_equal(tokens->column, 6);
    }
}

static bool count_bytes(void *user, const char *data, size_t length) {
    (void)data;
    *(size_t *)user += length;
    return true;
}

static rp_status stream(rp_context *context, void *user) {
    (void)user;
    rp_rules *rules;
    rp_scanner *scanner;
    const rp_tokens *tokens;
    char text[1000];
    memset(text, 'a', sizeof text);
    STEP(read_rules(context, "A a(?=a*b)\nB ^b\nC [éb](?=c)\n", &rules));
    STEP(rp_scanner_new(context, rules, NULL, NULL, &scanner));
    STEP(rp_scanner_feed(scanner, text, sizeof text, false));
    STEP(rp_scanner_next(scanner, 0, &tokens));
    STEP(rp_scanner_feed(scanner, "bc", 2, true));
    STEP(rp_scanner_next(scanner, 7, &tokens));
    assert_int_equal(tokens->offset, 7);
    return RP_OK;
}

static rp_status certify_and_generate(rp_context *context, void *user) {
    (void)user;
    static const char list[] = "a(?:(?!xy).)*xy\n[a-z]\n";
    size_t sizes[2] = {0};
    rp_writer writers[] = {{count_bytes, &sizes[0]}, {count_bytes, &sizes[1]}};
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &writers[0];
    rp_rules *rules;
    rp_scanner *scanner;
    const rp_tokens *tokens;
    STEP(rp_rules_read(context, list, strlen(list), RP_FORMAT_LIST, NULL, &rules));
    STEP(rp_scan(context, rules, "abxya", 5, NULL, &options, &scanner));
    STEP(rp_scanner_next(scanner, 0, &tokens));
    assert_int_equal(tokens->count, 2);
    STEP(rp_lex(context, rules, NULL, &options, &writers[1], &writers[1]));
    assert_true(sizes[0] > 0 && sizes[1] > 0);
    return RP_OK;
}

static void faults_are_survived(void **state) {
    (void)state;
    exercise_faults(stream, NULL);
    exercise_faults(certify_and_generate, NULL);
}

static void misuse_is_refused(void **state) {
    rp_context *context = *state;
    rp_rules *rules;
    rp_scanner *scanner;
    size_t size = 0;
    rp_writer writer = {count_bytes, &size};
    rp_options proving = RP_OPTIONS_INIT;
    rp_scan_options how = RP_SCAN_OPTIONS_INIT;
    proving.proof = &writer;
    how.mode = 2;
    assert_int_equal(read_rules(context, with_modes, &rules), RP_OK);
    assert_int_equal(rp_scanner_new(context, NULL, NULL, NULL, &scanner), RP_ERROR_USAGE);
    assert_int_equal(rp_scanner_new(context, rules, NULL, NULL, NULL), RP_ERROR_USAGE);
    assert_int_equal(rp_scanner_new(context, rules, &how, NULL, &scanner), RP_ERROR_USAGE);
    assert_int_equal(rp_scanner_new(context, rules, NULL, &proving, &scanner), RP_ERROR_USAGE);
    assert_int_equal(rp_scan(context, rules, NULL, 1, NULL, NULL, &scanner), RP_ERROR_USAGE);
    assert_null(scanner);
    assert_int_equal(rp_lex(context, rules, NULL, NULL, NULL, NULL), RP_ERROR_USAGE);
    assert_int_equal(rp_scan(context, rules, NULL, 0, NULL, NULL, &scanner), RP_OK);
    assert_int_equal(rp_scanner_next(scanner, 0, NULL), RP_ERROR_USAGE);
    assert_int_equal(next(scanner, 0)->state, RP_SCAN_DONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_are_linear),
        cmocka_unit_test(ordinary_input_is_read_once_in_constant_memory),
        cmocka_unit_test(a_long_token_is_not_read_again_for_each_chunk),
        cmocka_unit_test(a_token_comes_as_soon_as_it_is_certain),
        cmocka_unit_test(the_caller_sets_modes),
        cmocka_unit_test(only_valid_utf8_is_a_character),
        cmocka_unit_test(faults_are_survived),
        cmocka_unit_test(misuse_is_refused),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
