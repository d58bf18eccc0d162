/* Runs generated scanners on texts that touch unreadable pages, first on one side and then on the
 * other. DEFINE_RUN(prefix) makes run_prefix(path), which prints like scan_in_chunks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { ROOM = 1 << 16 };

static const char *load_guarded(const char *path, int at_end, size_t *length) {
    static char *pages;
    if (!pages) {
        pages = mmap(NULL, 3 * (size_t)ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (pages == MAP_FAILED || mprotect(pages + ROOM, ROOM, PROT_READ | PROT_WRITE) != 0)
            exit(2);
    }
    FILE *file = fopen(path, "rb");
    if (!file)
        exit(2);
    *length = fread(pages + ROOM, 1, ROOM, file);
    fclose(file);
    return memmove(at_end ? pages + 2 * (size_t)ROOM - *length : pages + ROOM, pages + ROOM,
                   *length);
}

#define DEFINE_RUN(prefix)                                                                         \
    static void run_##prefix(const char *path) {                                                   \
        for (int at_end = 0; at_end < 2; at_end++) {                                               \
            prefix##_scanner scanner;                                                              \
            prefix##_token token;                                                                  \
            size_t length, line, column;                                                           \
            const char *text = load_guarded(path, at_end, &length);                                \
            prefix##_start(&scanner, text, length);                                                \
            while (prefix##_next(&scanner, &token) > 0)                                            \
                if (at_end)                                                                        \
                    printf("%s %zu %zu\n", prefix##_rule_name(token.rule), token.start,            \
                           token.end);                                                             \
            if ((token.rule == 0) != (token.start == length))                                      \
                exit(3);                                                                           \
            prefix##_locate(&scanner, token.start, &line, &column);                                \
            if (at_end)                                                                            \
                printf("rest %zu %zu %zu\n", token.start, line, column);                           \
        }                                                                                          \
    }
