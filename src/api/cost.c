/* The cost of backtracking. */
#include "cost/cost.h"
#include "alphabet/units.h"
#include "api/theory.h"
#include "base/text.h"
#include "question/word.h"

/* About half a second. */
enum { USUAL_BUDGET = 50000000 };

typedef struct Result {
    Handle handle;
    rp_cost_report shown;
} Result;

static bool copy_text(Pool *pool, String text, const char **copy, size_t *length) {
    Text own = {0};
    TRY(rp_text_append(pool, &own, text.text, text.length) && PUSH(pool, own, '\0'));
    *copy = own.items;
    *length = text.length;
    return true;
}

static bool make_word(Question *question, Span piece, Pool *pool, rp_word *word) {
    Numbers symbols = {0};
    for (uint32_t i = 0; i < piece.count; i++) {
        uint32_t symbol = piece.items[i];
        if (symbol / LOW_UNITS == FIRST_SURROGATE / LOW_UNITS && i + 1 < piece.count &&
            piece.items[i + 1] / LOW_UNITS == FIRST_LOW_UNIT / LOW_UNITS)
            symbol = rp_join_units(symbol, piece.items[++i]);
        TRY(PUSH(&question->pool, symbols, symbol));
    }
    return rp_word_make(question, SPAN_OF(symbols), pool, word);
}

static bool fill_family(Question *question, const Family *family, Result *result) {
    Pool *pool = &result->handle.pool;
    uint32_t count = family->ends.count;
    rp_word *words;
    rp_pumped *parts;
    TRY(NEW(pool, words, count + 1) && NEW(pool, parts, count / 2));
    for (uint32_t i = 0; i <= count; i++)
        TRY(make_word(question, rp_family_piece(family, i), pool, &words[i]));
    for (uint32_t i = 0; i < count; i += 2)
        parts[i / 2] = (rp_pumped){&words[i], &words[i + 1]};
    result->shown.parts = parts;
    result->shown.part_count = count / 2;
    result->shown.suffix = &words[count];
    return true;
}

static bool fill_evidence(Question *question, const Pattern *pattern, const Cost *cost,
                          Result *result) {
    rp_cost_report *report = &result->shown;
    rp_extent *rivals;
    TRY(NEW(&result->handle.pool, rivals, cost->rivals.count));
    for (uint32_t i = 0; i < cost->rivals.count; i++) {
        Extent extent = rp_part(pattern, cost->rivals.items[i])->extent;
        rivals[i] = (rp_extent){extent.start, extent.end};
    }
    report->rivals = rivals;
    report->rival_count = cost->rivals.count;
    report->search_competes = cost->search_competes;
    report->samples = cost->samples.items;
    report->sample_count = cost->samples.count;
    return fill_family(question, &cost->family, result);
}

static bool fill_fix(Question *question, const rp_language *language, const Cost *cost,
                     uint64_t budget, Result *result) {
    Pool *pool = &result->handle.pool;
    rp_cost_fix *shown;
    Fix fix;
    TRY(rp_find_fix(question, language, cost, budget, pool, &fix));
    if (!fix.degree)
        return true;
    TRY(NEW(pool, shown, 1) && PUSH(pool, fix.text, '\0'));
    *shown = (rp_cost_fix){fix.text.items, fix.text.count - 1, fix.keeps, fix.degree};
    result->shown.fix = shown;
    return true;
}

static rp_growth growth_of(uint32_t degree) {
    if (degree <= 1)
        return degree ? RP_GROWTH_LINEAR : RP_GROWTH_UNKNOWN;
    return degree == EXPONENTIAL ? RP_GROWTH_EXPONENTIAL : RP_GROWTH_POLYNOMIAL;
}

static bool find_cost(Question *question, const rp_language *language, const rp_cost_options *how,
                      Result *result) {
    Pool *pool = &result->handle.pool;
    rp_cost_report *report = &result->shown;
    const Pattern *pattern = language->pattern;
    uint64_t budget = how->budget ? how->budget : USUAL_BUDGET;
    Cost cost = {.degree = 1};
    Task task = {0};
    if (!pattern)
        return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                       "a list or an automaton has no cost of backtracking; give one pattern");
    report->engine_is_linear =
        pattern->dialect->running.empty_round == EMPTY_ROUND_NOT_REVISITED && !pattern->is_boolean;
    TRY(copy_text(pool, rp_place_text(pattern->source), &report->pattern, &report->pattern_length));
    TRY(report->engine_is_linear || (rp_task_of(&question->pool, language, false, &task) &&
                                     rp_find_growth(question, task, budget, pool, &cost)));
    TRY(cost.degree <= 1 || rp_take_samples(pool, task, &cost));
    report->growth = growth_of(cost.degree);
    report->degree = cost.degree == EXPONENTIAL ? 0 : cost.degree;
    report->why_unknown = cost.why_unknown;
    if (cost.degree <= 1)
        return !cost.degree || report->engine_is_linear || rp_warn_if_heavy(question, task);
    return fill_evidence(question, task.pattern, &cost, result) &&
           (how->no_fix || fill_fix(question, language, &cost, budget, result));
}

rp_status rp_cost(rp_context *context, const rp_language *pattern, const rp_cost_options *how,
                  const rp_options *options, rp_cost_report **report) {
    rp_cost_options our_how;
    Question question;
    Result *result = NULL;
    rp_begin(context, "finding the cost");
    if (!rp_require(context, report, "a place for the report"))
        return rp_status_of(context);
    *report = NULL;
    if (rp_open_unproved(&question, context, (Operands){&pattern, 1}, options) &&
        rp_take_options(context, &our_how, sizeof our_how, how) &&
        (result = rp_handle_new(context, sizeof *result)) != NULL &&
        find_cost(&question, pattern, &our_how, result))
        *report = &result->shown;
    else
        rp_handle_free((Handle *)result);
    rp_question_close(&question);
    return rp_status_of(context);
}

void rp_cost_report_free(rp_cost_report *report) {
    if (report)
        rp_handle_free((Handle *)(void *)((char *)report - offsetof(Result, shown)));
}
