/* From an operand and a text to the first match. */
#include "alphabet/units.h"
#include "behaviour/behaviour.h"
#include "behaviour/interpret.h"
#include "behaviour/run.h"
#include "syntax/lower.h"
#include "syntax/regular/expand.h"

static bool write_out_references(Pool *pool, const Pattern **pattern) {
    Expanded expanded;
    TRY(rp_expand_pattern(pool, *pattern, &expanded) &&
        rp_check_not_refused(pool->context, expanded.refusal));
    if (expanded.is_reordered)
        return rp_fail_at(pool->context, RP_ERROR_UNSUPPORTED, (*pattern)->source,
                          "with this back-reference or test of a group, the order in which the "
                          "engine tries things is not modelled");
    *pattern = expanded.pattern;
    return true;
}

static bool looks_behind(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_ANCHOR || (part->kind == PART_LOOK && part->look.is_behind))
            return true;
    }
    return false;
}

/* Java tries between the halves of a character only if nothing in the pattern can read one, so a
 * match there is empty. A pattern that does not look behind would have matched before the
 * character. To the rest, two private-use characters look as the halves do, though not to \G. */
static bool check_between_halves(Pool *pool, Task task, const Shape *root) {
    static const uint32_t halves[] = {0xE000, 0xE000};
    uint32_t *tags;
    if (!task.pattern->dialect->running.searches_by_units || task.reach != REACH_SEARCH ||
        root->shortest > 0 || !looks_behind(task.pattern))
        return true;
    TRY(NEW(pool, tags, rp_tag_count(task.pattern)));
    TRY(rp_interpret(pool->context, (Task){task.pattern, REACH_START}, (Subject){{halves, 2}, 1},
                     &(Interpreting){.remembers = true}, tags));
    return (tags[0] == NONE && !rp_has_search_start(task.pattern)) ||
           rp_fail_at(pool->context, RP_ERROR_UNSUPPORTED, task.pattern->source,
                      "this engine may find an empty match between the halves of a character "
                      "beyond U+FFFF here, which is not modelled");
}

bool rp_task_of(Pool *pool, const rp_language *language, bool with_groups, Task *task) {
    *task = (Task){language->pattern, rp_reach_of(language)};
    if (!task->pattern)
        return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                       "a list or an automaton has no first match and no groups; give one pattern");
    TRY(write_out_references(pool, &task->pattern));
    Shape *shapes = rp_shapes_of(pool, task->pattern);
    TRY(shapes);
    Refusal refusal = rp_why_not_modelled(task->pattern, shapes, with_groups);
    return rp_check_not_refused(pool->context, refusal) &&
           check_between_halves(pool, *task, &shapes[task->pattern->root]);
}

static bool put_on_units(Pool *pool, Subject *subject) {
    Numbers units = {0};
    Span text = subject->symbols;
    for (uint32_t i = 0, offset = subject->offset; i < text.count; i++) {
        uint32_t symbol = text.items[i];
        bool is_paired = symbol >= FIRST_PAIRED;
        TRY(!is_paired || PUSH(pool, units, rp_high_unit(symbol)));
        TRY(PUSH(pool, units, is_paired ? rp_low_unit(symbol) : symbol));
        subject->offset += is_paired && i < offset;
    }
    subject->symbols = SPAN_OF(units);
    return rp_tick(pool->context, text.count);
}

/* A text is well formed, so a surrogate in the subject is half a character. */
static bool count_halves(Pool *scratch, Span symbols, const uint32_t *tags, Match *match) {
    uint32_t *halves_before;
    TRY(NEW(scratch, halves_before, (size_t)symbols.count + 1));
    halves_before[0] = 0;
    for (uint32_t i = 0; i < symbols.count; i++)
        halves_before[i + 1] = halves_before[i] + (symbols.items[i] >= FIRST_SURROGATE &&
                                                   symbols.items[i] <= LAST_SURROGATE);
    for (uint32_t i = 0; i < match->tag_count; i++)
        match->tags[i] = tags[i] == NONE ? UNSET : 2 * (uint64_t)tags[i] - halves_before[tags[i]];
    return true;
}

static bool run_program(Pool *pool, Task task, Subject subject, uint32_t *tags) {
    Program program = {.pool = pool};
    const Shape *shapes = rp_shapes_of(pool, task.pattern);
    uint32_t entry;
    return shapes &&
           rp_program_add(&program, task, shapes, (Compiling){.tagging = TAG_GROUPS}, &entry) &&
           rp_run(&program, entry, subject, tags, rp_tag_count(task.pattern));
}

static bool find(Pool *scratch, Task task, Method method, Subject subject, Match *match) {
    uint32_t *tags;
    TRY(NEW(scratch, tags, match->tag_count));
    TRY(!task.pattern->over_units || put_on_units(scratch, &subject));
    TRY(method == BY_PROGRAM ? run_program(scratch, task, subject, tags)
                             : rp_interpret(scratch->context, task, subject,
                                            &(Interpreting){.remembers = true}, tags));
    return count_halves(scratch, subject.symbols, tags, match);
}

bool rp_first_match(Pool *pool, Task task, Method method, Span text, uint32_t offset,
                    Match *match) {
    Pool scratch;
    rp_pool_init(&scratch, pool->context);
    match->tag_count = rp_tag_count(task.pattern);
    bool ok = NEW(pool, match->tags, match->tag_count) &&
              find(&scratch, task, method, (Subject){text, offset}, match);
    rp_pool_release(&scratch);
    return ok;
}
