/* From the reports on single patterns, and from audits, to one list of complaints. A scanner's
 * rules are known only to its audit. */
#include "report/lint.h"

#include "report/audit.h"
#include "report/proof.h"

#include <stdio.h>
#include <stdlib.h>

size_t rp_count_characters(String text) {
    size_t count = 0;
    for (size_t at = 0; at < text.length; count++) {
        size_t size = rp_first_character(text.text + at, text.length - at, &(uint32_t){0});
        at += size ? size : 1;
    }
    return count;
}

void rp_complaint_free(Complaint *complaint) {
    rp_buffer_free(&complaint->message);
    rp_buffer_free(&complaint->covering);
}

static bool say(Complaint *complaint, const char *text) {
    return rp_buffer_append(&complaint->message, text, strlen(text));
}

/* `start` is where the pattern starts in its entry, or RP_NO_OFFSET. NULL on failure. */
static Complaint *complain(Lint *lint, const Check *check, rp_flaw flaw, String pattern,
                           size_t start) {
    const rp_entry *entry = entry_of(check);
    Buffer empty = new_buffer(lint->job);
    Complaint fresh = {check, flaw, pattern, 0, lint->complaint_count, empty, empty};
    if (entry->column > 0 && start != RP_NO_OFFSET)
        fresh.column =
            entry->column + rp_count_characters((String){entry->text, start + flaw.offset});
    if (!rp_buffer_append(&lint->complaint_storage, &fresh, sizeof fresh))
        return NULL;
    lint->complaints = (Complaint *)(void *)lint->complaint_storage.data;
    Complaint *added = &lint->complaints[lint->complaint_count++];
    added->flaw.message = NULL;
    return say(added, flaw.message) ? added : NULL;
}

static bool note_gap(Lint *lint, Check *check, rp_status cause, const char *reason) {
    if (check->cause != RP_OK || cause == RP_OK)
        return true;
    TRY(rp_buffer_append(&check->reason, reason, strlen(reason) + 1) ||
        rp_job_lacks_memory(lint->job));
    check->cause = cause;
    ++*(cause == RP_ERROR_LIMIT ? &lint->summary.undecided : &lint->summary.unsupported);
    return true;
}

/* ---- Single patterns ---- */

static bool verify(Job *job, const rp_flaw *flaw) {
    rp_options options;
    TRY(rp_job_begin(job, &options));
    options.proof->write(options.proof->user, flaw->certificate, flaw->certificate_length);
    return rp_job_settle(job, RP_OK, "yes");
}

static bool offer_fix(Complaint *complaint) {
    static const char *const labels[] = {
        [RP_KEEPS_ALL] = " fix that changes no match: ",
        [RP_KEEPS_FIRST_MATCH] = " fix that keeps only the first match: ",
        [RP_KEEPS_ACCEPTING] = " fix that keeps only whether there is a match: "};
    const rp_cost_fix *fix = complaint->flaw.cost ? complaint->flaw.cost->fix : NULL;
    return !fix || (say(complaint, fix->degree == 1 ? "; a linear" : "; a partial") &&
                    say(complaint, labels[fix->keeps]) &&
                    rp_buffer_append(&complaint->message, fix->pattern, fix->length));
}

static bool take_report(Lint *lint, Check *check) {
    const Check *first = &lint->checks[check->source->first_check + entry_of(check)->first];
    const rp_lint_report *report = first->report;
    if (!report)
        return true;
    for (size_t i = 0; i < report->flaw_count; i++) {
        const rp_flaw *flaw = report->flaws[i];
        TRY(check != first || !flaw->certificate || verify(lint->job, flaw));
        Complaint *complaint =
            complain(lint, check, *flaw, (String){report->pattern, report->pattern_length},
                     report->pattern_offset);
        TRY((complaint && offer_fix(complaint)) || rp_job_lacks_memory(lint->job));
    }
    return note_gap(lint, check, report->cause, report->reason);
}

/* ---- Audits ---- */

static Complaint *complain_of_rule(Lint *lint, const Check *check, rp_lint_rule rule,
                                   const char *message) {
    String text = {entry_of(check)->text, entry_of(check)->length};
    return complain(lint, check,
                    (rp_flaw){rule, message, 0, text.length, .winner_offset = RP_NO_OFFSET}, text,
                    0);
}

