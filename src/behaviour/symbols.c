/* The alphabet is cut into letters by the program's sets. A set of units cuts it in two more ways:
 * by the first half of a character, and by the second. */
#include "behaviour/symbols.h"

#include "alphabet/units.h"
#include "base/sort.h"
#include "question/word.h"

/* Appends the characters whose first unit, or whose second, is in the set. */
static bool add_paired(Pool *pool, Ranges *paired, RangeSet units, bool by_second) {
    rp_range half = by_second ? (rp_range){FIRST_LOW_UNIT, LAST_SURROGATE}
                              : (rp_range){FIRST_SURROGATE, FIRST_LOW_UNIT - 1};
    for (uint32_t i = 0; i < units.count; i++) {
        uint32_t first = units.items[i].first > half.first ? units.items[i].first : half.first;
        uint32_t last = units.items[i].last < half.last ? units.items[i].last : half.last;
        if (first > last || (first == half.first && last == half.last && by_second))
            continue;
        if (!by_second)
            TRY(rp_ranges_add(pool, paired, rp_join_units(first, FIRST_LOW_UNIT),
                              rp_join_units(last, LAST_SURROGATE)));
        for (uint32_t high = FIRST_SURROGATE; by_second && high < FIRST_LOW_UNIT; high++)
            TRY(rp_ranges_add(pool, paired, rp_join_units(high, first), rp_join_units(high, last)));
    }
    return rp_tick(pool->context, units.count + paired->count);
}

static bool gather_classes(Pool *pool, const SetTable *sets, bool has_units, SetTable *classes) {
    static const rp_range all_paired = {FIRST_PAIRED, LAST_CODE_POINT};
    Ranges paired = {0};
    uint32_t id;
    TRY(!has_units || rp_sets_add(pool, classes, (RangeSet){&all_paired, 1}, &id));
    for (uint32_t i = 0; i < rp_sets_count(sets); i++) {
        RangeSet set = rp_sets_get(sets, i);
        TRY(rp_sets_add(pool, classes, set, &id));
        for (unsigned by_second = 0; has_units && by_second < 2; by_second++) {
            paired.count = 0;
            TRY(add_paired(pool, &paired, set, by_second) &&
                rp_sets_add(pool, classes, rp_ranges_normalise(&paired), &id));
        }
    }
    return true;
}

static bool list_by_cost(Question *cut, Pool *pool, Span *symbols) {
    uint32_t count = cut->letters.count;
    uint64_t *by_cost;
    uint32_t *items;
    TRY(rp_question_rate_letters(cut) && NEW(&cut->pool, by_cost, count) &&
        NEW(pool, items, count));
    for (uint32_t letter = 0; letter < count; letter++)
        by_cost[letter] = rp_pair(cut->letter_costs[letter], cut->best_symbols[letter]);
    rp_sort_wide(by_cost, count);
    for (uint32_t i = 0; i < count; i++)
        items[i] = rp_low(by_cost[i]);
    *symbols = (Span){items, count};
    return true;
}

bool rp_symbols_to_try(const Conditions *conditions, const Question *question, Span *symbols) {
    Pool *pool = conditions->pool;
    SetTable classes = {0};
    Question cut;
    TRY(gather_classes(pool, &conditions->program->sets, conditions->has_units, &classes));
    bool ok = rp_question_open_over(&cut, pool->context, rp_question_alphabet(question), &classes);
    cut.bytes = question->bytes;
    ok = ok && list_by_cost(&cut, pool, symbols);
    rp_question_close(&cut);
    return ok;
}
