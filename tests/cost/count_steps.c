/* PCRE2's steps without its optimisations, as a judge of cost.
 *
 * Each line of input is a letter and then bytes in hexadecimal. P gives a pattern, and J one whose
 * $ and \u are JavaScript's. T gives a text, and is answered with the steps of a search in it: one
 * for each item that is tried, and one for each byte that is passed. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_STEPS = 3000000, LONGEST = 1 << 20 };

typedef struct Count {
    size_t steps, position;
} Count;

static int count_item(pcre2_callout_block *block, void *user) {
    Count *count = user;
    count->steps++;
    if (block->current_position > count->position)
        count->steps += block->current_position - count->position;
    count->position = block->current_position;
    return count->steps > MOST_STEPS ? PCRE2_ERROR_CALLOUT : 0;
}

static size_t decode(const char *digits, unsigned char *bytes) {
    size_t length = 0;
    for (; digits[0] && digits[1]; digits += 2)
        bytes[length++] = (unsigned char)strtoul((char[]){digits[0], digits[1], 0}, NULL, 16);
    return length;
}

int main(void) {
    static char line[2 * LONGEST];
    static unsigned char bytes[LONGEST];
    pcre2_code *code = NULL;
    pcre2_match_data *match = pcre2_match_data_create(1, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    while (fgets(line, sizeof line, stdin)) {
        size_t length = decode(line + 1, bytes);
        int error;
        size_t offset;
        if (line[0] == 'T') {
            Count count = {0};
            pcre2_set_callout(context, count_item, &count);
            if (!code)
                return 1;
            pcre2_match(code, bytes, length, 0, 0, match, context);
            printf("%zu\n", count.steps);
            continue;
        }
        pcre2_code_free(code);
        code = pcre2_compile(bytes, length,
                             PCRE2_UTF | PCRE2_AUTO_CALLOUT | PCRE2_NO_AUTO_POSSESS |
                                 PCRE2_NO_DOTSTAR_ANCHOR | PCRE2_NO_START_OPTIMIZE |
                                 (line[0] == 'J' ? PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_BSUX : 0),
                             &error, &offset, NULL);
    }
    pcre2_code_free(code);
    pcre2_match_data_free(match);
    pcre2_match_context_free(context);
    return 0;
}
