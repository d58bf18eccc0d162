/* The JSON of an audit, in which rules are numbered from 1. */
#include "report/audit.h"

static void write_witness(Json *json, const Audit *audit, String word, size_t position,
                          bool shortest) {
    rp_json_string(json, "witness", word, json->words_are_bytes);
    if (audit->how.lexer)
        rp_json_number(json, "position", position);
    if (!shortest)
        rp_json_bool(json, "shortest", false);
}

static void write_cause(Json *json, rp_status cause, const char *reason) {
    rp_json_text(json, "kind",
                 cause == RP_ERROR_LIMIT    ? "limit"
                 : cause == RP_ERROR_SYNTAX ? "syntax"
                                            : "unsupported");
    rp_json_text(json, "reason", reason);
}

/* The least rule from this one up that covers it in any of its modes, or UINT32_MAX. */
static uint32_t next_cover(TaskGroup group, uint32_t from) {
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < group.count; i++) {
        const rp_finding *finding = group.items[i].finding;
        size_t at = 0;
        while (at < finding->covered_by_count && finding->covered_by[at] < from)
            at++;
        if (at < finding->covered_by_count && finding->covered_by[at] < least)
            least = finding->covered_by[at];
    }
    return least;
}

static void write_cover(Json *json, TaskGroup group) {
    rp_json_array(json, "covered_by");
    for (uint32_t rule = 0; (rule = next_cover(group, rule)) != UINT32_MAX; rule++)
        rp_json_number(json, NULL, rule + 1);
    rp_json_end_array(json);
    bool irredundant = true;
    for (size_t i = 0; i < group.count; i++)
        irredundant &= group.items[i].finding->irredundant;
    if (!irredundant)
        rp_json_bool(json, "irredundant", false);
}

static void write_verdict(Json *json, const Audit *audit, TaskGroup group) {
    rp_finding finding = rp_group_finding(group);
    const rp_word *witness = finding.witness;
    rp_json_text(json, "status", verdict_name(finding.verdict));
    if (finding.verdict == RP_RULE_DEAD)
        write_cover(json, group);
    else if (finding.verdict == RP_RULE_UNKNOWN)
        write_cause(json, finding.cause, finding.reason);
    else
        write_witness(json, audit, (String){witness->text, witness->length}, finding.position,
                      finding.shortest);
}

static void write_modes(Json *json, const Audit *audit, TaskGroup group) {
    rp_json_array(json, "modes");
    for (const Task *task = group.items; task < group.items + group.count; task++) {
        rp_json_object(json, NULL);
        rp_json_text(json, "mode", rp_rules_mode_name(audit->rules, task->mode));
        write_verdict(json, audit, (TaskGroup){task, 1});
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

static void begin_entry(Json *json, const Audit *audit) {
    json->words_are_bytes = rp_rules_flags(audit->rules) & RP_RULES_BYTES;
    rp_json_object(json, NULL);
    if (audit->job->operand_count > 1)
        rp_json_text(json, "file", file_of(audit));
}

static void write_rule(Json *json, const Audit *audit, TaskGroup group) {
    uint32_t rule = group.items->rule;
    begin_entry(json, audit);
    rp_json_number(json, "index", rule + 1);
    rp_json_number(json, "line", line_of(audit, rule));
    if (has_named_rules(audit))
        rp_json_text(json, "name", rp_rules_name(audit->rules, rule));
    else if (has_modes(audit))
        rp_json_text(json, "list", rp_rules_mode_name(audit->rules, group.items->mode));
    write_verdict(json, audit, group);
    if (rp_group_finding(group).matches_empty)
        rp_json_bool(json, "matches_empty", true);
    if (has_modes(audit) && has_named_rules(audit))
        write_modes(json, audit, group);
    rp_json_end_object(json);
}

static void write_example(Json *json, const Audit *audit, const Task *task, Example example) {
    begin_entry(json, audit);
    if (task->kind == TASK_COVERAGE) {
        rp_json_text(json, "mode", rp_rules_mode_name(audit->rules, task->mode));
    } else {
        rp_json_array(json, "rules");
        if (example.other != task->rule)
            rp_json_number(json, NULL, example.other + 1);
        rp_json_number(json, NULL, task->rule + 1);
        rp_json_end_array(json);
    }
    if (example.cause == RP_OK) {
        write_witness(json, audit, example.word, example.position, example.shortest);
    } else {
        rp_json_text(json, "status", verdict_name(RP_RULE_UNKNOWN));
        write_cause(json, example.cause, example.shown);
    }
    rp_json_end_object(json);
}

static void write_entries_of(Json *json, const Audit *audit, TaskKind kind) {
    TaskGroup group;
    Example example;
    for (size_t next = 0; rp_audit_next_group(audit, &next, &group);) {
        if (group.items->kind != kind)
            continue;
        if (kind == TASK_RULE)
            write_rule(json, audit, group);
        for (size_t at = 0; kind != TASK_RULE && rp_task_next_example(group.items, &at, &example);)
            write_example(json, audit, group.items, example);
    }
}

static void write_entries(Json *json, const Audits *audits, const char *key, TaskKind kind) {
    rp_json_array(json, key);
    for (int i = 0; i < audits->count; i++)
        write_entries_of(json, &audits->items[i], kind);
    rp_json_end_array(json);
}

void rp_audit_write_json(const Job *job, const void *result, Json *json) {
    const Audits *audits = result;
    bool wants_coverage = false;
    (void)job;
    for (int i = 0; i < audits->count; i++)
        wants_coverage |= audits->items[i].wants_coverage;
    write_entries(json, audits, "rules", TASK_RULE);
    if (audits->count > 0 && audits->items->wants_overlaps)
        write_entries(json, audits, "overlaps", TASK_OVERLAPS);
    if (wants_coverage)
        write_entries(json, audits, "uncovered", TASK_COVERAGE);
}
