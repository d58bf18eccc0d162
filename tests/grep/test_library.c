/* The search against rp_matcher, line by line: with every width of vector, with caches so small
 * that they are forgotten at each step, and with the text cut anywhere. */
#include "engine/fixture.h"

#include "base/utf8.h"
#include "grep/grep.h"

enum { LONGEST_TEXT = 40000 };

typedef struct Trial {
    char text[LONGEST_TEXT + 512];
    size_t length;
    bool is_selected[LONGEST_TEXT + 512]; /* at the start of each line */
    uint64_t count, seen, last_number;
} Trial;

/* Each with what it is read as. No piece can finish a character that another has started. */
static const char *const odd_pieces[][2] = {{"é", "é"},
                                            {"É", "É"},
                                            {"ж", "ж"},
                                            {"€", "€"},
                                            {"😀", "😀"},
                                            {"\u212A", "\u212A"},
                                            {"\r", "\r"},
                                            {"\xFF", "\uFFFD"},
                                            {"\xC3", "\uFFFD"},
                                            {"\xE2\x82", "\uFFFD"},
                                            {"\xF0\x9F\x98", "\uFFFD"},
                                            {"\xC0\x80", "\uFFFD\uFFFD"},
                                            {"\xED\xA0\x80", "\uFFFD\uFFFD\uFFFD"},
                                            {"\xF4\x90", "\uFFFD\uFFFD"},
                                            {"needle", "needle"},
                                            {"NeedLe", "NeedLe"},
                                            {"k07", "k07"}};

/* Makes a text in which a and b are more or less rare, and asks the matcher about each line. */
static void make_trial(Trial *trial, uint64_t *seed, rp_matcher *matcher, bool invert, bool bytes) {
    static char line[4 * LONGEST_TEXT];
    size_t wanted = random_below(seed, random_below(seed, 3) ? 3000 : LONGEST_TEXT);
    uint32_t usual_line = (uint32_t[]){2, 8, 40, 5000}[random_below(seed, 4)];
    uint32_t rarity = (uint32_t[]){1, 3, 400}[random_below(seed, 3)];
    memset(trial, 0, sizeof *trial);
    while (trial->length < wanted) {
        size_t start = trial->length;
        size_t length = 0;
        while (trial->length < wanted && random_below(seed, usual_line) > 0) {
            char plain[] = {(random_below(seed, rarity) ? " \0" : "ab")[random_below(seed, 2)], 0};
            const char *const *piece = random_below(seed, 8 * rarity)
                                           ? (const char *const[]){plain, plain}
                                           : odd_pieces[random_below(seed, COUNT_OF(odd_pieces))];
            size_t size = strlen(piece[0] + 1) + 1;
            memcpy(trial->text + trial->length, piece[0], size);
            trial->length += size;
            size = strlen(piece[!bytes] + 1) + 1;
            memcpy(line + length, piece[!bytes], size);
            length += size;
        }
        bool matches;
        assert_int_equal(rp_matcher_test(matcher, line, length, &matches), RP_OK);
        trial->is_selected[start] = matches != invert;
        trial->count += matches != invert;
        if (trial->length < wanted || length == 0 || random_below(seed, 2))
            trial->text[trial->length++] = '\n';
    }
}

typedef struct Reader {
    Trial *trial;
    size_t counted;
    uint64_t lines;
} Reader;

static bool check_line(void *user, const rp_line *line) {
    Reader *reader = user;
    Trial *trial = reader->trial;
    assert_true(line->offset >= reader->counted && trial->is_selected[line->offset]);
    for (; reader->counted < line->offset; reader->counted++)
        reader->lines += trial->text[reader->counted] == '\n';
    assert_int_equal(line->number, reader->lines + 1);
    assert_true(line->number > trial->last_number);
    trial->last_number = line->number;
    const char *start = trial->text + line->offset;
    const char *end = memchr(start, '\n', trial->length - line->offset);
    assert_int_equal(line->earlier + line->length,
                     (end ? end : trial->text + trial->length) - start);
    assert_memory_equal(line->text, start + line->earlier, line->length);
    trial->seen++;
    return true;
}

/* Each chunk is a block of its own, so that a sanitizer sees any reading outside it. */
static void feed_in_chunks(rp_context *context, rp_grep *grep, const Trial *trial, uint64_t *seed) {
    uint32_t longest = (uint32_t[]){3, 700, 6000, 1 << 20}[random_below(seed, 4)];
    for (size_t at = 0, length; at < trial->length; at += length) {
        length = 1 + random_below(seed, longest);
        length = length < trial->length - at ? length : trial->length - at;
        char *chunk = malloc(length + (length == 0));
        assert_non_null(chunk);
        memcpy(chunk, trial->text + at, length);
        OK(context, rp_grep_feed(grep, chunk, length));
        free(chunk);
    }
}