static bool tell_of_dead(Lint *lint, const Check *check, const Audit *audit, rp_finding dead) {
    size_t count = dead.covered_by_count;
    Complaint *complaint =
        complain_of_rule(lint, check, RP_LINT_DEAD_RULE, "this rule never wins: ");
    TRY(complaint && say(complaint, count == 0   ? "it matches no token"
                                    : count == 1 ? "it is covered by the rule on line "
                                                 : "it is covered by the rules on lines "));
    for (size_t i = 0; i < count; i++) {
        size_t line = line_of(audit, dead.covered_by[i]);
        char text[32];
        snprintf(text, sizeof text, "%s%zu", i == 0 ? "" : i + 1 < count ? ", " : " and ", line);
        TRY(say(complaint, text) && rp_buffer_append(&complaint->covering, &line, sizeof line));
    }
    return true;
}

static bool tell_of_malformed(Lint *lint, const Check *check, const rp_error *error) {
    String text = {entry_of(check)->text, entry_of(check)->length};
    size_t offset = error->offset <= text.length ? error->offset : 0;
    size_t length = error->length < text.length - offset ? error->length : text.length - offset;
    rp_flaw flaw = {RP_LINT_MALFORMED, error->message, offset, length,
                    .winner_offset = RP_NO_OFFSET};
    return complain(lint, check, flaw, text, 0) != NULL;
}

static bool wants(const Lint *lint, rp_lint_rule rule) { return !(lint->how.ignored >> rule & 1); }

/* In a list, a rule that is malformed or has no word has been judged as a pattern. False if the
 * memory runs out. */
static bool take_finding(Lint *lint, const Check *check, const Audit *audit, rp_finding finding) {
    bool is_news = has_named_rules(audit);
    bool is_empty = finding.covered_by_count == 0 && !finding.matches_empty;
    if (finding.cause == RP_ERROR_SYNTAX)
        return !is_news || !wants(lint, RP_LINT_MALFORMED) ||
               tell_of_malformed(lint, check, rp_rules_error(audit->rules, finding.rule));
    if (finding.verdict != RP_RULE_DEAD)
        return true;
    if (!is_empty)
        return !lint->is_ordered || tell_of_dead(lint, check, audit, finding);
    return !is_news || !wants(lint, RP_LINT_MATCHES_NOTHING) ||
           complain_of_rule(lint, check, RP_LINT_MATCHES_NOTHING, "the rule matches nothing");
}

static bool take_audit(Lint *lint, const Linted *source, const Audit *audit) {
    size_t index = 0;
    TaskGroup group;
    for (size_t at = 0; rp_audit_next_group(audit, &at, &group);) {
        if (group.items->kind != TASK_RULE)
            continue;
        rp_finding finding = rp_group_finding(group);
        if (!has_named_rules(audit))
            index = finding.rule;
        while (index + 1 < source->count &&
               source->items[index].line < line_of(audit, finding.rule))
            index++;
        Check *check = &lint->checks[source->first_check + index];
        check->is_pattern = true;
        TRY(take_finding(lint, check, audit, finding) || rp_job_lacks_memory(lint->job));
        TRY(finding.cause == RP_ERROR_SYNTAX ||
            note_gap(lint, check, finding.cause, finding.reason));
    }
    return rp_job_goes_on(lint->job, "auditing");
}

static bool audit_source(Lint *lint, const Linted *source) {
    Audit audit = {lint->job, source->text, .how = RP_AUDIT_OPTIONS_INIT};
    audit.text.contents.storage = (Buffer){0};
    audit.how.lexer = lint->how.lexer;
    audit.how.budget = lint->how.budget;
    if (!source->entries || !(lint->is_ordered || has_named_rules(&audit)))
        return true;
    bool ok = rp_audit_rules(&audit) && take_audit(lint, source, &audit);
    rp_audit_release(&audit);
    rp_rules_free(audit.rules);
    return ok || (lint->source_count > 1 && rp_job_set_error_aside(lint->job));
}

/* ---- All together ---- */

static int by_place(const void *left, const void *right) {
    const Complaint *a = left;
    const Complaint *b = right;
    if (a->check != b->check)
        return a->check < b->check ? -1 : 1;
    return (a->serial > b->serial) - (a->serial < b->serial);
}

bool rp_lint_gather(Lint *lint) {
    for (size_t i = 0; i < lint->check_count; i++)
        TRY(take_report(lint, &lint->checks[i]));
    for (size_t i = 0; i < lint->source_count; i++)
        TRY(audit_source(lint, &lint->sources[i]));
    for (size_t i = 0; i < lint->check_count; i++)
        lint->summary.patterns += lint->checks[i].is_pattern;
    if (lint->complaint_count > 0)
        qsort(lint->complaints, lint->complaint_count, sizeof *lint->complaints, by_place);
    return true;
}
