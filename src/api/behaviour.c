/* The first match of a pattern, and the comparison of two. */
#include "behaviour/behaviour.h"
#include "api/answer.h"
#include "api/theory.h"
#include "question/word.h"

#include <string.h>

typedef struct Result {
    Handle handle;
    union {
        rp_found found;
        rp_diff_report report;
    } shown;
    rp_word text;
    rp_found sides[2];
} Result;

static void free_result(void *shown) {
    if (shown)
        rp_handle_free((Handle *)(void *)((char *)shown - offsetof(Result, shown)));
}

/* ---- Groups ---- */

/* NULL if there is none. */
static const char *name_of(const Pattern *pattern, uint32_t group) {
    uint32_t name =
        group < pattern->name_of_group.count ? pattern->name_of_group.items[group] : NONE;
    return name == NONE ? NULL : rp_names_get(&pattern->names, name).text;
}

static bool copy_name(Pool *pool, const char *name, const char **copy) {
    Text text = {0};
    TRY(!name || rp_text_append(pool, &text, name, strlen(name) + 1));
    *copy = text.items;
    return true;
}

static bool fill_group(const Question *question, Result *result, const uint64_t tags[2],
                       rp_group *group) {
    Pool *pool = &result->handle.pool;
    rp_word *text;
    if (tags[0] == UNSET)
        return true;
    group->start = (size_t)(tags[0] / 2);
    group->end = (size_t)((tags[1] + 1) / 2);
    group->starts_inside = tags[0] % 2;
    group->ends_inside = tags[1] % 2;
    Span symbols = {result->text.symbols, (uint32_t)(group->end - group->start)};
    if (symbols.count > 0)
        symbols.items += group->start;
    TRY(NEW(pool, text, 1) && rp_tick(pool->context, 4 * (uint64_t)symbols.count));
    group->text = text;
    return rp_word_make(question, symbols, pool, text);
}

static bool fill_found(const Question *question, Result *result, const Pattern *pattern,
                       Match match, rp_found *found) {
    Pool *pool = &result->handle.pool;
    uint32_t count = match.tag_count / 2;
    rp_group *groups;
    TRY(NEW_ZEROED(pool, groups, count));
    for (uint32_t i = 0; i < count; i++)
        TRY(copy_name(pool, name_of(pattern, i), &groups[i].name) &&
            fill_group(question, result, match.tags + 2 * (size_t)i, &groups[i]));
    *found = (rp_found){groups[0].text != NULL, &result->text, groups, count};
    return true;
}

/* ---- Finding ---- */

static bool check_text(const Question *question, Span text, size_t start) {
    rp_context *context = question->pool.context;
    for (uint32_t i = 0; i < text.count; i++)
        if (rp_letter_of(&question->letters, text.items[i]) == NONE)
            return rp_fail(context, RP_ERROR_USAGE,
                           "the symbol at offset %u of the text is outside the alphabet", i);
    return start <= text.count ||
           rp_fail(context, RP_ERROR_USAGE, "the offset %zu is beyond the end of the text, at %u",
                   start, text.count);
}

static void warn_of_halves(rp_context *context, const rp_found *found) {
    for (size_t i = 0; i < found->group_count; i++)
        if (found->groups[i].starts_inside || found->groups[i].ends_inside) {
            rp_warn(context, "splits-character",
                    "group %zu has half of a character beyond U+FFFF, since the pattern reads "
                    "UTF-16 units; add the flag u to read whole characters",
                    i);
            return;
        }
}

static bool find(Question *question, const rp_language *language, String text, size_t start,
                 Result *result) {
    Numbers symbols = {0};
    Task task;
    Match match;
    TRY(rp_task_of(&question->pool, language, true, &task));
    TRY(rp_word_read(question, language, text, &symbols) &&
        check_text(question, SPAN_OF(symbols), start));
    TRY(rp_first_match(&question->pool, task, BY_PROGRAM, SPAN_OF(symbols), (uint32_t)start,
                       &match));
    TRY(rp_word_make(question, SPAN_OF(symbols), &result->handle.pool, &result->text));
    TRY(fill_found(question, result, task.pattern, match, &result->shown.found));
    warn_of_halves(question->pool.context, &result->shown.found);
    return true;
}

