/* scan. */
#include "report/scan.h"

#include "report/operands.h"
#include "report/proof.h"

#include <stdlib.h>

enum { COUNT, MODE, ALL };

/* ---- Starting ---- */

static const char *doubt_about(const Job *job, Saved saved, String start) {
    Saved unread = rp_saved_as(start);
    if (saved.encoding != RP_ENCODING_UTF8)
        return "the input is UTF-16, so offsets are those of the same text in UTF-8";
    if (job->bytes && unread.mark_length > 0 && unread.encoding == RP_ENCODING_UTF8)
        return "the input starts with a byte-order mark, which is scanned like any other bytes";
    if (rp_looks_like_utf16(start) || unread.encoding != RP_ENCODING_UTF8)
        return "the input looks like UTF-16; convert it to UTF-8";
    return NULL;
}

bool rp_scanning_inspect(Job *job, Scanning *scanning, Saved saved, String start) {
    const char *doubt = doubt_about(job, saved, start);
    scanning->skipped = saved.encoding == RP_ENCODING_UTF8 ? saved.mark_length : 0;
    return !doubt || rp_job_warn(job, "text-encoding", (Origin){.file = scanning->file}, 0, doubt);
}

static bool find_mode(Job *job, const rp_rules *rules, uint32_t *mode) {
    const char *name = own_option(job, MODE);
    for (*mode = 0; *mode < rp_rules_modes(rules); ++*mode)
        if (!name || strcmp(name, rp_rules_mode_name(rules, *mode)) == 0)
            return true;
    return rp_job_fail(job, RP_ERROR_USAGE, "the rules have no mode called '%s'", name);
}

static bool make_scanner(Job *job, Scanning *scanning, const rp_scan_options *how,
                         const rp_options *options, String text) {
    rp_context *context = rp_job_context(job);
    rp_scanner **scanner = &scanning->scanner;
    rp_blame_rules(job);
    rp_status status =
        scanning->has_all_text
            ? rp_scan(context, scanning->rules, text.text, text.length, how, options, scanner)
            : rp_scanner_new(context, scanning->rules, how, options, scanner);
    rp_blame_rules_only_by_line(job);
    return rp_job_settle(job, status, "tokens");
}

bool rp_scanning_start(Job *job, Scanning *scanning, bool can_feed) {
    rp_scan_options how = RP_SCAN_OPTIONS_INIT;
    rp_options options;
    scanning->file = job->extra_count ? job->extras[0].text : "-";
    scanning->counts_only = own_option(job, COUNT);
    how.keep_skipped = scanning->counts_only || own_option(job, ALL);
    TRY(rp_load_rules(job, &scanning->rules) && find_mode(job, scanning->rules, &how.mode));
    TRY(rp_job_begin(job, &options));
    scanning->has_all_text = options.proof || !can_feed;
    scanning->count_storage = scanning->held_text = new_buffer(job);
    rp_json_start(&scanning->held, rp_buffer_writer(&scanning->held_text), false);
    scanning->counts = rp_buffer_array(&scanning->count_storage, rp_rules_count(scanning->rules),
                                       sizeof *scanning->counts);
    if (!scanning->counts)
        return rp_job_lacks_memory(job);

    FileContents file = {0};
    Saved saved;
    bool is_made =
        (!scanning->has_all_text || (rp_load_text(job, scanning->file, &file, &saved) &&
                                     rp_scanning_inspect(job, scanning, saved, file.text))) &&
        make_scanner(job, scanning, &how, &options, file.text);
    rp_buffer_free(&file.storage);
    return is_made;
}

/* ---- Taking tokens ---- */

typedef struct NamedRule {
    const char *name;
    uint32_t rule;
} NamedRule;

static int by_name_then_rule(const void *left, const void *right) {
    const NamedRule *a = left;
    const NamedRule *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->rule > b->rule) - (a->rule < b->rule);
}

