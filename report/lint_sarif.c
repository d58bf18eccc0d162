/* The findings of lint as a log in SARIF 2.1.0. */
#include "report/lint.h"

#include <stdio.h>

static const char *const descriptions[] = {
    [RP_LINT_MALFORMED] = "The pattern is malformed.",
    [RP_LINT_MATCHES_NOTHING] = "The pattern matches nothing.",
    [RP_LINT_DEAD_ALTERNATIVE] = "An alternative is never the one taken.",
    [RP_LINT_FALSE_ASSERTION] = "An assertion never holds where it stands.",
    [RP_LINT_SLOW] = "A backtracking engine takes more than linear time.",
    [RP_LINT_DEAD_RULE] = "Earlier rules take all that this rule matches."};

/* ---- Strings that are escaped twice ---- */

/* A brace would start a placeholder, and a bracket a link, if it had a target. */
static void write_message(Json *json, const char *key, String text) {
    size_t start = 0;
    rp_json_object(json, key);
    rp_json_open_string(json, "text");
    for (size_t at = 0; at < text.length; at++) {
        bool is_brace = text.text[at] == '{' || text.text[at] == '}';
        bool ends_link = text.text[at] == ']' && at + 1 < text.length && text.text[at + 1] == '(';
        if (!is_brace && !ends_link)
            continue;
        rp_json_add_to_string(json, (String){text.text + start, at - start});
        rp_json_add_to_string(json, (String){is_brace ? text.text + at : "\\", 1});
        start = at;
    }
    rp_json_add_to_string(json, (String){text.text + start, text.length - start});
    rp_json_close_string(json);
    rp_json_end_object(json);
}

static bool is_plain_in_uri(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           strchr("-._~/", c);
}

static void write_uri(Json *json, const char *path) {
    rp_json_open_string(json, "uri");
    rp_json_add_to_string(json, string_of(path[0] == '/' ? "file://" : ""));
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    for (; *path; path++) {
        char escape[4];
        snprintf(escape, sizeof escape, "%%%02X", (unsigned char)*path);
        rp_json_add_to_string(json, is_plain_in_uri(*path) ? (String){path, 1} : string_of(escape));
    }
    rp_json_close_string(json);
}

/* ---- The log ---- */

typedef struct Region {
    const char *file;
    size_t line, column, width; /* 0 where they are not known */
} Region;

static void write_locations(Json *json, Region region) {
    rp_json_array(json, "locations");
    rp_json_object(json, NULL);
    rp_json_object(json, "physicalLocation");
    rp_json_object(json, "artifactLocation");
    write_uri(json, region.file);
    rp_json_end_object(json);
    if (region.line) {
        rp_json_object(json, "region");
        rp_json_number(json, "startLine", region.line);
        if (region.column) {
            rp_json_number(json, "startColumn", region.column);
            rp_json_number(json, "endColumn", region.column + region.width);
        }
        rp_json_end_object(json);
    }
    rp_json_end_object(json);
    rp_json_end_object(json);
    rp_json_end_array(json);
}

static void write_tool(Json *json) {
    rp_json_object(json, "tool");
    rp_json_object(json, "driver");
    rp_json_text(json, "name", "reprove");
    rp_json_text(json, "version", rp_version());
    rp_json_array(json, "rules");
    for (size_t rule = 0; rule < COUNT_OF(descriptions); rule++) {
        rp_json_object(json, NULL);
        rp_json_text(json, "id", rp_lint_rule_code((rp_lint_rule)rule));
        write_message(json, "shortDescription", string_of(descriptions[rule]));
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
    rp_json_end_object(json);
    rp_json_end_object(json);
}

static void write_notification(Json *json, const char *level, const char *message, Region region) {
    rp_json_object(json, NULL);
    rp_json_text(json, "level", level);
    write_message(json, "message", string_of(message));
    if (region.file)
        write_locations(json, region);
    rp_json_end_object(json);
}

static void write_invocation(Json *json, const Lint *lint) {
    const Buffer *errors = &lint->job->errors;
    rp_json_array(json, "invocations");
    rp_json_object(json, NULL);
    rp_json_bool(json, "executionSuccessful", errors->length == 0);
    rp_json_array(json, "toolExecutionNotifications");
    for (size_t at = 0; at < errors->length;) {
        Notice error = rp_notice_load(errors, &at);
        write_notification(json, "error", error.what.message,
                           (Region){error.origin.file, .line = error.what.line});
    }
    for (const Check *check = lint->checks; check < lint->checks + lint->check_count; check++)
        if (check->cause != RP_OK)
            write_notification(json, "note", check->reason.data,
                               (Region){file_name_of(lint, check), .line = entry_of(check)->line});
    rp_json_end_array(json);
    rp_json_end_object(json);
    rp_json_end_array(json);
}

static void write_result(Json *json, const Lint *lint, const Complaint *complaint) {
    rp_lint_rule rule = complaint->flaw.rule;
    rp_json_object(json, NULL);
    rp_json_text(json, "ruleId", rp_lint_rule_code(rule));
    rp_json_number(json, "ruleIndex", rule);
    rp_json_text(json, "level", rule == RP_LINT_MALFORMED ? "error" : "warning");
    write_message(json, "message", contents_of(&complaint->message));
    write_locations(json,
                    (Region){file_name_of(lint, complaint->check), entry_of(complaint->check)->line,
                             complaint->column, rp_count_characters(faulty_part(complaint))});
    rp_json_end_object(json);
}

void rp_lint_write_sarif(const Lint *lint, Json *json, const char *key) {
    rp_json_object(json, key);
    rp_json_text(json, "$schema",
                 "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                 "sarif-schema-2.1.0.json");
    rp_json_text(json, "version", "2.1.0");
    rp_json_array(json, "runs");
    rp_json_object(json, NULL);
    write_tool(json);
    write_invocation(json, lint);
    rp_json_text(json, "columnKind", "unicodeCodePoints");
    rp_json_array(json, "results");
    for (size_t i = 0; i < lint->complaint_count; i++)
        write_result(json, lint, &lint->complaints[i]);
    rp_json_end_array(json);
    rp_json_end_object(json);
    rp_json_end_array(json);
    rp_json_end_object(json);
}