rp_status rp_find(rp_context *context, const rp_language *pattern, const char *text, size_t length,
                  size_t start, const rp_options *options, rp_found **found) {
    Question question;
    String taken;
    Result *result = NULL;
    rp_begin(context, "matching");
    if (!rp_require(context, found, "a place for the match"))
        return rp_status_of(context);
    *found = NULL;
    if (rp_open_unproved(&question, context, (Operands){&pattern, 1}, options) &&
        rp_take_text(context, text, length, &taken) &&
        (result = rp_handle_new(context, sizeof *result)) != NULL &&
        find(&question, pattern, taken, start, result))
        *found = &result->shown.found;
    else
        rp_handle_free((Handle *)result);
    rp_question_close(&question);
    return rp_status_of(context);
}

void rp_found_free(rp_found *found) { free_result(found); }

/* ---- Comparing ---- */

static bool is_same_name(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool list_changes(Result *result, const Pattern *left, const Pattern *right) {
    Pool *pool = &result->handle.pool;
    VECTOR(rp_group_change) changes = {0};
    for (uint32_t group = 1; group <= left->captures || group <= right->captures; group++) {
        rp_side side = (group <= left->captures ? RP_LEFT : RP_NEITHER) |
                       (group <= right->captures ? RP_RIGHT : RP_NEITHER);
        rp_group_change change = {group, .found_in = side};
        if (side == RP_BOTH && is_same_name(name_of(left, group), name_of(right, group)))
            continue;
        TRY(copy_name(pool, name_of(left, group), &change.left_name) &&
            copy_name(pool, name_of(right, group), &change.right_name));
        TRY(PUSH(pool, changes, change));
    }
    result->shown.report.changes = changes.items;
    result->shown.report.change_count = changes.count;
    return true;
}

static bool fill_report(const Question *question, const Comparing *comparing,
                        const Contrast *contrast, Result *result) {
    const Task *tasks = comparing->tasks;
    if (contrast->differs != RP_ALIKE) {
        result->shown.report = (rp_diff_report){contrast->differs, &result->text, contrast->offset,
                                                &result->sides[0], .right = &result->sides[1]};
        result->shown.report.shortest = contrast->is_shortest;
        TRY(rp_word_make(question, SPAN_OF(contrast->text), &result->handle.pool, &result->text));
        for (unsigned side = 0; side < 2; side++) {
            Match match = contrast->matches[side];
            match.tag_count = comparing->with_groups ? match.tag_count : 2;
            TRY(fill_found(question, result, tasks[side].pattern, match, &result->sides[side]));
        }
    }
    return !comparing->with_groups || list_changes(result, tasks[0].pattern, tasks[1].pattern);
}

static bool diff(Question *question, Operands operands, const rp_diff_options *how,
                 const rp_options *options, Result *result) {
    Pool *pool = &question->pool;
    Comparing comparing = {
        .operands = operands.items, .with_groups = !how->no_groups, .budget = how->budget};
    Contrast contrast;
    TRY(rp_question_open(question, pool->context, operands, options));
    for (unsigned side = 0; side < 2; side++)
        TRY(rp_task_of(pool, operands.items[side], comparing.with_groups, &comparing.tasks[side]));
    TRY(options->proof ? rp_compare_with_proof(question, comparing, options, pool, &contrast)
                       : rp_compare(question, comparing, pool, &contrast));
    if (options->question_only)
        return true;
    if (!contrast.is_settled)
        return rp_fail(pool->context, RP_ERROR_LIMIT,
                       "the comparison needs more than its budget of steps");
    return fill_report(question, &comparing, &contrast, result);
}

rp_status rp_diff(rp_context *context, const rp_language *left, const rp_language *right,
                  const rp_diff_options *how, const rp_options *options, rp_diff_report **report) {
    Operands operands = {(const rp_language *[]){left, right}, 2};
    rp_diff_options our_how;
    rp_options ours;
    Question question;
    Result *result = NULL;
    rp_begin(context, "comparing");
    if (!rp_require(context, report, "a place for the report"))
        return rp_status_of(context);
    *report = NULL;
    rp_pool_init(&question.pool, context);
    if (rp_require_operands(context, operands) &&
        rp_take_options(context, &our_how, sizeof our_how, how) &&
        rp_take_question_options(context, &ours, options) &&
        (result = rp_handle_new(context, sizeof *result)) != NULL &&
        diff(&question, operands, &our_how, &ours, result) && !ours.question_only)
        *report = &result->shown.report;
    else
        rp_handle_free((Handle *)result);
    rp_question_close(&question);
    return rp_status_of(context);
}

void rp_diff_report_free(rp_diff_report *report) { free_result(report); }
