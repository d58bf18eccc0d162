/* Runs each target on its kept inputs, with every choice of options, without libFuzzer. */
#include "fuzz.h"

#include <glob.h>
#include <stdio.h>

enum { OPTION_CHOICES = 64, LONGEST_INPUT = 1 << 14 };

static unsigned replay(const Target *target, const char *path) {
    uint8_t data[LONGEST_INPUT];
    FILE *file = fopen(path, "rb");
    PROMISE(file);
    size_t size = fread(data, 1, sizeof data, file);
    PROMISE(size > 0 && feof(file) && fclose(file) == 0);
    (void)fprintf(stderr, "\n%s, with first byte", path);
    unsigned certified = 0;
    for (int i = 0; i < OPTION_CHOICES; i++, data[0]++) {
        (void)fprintf(stderr, " %d", data[0]);
        certified += run_target(target, data, size);
    }
    return certified;
}

int main(void) {
    for (const Target *target = targets; target->name; target++) {
        char pattern[64];
        glob_t found;
        unsigned certified = 0;
        (void)snprintf(pattern, sizeof pattern, "inputs/%s/*", target->name);
        PROMISE(glob(pattern, 0, NULL, &found) == 0);
        for (size_t i = 0; i < found.gl_pathc; i++)
            certified += replay(target, found.gl_pathv[i]);
        globfree(&found);
#ifdef REPROVE_LIBC_ONLY
        if (target->variant == RP_FORMAT_JFLAP || target->variant == RP_FORMAT_JSON ||
            target->variant == RP_FORMAT_YAML || target->variant == RP_FORMAT_CSV)
            continue;
#endif
        /* Otherwise the inputs never get past the parser, and test little. */
        PROMISE(certified > 0);
    }
    return 0;
}
