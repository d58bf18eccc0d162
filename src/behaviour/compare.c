/* Whether two patterns behave alike.
 *
 * Both go into one program. They differ if a text meets one of these conditions: just one of them
 * succeeds; or both do, and leave some tag in different places. The interpreter then has to see the
 * difference for itself.
 *
 * Searches from every offset agree exactly if the attempts at every single character do. So the
 * search's own loop, which would multiply the cases, is left out unless \G can tell. */
#include "base/sort.h"
#include "behaviour/behaviour.h"
#include "behaviour/satisfy.h"
#include "behaviour/units.h"
#include "question/word.h"

typedef struct Comparer {
    Pool pool;
    Comparing asked;
    uint64_t most_work;
    const Shape *shapes[2];
    Program program;
    uint32_t entries[2];
    Question letters;
    Conditions conditions;
    Wishes wishes;
} Comparer;

/* ---- The program ---- */

static bool has_search_start(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_ANCHOR && part->anchor == ANCHOR_SEARCH_START)
            return true;
    }
    return false;
}

static bool compile(Comparer *c) {
    const Task *tasks = c->asked.tasks;
    c->wishes.any_offset = tasks[0].reach == REACH_SEARCH && tasks[1].reach == REACH_SEARCH;
    c->wishes.over_units = tasks[0].pattern->over_units || tasks[1].pattern->over_units;
    Compiling how = {c->asked.with_groups ? TAG_GROUPS : TAG_MATCH,
                     c->wishes.any_offset && !has_search_start(tasks[0].pattern) &&
                         !has_search_start(tasks[1].pattern)};
    c->program.pool = &c->pool;
    for (unsigned side = 0; side < 2; side++)
        TRY(rp_program_add(&c->program, tasks[side], c->shapes[side], how, &c->entries[side]));
    return rp_program_merge(&c->program, c->entries, 2);
}

/* ---- The symbols to try ---- */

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

static bool gather_classes(Comparer *c, SetTable *classes) {
    static const rp_range all_paired = {FIRST_PAIRED, LAST_CODE_POINT};
    Ranges paired = {0};
    uint32_t id;
    TRY(!c->wishes.over_units || rp_sets_add(&c->pool, classes, (RangeSet){&all_paired, 1}, &id));
    for (uint32_t i = 0; i < rp_sets_count(&c->program.sets); i++) {
        RangeSet set = rp_sets_get(&c->program.sets, i);
        TRY(rp_sets_add(&c->pool, classes, set, &id));
        for (unsigned by_second = 0; c->wishes.over_units && by_second < 2; by_second++) {
            paired.count = 0;
            TRY(add_paired(&c->pool, &paired, set, by_second) &&
                rp_sets_add(&c->pool, classes, rp_ranges_normalise(&paired), &id));
        }
    }
    return true;
}

static bool choose_symbols(Comparer *c, const Question *question) {
    Question *letters = &c->letters;
    SetTable classes = {0};
    TRY(gather_classes(c, &classes));
    TRY(rp_question_open_over(letters, c->pool.context, rp_question_alphabet(question), &classes));
    letters->bytes = question->bytes;
    uint32_t count = letters->letters.count;
    uint64_t *by_cost;
    uint32_t *symbols;
    TRY(rp_question_rate_letters(letters));
    TRY(NEW(&c->pool, by_cost, count) && NEW(&c->pool, symbols, count));
    for (uint32_t letter = 0; letter < count; letter++)
        by_cost[letter] = rp_pair(letters->letter_costs[letter], letters->best_symbols[letter]);
    rp_sort_wide(by_cost, count);
    for (uint32_t i = 0; i < count; i++)
        symbols[i] = rp_low(by_cost[i]);
    c->wishes.symbols = (Span){symbols, count};
    return true;
}

/* ---- The conditions ---- */

static uint32_t tags_compared(const Comparing *asked) {
    uint32_t left = rp_tag_count(asked->tasks[0].pattern);
    uint32_t right = rp_tag_count(asked->tasks[1].pattern);
    if (!asked->with_groups)
        return 2;
    return left > right ? left : right;
}

