/* cost. */
#include "report/cost.h"

#include "report/options.h"
#include "report/proof.h"

enum { NO_FIX, BUDGET };

static bool answer_cost(Job *job, void *result) {
    Costing *costing = result;
    rp_cost_options how = RP_COST_OPTIONS_INIT;
    rp_language *pattern;
    rp_options options;
    how.no_fix = own_option(job, NO_FIX);
    TRY(rp_read_count(job, "--budget", own_option(job, BUDGET), UINT64_MAX, &how.budget));
    TRY(rp_job_begin_with(job, &pattern, &options));
    TRY(rp_job_call(job, rp_cost(rp_job_context(job), pattern, &how, &options, &costing->report)));
    answer_is(job, costing->report->growth == RP_GROWTH_LINEAR);
    if (costing->report->growth == RP_GROWTH_UNKNOWN)
        job->outcome = RP_OUTCOME_LIMIT;
    return true;
}

static void write_family(Json *json, const rp_cost_report *report) {
    rp_json_array(json, "parts");
    for (size_t i = 0; i < report->part_count; i++) {
        rp_json_object(json, NULL);
        rp_json_symbols(json, "prefix", report->parts[i].prefix);
        rp_json_symbols(json, "pump", report->parts[i].pump);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
    rp_json_symbols(json, "suffix", report->suffix);
    rp_json_array(json, "samples");
    for (size_t i = 0; i < report->sample_count; i++) {
        rp_json_object(json, NULL);
        rp_json_number(json, "pumps", report->samples[i].pumps);
        rp_json_number(json, "length", report->samples[i].length);
        rp_json_number(json, "steps", report->samples[i].steps);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

/* In JSON, offsets count characters. */
static size_t offset_of(const Json *json, const char *text, size_t bytes) {
    size_t offset = 0;
    for (size_t i = 0; i < bytes; i++)
        offset += json->words_are_bytes || (text[i] & 0xC0) != 0x80;
    return offset;
}

static void write_rivals(Json *json, const rp_cost_report *report) {
    rp_json_string(json, "pattern", (String){report->pattern, report->pattern_length},
                   json->words_are_bytes);
    rp_json_array(json, "rivals");
    for (size_t i = 0; i < report->rival_count; i++) {
        rp_json_array(json, NULL);
        rp_json_number(json, NULL, offset_of(json, report->pattern, report->rivals[i].start));
        rp_json_number(json, NULL, offset_of(json, report->pattern, report->rivals[i].end));
        rp_json_end_array(json);
    }
    rp_json_end_array(json);
    rp_json_bool(json, "search_competes", report->search_competes);
}

static void write_fix(Json *json, const rp_cost_fix *fix) {
    static const char *const names[] = {[RP_KEEPS_ALL] = "all",
                                        [RP_KEEPS_FIRST_MATCH] = "first-match",
                                        [RP_KEEPS_ACCEPTING] = "accepting"};
    rp_json_string(json, "fix", (String){fix->pattern, fix->length}, json->words_are_bytes);
    rp_json_text(json, "fix_keeps", names[fix->keeps]);
    rp_json_number(json, "fix_degree", fix->degree);
}

void rp_write_cost(Json *json, const rp_cost_report *report) {
    static const char *const names[] = {[RP_GROWTH_UNKNOWN] = "unknown",
                                        [RP_GROWTH_LINEAR] = "linear",
                                        [RP_GROWTH_POLYNOMIAL] = "polynomial",
                                        [RP_GROWTH_EXPONENTIAL] = "exponential"};
    rp_json_text(json, "growth", names[report->growth]);
    if (report->degree)
        rp_json_number(json, "degree", report->degree);
    if (report->engine_is_linear)
        rp_json_bool(json, "engine_is_linear", true);
    if (report->why_unknown)
        rp_json_text(json, "reason", report->why_unknown);
    if (report->suffix) {
        write_family(json, report);
        write_rivals(json, report);
    }
    if (report->fix)
        write_fix(json, report->fix);
}

static void write_json(const Job *job, const void *result, Json *json) {
    (void)job;
    rp_write_cost(json, ((const Costing *)result)->report);
}

const Question rp_report_cost = {
    "cost",
    "A",
    "Can a text make a backtracking search for A slow? If so, offer a fix.",
    .operands = 1,
    .searches = true,
    .options = {[NO_FIX] = {0, "no-fix", NULL, "do not look for a fix"},
                [BUDGET] = {0, "budget", "COUNT", "answer unknown after this many steps"}},
    .result_size = sizeof(Costing),
    .answer = answer_cost,
    .write_json = write_json,
};
