/* lint: its options, and the order of its work. */
#include "report/lint.h"

#include "report/options.h"
#include "report/text.h"

enum { ORDERED, LEXER, SELECT, IGNORE, FORMAT, BASELINE, WRITE_BASELINE, BUDGET };

/* ---- Options ---- */

/* Sets a bit for each code in a list with commas. */
static bool read_codes(Job *job, const char *given, uint32_t *rules) {
    enum { MOST_RULES = 32, LONGEST_CODE = 64 };
    Choice codes[MOST_RULES + 1] = {{0}};
    for (int rule = 0; rule < MOST_RULES; rule++)
        codes[rule] = (Choice){rp_lint_rule_code((rp_lint_rule)rule), rule};
    while (given) {
        char code[LONGEST_CODE] = "";
        int rule = 0;
        given += strspn(given, " ");
        size_t length = strcspn(given, ",");
        memcpy(code, given, length < sizeof code ? length : sizeof code - 1);
        TRY(rp_read_choice(job, "rule", code, codes, &rule));
        *rules |= 1U << rule;
        given = given[length] ? given + length + 1 : NULL;
    }
    return true;
}

static bool choose_rules(Job *job, Lint *lint) {
    uint32_t selected = own_option(job, SELECT) ? 0 : UINT32_MAX;
    TRY(read_codes(job, own_option(job, SELECT), &selected) &&
        read_codes(job, own_option(job, IGNORE), &lint->how.ignored));
    lint->how.ignored |= ~selected;
    lint->is_ordered = (own_option(job, ORDERED) || own_option(job, LEXER)) &&
                       !(lint->how.ignored >> RP_LINT_DEAD_RULE & 1);
    return lint->is_ordered || selected != 1U << RP_LINT_DEAD_RULE ||
           rp_job_fail(job, RP_ERROR_USAGE, "dead-rule needs --ordered or --lexer");
}

static bool choose_format(Job *job, Lint *lint) {
    enum { TEXT, JSON, SARIF };
    static const Choice formats[] = {{"text", TEXT}, {"json", JSON}, {"sarif", SARIF}, {NULL, 0}};
    int format = TEXT;
    TRY(rp_read_choice(job, "format", own_option(job, FORMAT), formats, &format));
    job->wants_json |= format == JSON;
    lint->wants_sarif = format == SARIF;
    return true;
}

static bool read_options(Job *job, Lint *lint) {
    lint->job = job;
    lint->how = RP_LINT_OPTIONS_INIT;
    lint->how.lexer = own_option(job, LEXER);
    lint->how.certify = job->values[OPTION_VERIFY];
    TRY(choose_format(job, lint) && choose_rules(job, lint));
    TRY(rp_read_count(job, "--budget", own_option(job, BUDGET), INT64_MAX, &lint->how.budget));
    if (own_option(job, BUDGET) && lint->how.budget == 0)
        return rp_job_fail(job, RP_ERROR_USAGE, "--budget needs at least one step");
    if (job->values[OPTION_PROOF] || job->stored_proof)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "lint has a certificate for each finding, not one; use --verify");
    if (job->values[OPTION_ALPHABET])
        return rp_job_fail(job, RP_ERROR_USAGE, "lint is about all texts, so it has no --alphabet");
    if (own_option(job, BASELINE) && own_option(job, WRITE_BASELINE))
        return rp_job_fail(job, RP_ERROR_USAGE, "give --baseline or --write-baseline, not both");
    if (is_dash(own_option(job, WRITE_BASELINE)))
        return rp_job_fail(job, RP_ERROR_USAGE, "--write-baseline needs the name of a file");
    return rp_job_claim(job, own_option(job, WRITE_BASELINE), REPLACES_NO_INPUT);
}

/* ---- The patterns ---- */

static bool is_for_scanner(const RulesText *text) {
    return text->format == RP_FORMAT_RULES || text->format == RP_FORMAT_FLEX;
}

/* To lint the name of a file as a pattern would let any file pass. */
static bool take_pattern(Job *job, int index, Linted *source) {
    const Operand *operand = &job->operands[index];
    String given = operand->given;
    if (operand->is_plain && job->host->has_file && job->host->has_file(given.text))
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "%s is a file; put -f before it, or -e if it is a pattern", given.text);
    source->text = (RulesText){index, .syntax = operand->syntax};
    source->only_entry = (rp_entry){given.text, given.length, .line = 1, .column = 1};
    source->items = &source->only_entry;
    source->count = 1;
    return true;
}

