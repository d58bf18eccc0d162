/* The case variants of characters, by following the cycles in the generated tables. */
#include "alphabet/unicode_tables.h"

static CaseRun run_at(uint32_t place) { return rp_unicode_case_runs[rp_unicode_case_lists[place]]; }

/* The place of the first run in a list that does not end before the symbol. */
static uint32_t first_run(uint32_t list, uint32_t symbol) {
    uint32_t low = rp_unicode_case_starts[list];
    for (uint32_t high = rp_unicode_case_starts[list + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (run_at(middle).last < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Appends the next variant of each member of the range. */
static bool add_next_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule) {
    for (uint32_t place = first_run(rule, range.first);
         place < rp_unicode_case_starts[rule + 1] && run_at(place).first <= range.last; place++) {
        CaseRun run = run_at(place);
        uint32_t first = (run.first > range.first ? run.first : range.first) + (uint32_t)run.shift;
        uint32_t last = (run.last < range.last ? run.last : range.last) + (uint32_t)run.shift;
        if (run.shift == 0) {
            first -= (first - run.first) % 2;
            last += (run.last - last) % 2;
        }
        /* What falls back into the range is followed from there. */
        if (first < range.first || last > range.last)
            TRY(PUSH(pool, *ranges, (rp_range){first, last}));
    }
    return true;
}

bool rp_unicode_add_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule) {
    uint32_t done = ranges->count;
    TRY(PUSH(pool, *ranges, range));
    for (unsigned step = 1; step < MOST_CASE_VARIANTS; step++)
        for (uint32_t end = ranges->count; done < end; done++)
            TRY(add_next_cases(pool, ranges, ranges->items[done], rule));
    return true;
}

static uint32_t image(uint32_t map, uint32_t symbol) {
    uint32_t place = first_run(map, symbol);
    if (place == rp_unicode_case_starts[map + 1])
        return symbol;
    CaseRun run = run_at(place);
    bool is_between = (run.shift == 1 || run.shift == -1) && (symbol - run.first) % 2 == 1;
    return symbol < run.first || is_between ? symbol : symbol + (uint32_t)run.shift;
}

static bool is_within(rp_range range, uint32_t symbol) {
    return symbol >= range.first && symbol <= range.last;
}

bool rp_unicode_add_java_range(Pool *pool, Ranges *ranges, rp_range range) {
    TRY(PUSH(pool, *ranges, range));
    for (uint32_t place = rp_unicode_case_starts[CASE_JAVA];
         place < rp_unicode_case_starts[CASE_JAVA + 1]; place++)
        for (uint32_t symbol = run_at(place).first; symbol <= run_at(place).last; symbol++)
            if (!is_within(range, symbol) && (is_within(range, image(MAP_JAVA_UPPER, symbol)) ||
                                              is_within(range, image(MAP_JAVA_FOLD, symbol))))
                TRY(rp_ranges_add(pool, ranges, symbol, symbol));
    return true;
}
