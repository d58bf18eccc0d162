/* While an operand is read, it is the origin of every error and warning. */
#include "report/operands.h"

#include "report/formats.h"

/* Takes the status of a call that read an operand. */
static bool end_reading(Job *job, rp_status status) {
    bool is_read = rp_job_call(job, status);
    job->reading = (Origin){0};
    return is_read;
}

/* The engine goes by what a file holds. If that gave no warning, the name of the file still may. */
static bool end_reading_file(Job *job, int index, size_t warnings_before, rp_status status) {
    if (rp_lacks_its_key(&job->operands[index]) && job->warnings.count == warnings_before)
        rp_job_warn(
            job, "not-a-list", job->reading, 0,
            "this is read as a list, with a pattern on each line; name the key or column of "
            "its patterns with --key, or say --input-format list");
    return end_reading(job, status);
}

static bool load_file(Job *job, int index, rp_language **language) {
    const Operand *operand = &job->operands[index];
    rp_format format;
    FileContents file = {0};
    bool is_read =
        rp_input_format(job, operand, &format) && job->host->read(job, operand->given.text, &file);
    if (is_read) {
        job->reading = origin_of(job, index);
        size_t warnings = job->warnings.count;
        is_read = end_reading_file(job, index, warnings,
                                   rp_read(rp_job_context(job), file.text.text, file.text.length,
                                           format, &operand->syntax, language));
    }
    rp_buffer_free(&file.storage);
    return is_read;
}

static bool warn_if_file(Job *job, int index) {
    const Operand *operand = &job->operands[index];
    const char *text = operand->given.text;
    /* With grep, it is usual to search for the name of a file. */
    if (!operand->is_plain || job->question->takes_more_operands || !job->host->has_file ||
        !rp_has_input_extension(text) || !job->host->has_file(text))
        return true;
    return rp_job_warn(
        job, "file-as-pattern", (Origin){text, index + 1}, 0,
        "this is read as a pattern; put -f before it to read the file, or -e if it is one");
}

static bool load_pattern(Job *job, int index, rp_language **language) {
    const Operand *operand = &job->operands[index];
    TRY(warn_if_file(job, index));
    job->reading = origin_of(job, index);
    return end_reading(job, rp_parse(rp_job_context(job), operand->given.text,
                                     operand->given.length, &operand->syntax, language));
}

bool rp_load_operands(Job *job, rp_language **languages) {
    for (int i = 0; i < job->operand_count; i++) {
        TRY((job->operands[i].is_file ? load_file : load_pattern)(job, i, &languages[i]));
        job->bytes |= rp_language_is_bytes(languages[i]);
    }
    return true;
}

bool rp_load_rules_text(Job *job, int index, RulesText *text) {
    const Operand *operand = &job->operands[index];
    String given = operand->given;
    *text = (RulesText){index, {.text = given}, RP_FORMAT_LIST, operand->syntax};
    if (!operand->is_file)
        return (!operand->is_plain && given.length > 0 &&
                !memchr(given.text, '\n', given.length)) ||
               rp_job_fail(job, RP_ERROR_USAGE, "give the rules in a file, with -f");
    TRY(rp_input_format(job, operand, &text->format));
    if (text->format == RP_FORMAT_MATA || text->format == RP_FORMAT_JFLAP ||
        text->format == RP_FORMAT_ATT)
        return rp_job_fail(job, RP_ERROR_USAGE, "%s is an automaton, and %s needs rules",
                           given.text, job->question->name);
    return job->host->read(job, given.text, &text->contents);
}

bool rp_load_rules_from(Job *job, const RulesText *text, rp_rules **rules) {
    String data = text->contents.text;
    size_t warnings = job->warnings.count;
    job->reading = origin_of(job, text->operand);
    TRY(end_reading_file(job, text->operand, warnings,
                         rp_rules_read(rp_job_context(job), data.text, data.length, text->format,
                                       &text->syntax, rules)));
    job->bytes = rp_rules_flags(*rules) & RP_RULES_BYTES;
    return true;
}

bool rp_load_entries_from(Job *job, const RulesText *text, rp_entries **entries) {
    String data = text->contents.text;
    size_t warnings = job->warnings.count;
    job->reading = origin_of(job, text->operand);
    return end_reading_file(job, text->operand, warnings,
                            rp_entries_read(rp_job_context(job), data.text, data.length,
                                            text->format, &text->syntax, entries));
}

bool rp_load_rules(Job *job, rp_rules **rules) {
    RulesText text;
    bool is_read = rp_load_rules_text(job, 0, &text) && rp_load_rules_from(job, &text, rules);
    rp_buffer_free(&text.contents.storage);
    return is_read;
}

void rp_blame_rules(Job *job) { job->reading = origin_of(job, 0); }

void rp_blame_rules_only_by_line(Job *job) {
    if (!rp_last_error(job->context)->line)
        job->reading = (Origin){0};
}