static bool make_wishes(Comparer *c) {
    Conditions *conditions = &c->conditions;
    Formulas *formulas = &conditions->formulas;
    TRY(rp_conditions_init(conditions, &c->pool, &c->program, c->most_work));
    Formula left = rp_succeeds_from(conditions, c->entries[0]);
    Formula right = rp_succeeds_from(conditions, c->entries[1]);
    Formula both = rp_formula_both(formulas, left, right);
    Wish wish = {rp_formula_unequal(formulas, left, right), NONE};
    TRY(PUSH(&c->pool, c->wishes.list, wish));
    for (uint32_t tag = 0; tag < tags_compared(&c->asked); tag++) {
        left = rp_marks_from(conditions, c->entries[0], tag);
        right = rp_marks_from(conditions, c->entries[1], tag);
        wish =
            (Wish){rp_formula_both(formulas, both, rp_formula_unequal(formulas, left, right)), tag};
        TRY(PUSH(&c->pool, c->wishes.list, wish));
    }
    return !rp_failed(c->pool.context);
}

/* ---- The interpreter's word ---- */

static rp_differs how_they_differ(const Match matches[2], uint32_t tag_count) {
    if ((matches[0].tags[0] == UNSET) != (matches[1].tags[0] == UNSET))
        return RP_DIFFERS_ACCEPTS;
    for (uint32_t tag = 0; tag < tag_count; tag++) {
        uint64_t left = tag < matches[0].tag_count ? matches[0].tags[tag] : UNSET;
        uint64_t right = tag < matches[1].tag_count ? matches[1].tags[tag] : UNSET;
        if (left != right)
            return tag < 2 ? RP_DIFFERS_MATCH : RP_DIFFERS_GROUPS;
    }
    return RP_ALIKE;
}

static bool interpret_from(const Comparing *asked, uint32_t offset, Pool *pool,
                           Contrast *contrast) {
    for (unsigned side = 0; side < 2; side++)
        TRY(rp_first_match(pool, asked->tasks[side], BY_INTERPRETER, SPAN_OF(contrast->text),
                           offset, &contrast->matches[side]));
    contrast->offset = offset;
    contrast->differs = how_they_differ(contrast->matches, tags_compared(asked));
    return true;
}

/* The offset is mentioned only if the search from the start shows nothing. */
static bool confirm(const Comparing *asked, Example example, Pool *pool, Contrast *contrast) {
    contrast->text = example.symbols;
    TRY(interpret_from(asked, 0, pool, contrast));
    TRY(contrast->differs != RP_ALIKE || interpret_from(asked, example.offset, pool, contrast));
    return contrast->differs != RP_ALIKE ||
           rp_fail(pool->context, RP_ERROR_INTERNAL,
                   "the interpreter does not confirm the difference that was found");
}

/* ---- All together ---- */

/* The steps that compiling and merging take for each instruction. */
enum { STEPS_TO_COMPILE = 128 };

static bool compare(Comparer *c, const Question *question, Pool *pool, Contrast *contrast) {
    uint64_t size = 0;
    for (unsigned side = 0; side < 2; side++) {
        const Pattern *pattern = c->asked.tasks[side].pattern;
        TRY((c->shapes[side] = rp_shapes_of(&c->pool, pattern)) != NULL);
        size += c->shapes[side][pattern->root].size;
    }
    if (c->asked.budget && size * STEPS_TO_COMPILE > c->asked.budget)
        return true;
    Example example = {0};
    TRY(compile(c));
    TRY(c->entries[0] == c->entries[1] || (choose_symbols(c, question) && make_wishes(c) &&
                                           rp_satisfy(&c->conditions, &c->wishes, pool, &example)));
    contrast->is_settled = true;
    return !example.exists || confirm(&c->asked, example, pool, contrast);
}

bool rp_compare(const Question *question, Comparing comparing, Pool *pool, Contrast *contrast) {
    rp_context *context = pool->context;
    bool is_limited = comparing.budget && comparing.budget < UINT64_MAX - context->work;
    Comparer c = {.asked = comparing,
                  .most_work = is_limited ? context->work + comparing.budget : UINT64_MAX};
    *contrast = (Contrast){0};
    rp_pool_init(&c.pool, context);
    rp_pool_init(&c.letters.pool, context);
    compare(&c, question, pool, contrast);
    if (c.conditions.formulas.ran_out)
        rp_recover(context);
    rp_question_close(&c.letters);
    rp_pool_release(&c.pool);
    return !rp_failed(context);
}
