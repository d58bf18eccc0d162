/* Counting the plain interpreter's steps on a family. It shares no code with the analysis, so no
 * family is shown on the analysis's word alone. */
#include "behaviour/interpret.h"
#include "cost/cost.h"

enum {
    LEAST_SAMPLES = 3,
    TELLING_STEPS = 2000,  /* enough that what does not grow is small beside it */
    ENOUGH_STEPS = 100000, /* from here on, any growth that is clearly not linear will do */
    MOST_STEPS = 1 << 25,  /* about a second */
    LONGEST_TEXT = 1 << 20
};

Span rp_family_piece(const Family *family, uint32_t piece) {
    uint32_t start = piece ? family->ends.items[piece - 1] : 0;
    uint32_t end = piece < family->ends.count ? family->ends.items[piece] : family->symbols.count;
    return (Span){family->symbols.items + start, end - start};
}

static bool count_steps(Pool *scratch, Task task, const Family *family, Interpreting *how,
                        rp_cost_sample *sample) {
    Numbers text = {0};
    uint32_t *tags;
    for (uint32_t i = 0; i <= family->ends.count; i++) {
        Span piece = rp_family_piece(family, i);
        for (size_t times = i % 2 ? sample->pumps : 1; times > 0; times--)
            TRY(rp_numbers_append(scratch, &text, piece.items, piece.count));
    }
    sample->length = text.count;
    return NEW(scratch, tags, rp_tag_count(task.pattern)) &&
           rp_interpret(scratch->context, task, (Subject){SPAN_OF(text), 0}, how, tags);
}

bool rp_count_steps(rp_context *context, Task task, const Family *family, uint64_t most_steps,
                    rp_cost_sample *sample) {
    Pool scratch;
    Interpreting how = {.most_steps = most_steps};
    rp_pool_init(&scratch, context);
    bool ok = count_steps(&scratch, task, family, &how, sample);
    sample->steps = how.steps;
    rp_pool_release(&scratch);
    return ok;
}

/* Whether the last samples rise as one of this degree would, give or take a quarter. Differences
 * are compared, so that a large constant does not hide the growth. */
static bool shows(const Cost *cost, uint32_t degree) {
    if (cost->samples.count < LEAST_SAMPLES)
        return false;
    const rp_cost_sample *last = &LAST(cost->samples);
    uint64_t factor = degree == EXPONENTIAL ? 2 : (uint64_t)1 << (degree < 20 ? degree : 20);
    return last[-2].steps < last[-1].steps && last[-1].steps < last->steps &&
           4 * (last->steps - last[-1].steps) >= 3 * factor * (last[-1].steps - last[-2].steps);
}

/* The pumps double, unless the steps do so with each one. */
bool rp_take_samples(Pool *pool, Task task, Cost *cost) {
    bool is_exponential = cost->degree == EXPONENTIAL;
    uint32_t least = is_exponential ? EXPONENTIAL : 2;
    uint64_t left = MOST_STEPS;
    for (rp_cost_sample sample = {.pumps = 1}; sample.length < LONGEST_TEXT;
         sample.pumps += is_exponential ? 1 : sample.pumps) {
        TRY(rp_count_steps(pool->context, task, &cost->family, left, &sample));
        if (sample.steps + sample.length >= left)
            break;
        left -= sample.steps + sample.length;
        TRY(PUSH(pool, cost->samples, sample));
        if (sample.steps >= TELLING_STEPS &&
            shows(cost, sample.steps < ENOUGH_STEPS ? cost->degree : least))
            break;
    }
    if (!shows(cost, least))
        *cost = (Cost){.why_unknown = "it seems worse than linear, but the texts that would show "
                                      "that take too many steps to try"};
    return true;
}
