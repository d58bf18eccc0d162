/* The loop of a judge. See judge.h. */
#include "judge.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Words {
    char *line; /* which the items point into */
    Bytes *items;
    size_t count;
} Words;

/* Cuts off the first field. `rest` is NULL after the last. */
static char *next_field(char **rest) {
    char *field = *rest;
    if (!field)
        abort();
    char *end = field + strcspn(field, "\t\n");
    *rest = *end == '\t' ? end + 1 : NULL;
    *end = '\0';
    return field;
}

static int nibble(char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; }

static Bytes decode_in_place(char *field) {
    size_t length = strlen(field) / 2;
    for (size_t i = 0; i < length; i++)
        field[i] = (char)(nibble(field[2 * i]) * 16 + nibble(field[2 * i + 1]));
    field[length] = '\0';
    return (Bytes){field, length};
}

static void replace_words(Words *words, const char *fields) {
    free(words->line);
    free(words->items);
    size_t most = 1;
    for (const char *at = fields; at && *at; at++)
        most += *at == '\t';
    *words = (Words){fields ? strdup(fields) : NULL, calloc(most, sizeof(Bytes)), 0};
    if (!words->items)
        abort();
    for (char *rest = words->line; rest;)
        words->items[words->count++] = decode_in_place(next_field(&rest));
}

/* Prints spans as they are added. It remembers a place in the word, so that a run of matches in a
 * long word is counted once. */
struct Spans {
    const Request *request;
    Bytes word;
    size_t byte, symbol;
    size_t count, most;
    ptrdiff_t match_start, match_end;
};

static bool starts_symbol(const Spans *spans, size_t byte) {
    return spans->request->bytes || (spans->word.text[byte] & 0xC0) != 0x80;
}

static size_t symbols_before(Spans *spans, size_t byte) {
    while (spans->byte < byte)
        spans->symbol += starts_symbol(spans, spans->byte++);
    while (spans->byte > byte)
        spans->symbol -= starts_symbol(spans, --spans->byte);
    return spans->symbol;
}

void judge_add_span(Spans *spans, ptrdiff_t start, ptrdiff_t end) {
    if (spans->count == spans->most)
        return;
    if (spans->count++ == 0) {
        spans->match_start = start;
        spans->match_end = end;
    } else {
        putchar(',');
    }
    if (start < 0) {
        putchar('-');
        return;
    }
    printf("%zu-", symbols_before(spans, (size_t)start));
    printf("%zu", symbols_before(spans, (size_t)end));
}

static void print_first_match(const Request *request, Bytes word, size_t offset) {
    Spans spans = {.request = request, .word = word, .most = request->wants_spans ? SIZE_MAX : 0};
    size_t from = 0;
    while (from <= word.length &&
           (!starts_symbol(&spans, from) || symbols_before(&spans, from) < offset))
        from++;
    int verdict = from > word.length ? '0' : judge_match(request, word, from, &spans);
    if (spans.count == 0)
        putchar(verdict);
    if (request->wants_spans)
        putchar(' ');
}

static void print_every_match(const Request *request, Bytes word) {
    Spans spans = {.request = request, .word = word, .most = 1};
    char verdict;
    while ((verdict = judge_match(request, word, (size_t)spans.match_end, &spans)) == '1' &&
           spans.match_start < spans.match_end) {
        spans.count = 0;
        putchar(' ');
    }
    if (spans.count == 0 && verdict != '0')
        putchar(verdict);
}

static bool is_command(const Request *request, const char *name) {
    return strcmp(request->command, name) == 0;
}

static Extent extent_of(const Request *request) {
    if (is_command(request, "start") || is_command(request, "find-at"))
        return AT_START;
    return is_command(request, "search") || request->wants_spans ? ANYWHERE : WHOLE_WORD;
}

static void answer(Request *request, char *rest, const Words *words) {
    request->wants_spans = is_command(request, "find") || is_command(request, "find-at") ||
                           is_command(request, "every");
    request->extent = extent_of(request);
    request->flags = next_field(&rest);
    request->pattern = decode_in_place(next_field(&rest));
    size_t offset = rest ? strtoul(rest, NULL, 10) : 0;
    if (judge_compile(request)) {
        printf("ok\t");
        if (!is_command(request, "every"))
            for (size_t i = 0; i < words->count; i++)
                print_first_match(request, words->items[i], offset);
        else if (words->count > 0)
            print_every_match(request, words->items[0]);
        putchar('\n');
    }
    judge_release();
}

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    Request request = {.dialect = argv[1], .bytes = argc > 2};
    Words words = {0};
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; fflush(stdout)) {
        char *rest = line;
        request.command = next_field(&rest);
        if (strcmp(request.command, "words") == 0) {
            replace_words(&words, rest);
            puts("ok\t");
        } else {
            answer(&request, rest, &words);
        }
    }
    free(line);
    free(words.line);
    free(words.items);
    return 0;
}
