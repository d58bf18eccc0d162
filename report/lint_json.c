/* The JSON of lint. */
#include "report/lint.h"

#include "report/cost.h"

static void write_place(Json *json, const Lint *lint, const Check *check) {
    rp_json_text(json, "file", file_name_of(lint, check));
    rp_json_number(json, "line", entry_of(check)->line);
}

/* In characters, unless the pattern is over bytes. */
static void write_part(Json *json, String pattern, size_t offset, size_t length) {
    if (!json->words_are_bytes) {
        length = rp_count_characters((String){pattern.text + offset, length});
        offset = rp_count_characters((String){pattern.text, offset});
    }
    rp_json_number(json, "offset", offset);
    rp_json_number(json, "length", length);
}

static void write_evidence(Json *json, const Complaint *complaint) {
    const rp_flaw *flaw = &complaint->flaw;
    const size_t *lines = (const size_t *)(const void *)complaint->covering.data;
    if (flaw->witness) {
        rp_json_word(json, "witness", flaw->witness);
        rp_json_number(json, "start", flaw->start);
    }
    if (flaw->winner_offset != RP_NO_OFFSET) {
        rp_json_object(json, "winner");
        write_part(json, complaint->pattern, flaw->winner_offset, flaw->winner_length);
        rp_json_end_object(json);
    }
    if (flaw->cost) {
        rp_json_object(json, "cost");
        rp_write_cost(json, flaw->cost);
        rp_json_end_object(json);
    }
    if (flaw->rule == RP_LINT_DEAD_RULE) {
        rp_json_array(json, "covered_by_lines");
        for (size_t i = 0; i < complaint->covering.length / sizeof *lines; i++)
            rp_json_number(json, NULL, lines[i]);
        rp_json_end_array(json);
    }
}

static void write_complaint(Json *json, const Lint *lint, const Complaint *complaint) {
    const rp_flaw *flaw = &complaint->flaw;
    json->words_are_bytes = complaint->check->source->text.syntax.bytes;
    rp_json_object(json, NULL);
    rp_json_text(json, "code", rp_lint_rule_code(flaw->rule));
    write_place(json, lint, complaint->check);
    if (complaint->column)
        rp_json_number(json, "column", complaint->column);
    rp_json_string(json, "message", contents_of(&complaint->message), false);
    rp_json_string(json, "pattern", complaint->pattern, json->words_are_bytes);
    write_part(json, complaint->pattern, flaw->offset, flaw->length);
    write_evidence(json, complaint);
    rp_json_end_object(json);
}

static void write_unchecked(Json *json, const Lint *lint) {
    rp_json_array(json, "unchecked");
    for (const Check *check = lint->checks; check < lint->checks + lint->check_count; check++) {
        if (check->cause == RP_OK)
            continue;
        rp_json_object(json, NULL);
        write_place(json, lint, check);
        rp_json_text(json, "cause", check->cause == RP_ERROR_LIMIT ? "undecided" : "unsupported");
        rp_json_text(json, "reason", check->reason.data);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}

static void write_summary(Json *json, Summary summary) {
    rp_json_object(json, "summary");
    rp_json_number(json, "patterns", summary.patterns);
    rp_json_number(json, "undecided", summary.undecided);
    rp_json_number(json, "unsupported", summary.unsupported);
    if (summary.in_baseline + summary.stale > 0) {
        rp_json_number(json, "in_baseline", summary.in_baseline);
        rp_json_number(json, "stale", summary.stale);
    }
    rp_json_end_object(json);
}

void rp_lint_write_json(const Job *job, const void *result, Json *json) {
    const Lint *lint = result;
    (void)job;
    rp_json_array(json, "findings");
    for (size_t i = 0; i < lint->complaint_count; i++)
        write_complaint(json, lint, &lint->complaints[i]);
    rp_json_end_array(json);
    if (lint->summary.undecided + lint->summary.unsupported > 0)
        write_unchecked(json, lint);
    write_summary(json, lint->summary);
    if (lint->wants_sarif)
        rp_lint_write_sarif(lint, json, "sarif");
}
