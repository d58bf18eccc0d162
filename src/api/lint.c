/* The flaws of a pattern, and the patterns of a file. */
#include "lint/lint.h"
#include "api/api.h"
#include "base/text.h"
#include "rules/read.h"

/* A tenth of a second or so. Of 44,000 real patterns, about 150 need more. */
enum { DEFAULT_BUDGET = 20000000 };

typedef struct Result {
    Handle handle;
    rp_lint_report shown;
    rp_cost_report *cost;
} Result;

const char *rp_lint_rule_code(rp_lint_rule rule) {
    static const char *const codes[] = {[RP_LINT_MALFORMED] = "malformed",
                                        [RP_LINT_MATCHES_NOTHING] = "matches-nothing",
                                        [RP_LINT_DEAD_ALTERNATIVE] = "dead-alternative",
                                        [RP_LINT_FALSE_ASSERTION] = "false-assertion",
                                        [RP_LINT_SLOW] = "slow-pattern",
                                        [RP_LINT_DEAD_RULE] = "dead-rule"};
    return (size_t)rule < COUNT_OF(codes) ? codes[rule] : NULL;
}

static bool begin(rp_context *context, rp_lint_report **report) {
    rp_begin(context, "linting");
    TRY(rp_require(context, report, "a place for the report"));
    *report = NULL;
    return true;
}

/* Looking for fixes with the whole budget would take four fifths of the time on real patterns. So
 * only an exponential pattern gets that, and the others a share. */
static rp_status find_cost(rp_context *context, const Flaws *flaws, rp_cost_report **cost) {
    enum { SHARE_OF_A_FIX = 10 };
    rp_cost_options how = {sizeof how, .budget = flaws->how.budget / SHARE_OF_A_FIX + 1};
    rp_status status = rp_cost(context, flaws->operand, &how, NULL, cost);
    if (status != RP_OK || (*cost)->fix || (*cost)->degree > 0)
        return status;
    how.budget = flaws->how.budget;
    how.no_fix = (*cost)->growth == RP_GROWTH_UNKNOWN;
    rp_cost_report_free(*cost);
    return rp_cost(context, flaws->operand, &how, NULL, cost);
}

/* Warnings about a linear pattern are for those who ask for its cost. */
static bool check_growth(rp_context *context, Flaws *flaws, Result *result) {
    rp_context_options before = context->options;
    context->options.warn = NULL;
    rp_status status = find_cost(context, flaws, &result->cost);
    context->options = before;
    if (status != RP_ERROR_UNSUPPORTED)
        return status == RP_OK && rp_tell_of_cost(flaws, result->cost);
    Report refusal = context->report;
    rp_recover(context);
    return rp_note_gap(flaws, status, refusal.message);
}

static void lint(rp_context *context, Given given, const rp_syntax *syntax,
                 const rp_lint_options *how, rp_lint_report **report) {
    const uint64_t most_budget = UINT64_MAX / 4; /* so that adding it to a count is safe */
    Flaws flaws = {0};
    if (!rp_take_options(context, &flaws.how, sizeof flaws.how, how))
        return;
    flaws.how.budget = flaws.how.budget ? flaws.how.budget : DEFAULT_BUDGET;
    flaws.how.budget = flaws.how.budget < most_budget ? flaws.how.budget : most_budget;
    Result *result = rp_handle_new(context, sizeof *result);
    if (!result)
        return;
    flaws.pool = &result->handle.pool;
    flaws.operand = rp_handle_new(context, sizeof *flaws.operand);
    bool ok = flaws.operand && rp_lint_given(&flaws, given, syntax) && !rp_failed(context) &&
              (!flaws.operand->pattern || check_growth(context, &flaws, result));
    rp_language_free(flaws.operand);
    result->shown = flaws.report;
    if (ok)
        *report = &result->shown;
    else
        rp_lint_report_free(&result->shown);
}

rp_status rp_lint(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax,
                  const rp_lint_options *how, rp_lint_report **report) {
    String text;
    rp_syntax taken;
    if (begin(context, report) && rp_take_input(context, pattern, length, syntax, &text, &taken))
        lint(context, (Given){.source = rp_place_of(text, 0)}, &taken, how, report);
    return rp_status_of(context);
}

rp_status rp_lint_entry(rp_context *context, const rp_entries *entries, size_t index,
                        const rp_lint_options *how, rp_lint_report **report) {
    if (begin(context, report) &&
        rp_require(context, entries && index < entries->items.count, "an entry that exists"))
        lint(context, entries->givens.items[index], &entries->syntax, how, report);
    return rp_status_of(context);
}

void rp_lint_report_free(rp_lint_report *report) {
    if (!report)
        return;
    Result *result = (Result *)(void *)((char *)report - offsetof(Result, shown));
    rp_cost_report_free(result->cost);
    rp_handle_free(&result->handle);
}

rp_status rp_entries_read(rp_context *context, const char *data, size_t length, rp_format format,
                          const rp_syntax *syntax, rp_entries **entries) {
    String text;
    rp_begin(context, "reading");
    if (!rp_require(context, entries, "a place for the entries"))
        return rp_status_of(context);
    bool has_rules = format == RP_FORMAT_LIST || format == RP_FORMAT_RULES ||
                     format == RP_FORMAT_FLEX || rp_is_keyed_format(format);
    rp_entries *made = rp_handle_new(context, sizeof *made);
    bool ok = made && rp_require(context, has_rules, "a file of patterns") &&
              rp_take_input(context, data, length, syntax, &text, &made->syntax) &&
              rp_require_key_applies(context, &made->syntax, format) &&
              rp_read_entries(made, text, format) && !rp_failed(context);
    *entries = ok ? made : NULL;
    if (!ok)
        rp_entries_free(made);
    return rp_status_of(context);
}

const rp_entry *rp_entries_list(const rp_entries *entries, size_t *count) {
    *count = entries->items.count;
    return entries->items.items;
}

void rp_entries_free(rp_entries *entries) { rp_handle_free((Handle *)entries); }
