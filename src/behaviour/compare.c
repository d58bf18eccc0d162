/* Whether two patterns behave alike.
 *
 * Both go into one program, and a search looks for a shortest text on which the two runs differ.
 * With several large counts that can take too long. So it goes in rounds of more and more steps,
 * and between them two other ways get a turn: a proof piece by piece that the runs are alike, and
 * the usual decision of whether the patterns accept the same texts at all. Whichever finds a
 * difference, the interpreter then has to see it for itself.
 *
 * Searches from every offset agree exactly if the attempts at every single character do. So the
 * search's own loop, which would multiply the cases, is left out unless \G can tell. */
#include "alphabet/units.h"
#include "behaviour/behaviour.h"
#include "behaviour/lockstep.h"
#include "behaviour/symbols.h"
#include "decide/comparison.h"

enum {
    FIRST_ROUND = THRESHOLD(1 << 20, 64), /* a few milliseconds, which settle most real pairs */
    GROWTH = 4,
    /* With a difference in hand, the last round that looks for a shorter one: a tenth of a second.
     */
    LAST_ROUND_FOR_SHORTER = THRESHOLD(1 << 24, 1 << 12),
    STEPS_TO_COMPILE = 128 /* and to merge, for each instruction */
};

typedef struct Comparer {
    Pool pool;
    Question *question;
    Comparing asked;
    uint64_t most_work;
    const Shape *shapes[2];
    Program program;
    uint32_t entries[2];
    Conditions conditions;
    Wishes wishes;
    Lockstep lockstep;
    bool has_same_words;
} Comparer;

/* ---- The program ---- */

bool rp_has_search_start(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_ANCHOR && part->anchor == ANCHOR_SEARCH_START)
            return true;
    }
    return false;
}

static bool compile(Comparer *c) {
    const Task *tasks = c->asked.tasks;
    RangeSet alphabet = rp_question_alphabet(c->question);
    bool both_search = !c->asked.only_from_start && tasks[0].reach == REACH_SEARCH &&
                       tasks[1].reach == REACH_SEARCH;
    Compiling how = {c->asked.with_groups ? TAG_GROUPS : TAG_MATCH,
                     both_search && !rp_has_search_start(tasks[0].pattern) &&
                         !rp_has_search_start(tasks[1].pattern),
                     .lacks_pairs = alphabet.count == 0 ||
                                    alphabet.items[alphabet.count - 1].last < FIRST_PAIRED};
    c->wishes.places = both_search ? AT_ANY_OFFSET : AT_THE_START;
    c->program.pool = &c->pool;
    for (unsigned side = 0; side < 2; side++)
        TRY(rp_program_add(&c->program, tasks[side], c->shapes[side], how, &c->entries[side]));
    return rp_program_merge(&c->program, alphabet, c->entries, 2);
}

uint32_t rp_tags_compared(const Comparing *asked) {
    uint32_t left = rp_tag_count(asked->tasks[0].pattern);
    uint32_t right = rp_tag_count(asked->tasks[1].pattern);
    if (!asked->with_groups)
        return asked->only_accepting ? 0 : 2;
    return left > right ? left : right;
}

/* ---- Looking for a difference ---- */

static bool prepare(Comparer *c) {
    uint32_t tag_count = rp_tags_compared(&c->asked);
    TRY(rp_conditions_init(&c->conditions, &c->pool, &c->program, c->most_work));
    TRY(rp_symbols_to_try(&c->conditions, c->question, &c->wishes.symbols));
    c->wishes.too_long = NONE;
    c->lockstep = (Lockstep){&c->conditions, c->wishes.symbols, .tag_count = tag_count};
    return rp_wish_for_difference(&c->conditions, c->entries, 0, tag_count, &c->wishes);
}

