/* The result of lint: its files, a check for each of their patterns, and what those found. */
#ifndef RP_REPORT_LINT_H
#define RP_REPORT_LINT_H

#include "report/operands.h"

/* A file, or a pattern that was given by itself. */
typedef struct Linted {
    RulesText text;
    rp_entries *entries; /* NULL for a pattern */
    rp_entry only_entry;
    const rp_entry *items;
    size_t count, first_check;
} Linted;

/* One entry. */
typedef struct Check {
    const Linted *source;
    size_t index;
    bool is_pattern;        /* and not some other line of a scanner's file */
    bool is_wanted;         /* a worker is to lint it */
    rp_lint_report *report; /* NULL if it has nothing to tell */
    Buffer warnings;
    rp_status cause; /* if something is not checked */
    Buffer reason;   /* then why, with a NUL */
} Check;

typedef struct Complaint {
    const Check *check;
    rp_flaw flaw;   /* without its message */
    String pattern; /* that the flaw's places are in */
    size_t column;  /* of the flaw, in characters from 1; 0 if it is not known */
    size_t serial;
    Buffer message;
    Buffer covering; /* of a dead rule: the lines of those before it, each a size_t */
} Complaint;

typedef struct Summary {
    size_t patterns, undecided, unsupported;
    size_t in_baseline, stale; /* findings that the baseline has, and its lines that match none */
} Summary;

typedef struct Lint {
    Job *job;
    rp_lint_options how;
    bool is_ordered, wants_sarif;
    Linted *sources;
    Check *checks;
    Complaint *complaints;
    size_t source_count, check_count, complaint_count;
    Summary summary;
    Buffer source_storage, check_storage, complaint_storage;
    Buffer team; /* the workers, whose contexts own the reports */
} Lint;

static inline const rp_entry *entry_of(const Check *check) {
    return &check->source->items[check->index];
}

static inline const char *file_name_of(const Lint *lint, const Check *check) {
    const char *file = origin_of(lint->job, check->source->text.operand).file;
    return file ? file : "<pattern>";
}

static inline String faulty_part(const Complaint *complaint) {
    return (String){complaint->pattern.text + complaint->flaw.offset, complaint->flaw.length};
}

/* ---- lint_team.c ---- */

/* Gives each check that is wanted its report, and passes on the warnings in order. */
bool rp_lint_in_parallel(Lint *lint);
void rp_lint_free_team(Lint *lint);

/* ---- lint_findings.c ---- */

/* Adds the complaints of the reports and of the audits, in the order of the files. */
bool rp_lint_gather(Lint *lint);
void rp_complaint_free(Complaint *complaint);

/* A byte that is not UTF-8 counts as one. */
size_t rp_count_characters(String text);

/* ---- lint_baseline.c ---- */

/* Drops the complaints that the text of the baseline has. */
bool rp_baseline_apply(Lint *lint, const char *name, String text);
bool rp_baseline_write(Lint *lint, const char *name);

/* ---- lint_json.c and lint_sarif.c ---- */

void rp_lint_write_json(const Job *job, const void *result, Json *json);
void rp_lint_write_sarif(const Lint *lint, Json *json, const char *key);

#endif
