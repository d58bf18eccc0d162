/* Using a language. Every certificate must be valid, and every two ways to one fact must agree.
 * Handles are left for the context to free. */
#include "fuzz.h"

#include <string.h>

typedef rp_status Ask(rp_context *, const rp_language *, const rp_language *, const rp_options *,
                      rp_answer **);

static const char *yes_or_no(bool holds) { return holds ? "yes" : "no"; }

static void expect_match(Trial *t, const rp_language *language, const rp_word *word, bool is_in) {
    rp_answer *answer;
    if (!succeeds(t,
                  rp_match(t->context, language, word->text, word->length, with_proof(t), &answer)))
        return;
    certify(t, yes_or_no(answer->holds));
    PROMISE(answer->holds == is_in);
}

static void expect_equal(Trial *t, const rp_language *left, const rp_language *right) {
    rp_answer *answer;
    if (finishes(t, rp_equiv(t->context, left, right, with_proof(t), &answer))) {
        certify(t, "yes");
    }
}

static void write_and_read(Trial *t, const rp_automaton *automaton) {
    rp_format format = (rp_format)(RP_FORMAT_MATA + roll(t, 8));
    rp_syntax syntax = RP_SYNTAX_INIT;
    rp_language *again;
    syntax.bytes = t->syntax.bytes;
    if (succeeds(t, rp_automaton_write(automaton, format, to_output(t))) &&
        format <= RP_FORMAT_JSON) {
        rp_status status =
            rp_read(t->context, t->output.data, t->output.length, format, &syntax, &again);
#ifdef REPROVE_LIBC_ONLY
        if (status == RP_ERROR_UNSUPPORTED)
            return;
#endif
        if (finishes(t, status))
            expect_equal(t, rp_automaton_language(automaton), again);
    }
}

static void compile(Trial *t, const rp_language *language) {
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    rp_automaton *proved;
    rp_automaton *plain;
    how.target = (rp_target)roll(t, 4);
    how.via = roll(t, 2) ? RP_VIA_FASTEST : (rp_construction)roll(t, 5);
    how.complete = how.target <= RP_TO_DFA && roll(t, 2);
    if (!succeeds(t, rp_compile(t->context, language, &how, &t->plain, &plain)))
        return;
    if (finishes(t, rp_compile(t->context, language, &how, with_proof(t), &proved))) {
        certify(t, "term");
        PROMISE(how.target != RP_TO_MIN ||
                rp_automaton_states(plain) == rp_automaton_states(proved));
    }
    expect_equal(t, language, rp_automaton_language(plain));
    write_and_read(t, plain);
}

static void rewrite(Trial *t, const rp_language *language) {
    rp_regex_options how = RP_REGEX_OPTIONS_INIT;
    how.dialect = (rp_dialect)roll(t, 7);
    how.kleene = roll(t, 8) == 0;
    if (succeeds(t, rp_regex(t->context, language, &how, with_proof(t), to_output(t))))
        certify(t, NULL);
}

static void expect_line(Trial *t, const rp_language *language, const rp_word *word, bool is_in) {
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    rp_grep *grep;
    uint64_t count;
    how.whole_line = !is_in || roll(t, 2);
    size_t cut = roll(t, (unsigned)word->length + 1);
    if (!memchr(word->text, '\n', word->length) &&
        succeeds(t, rp_grep_new(t->context, &language, 1, &how, &t->plain, &grep)) &&
        finishes(t, rp_grep_feed(grep, word->text, cut)) &&
        finishes(t, rp_grep_feed(grep, word->text + cut, word->length - cut)) &&
        finishes(t, rp_grep_feed(grep, "\n", 1)) && finishes(t, rp_grep_finish(grep, &count)))
        PROMISE(count == is_in);
}

