/* The loop of a judge. See judge.h. */
#include "judge.h"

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

static void give_verdicts(Request *request, char *rest, const Words *words) {
    request->search = strcmp(request->command, "search") == 0;
    request->flags = next_field(&rest);
    request->pattern = decode_in_place(next_field(&rest));
    if (judge_compile(request)) {
        printf("ok\t");
        for (size_t i = 0; i < words->count; i++)
            putchar(judge_verdict(request, words->items[i]));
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
            give_verdicts(&request, rest, &words);
        }
    }
    free(line);
    free(words.line);
    free(words.items);
    return 0;
}
