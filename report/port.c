/* port. Its result is a pointer to an rp_port_report. */
#include "report/options.h"
#include "report/proof.h"

enum { TO_DIALECT };

static bool answer(Job *job, void *result) {
    rp_port_report **report = result;
    const Operand *operand = &job->operands[0];
    rp_port_options how = RP_PORT_OPTIONS_INIT;
    rp_options options;
    if (!own_option(job, TO_DIALECT))
        return rp_job_fail(job, RP_ERROR_USAGE, "say which engine to port to, with --to-dialect");
    if (operand->is_file)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "port takes one pattern, and no file; batch can port many");
    TRY(rp_read_dialect(job, own_option(job, TO_DIALECT), &how.dialect));
    job->bytes = operand->syntax.bytes;
    TRY(rp_job_begin(job, &options));
    job->reading = origin_of(job, 0);
    TRY(rp_job_call(job, rp_port(rp_job_context(job), operand->given.text, operand->given.length,
                                 &operand->syntax, &how, &options, report)));
    job->reading = (Origin){0};
    return answer_is(job, (*report)->keeps == RP_KEEPS_ALL);
}

static void write_ported(const Job *job, Json *json, const rp_ported *ported) {
    rp_json_string(json, "pattern", (String){ported->pattern, ported->length}, job->bytes);
    rp_json_text(json, "flags", ported->flags);
}

static void write_place(Json *json, size_t offset, size_t length) {
    if (offset == RP_NO_OFFSET)
        return;
    rp_json_number(json, "offset", offset);
    rp_json_number(json, "length", length);
}

static void write_changes(const Job *job, Json *json, const rp_port_report *report) {
    rp_json_array(json, "changes");
    for (size_t i = 0; i < report->change_count; i++) {
        const rp_port_change *change = &report->changes[i];
        rp_json_object(json, NULL);
        write_place(json, change->offset, change->length);
        rp_json_string(json, "before", (String){change->before, change->before_length}, job->bytes);
        rp_json_string(json, "after", (String){change->after, change->after_length}, job->bytes);
        rp_json_text(json, "reason", change->reason);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

static void write_offer(const Job *job, Json *json, const rp_port_report *report) {
    rp_json_object(json, "offer");
    rp_json_text(json, "keeps", report->keeps == RP_KEEPS_MATCH ? "match" : "accepting");
    rp_json_array(json, "patterns");
    for (size_t i = 0; i < report->pattern_count; i++) {
        rp_json_object(json, NULL);
        write_ported(job, json, &report->patterns[i]);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
    rp_json_end_object(json);
}

static void write_json(const Job *job, const void *result, Json *json) {
    const rp_port_report *report = *(rp_port_report *const *)result;
    rp_json_bool(json, "answer", report->keeps == RP_KEEPS_ALL);
    if (report->keeps == RP_KEEPS_ALL) {
        write_ported(job, json, report->patterns);
        rp_json_bool(json, "checked", report->is_checked);
        write_changes(job, json, report);
        return;
    }
    rp_json_text(json, "reason", report->reason);
    write_place(json, report->offset, report->length);
    if (report->witness) {
        rp_json_word(json, "witness", report->witness);
        rp_json_object(json, "nearest");
        write_ported(job, json, &report->nearest);
        rp_json_end_object(json);
    }
    if (report->keeps != RP_KEEPS_NOTHING)
        write_offer(job, json, report);
}

const Question rp_report_port = {
    "port",
    "--to-dialect NAME A",
    "Rewrite A for another engine, with the same match and groups.",
    .operands = 1,
    .searches = true,
    .options = {[TO_DIALECT] = {0, "to-dialect", "NAME", "the dialect to write"}},
    .result_size = sizeof(rp_port_report *),
    .answer = answer,
    .write_json = write_json,
};
