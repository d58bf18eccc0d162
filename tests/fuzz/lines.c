/* Searching a text of near misses, in chunks, must select the lines that the matcher accepts. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum { WORDS = 6, PIECES = 120, LONGEST_WORD = 100 };

typedef struct Selection {
    bool has[PIECES + 2]; /* by line number */
} Selection;

static bool select_line(void *user, const rp_line *line) {
    PROMISE(line->number <= PIECES + 1);
    ((Selection *)user)->has[line->number] = true;
    return true;
}

static void add_words(Trial *t, const rp_language *language, Bytes words[WORDS]) {
    rp_words *listing;
    const rp_word *word;
    if (!succeeds(t, rp_words_new(t->context, language, NULL, &t->plain, &listing)))
        return;
    for (int i = 0; i < 2 * WORDS && succeeds(t, rp_words_next(listing, &word)) && word; i++)
        if (word->length <= LONGEST_WORD && !memchr(word->text, '\n', word->length)) {
            words[i % WORDS].length = 0;
            append(&words[i % WORDS], word->text, word->length);
        }
}

static Bytes make_text(Trial *t, const rp_language *language) {
    static const char *const fillers[] = {"a", "b", "c", "A", " ", "é", "\r", "0123456789 xyz"};
    Bytes words[WORDS] = {{0}};
    Bytes text = {0};
    add_words(t, language, words);
    for (unsigned i = roll(t, PIECES); i > 0; i--) {
        const char *filler = roll(t, 2) ? "\n" : fillers[roll(t, sizeof fillers / sizeof *fillers)];
        Bytes word = words[roll(t, WORDS)];
        if (word.length > 0 && roll(t, 4) == 0 && (unsigned char)word.data[word.length - 1] < 0x80)
            word.length--;
        append(&text, word.data, roll(t, 2) ? word.length : 0);
        append(&text, filler, strlen(filler));
    }
    append(&text, "\n", 1);
    for (int i = 0; i < WORDS; i++)
        free(words[i].data);
    return text;
}

static void compare_lines(Trial *t, const rp_language *language, Bytes text) {
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    Selection selection = {{false}};
    rp_grep *grep;
    rp_matcher *matcher;
    uint64_t count;
    /* Otherwise a line with a match need not be a word of the language. */
    bool searches = t->syntax.search && !t->plain.alphabet && t->syntax.dialect != RP_DIALECT_MATH;
    how.whole_line = !searches || roll(t, 4) == 0;
    how.invert = roll(t, 4) == 0;
    how.select = roll(t, 2) ? select_line : NULL;
    how.user = &selection;
    if (!succeeds(t, rp_grep_new(t->context, &language, 1, &how, &t->plain, &grep)) ||
        !finishes(t, rp_matcher_new(t->context, language, &t->plain, &matcher)))
        return;
    for (size_t at = 0, size; at < text.length; at += size) {
        size = roll(t, 2) ? text.length - at : 1 + roll(t, (unsigned)(text.length - at));
        /* A copy, so that reading beyond the chunk is noticed. */
        char *chunk = malloc(size);
        PROMISE(chunk);
        rp_status status = rp_grep_feed(grep, memcpy(chunk, text.data + at, size), size);
        free(chunk);
        if (!finishes(t, status))
            return;
    }
    if (!finishes(t, rp_grep_finish(grep, &count)))
        return;
    for (size_t at = 0, number = 1, length; at < text.length; at += length + 1, number++) {
        bool matches;
        length = (size_t)((char *)memchr(text.data + at, '\n', text.length - at) - text.data) - at;
        if (!finishes(t, rp_matcher_test(matcher, text.data + at, length, &matches)))
            return;
        PROMISE(!how.select || selection.has[number] == (matches != how.invert));
        count -= matches != how.invert;
    }
    PROMISE(count == 0);
}

void search_lines(Trial *t, const rp_language *language) {
    Bytes text = make_text(t, language);
    compare_lines(t, language, text);
    free(text.data);
}