static void compare(rp_context *context, const char *text, rp_format format, rp_syntax syntax,
                    uint64_t *seed) {
    static Trial trial;
    Reader reader;
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    how.whole_line = random_below(seed, 4) == 0;
    how.invert = random_below(seed, 3) == 0;
    how.select = random_below(seed, 3) ? check_line : NULL;
    how.user = &reader;
    rp_language *language;
    rp_language *judged;
    rp_matcher *matcher;
    rp_grep *grep;
    OK(context, rp_read(context, text, strlen(text), format, &syntax, &language));
    syntax.search = !how.whole_line;
    OK(context, rp_read(context, text, strlen(text), format, &syntax, &judged));
    rp_options everything = RP_OPTIONS_INIT;
    everything.alphabet = "\\s\\S";
    everything.alphabet_length = strlen(everything.alphabet);
    OK(context, rp_matcher_new(context, judged, &everything, &matcher));
    OK(context, rp_grep_new(context, (const rp_language *[]){language}, 1, &how, NULL, &grep));
    grep->vectors = (Vectors)random_below(seed, rp_widest_vectors() + 1);
    grep->knows_vectors = true;
    if (random_below(seed, 4) == 0) {
        grep->dfa.cache_size = (size_t[]){0, 2000, 20000}[random_below(seed, 3)];
        grep->dfa.inherited_size = 0;
    }
    for (int texts = 0; texts < 2; texts++) {
        uint64_t count;
        make_trial(&trial, seed, matcher, how.invert, syntax.bytes);
        reader = (Reader){&trial, 0, 0};
        feed_in_chunks(context, grep, &trial, seed);
        OK(context, rp_grep_finish(grep, &count));
        if (count != trial.count || (how.select && trial.seen != count))
            fail_msg("%s: %d lines instead of %d", text, (int)count, (int)trial.count);
    }
    rp_grep_free(grep);
    rp_matcher_free(matcher);
    rp_language_free(language);
    rp_language_free(judged);
}

static void random_expressions(void **state) {
    uint64_t seed = 1;
    rp_syntax syntax = RP_SYNTAX_INIT;
    syntax.boolean = true;
    for (int round = 0; round < rounds(500); round++) {
        char text[LONGEST_PATTERN];
        Expression expression = random_expression(&seed, 1 + round % 12);
        spell(&expression, text);
        compare(*state, text, RP_FORMAT_LIST, syntax, &seed);
    }
}

/* Sequences of these give the filter most of its cases. */
static void random_needles(void **state) {
    static const char *const parts[] = {"a",         "b",      "ab",      " ",      "\\0",
                                        "é",         "ж",      "[éж]",    "[€😀]",   "[aé]",
                                        "\\x{FFFD}", "needle", "k\\d\\d", "a+",     "b{2}",
                                        "a{2,3}",    " {34}",  "b?",      ".",      "..",
                                        ".*",        "\\b",    "^",       "$",      "(?:a|needle)",
                                        "(?:ab)+",   "(?:é|)", "(?=.*b)", "(?!a)",  "(?<=a)",
                                        "(?<!b)",    "|",      "\\p{Lu}", "[^ \\0]"};
    uint64_t seed = 2;
    for (int round = 0; round < rounds(700); round++) {
        char text[200] = "(?:)";
        rp_syntax syntax = RP_SYNTAX_INIT;
        syntax.ignore_case = round % 3 == 0;
        for (uint32_t left = 1 + random_below(&seed, 4); left > 0; left--)
            (void)snprintf(text + strlen(text), 32, "%s",
                           parts[random_below(&seed, COUNT_OF(parts))]);
        syntax.bytes = round % 5 == 0 && !strstr(text, "FFFD") && !strstr(text, "Lu");
        compare(*state, text, RP_FORMAT_LIST, syntax, &seed);
    }
}