/* A text that just one of the operands accepts is a difference too. */
static bool compare_words(Comparer *c, uint64_t steps, Pool *pool, Example *example) {
    Term terms[2];
    Term storage[2];
    Decision decision;
    if (!c->asked.operands || c->has_same_words)
        return true;
    for (unsigned side = 0; side < 2; side++)
        TRY(rp_lower(c->question, c->asked.operands[side], false, &terms[side]));
    Span goals = rp_goals_of(&c->question->terms, EQUIV, terms[0], terms[1], storage);
    bool ok = rp_decide(&decision, c->question, goals, (Effort){.budget = steps});
    c->has_same_words = ok && decision.outcome == NO_WITNESS;
    example->exists = ok && decision.outcome == WITNESS_FOUND;
    ok = ok &&
         (!example->exists || rp_numbers_append(pool, &example->symbols, decision.symbols.items,
                                                decision.symbols.count));
    rp_decision_close(&decision);
    return ok;
}

/* So that no round goes far beyond the budget. */
static uint64_t within_budget(const Comparer *c, uint64_t steps) {
    uint64_t work = c->pool.context->work;
    uint64_t left = c->most_work > work ? c->most_work - work : 1;
    return steps < left ? steps : left;
}

/* A limit that is reached in the search for a shorter example is no reason to withhold this one. */
static bool settle_for(Comparer *c, const Example *best) {
    rp_context *context = c->pool.context;
    if (!best->exists || context->report.error.kind != RP_ERROR_LIMIT)
        return false;
    c->conditions.formulas.ran_out = false;
    rp_recover(context);
    rp_extend_deadline(context);
    return true;
}

/* Leaves `is_known` unset in an example that may not be a shortest one. */
static bool look_for_difference(Comparer *c, Pool *pool, Example *best) {
    for (uint64_t steps = FIRST_ROUND; !best->exists || steps <= LAST_ROUND_FOR_SHORTER;
         steps *= GROWTH) {
        Example shortest;
        if (!rp_satisfy(&c->conditions, &c->wishes, steps, pool, &shortest))
            return settle_for(c, best);
        *best = shortest.exists ? shortest : *best;
        best->is_known = shortest.is_known;
        if (!best->is_known && !best->exists)
            TRY(rp_prove_in_lockstep(&c->lockstep, c->entries, steps, &best->is_known));
        if (best->is_known)
            return true;
        TRY(best->exists || compare_words(c, within_budget(c, steps), pool, best));
        c->wishes.too_long = best->exists ? best->symbols.count : NONE;
    }
    return true;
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
    contrast->differs = how_they_differ(contrast->matches, rp_tags_compared(asked));
    return true;
}

/* The offset is mentioned only if the search from the start shows nothing. */
static bool confirm(const Comparing *asked, Example example, Pool *pool, Contrast *contrast) {
    contrast->text = example.symbols;
    contrast->is_shortest = example.is_known;
    TRY(interpret_from(asked, 0, pool, contrast));
    TRY(contrast->differs != RP_ALIKE || interpret_from(asked, example.offset, pool, contrast));
    return contrast->differs != RP_ALIKE ||
           rp_fail(pool->context, RP_ERROR_INTERNAL,
                   "the interpreter does not confirm the difference that was found");
}

/* ---- All together ---- */

static bool compare(Comparer *c, Pool *pool, Contrast *contrast) {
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
    TRY(c->entries[0] == c->entries[1] || (prepare(c) && look_for_difference(c, pool, &example)));
    contrast->is_settled = true;
    return !example.exists || confirm(&c->asked, example, pool, contrast);
}

bool rp_compare(Question *question, Comparing comparing, Pool *pool, Contrast *contrast) {
    rp_context *context = pool->context;
    bool is_limited = comparing.budget && comparing.budget < UINT64_MAX - context->work;
    Comparer c = {.question = question,
                  .asked = comparing,
                  .most_work = is_limited ? context->work + comparing.budget : UINT64_MAX};
    *contrast = (Contrast){0};
    rp_pool_init(&c.pool, context);
    compare(&c, pool, contrast);
    if (c.conditions.formulas.ran_out)
        rp_recover(context);
    rp_pool_release(&c.pool);
    return !rp_failed(context);
}