static void use_word(Trial *t, const rp_language *language, const rp_word *word, bool is_in) {
    rp_match_report *report;
    rp_trace *trace;
    rp_pumping *pumping;
    const char *text = word->text;
    size_t length = word->length;
    switch (roll(t, 5)) {
    case 0:
        if (succeeds(t, rp_explain_match(t->context, language, text, length, &t->plain, &report)))
            PROMISE(report->matches == is_in);
        break;
    case 1:
        if (succeeds(t, rp_derive(t->context, language, text, length, (rp_construction)roll(t, 5),
                                  &t->plain, &trace)))
            PROMISE(trace->steps[trace->step_count - 1].accepting == is_in);
        break;
    case 2:
        if (succeeds(t, rp_pump(t->context, language, text, length, &t->plain, &pumping)))
            PROMISE(pumping->matches == is_in);
        break;
    case 3:
        expect_line(t, language, word, is_in);
        break;
    default:
        expect_match(t, language, word, is_in);
    }
}

static void list_words(Trial *t, const rp_language *language) {
    rp_words_options how = RP_WORDS_OPTIONS_INIT;
    rp_words *words;
    const rp_word *word;
    how.has_length = roll(t, 2);
    how.length = roll(t, 8);
    how.sample = roll(t, 2);
    succeeds(t, rp_count_words(t->context, language, &how, &t->plain, to_output(t)));
    if (!succeeds(t, rp_words_new(t->context, language, &how, &t->plain, &words)))
        return;
    for (int i = 0; i < 3 && succeeds(t, rp_words_next(words, &word)) && word; i++)
        use_word(t, language, word, true);
}

static void classify(Trial *t, const rp_language *language) {
    rp_classes *classes;
    if (succeeds(t, rp_nerode_classes(t->context, language, &t->plain, &classes))) {
        const rp_class *some = &classes->classes[roll(t, (unsigned)classes->class_count)];
        use_word(t, language, some->representative, some->accepting);
    }
}

static void show_steps(Trial *t, const rp_language *language) {
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    rp_steps *steps;
    how.via = (rp_construction)roll(t, 5);
    if (!succeeds(t, rp_compile_steps(t->context, language, &how, with_proof(t), &steps)))
        return;
    certify(t, "term");
    const rp_automaton *some = steps->stages[roll(t, (unsigned)steps->stage_count)].automaton;
    expect_equal(t, language, rp_automaton_language(some));
    write_and_read(t, some);
}

void use_language(Trial *t, const rp_language *language) {
    static void (*const uses[])(Trial *, const rp_language *) = {
        compile, compile, compile, rewrite, list_words, classify, show_steps};
    rp_answer *answer;
    if (!succeeds(t, rp_empty(t->context, language, with_proof(t), &answer)))
        return;
    certify(t, yes_or_no(answer->holds));
    if (answer->witness)
        use_word(t, language, answer->witness, true);
    uses[roll(t, sizeof uses / sizeof *uses)](t, language);
}

static void ask(Trial *t, Ask *question, const rp_language *left, const rp_language *right) {
    rp_answer *proved;
    rp_answer *plain;
    if (!succeeds(t, question(t->context, left, right, with_proof(t), &proved)))
        return;
    const char *side = proved->witness_in == RP_LEFT ? "left" : "right";
    certify(t, question == rp_equiv && !proved->holds ? side : yes_or_no(proved->holds));
    if (!finishes(t, question(t->context, left, right, &t->plain, &plain)))
        return;
    PROMISE(plain->holds == proved->holds);
    if (!plain->witness)
        return;
    PROMISE(!plain->shortest || plain->witness->symbol_count <= proved->witness->symbol_count);
    PROMISE(!proved->shortest || proved->witness->symbol_count <= plain->witness->symbol_count);
    use_word(t, left, plain->witness, plain->witness_in & RP_LEFT);
    use_word(t, right, plain->witness, plain->witness_in & RP_RIGHT);
}

void compare_languages(Trial *t, const rp_language *left, const rp_language *right) {
    ask(t, rp_equiv, left, right);
    ask(t, rp_subset, left, right);
    ask(t, rp_overlap, left, right);
    rp_bisimulation *pairs;
    rp_answer *answer;
    if (roll(t, 4) == 0 && succeeds(t, rp_bisimulate(t->context, left, right, &t->plain, &pairs)) &&
        finishes(t, rp_equiv(t->context, left, right, &t->plain, &answer)))
        PROMISE(pairs->holds == answer->holds);
}
