/* A baseline is a heading, and then a sorted line for each finding: a JSON array of its file, its
 * code, the pattern and the part at fault. Nothing in it says where in the file the finding is.
 *
 * Lines are never taken apart. Each finding's line is written anew, and looked for as text. */
#include "report/lint.h"

#include <stdlib.h>

#define HEADING "reprove-baseline "
#define VERSION "1"

typedef struct Line {
    String text;
    size_t complaint; /* that it stands for, if it is not from a file */
} Line;

typedef struct Lines {
    Line *items;
    size_t count;
    Buffer storage, texts;
} Lines;

static void free_lines(Lines *lines) {
    rp_buffer_free(&lines->storage);
    rp_buffer_free(&lines->texts);
}

static int compare_texts(String a, String b) {
    int order = memcmp(a.text, b.text, a.length < b.length ? a.length : b.length);
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

static int by_text(const void *left, const void *right) {
    const Line *a = left;
    const Line *b = right;
    int order = compare_texts(a->text, b->text);
    return order ? order : (a->complaint > b->complaint) - (a->complaint < b->complaint);
}

static void sort(Lines *lines) {
    lines->items = (Line *)(void *)lines->storage.data;
    if (lines->count > 0)
        qsort(lines->items, lines->count, sizeof *lines->items, by_text);
}

/* ---- The lines of the findings ---- */

/* A line stays readable, and outlasts a change far into a long list of words. */
static String start_of(String text) {
    enum { MOST_BYTES = 120 };
    size_t length = text.length < MOST_BYTES ? text.length : MOST_BYTES;
    while (length > 0 && length < text.length && (text.text[length] & 0xC0) == 0x80)
        length--;
    return (String){text.text, length};
}

static bool write_line(const Lint *lint, const Complaint *complaint, Buffer *texts) {
    const char *file = file_name_of(lint, complaint->check);
    bool is_whole = complaint->flaw.length == complaint->pattern.length;
    Json json;
    while (strncmp(file, "./", 2) == 0)
        file += 1 + strspn(file + 1, "/");
    rp_json_start(&json, rp_buffer_writer(texts), false);
    rp_json_array(&json, NULL);
    rp_json_text(&json, NULL, file);
    rp_json_text(&json, NULL, rp_lint_rule_code(complaint->flaw.rule));
    rp_json_string(&json, NULL, start_of(complaint->pattern), false);
    rp_json_string(&json, NULL, is_whole ? string_of("") : start_of(faulty_part(complaint)), false);
    rp_json_end_array(&json);
    return rp_json_flush(&json) && rp_buffer_append(texts, "", 1);
}

static bool list_findings(const Lint *lint, Lines *lines) {
    lines->storage = lines->texts = new_buffer(lint->job);
    for (size_t i = 0; i < lint->complaint_count; i++)
        TRY(write_line(lint, &lint->complaints[i], &lines->texts) ||
            rp_job_lacks_memory(lint->job));
    for (size_t at = 0; lines->count < lint->complaint_count; lines->count++) {
        Line line = {string_of(lines->texts.data + at), lines->count};
        TRY(rp_buffer_append(&lines->storage, &line, sizeof line) ||
            rp_job_lacks_memory(lint->job));
        at += line.text.length + 1;
    }
    sort(lines);
    return true;
}

/* ---- The lines of a file ---- */

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

static String take_line(String *rest) {
    String line = {rest->text, 0};
    while (line.length < rest->length && line.text[line.length] != '\n' &&
           line.text[line.length] != '\r')
        line.length++;
    size_t taken = line.length + (line.length < rest->length);
    taken += taken < rest->length && memcmp(line.text + line.length, "\r\n", 2) == 0;
    *rest = (String){rest->text + taken, rest->length - taken};
    while (line.length > 0 && is_blank(line.text[0]))
        line = (String){line.text + 1, line.length - 1};
    while (line.length > 0 && is_blank(line.text[line.length - 1]))
        line.length--;
    return line;
}

static bool has_ends(String line, const char *start, const char *end) {
    return line.length >= strlen(start) + strlen(end) &&
           memcmp(line.text, start, strlen(start)) == 0 &&
           memcmp(line.text + line.length - strlen(end), end, strlen(end)) == 0;
}

static bool is_utf8(String text) {
    for (size_t at = 0, size; at < text.length; at += size)
        if ((size = rp_first_character(text.text + at, text.length - at, &(uint32_t){0})) == 0)
            return false;
    return true;
}

static const char *fault_of(String line, bool is_first) {
    if (is_first && !has_ends(line, HEADING, ""))
        return "this is not a baseline, which starts with `" HEADING VERSION
               "`; make one with --write-baseline";
    if (is_first)
        return compare_texts(line, string_of(HEADING VERSION)) == 0
                   ? NULL
                   : "this baseline is of a format that this reprove does not know";
    if (!is_utf8(line))
        return "this is not valid UTF-8; save the baseline as UTF-8";
    return has_ends(line, "[\"", "\"]")
               ? NULL
               : "this is not a finding; mend the line, or start again with --write-baseline";
}

static bool refuse(Job *job, const char *name, size_t line, const char *fault) {
    job->reading = (Origin){.file = name};
    return rp_job_fail_with(job, &(rp_error){RP_ERROR_SYNTAX, fault, line, .offset = RP_NO_OFFSET});
}

static bool list_known(Job *job, const char *name, String rest, Lines *lines) {
    bool is_first = true;
    lines->storage = new_buffer(job);
    for (size_t number = 1; rest.length > 0; number++) {
        Line line = {.text = take_line(&rest)};
        if (line.text.length == 0 || line.text.text[0] == '#')
            continue;
        const char *fault = fault_of(line.text, is_first);
        if (fault)
            return refuse(job, name, number, fault);
        TRY(is_first || rp_buffer_append(&lines->storage, &line, sizeof line) ||
            rp_job_lacks_memory(job));
        lines->count += !is_first;
        is_first = false;
    }
    sort(lines);
    return !is_first || refuse(job, name, 0, fault_of(rest, true));
}

/* ---- Both together ---- */

/* Each known line excuses one finding, so a second copy of a pattern is new. */
static void drop_known(Lint *lint, const Lines *found, const Lines *known) {
    for (size_t i = 0, k = 0; i < found->count && k < known->count;) {
        int order = compare_texts(found->items[i].text, known->items[k].text);
        if (order == 0)
            lint->complaints[found->items[i].complaint].check = NULL;
        i += order <= 0;
        k += order >= 0;
    }
    lint->complaint_count = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (lint->complaints[i].check)
            lint->complaints[lint->complaint_count++] = lint->complaints[i];
        else
            rp_complaint_free(&lint->complaints[i]);
    }
    lint->summary.in_baseline = found->count - lint->complaint_count;
    lint->summary.stale = known->count - lint->summary.in_baseline;
}

bool rp_baseline_apply(Lint *lint, const char *name, String text) {
    Lines found = {0};
    Lines known = {0};
    bool ok = list_known(lint->job, name, text, &known) && list_findings(lint, &found);
    if (ok)
        drop_known(lint, &found, &known);
    free_lines(&found);
    free_lines(&known);
    return ok;
}

/* Closing the file tells of any write that failed. */
static bool save(Job *job, const char *name, const Lines *lines) {
    static const char heading[] = HEADING VERSION "\n";
    rp_writer file;
    TRY(job->host->open(job, name, &file));
    bool is_written = file.write(file.user, heading, strlen(heading));
    for (size_t i = 0; is_written && i < lines->count; i++)
        is_written =
            file.write(file.user, lines->items[i].text.text, lines->items[i].text.length) &&
            file.write(file.user, "\n", 1);
    TRY(job->host->close(job, &file, is_written));
    return is_written || rp_job_fail(job, RP_ERROR_IO, "cannot write %s", name);
}

bool rp_baseline_write(Lint *lint, const char *name) {
    Lines found = {0};
    bool ok = list_findings(lint, &found) && save(lint->job, name, &found);
    if (ok)
        drop_known(lint, &found, &found);
    free_lines(&found);
    return ok;
}
