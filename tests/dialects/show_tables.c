/* Shows what alphabet/unicode.h gives, for test_tables.py. It is spoken to as a judge is, and a
 * request is a command, three numbers and a name. The answer lists ranges, strings, or a set with
 * its version, each as numbers joined by hyphens. */
#include "alphabet/unicode.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Query {
    String command, name;
    uint32_t numbers[3];
} Query;

static Query read_query(char *line) {
    Query query = {.command = {line, strcspn(line, "\t\n")}};
    char *rest = line + query.command.length;
    for (size_t i = 0; i < 3; i++)
        query.numbers[i] = (uint32_t)strtoul(rest, &rest, 10);
    rest += *rest == '\t';
    query.name = (String){rest, strcspn(rest, "\n")};
    return query;
}

static uint32_t named_set(Query query) {
    Engine engine = (Engine)query.numbers[0];
    if (rp_string_is(query.command, "find"))
        return rp_unicode_find(engine, (PropertyKind)query.numbers[1], query.name);
    if (engine == IN_JAVA)
        return rp_unicode_java_property(query.name, query.numbers[1], query.numbers[2]);
    return rp_unicode_property(engine, query.name);
}

static bool add_members(Pool *pool, Ranges *ranges, Query query) {
    rp_range range = {query.numbers[1], query.numbers[2]};
    if (rp_string_is(query.command, "cases"))
        return rp_unicode_add_cases(pool, ranges, range, (CaseRule)query.numbers[0]);
    if (rp_string_is(query.command, "java-range"))
        return rp_unicode_add_java_range(pool, ranges, range);
    return rp_unicode_add(pool, ranges, query.numbers[0], (UnicodeVersion)query.numbers[1]);
}

static void show_members(rp_context *context, Query query) {
    Pool pool;
    rp_pool_init(&pool, context);
    Ranges ranges = {0};
    if (!add_members(&pool, &ranges, query))
        abort();
    RangeSet set = rp_ranges_normalise(&ranges);
    for (uint32_t i = 0; i < set.count; i++)
        printf("%u-%u ", set.items[i].first, set.items[i].last);
    rp_pool_release(&pool);
}

static void show_emoji(String name) {
    EmojiReader reader;
    for (bool is_known = rp_unicode_open_emoji(name, &reader);
         is_known && rp_unicode_next_emoji(&reader);)
        for (uint32_t i = 0; i < reader.length; i++)
            printf("%u%c", reader.symbols[i], i + 1 < reader.length ? '-' : ' ');
}

static void show_long_foldings(void) {
    for (size_t i = 0; i < LONG_FOLDING_COUNT; i++) {
        LongFolding folding = rp_unicode_long_foldings[i];
        printf(" %u", folding.symbol);
        for (size_t j = 0; j < folding.length; j++)
            printf("-%u", folding.folded[j]);
    }
}

static void show(rp_context *context, Query query) {
    if (rp_string_is(query.command, "find") || rp_string_is(query.command, "property")) {
        uint32_t set = named_set(query);
        if (set != NONE)
            printf("%u-%u", set, (unsigned)rp_unicode_version((Engine)query.numbers[0]));
    } else if (rp_string_is(query.command, "emoji")) {
        show_emoji(query.name);
    } else if (rp_string_is(query.command, "long-foldings")) {
        show_long_foldings();
    } else if (!rp_string_is(query.command, "words")) {
        show_members(context, query);
    }
}

int main(void) {
    rp_context *context;
    if (rp_context_new(NULL, &context) != RP_OK)
        return 1;
    for (char line[1000]; fgets(line, sizeof line, stdin); fflush(stdout)) {
        printf("ok\t");
        show(context, read_query(line));
        putchar('\n');
    }
    rp_context_free(context);
    return 0;
}