static bool load_source(Lint *lint, int index, Linted *source) {
    Job *job = lint->job;
    rp_syntax *syntax = &source->text.syntax;
    bool is_file = job->operands[index].is_file;
    TRY(is_file ? rp_load_rules_text(job, index, &source->text) : take_pattern(job, index, source));
    if (!syntax->start && !syntax->full && !lint->how.lexer && !is_for_scanner(&source->text))
        syntax->search = true;
    if (!is_file)
        return true;
    TRY(rp_load_entries_from(job, &source->text, &source->entries));
    source->items = rp_entries_list(source->entries, &source->count);
    return true;
}

static bool load_sources(Lint *lint) {
    Job *job = lint->job;
    lint->source_storage = new_buffer(job);
    lint->sources =
        rp_buffer_array(&lint->source_storage, (size_t)job->operand_count, sizeof *lint->sources);
    TRY(lint->sources || rp_job_lacks_memory(job));
    for (int i = 0; i < job->operand_count; i++) {
        Linted *source = &lint->sources[lint->source_count++];
        TRY(load_source(lint, i, source) ||
            (job->operand_count > 1 && rp_job_set_error_aside(job)));
        source->first_check = lint->check_count;
        lint->check_count += source->count;
    }
    return true;
}

static bool plan_checks(Lint *lint) {
    Job *job = lint->job;
    lint->check_storage = lint->complaint_storage = new_buffer(job);
    lint->checks = rp_buffer_array(&lint->check_storage, lint->check_count, sizeof *lint->checks);
    TRY(lint->checks || rp_job_lacks_memory(job));
    for (Linted *source = lint->sources; source < lint->sources + lint->source_count; source++) {
        bool is_list = !is_for_scanner(&source->text);
        for (size_t i = 0; i < source->count; i++)
            lint->checks[source->first_check + i] =
                (Check){source,
                        i,
                        is_list,
                        .is_wanted = is_list && source->items[i].first == i,
                        .warnings = new_buffer(job),
                        .reason = new_buffer(job)};
    }
    return true;
}

/* ---- The whole ---- */

static bool find_all(Lint *lint) {
    return load_sources(lint) && plan_checks(lint) && rp_lint_in_parallel(lint) &&
           rp_lint_gather(lint);
}

/* The baseline is tried at once, so that a fault in it costs no wait. */
static bool find_new(Lint *lint, const char *name) {
    FileContents baseline = {0};
    bool ok = rp_load_text(lint->job, name, &baseline, &(Saved){0}) &&
              rp_baseline_apply(lint, name, baseline.text) && find_all(lint) &&
              rp_baseline_apply(lint, name, baseline.text);
    rp_buffer_free(&baseline.storage);
    return ok;
}

static bool answer(Job *job, void *result) {
    Lint *lint = result;
    const char *old = own_option(job, BASELINE);
    const char *fresh = own_option(job, WRITE_BASELINE);
    TRY(read_options(job, lint) && (old ? find_new(lint, old) : find_all(lint)));
    TRY(!fresh || job->has_failed || rp_baseline_write(lint, fresh));
    return answer_is(job, lint->complaint_count == 0);
}

static void release(void *result) {
    Lint *lint = result;
    rp_lint_free_team(lint);
    for (size_t i = 0; i < lint->complaint_count; i++)
        rp_complaint_free(&lint->complaints[i]);
    for (size_t i = 0; lint->checks && i < lint->check_count; i++) {
        rp_buffer_free(&lint->checks[i].warnings);
        rp_buffer_free(&lint->checks[i].reason);
    }
    for (size_t i = 0; i < lint->source_count; i++)
        rp_buffer_free(&lint->sources[i].text.contents.storage);
    rp_buffer_free(&lint->complaint_storage);
    rp_buffer_free(&lint->check_storage);
    rp_buffer_free(&lint->source_storage);
}

const Question rp_report_lint = {
    "lint",
    "-f FILE...",
    "Find patterns that are slow, or have parts that can never match.",
    .operands = 1,
    .takes_more_operands = true,
    .takes_more_files = true,
    .certifies = true,
    .options =
        {
            [ORDERED] = {0, "ordered", NULL, "the first match wins, so also find dead rules"},
            [LEXER] = {0, "lexer", NULL, "the same, with the rules tried at each position"},
            [SELECT] = {0, "select", "CODES", "only these rules, with commas between"},
            [IGNORE] = {0, "ignore", "CODES", "not these rules"},
            [FORMAT] = {0, "format", "NAME", "text (default), json or sarif"},
            [BASELINE] = {0, "baseline", "FILE", "leave out the findings that this file has"},
            [WRITE_BASELINE] = {0, "write-baseline", "FILE", "put all findings in this file"},
            [BUDGET] = {0, "budget", "STEPS", "the most for one stage of one pattern"},
        },
    .result_size = sizeof(Lint),
    .answer = answer,
    .write_json = rp_lint_write_json,
    .release = release,
};
