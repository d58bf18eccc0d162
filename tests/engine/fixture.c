/* Shorthand for the engine's tests. */
#include "fixture.h"

#include <checker.h>

int open_context(void **state) { return rp_context_new(NULL, (rp_context **)state) != RP_OK; }

int close_context(void **state) {
    rp_context_free(*state);
    return 0;
}

rp_language *pattern(rp_context *context, const char *text) {
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.boolean = true;
    rp_language *language;
    OK(context, rp_parse(context, text, strlen(text), &syntax, &language));
    return language;
}

rp_language *language_of(rp_context *context, const Expression *expression) {
    char text[LONGEST_PATTERN];
    spell(expression, text);
    return pattern(context, text);
}

rp_options small_alphabet(void) {
    rp_options options = RP_OPTIONS_INIT;
    options.alphabet = "[ab\\n]";
    options.alphabet_length = strlen(options.alphabet);
    return options;
}

static bool append(void *user, const char *data, size_t length) {
    Capture *captured = user;
    char *longer = realloc(captured->text, captured->length + length + 1);
    if (!longer)
        return false;
    memcpy(longer + captured->length, data, length);
    captured->text = longer;
    captured->length += length;
    longer[captured->length] = '\0';
    return true;
}

const rp_writer *capture(Capture *captured) {
    *captured = (Capture){.writer = {append, captured}};
    return &captured->writer;
}

void assert_certified(Capture *proof, const char *answer) {
    CheckReport report;
    CheckRequest request = {.certificate = proof->text, .length = proof->length};
    if (check_certificate(&request, &report) != CHECK_VALID)
        fail_msg("%s\n%.600s", report.text, proof->text);
    assert_string_equal(report.answer, answer);
    free(report.text);
    free(proof->text);
    proof->text = NULL;
}

static bool accepts_from(const rp_automaton *automaton, uint32_t state, const char *word) {
    if (!*word)
        return rp_automaton_state_flags(automaton, state) & RP_STATE_FINAL;
    uint32_t target;
    const rp_range *ranges;
    size_t count;
    for (uint32_t i = 0; rp_automaton_transition(automaton, state, i, &target, &ranges, &count);
         i++)
        for (size_t j = 0; j < count; j++)
            if (ranges[j].first <= (uint32_t)*word && (uint32_t)*word <= ranges[j].last &&
                accepts_from(automaton, target, word + 1))
                return true;
    return false;
}

bool automaton_accepts(const rp_automaton *automaton, const char *word) {
    for (uint32_t state = 0; state < rp_automaton_states(automaton); state++)
        if ((rp_automaton_state_flags(automaton, state) & RP_STATE_INITIAL) &&
            accepts_from(automaton, state, word))
            return true;
    return false;
}

rp_automaton *random_automaton(rp_context *context, uint64_t *seed, uint32_t states,
                               uint32_t degree) {
    static const rp_range labels[] = {{'a', 'a'}, {'b', 'b'}, {'\n', '\n'}, {'a', 'b'}};
    rp_builder *builder;
    OK(context, rp_builder_new(context, &builder));
    for (uint32_t state = 0; state < states; state++) {
        unsigned flags = state == 0 || random_below(seed, 8) == 0 ? RP_STATE_INITIAL : 0;
        flags |= random_below(seed, 3) == 0 ? RP_STATE_FINAL : 0;
        OK(context, rp_builder_add_state(builder, flags, NULL));
    }
    for (uint32_t edge = 0; edge < states * degree; edge++) {
        uint32_t source = random_below(seed, states);
        uint32_t target = random_below(seed, states);
        const rp_range *label = &labels[random_below(seed, COUNT_OF(labels))];
        OK(context,
           rp_builder_add_transition(builder, source, target, label, random_below(seed, 30) > 0));
    }
    rp_automaton *automaton;
    OK(context, rp_builder_finish(builder, &automaton));
    rp_builder_free(builder);
    return automaton;
}