static void lists_and_automata(void **state) {
    static const char *const parts[] = {"a", "b", "é", "needle", " ", "\uFFFD", "k", "b+"};
    uint64_t seed = 3;
    for (int round = 0; round < rounds(120); round++) {
        char text[4000] = "";
        rp_syntax syntax = RP_SYNTAX_INIT;
        syntax.ignore_case = round % 3 == 0;
        for (uint32_t words = 1 + random_below(&seed, round % 2 ? 9 : 80); words > 0; words--)
            for (uint32_t left = 2 + random_below(&seed, 4); left > 0; left--)
                (void)snprintf(text + strlen(text), 16, left > 1 ? "%s" : "%s\n",
                               parts[random_below(&seed, COUNT_OF(parts) - (round % 5 > 0))]);
        compare(*state, text, RP_FORMAT_LIST, syntax, &seed);
        if (round % 4 == 0)
            compare(*state, "0 1 a\n1 0 <eps>\n1 2 é\n1 3 b\n3 2 b\n2\n", RP_FORMAT_ATT, syntax,
                    &seed);
    }
}

/* One endless line, in which nearly every byte leads to a new state and a new term. */
static void memory_stays_bounded(void **state) {
    static char chunk[1 << 14];
    rp_context *context = *state;
    const rp_language *language = pattern(context, "^~((?s).*a[ab]{40}c)$");
    uint64_t seed = 4;
    uint64_t count;
    rp_grep *grep;
    rp_context_set_limits(context, 4 << 20, 0);
    OK(context, rp_grep_new(context, &language, 1, NULL, NULL, &grep));
    for (int line = 0; line < 2; line++) {
        for (int round = 0; round < 2; round++) {
            for (size_t at = 0; at < sizeof chunk; at++)
                chunk[at] = "ab"[random_below(&seed, 2)];
            chunk[sizeof chunk - 41] = "ab"[line];
            OK(context, rp_grep_feed(grep, chunk, sizeof chunk));
        }
        OK(context, rp_grep_feed(grep, "c", 1));
        OK(context, rp_grep_finish(grep, &count));
        assert_int_equal(count, line);
    }
    assert_ptr_not_equal(grep->dfa.lazy.terms, &grep->question.terms);
}

static bool stop(void *user, const rp_line *line) {
    *(uint64_t *)user += line->number;
    return false;
}

static void stopping_ends_one_text(void **state) {
    const rp_language *language = pattern(*state, "a");
    uint64_t numbers = 0;
    uint64_t count;
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    how.select = stop;
    how.user = &numbers;
    rp_grep *grep;
    assert_int_equal(rp_grep_new(*state, &language, 0, &how, NULL, &grep), RP_ERROR_USAGE);
    OK(*state, rp_grep_new(*state, &language, 1, &how, NULL, &grep));
    for (uint64_t texts = 1; texts <= 2; texts++) {
        OK(*state, rp_grep_feed(grep, "b\na\na\na", 7));
        OK(*state, rp_grep_feed(grep, "\na", 2));
        OK(*state, rp_grep_finish(grep, &count));
        assert_int_equal(count, 1);
        assert_int_equal(numbers, 2 * texts);
    }
}

static rp_status search(rp_context *context, void *user) {
    static const char line[] = "plain words, then é and the needle\n";
    const char *list = user;
    char text[80 * (sizeof line - 1)];
    rp_options options = RP_OPTIONS_INIT;
    rp_language *language;
    rp_grep *grep;
    uint64_t count;
    options.alphabet = list[0] == 'x' ? "a-z" : NULL;
    options.alphabet_length = options.alphabet ? 3 : 0;
    for (size_t at = 0; at < sizeof text; at++)
        text[at] = line[at % (sizeof line - 1)];
    STEP(rp_read(context, list, strlen(list), RP_FORMAT_LIST, NULL, &language));
    STEP(rp_grep_new(context, (const rp_language *[]){language}, 1, NULL, &options, &grep));
    grep->dfa.cache_size = list[0] == 'x' ? 1 << 20 : 9000;
    grep->dfa.inherited_size = 0;
    STEP(rp_grep_feed(grep, text, sizeof text - 1));
    STEP(rp_grep_finish(grep, &count));
    assert_int_equal(count, 80);
    return RP_OK;
}

static void faults_are_survived(void **state) {
    char list[1000] = "xy+\nneedle\n";
    (void)state;
    for (int i = 0; i < 60; i++)
        (void)snprintf(list + strlen(list), 16, "%c%c%s\n", 'a' + i % 26, 'a' + i / 26,
                       i % 9 ? "q" : "+q");
    exercise_faults(search, list);
    exercise_faults(search, "\\bneedle$");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ENGINE_TEST(random_expressions),     ENGINE_TEST(random_needles),
        ENGINE_TEST(lists_and_automata),     ENGINE_TEST(memory_stays_bounded),
        ENGINE_TEST(stopping_ends_one_text), ENGINE_TEST(faults_are_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
