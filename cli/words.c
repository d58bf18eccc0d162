/* reprove words. */
#include "explain.h"

#include <string.h>

enum { NUMBER, LENGTH, COUNT, SAMPLE, SEED };
enum { DEFAULT_NUMBER = 10 };

static Exit count(Invocation *invocation, const rp_language *language, const rp_words_options *how,
                  const rp_options *options) {
    Buffer digits = {0};
    Exit status =
        settle_call(invocation, rp_count_words(timed_context(invocation), language, how, options,
                                               &(rp_writer){write_to_buffer, &digits}));
    if (status == GO_ON) {
        fputs(invocation->json ? "{\"count\": \"" : "", invocation->out);
        fwrite(digits.data, 1, digits.length, invocation->out);
        fputs(invocation->json ? "\"}\n" : "\n", invocation->out);
    }
    buffer_free(&digits);
    return status == GO_ON ? EXIT_YES : status;
}

/* The library's clock starts again with each word, so it might never see the time run out. */
static Exit next_word(Invocation *invocation, rp_words *words, const rp_word **word) {
    timed_context(invocation);
    if (is_out_of_time(invocation))
        return complain(invocation, RP_ERROR_LIMIT, "the time limit was reached");
    return rp_words_next(words, word) == RP_OK ? GO_ON : library_failed(invocation);
}

static Exit print_lines(Invocation *invocation, rp_words *words, uint64_t number) {
    const rp_word *word = NULL;
    begin_streaming(invocation);
    for (uint64_t i = 0; i < number && !ferror(invocation->out); i++) {
        Exit status = next_word(invocation, words, &word);
        if (status != GO_ON || !word)
            return status;
        fprintf(invocation->out, "%s\n", word->quoted);
    }
    if (!own_option(invocation, NUMBER) && !own_option(invocation, SAMPLE) &&
        rp_words_next(words, &word) == RP_OK && word) {
        fflush(invocation->out);
        fputs("there are more; -n COUNT says how many to show\n", invocation->err);
    }
    return GO_ON;
}

/* The words wait in memory, each after its length, so that a failure still gives one object. */
static Exit gather(Invocation *invocation, rp_words *words, uint64_t number, Buffer *gathered) {
    for (uint64_t i = 0; i < number; i++) {
        const rp_word *word = NULL;
        Exit status = next_word(invocation, words, &word);
        if (status != GO_ON || !word)
            return status;
        if (!buffer_append(gathered, (const char *)&word->length, sizeof word->length,
                           invocation->max_memory) ||
            !buffer_append(gathered, word->text, word->length, invocation->max_memory))
            return complain(invocation, RP_ERROR_LIMIT, "the words do not fit in the memory limit");
    }
    return GO_ON;
}

static Exit print_json(Invocation *invocation, rp_words *words, uint64_t number) {
    Buffer gathered = {0};
    Exit status = gather(invocation, words, number, &gathered);
    if (status == GO_ON) {
        fputs("{\"words\": [", invocation->out);
        for (size_t at = 0; at < gathered.length;) {
            rp_word word = {.text = gathered.data + at + sizeof word.length};
            memcpy(&word.length, gathered.data + at, sizeof word.length);
            print_word_field(invocation, at ? ", " : "", &word);
            at += sizeof word.length + word.length;
        }
        fputs("]}\n", invocation->out);
    }
    buffer_free(&gathered);
    return status;
}

static Exit read_options(Invocation *invocation, rp_words_options *how, uint64_t *number) {
    uint64_t length = 0;
    if (own_option(invocation, COUNT) &&
        (own_option(invocation, SAMPLE) || own_option(invocation, NUMBER)))
        return complain(invocation, RP_ERROR_USAGE, "--count goes with neither --sample nor -n");
    if (own_option(invocation, SEED) && !own_option(invocation, SAMPLE))
        return complain(invocation, RP_ERROR_USAGE, "--seed is for --sample");
    Exit status = parse_count(invocation, "-n", own_option(invocation, NUMBER), UINT64_MAX, number);
    if (status == GO_ON)
        status = parse_count(invocation, "--length", own_option(invocation, LENGTH), UINT32_MAX,
                             &length);
    if (status == GO_ON)
        status =
            parse_count(invocation, "--seed", own_option(invocation, SEED), UINT64_MAX, &how->seed);
    how->has_length = own_option(invocation, LENGTH);
    how->length = (size_t)length;
    how->sample = own_option(invocation, SAMPLE);
    return status;
}

static Exit run(Invocation *invocation) {
    rp_words_options how = RP_WORDS_OPTIONS_INIT;
    uint64_t number = DEFAULT_NUMBER;
    rp_language *language;
    rp_options options;
    rp_words *words;
    Exit status = read_options(invocation, &how, &number);
    if (status != GO_ON || (status = load_question(invocation, &language, &options)) != GO_ON)
        return status;
    if (own_option(invocation, COUNT))
        return count(invocation, language, &how, &options);
    status = settle_call(invocation,
                         rp_words_new(timed_context(invocation), language, &how, &options, &words));
    if (status == GO_ON)
        status = (invocation->json ? print_json : print_lines)(invocation, words, number);
    return status == GO_ON ? EXIT_YES : status;
}

const Command words_command = {
    "words",
    "A",
    "List, count or sample the words of A.",
    "  $ reprove words '(ab|c)*' -n 4\n"
    "  \"\"\n"
    "  \"c\"\n"
    "  \"ab\"\n"
    "  \"cc\"\n",
    .operands = 1,
    .options =
        {
            [NUMBER] = {'n', "number", "COUNT", "how many to show (default: 10)"},
            [LENGTH] = {0, "length", "N", "only words of exactly N symbols"},
            [COUNT] = {0, "count", NULL, "print only how many there are"},
            [SAMPLE] = {0, "sample", NULL, "draw them at random, uniformly"},
            [SEED] = {0, "seed", "N", "which sample (default: 0)"},
        },
    .run = run,
};
