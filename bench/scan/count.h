/* What the peers' scanners share. re2c's maps its input, as the generated scanner's main does. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum { COMMENT, LINE_COMMENT, KEYWORD, NAME, NUMBER, STRING, CHARACTER, SPACE, OPERATOR, OTHER };

static unsigned long long counts[OTHER + 1];

/* A page of zeros follows the text, as a sentinel. */
static inline const unsigned char *map_file(const char *path, size_t *length) {
    struct stat about;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0 || fstat(descriptor, &about) != 0)
        return NULL;
    *length = (size_t)about.st_size;
    void *room = mmap(NULL, *length + 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    void *text = mmap(room, *length, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0);
    return text == MAP_FAILED ? NULL : text;
}

static inline int print_counts(void) {
    static const char *const names[] = {"COMMENT", "LINE_COMMENT", "KEYWORD", "NAME",     "NUMBER",
                                        "STRING",  "CHARACTER",    "SPACE",   "OPERATOR", "OTHER"};
    for (int rule = 0; rule <= OTHER; rule++)
        printf("%s\t%llu\n", names[rule], counts[rule]);
    return 0;
}
