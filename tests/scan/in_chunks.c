/* scan_in_chunks RULES FILE...: scans each file in chunks of random sizes, asking for random
 * numbers of tokens. Prints "name start end" for each token, then "rest offset line column". */
#include <inttypes.h>
#include <reprove.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char contents[1 << 16];

static size_t load(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        exit(2);
    size_t length = fread(contents, 1, sizeof contents, file);
    fclose(file);
    return length;
}

static void require(rp_context *context, rp_status status) {
    if (status != RP_OK) {
        fprintf(stderr, "%s\n", rp_last_error(context)->message);
        exit(2);
    }
}

static size_t random_size(void) {
    static const size_t bounds[] = {2, 2, 5, 20, 300};
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(seed >> 40) % bounds[(seed >> 33) % 5];
}

static void scan(rp_context *context, const rp_rules *rules, size_t length) {
    rp_scanner *scanner;
    const rp_tokens *tokens;
    size_t fed = 0;
    require(context, rp_scanner_new(context, rules, NULL, NULL, &scanner));
    do {
        size_t most = random_size();
        require(context, rp_scanner_next(scanner, most, &tokens));
        if (most > 0 && tokens->count > most)
            exit(3);
        for (const rp_token *t = tokens->items; t < tokens->items + tokens->count; t++) {
            if (memcmp(t->text, contents + t->start, (size_t)(t->end - t->start)) != 0)
                exit(3);
            printf("%s %" PRIu64 " %" PRIu64 "\n", rp_rules_name(rules, t->rule), t->start, t->end);
        }
        /* Sometimes it is fed before it asks. */
        if (tokens->state == RP_SCAN_NEEDS_INPUT ||
            (tokens->state == RP_SCAN_GOING && fed < length && random_size() == 1)) {
            size_t size = random_size();
            size = size < length - fed ? size : length - fed;
            require(context, rp_scanner_feed(scanner, contents + fed, size, fed == length));
            fed += size;
        }
    } while (tokens->state != RP_SCAN_DONE && tokens->state != RP_SCAN_STUCK);
    printf("rest %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", tokens->offset, tokens->line,
           tokens->column);
    rp_scanner_free(scanner);
}

int main(int argc, char **argv) {
    rp_context *context;
    rp_rules *rules;
    if (argc < 2 || rp_context_new(NULL, &context) != RP_OK)
        return 2;
    rp_format format = strstr(argv[1], ".rules") ? RP_FORMAT_RULES : RP_FORMAT_FLEX;
    size_t length = load(argv[1]);
    require(context, rp_rules_read(context, contents, length, format, NULL, &rules));
    for (int i = 2; i < argc; i++)
        scan(context, rules, load(argv[i]));
    rp_context_free(context);
    return 0;
}
