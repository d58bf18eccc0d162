/* Mending a pattern one cause at a time. In each round, an edit must be a pattern of the dialect
 * and be much quicker on the slow text of the moment. Of those, the one that keeps the most
 * behaviour is taken. The result is offered only once its growth is lower. */
#include "base/text.h"
#include "cost/cost.h"
#include "syntax/parse.h"

enum {
    MOST_ROUNDS = 12,
    SHARE_OF_ONE_TRY = 8, /* of the budget, so that one hard edit leaves room for the others */
    KEEPS_NOTHING = RP_KEEPS_ACCEPTING + 1
};

typedef struct Version {
    String text;
    Task task;
    unsigned keeps; /* of the first version */
    Cost cost;
} Version;

typedef struct Fixer {
    Pool pool;
    Question *question;
    const rp_language *language;
    uint64_t most_work, budget_of_try;
    unsigned too_weak; /* the first of the promises that are not worth making */
} Fixer;

/* An edit that is no pattern, or is not modelled, is simply not taken. */
static bool passes_over(rp_context *context) {
    rp_status kind = context->report.error.kind;
    if (kind == RP_ERROR_SYNTAX || kind == RP_ERROR_UNSUPPORTED)
        rp_recover(context);
    return !rp_failed(context);
}

/* Leaves the task without a pattern if the text will not do. */
static bool read_version(Fixer *f, Pool *pool, Version *version) {
    const Pattern *original = f->language->pattern;
    rp_syntax syntax = {.ignore_case = original->flags & FLAG_IGNORE_CASE,
                        .bytes = original->bytes,
                        .flags = original->letters.items,
                        .flags_length = original->letters.count};
    rp_language language = {.search = f->language->search, .start = f->language->start};
    Pattern *pattern;
    Task task;
    while (rp_dialect_numbered(syntax.dialect) != original->dialect)
        syntax.dialect++;
    TRY(NEW_ZEROED(pool, pattern, 1));
    pattern->pool = pool;
    language.pattern = pattern;
    version->task.pattern = NULL;
    if (rp_read_pattern(pattern, rp_place_of(version->text, 0), &syntax, NULL) &&
        !pattern->refusal.why && pattern->captures == original->captures &&
        rp_task_of(pool, &language, true, &task))
        version->task = task;
    return passes_over(pool->context);
}

/* Finds the strongest promise that holds and is stronger than `next->keeps`. A difference often
 * rules out the weaker ones too. */
static bool compare_versions(Fixer *f, Pool *pool, const Version *now, Version *next) {
    for (unsigned keeps = now->keeps; keeps < next->keeps; keeps++) {
        Contrast contrast;
        Comparing comparing = {{now->task, next->task},
                               .with_groups = keeps != RP_KEEPS_ACCEPTING,
                               .budget = f->budget_of_try,
                               .only_from_start = keeps != RP_KEEPS_ALL,
                               .only_accepting = keeps == RP_KEEPS_ACCEPTING};
        TRY(rp_compare(f->question, comparing, pool, &contrast));
        if (contrast.is_settled && contrast.differs == RP_ALIKE)
            next->keeps = keeps;
        else if (contrast.is_settled && contrast.offset == 0)
            keeps = contrast.differs == RP_DIFFERS_ACCEPTS || keeps == RP_KEEPS_ACCEPTING
                        ? KEEPS_NOTHING
                        : RP_KEEPS_FIRST_MATCH;
    }
    return true;
}

static bool try_edit(Fixer *f, Pool *pool, const Version *now, Version *next) {
    rp_cost_sample sample = LAST(now->cost.samples);
    uint64_t half = sample.steps / 2;
    TRY(read_version(f, pool, next));
    if (!next->task.pattern)
        return true;
    TRY(rp_count_steps(pool->context, next->task, &now->cost.family, half, &sample));
    return sample.steps > half || compare_versions(f, pool, now, next);
}

/* The next version keeps too little if no edit will do. */
static bool choose_edit(Fixer *f, const Version *now, Version *best) {
    rp_context *context = f->pool.context;
    Names texts = {0};
    TRY(rp_suggest_edits(&f->pool, now->task.pattern, &now->cost, &texts));
    *best = (Version){.keeps = f->too_weak};
    for (uint32_t i = 0;
         i < texts.ends.count && best->keeps > now->keeps && context->work < f->most_work; i++) {
        Version next = {rp_names_get(&texts, i), .keeps = best->keeps};
        Pool scratch;
        rp_pool_init(&scratch, context);
        bool ok = try_edit(f, &scratch, now, &next);
        rp_pool_release(&scratch);
        TRY(ok);
        *best = next.keeps < best->keeps ? next : *best;
    }
    return best->keeps == f->too_weak || read_version(f, &f->pool, best);
}

/* Any fix at all would keep the accepting of a search that accepts every text. */
static bool start(Fixer *f, Version *first) {
    Match match;
    if (!rp_task_of(&f->pool, f->language, true, &first->task)) {
        first->keeps = RP_KEEPS_ACCEPTING;
        TRY(passes_over(f->pool.context) && rp_task_of(&f->pool, f->language, false, &first->task));
    }
    TRY(rp_first_match(&f->pool, first->task, BY_INTERPRETER, (Span){0}, 0, &match));
    bool is_idle = first->task.reach != REACH_FULL && match.tags[0] != UNSET;
    f->too_weak = is_idle ? RP_KEEPS_ACCEPTING : KEEPS_NOTHING;
    return true;
}

static bool mend(Fixer *f, Version now, Pool *pool, Fix *fix) {
    uint32_t degree = now.cost.degree;
    TRY(start(f, &now));
    for (unsigned round = 0; round < MOST_ROUNDS && now.cost.degree > 1; round++) {
        Version next;
        TRY(choose_edit(f, &now, &next));
        if (next.keeps == f->too_weak)
            break;
        now = next;
        TRY(rp_find_growth(f->question, now.task, f->budget_of_try, &f->pool, &now.cost));
        if (now.cost.degree > 0 && now.cost.degree < degree) {
            degree = now.cost.degree;
            *fix = (Fix){.keeps = (rp_keeps)now.keeps, .degree = degree};
            TRY(rp_text_append(pool, &fix->text, now.text.text, now.text.length));
            /* A lower degree is not worth giving up the match for. */
            f->too_weak = now.keeps < RP_KEEPS_ACCEPTING ? RP_KEEPS_ACCEPTING : f->too_weak;
        }
        TRY(now.cost.degree <= 1 || rp_take_samples(&f->pool, now.task, &now.cost));
    }
    return true;
}

bool rp_find_fix(Question *question, const rp_language *language, const Cost *cost, uint64_t budget,
                 Pool *pool, Fix *fix) {
    rp_context *context = pool->context;
    rp_context_options options = context->options;
    Fixer f = {.question = question,
               .language = language,
               .most_work = rp_work_after(context, budget),
               .budget_of_try = budget / SHARE_OF_ONE_TRY + 1};
    *fix = (Fix){0};
    rp_pool_init(&f.pool, context);
    context->options.warn = NULL; /* The user did not write the edits. */
    bool ok = mend(&f, (Version){.cost = *cost}, pool, fix);
    context->options.warn = options.warn;
    rp_pool_release(&f.pool);
    return ok;
}
