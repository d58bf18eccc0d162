/* A pattern can be linear and still slow: `\w{0,500}@` takes 1,000 steps a symbol. So for each
 * large count, the interpreter is given a text that leads up to it and then goes round it. Nothing
 * is claimed of a pattern that gets no warning. */
#include "base/text.h"
#include "cost/cost.h"
#include "question/word.h"

enum {
    HEAVY = 200,     /* steps a symbol */
    LARGE_COUNT = 8, /* a few smaller ones together seldom come to that */
    MOST_TRIED = 8,  /* counts, so that the work stays small */
    LONGEST = 512,   /* of a lead, of a round and of all the rounds together */
};

typedef struct Sampler {
    Question *question;
    Task task;
    const uint32_t *parents;
    Numbers stack; /* the parts that are still to be spelt, the next one last */
    Family family;
} Sampler;

static bool add_symbol(Sampler *s, RangeSet set) {
    uint32_t label = rp_label_of_symbols(&s->question->letters, set);
    return label == NONE || PUSH(&s->question->pool, s->family.symbols,
                                 s->question->best_symbols[rp_cheapest_letter(s->question, label)]);
}

/* Spells a short word for the parts on the stack, without regard to anchors or look-around. */
static bool spell(Sampler *s) {
    Pool *pool = &s->question->pool;
    for (uint32_t work = 0; s->stack.count > 0 && work < 4 * LONGEST; work++) {
        const Part *part = rp_part(s->task.pattern, POP(s->stack));
        Span children = rp_part_children(s->task.pattern, part);
        uint32_t times = part->kind == PART_REPEAT ? part->repeat.min : part->kind != PART_LOOK;
        if (part->kind == PART_ALTERNATIVES && children.count > 1)
            children.count = 1;
        TRY(part->kind == PART_ANCHOR || add_symbol(s, rp_part_set(s->task.pattern, part)));
        for (times = times < LONGEST ? times : LONGEST; times > 0; times--)
            for (uint32_t i = children.count; i-- > 0;)
                TRY(PUSH(pool, s->stack, children.items[i]));
    }
    s->stack.count = 0;
    return PUSH(pool, s->family.ends, s->family.symbols.count);
}

static bool make_family(Sampler *s, uint32_t id) {
    Pool *pool = &s->question->pool;
    const Pattern *pattern = s->task.pattern;
    s->family.symbols.count = s->family.ends.count = 0;
    for (uint32_t own = id; s->parents[own] != NONE; own = s->parents[own]) {
        const Part *around = rp_part(pattern, s->parents[own]);
        Span children = rp_part_children(pattern, around);
        for (uint32_t i = children.count; around->kind == PART_SEQUENCE && i-- > 0;)
            TRY(children.items[i] >= own || PUSH(pool, s->stack, children.items[i]));
    }
    return spell(s) && PUSH(pool, s->stack, rp_part_body(pattern, rp_part(pattern, id))) &&
           spell(s) && PUSH(pool, s->family.symbols, '\n') && PUSH(pool, s->family.symbols, '!');
}

/* The text has enough rounds for most starts of a search to use up the count. */
static bool try_count(Sampler *s, uint32_t id, bool *is_heavy) {
    rp_context *context = s->question->pool.context;
    const Part *part = rp_part(s->task.pattern, id);
    TRY(make_family(s, id));
    uint32_t round = rp_family_piece(&s->family, 1).count;
    uint64_t wanted = 4 * (uint64_t)part->repeat.max;
    uint32_t most = round ? LONGEST / round + 1 : 0;
    rp_cost_sample sample = {.pumps = wanted < most ? (size_t)wanted : most};
    uint64_t heavy = HEAVY * (s->family.symbols.count + sample.pumps * (uint64_t)round);
    TRY(rp_count_steps(context, s->task, &s->family, heavy, &sample));
    *is_heavy = sample.steps > heavy;
    if (*is_heavy)
        rp_warn_at(context, "slow-linear", rp_pattern_place(s->task.pattern, part->extent),
                   "the growth is linear, but a text that goes round this repeat takes over %d "
                   "steps a character; lower its count, or anchor the pattern",
                   HEAVY);
    return true;
}

bool rp_warn_if_heavy(Question *question, Task task) {
    rp_context *context = question->pool.context;
    Sampler s = {question, .task = task};
    bool is_done = !rp_wants_warnings(context);
    for (uint32_t id = 0, tried = 0; !is_done && id < task.pattern->parts.count; id++) {
        const Part *part = rp_part(task.pattern, id);
        if (part->kind != PART_REPEAT || rp_is_loop(part) || part->repeat.max < LARGE_COUNT)
            continue;
        s.parents = s.parents ? s.parents : rp_parents_of(&question->pool, task.pattern);
        if (!s.parents || !rp_question_rate_letters(question) || !try_count(&s, id, &is_done))
            rp_drop_failure_of_extra_work(context);
        is_done |= ++tried == MOST_TRIED || rp_failed(context);
    }
    return !rp_failed(context);
}
