/* find and diff. */
#include "report/behaviour.h"

#include "report/options.h"
#include "report/proof.h"

enum { OFFSET };
enum { NO_GROUPS };

static void write_groups(Json *json, const char *key, const rp_found *found) {
    if (!found->matches) {
        rp_json_text(json, key, NULL);
        return;
    }
    rp_json_array(json, key);
    for (const rp_group *group = found->groups; group < found->groups + found->group_count;
         group++) {
        if (!group->text) {
            rp_json_text(json, NULL, NULL);
            continue;
        }
        SpanText span = span_text(group, ", ");
        rp_json_array(json, NULL);
        rp_json_splice(json, string_of(span.text));
        rp_json_end_array(json);
    }
    rp_json_end_array(json);
}

/* ---- find ---- */

static bool answer_find(Job *job, void *result) {
    Finding *finding = result;
    String text = job->extras[0];
    uint64_t offset = 0;
    rp_language *pattern;
    rp_options options;
    TRY(rp_read_count(job, "--offset", own_option(job, OFFSET), UINT32_MAX, &offset));
    TRY(rp_job_begin_with(job, &pattern, &options));
    TRY(rp_job_call(job, rp_find(rp_job_context(job), pattern, text.text, text.length,
                                 (size_t)offset, &options, &finding->found)));
    return answer_is(job, finding->found->matches);
}

static void write_names(Json *json, const rp_found *found) {
    bool has_names = false;
    for (size_t i = 0; i < found->group_count; i++)
        has_names |= found->groups[i].name != NULL;
    if (!has_names)
        return;
    rp_json_array(json, "names");
    for (size_t i = 0; i < found->group_count; i++)
        rp_json_text(json, NULL, found->groups[i].name);
    rp_json_end_array(json);
}

static void write_find(const Job *job, const void *result, Json *json) {
    const rp_found *found = ((const Finding *)result)->found;
    (void)job;
    rp_json_bool(json, "answer", found->matches);
    if (found->matches) {
        write_groups(json, "groups", found);
        write_names(json, found);
    }
}

const Question rp_report_find = {
    "find",
    "A TEXT",
    "Search the text as A's engine would, and show the match and its groups.",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .searches = true,
    .options = {[OFFSET] = {0, "offset", "COUNT", "begin after this many characters"}},
    .result_size = sizeof(Finding),
    .answer = answer_find,
    .write_json = write_find,
};

/* ---- diff ---- */

static bool answer_diff(Job *job, void *result) {
    Difference *difference = result;
    rp_diff_options how = RP_DIFF_OPTIONS_INIT;
    rp_language *patterns[2];
    rp_options options;
    how.no_groups = own_option(job, NO_GROUPS);
    TRY(rp_job_begin_with(job, patterns, &options));
    rp_status status =
        rp_diff(rp_job_context(job), patterns[0], patterns[1], &how, &options, &difference->report);
    bool is_alike = difference->report && difference->report->differs == RP_ALIKE;
    return rp_job_settle(job, status, is_alike ? "yes" : NULL) && answer_is(job, is_alike);
}

static void write_changes(Json *json, const rp_diff_report *report) {
    static const char *const names[] = {
        [RP_LEFT] = "dropped", [RP_RIGHT] = "added", [RP_BOTH] = "renamed"};
    rp_json_array(json, "group_changes");
    for (size_t i = 0; i < report->change_count; i++) {
        const rp_group_change *change = &report->changes[i];
        rp_json_object(json, NULL);
        rp_json_number(json, "group", change->group);
        rp_json_text(json, "change", names[change->found_in]);
        rp_json_text(json, "left_name", change->left_name);
        rp_json_text(json, "right_name", change->right_name);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

static void write_diff(const Job *job, const void *result, Json *json) {
    static const char *const names[] = {[RP_DIFFERS_ACCEPTS] = "accepts",
                                        [RP_DIFFERS_MATCH] = "match",
                                        [RP_DIFFERS_GROUPS] = "groups"};
    const rp_diff_report *report = ((const Difference *)result)->report;
    (void)job;
    rp_json_bool(json, "answer", report->differs == RP_ALIKE);
    if (report->witness) {
        rp_json_text(json, "differs", names[report->differs]);
        rp_json_word(json, "witness", report->witness);
        if (!report->shortest)
            rp_json_bool(json, "shortest", false);
        if (report->start > 0)
            rp_json_number(json, "start", report->start);
        write_groups(json, "left", report->left);
        write_groups(json, "right", report->right);
    }
    if (report->change_count > 0)
        write_changes(json, report);
}

const Question rp_report_diff = {
    "diff",
    "OLD NEW",
    "Do two searches give the same match and groups in every text?",
    .operands = 2,
    .certifies = true,
    .searches = true,
    .options = {[NO_GROUPS] = {0, "no-groups", NULL, "compare only the match"}},
    .result_size = sizeof(Difference),
    .answer = answer_diff,
    .write_json = write_diff,
};