static bool count_by_name(Job *job, Scanning *scanning) {
    uint32_t count = rp_rules_count(scanning->rules);
    Buffer storage = new_buffer(job);
    NamedRule *sorted = rp_buffer_array(&storage, count, sizeof *sorted);
    if (!sorted)
        return rp_job_lacks_memory(job);
    for (uint32_t rule = 0; rule < count; rule++)
        sorted[rule] = (NamedRule){rp_rules_name(scanning->rules, rule), rule};
    qsort(sorted, count, sizeof *sorted, by_name_then_rule);
    for (uint32_t i = count; i-- > 1;) {
        if (strcmp(sorted[i].name, sorted[i - 1].name) == 0) {
            scanning->counts[sorted[i - 1].rule] += scanning->counts[sorted[i].rule];
            scanning->counts[sorted[i].rule] = COUNTED_EARLIER;
        }
    }
    rp_buffer_free(&storage);
    return true;
}

static bool hold_tokens(Job *job, Scanning *scanning) {
    Json *json = &scanning->held;
    const rp_tokens *tokens = scanning->tokens;
    for (const rp_token *token = tokens->items; token < tokens->items + tokens->count; token++) {
        rp_json_object(json, NULL);
        rp_json_text(json, "name", rp_rules_name(scanning->rules, token->rule));
        rp_json_number(json, "start", scanning->skipped + token->start);
        rp_json_number(json, "end", scanning->skipped + token->end);
        rp_json_end_object(json);
    }
    return rp_json_flush(json) ||
           rp_job_fail(job, RP_ERROR_LIMIT, "the JSON does not fit in the memory limit");
}

static bool count_tokens(Job *job, Scanning *scanning) {
    const rp_token *items = scanning->tokens->items;
    uint64_t *counts = scanning->counts;
    for (size_t i = 0, count = scanning->tokens->count; i < count; i++)
        counts[items[i].rule]++;
    return !is_at_end(scanning->tokens) || count_by_name(job, scanning);
}

bool rp_scanning_step(Job *job, Scanning *scanning) {
    TRY(rp_job_goes_on(job, "scanning"));
    TRY(rp_job_call(job, rp_scanner_next(scanning->scanner, 0, &scanning->tokens)));
    if (scanning->counts_only && !job->is_quiet)
        TRY(count_tokens(job, scanning));
    else if (job->wants_json && !job->is_quiet)
        TRY(hold_tokens(job, scanning));
    return answer_is(job, scanning->tokens->state != RP_SCAN_STUCK);
}

static bool answer(Job *job, void *result) {
    Scanning *scanning = result;
    TRY(rp_scanning_start(job, scanning, false));
    do
        TRY(rp_scanning_step(job, scanning));
    while (!is_at_end(scanning->tokens));
    return true;
}

/* ---- The JSON ---- */

static void write_counts(Json *json, const Scanning *scanning) {
    rp_json_object(json, "counts");
    for (uint32_t rule = 0; rule < rp_rules_count(scanning->rules); rule++)
        if (scanning->counts[rule] != COUNTED_EARLIER)
            rp_json_number(json, rp_rules_name(scanning->rules, rule), scanning->counts[rule]);
    rp_json_end_object(json);
}

static void write_json(const Job *job, const void *result, Json *json) {
    const Scanning *scanning = result;
    const rp_tokens *last = scanning->tokens;
    (void)job;
    if (scanning->counts_only) {
        write_counts(json, scanning);
    } else {
        rp_json_array(json, "tokens");
        rp_json_splice(json, contents_of(&scanning->held_text));
        rp_json_end_array(json);
    }
    rp_json_bool(json, "answer", last->state == RP_SCAN_DONE);
    if (last->state == RP_SCAN_DONE)
        return;
    rp_json_object(json, "rest");
    rp_json_number(json, "offset", scanning->skipped + last->offset);
    rp_json_number(json, "line", last->line);
    rp_json_number(json, "column", last->column);
    rp_json_end_object(json);
}

static void release(void *result) {
    Scanning *scanning = result;
    rp_buffer_free(&scanning->count_storage);
    rp_buffer_free(&scanning->held_text);
}

const Question rp_report_scan = {
    "scan",
    "-f RULES [FILE]",
    "Cut a file into longest-match tokens: a name, a start and an end a line.",
    .operands = 1,
    .most_extras = 1,
    .extras_are_files = true,
    .certifies = true,
    .options =
        {
            [COUNT] = {'c', "count", NULL, "print only how many tokens each name has"},
            [MODE] = {0, "mode", "NAME", "start in this mode (default INITIAL)"},
            [ALL] = {0, "all", NULL, "also print the tokens of the rules to skip"},
        },
    .result_size = sizeof(Scanning),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
