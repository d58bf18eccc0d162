/* Order matters: some options say how the operands after them are read, and which plain arguments
 * are operands is known only once every pattern and file has been counted. */
#include "report/start.h"

#include "report/options.h"

/* Positions count the settings from 1, so 0 means that there is none. */
typedef struct Survey {
    int candidates; /* the operands and the extras */
    int plain;
    size_t last_file, last_format, last_syntax;
    int last_syntax_option;
} Survey;

static bool note_values(Job *job, const Setting *settings, size_t count) {
    for (const Setting *setting = settings; setting < settings + count; setting++) {
        if (setting->option == NO_OPTION)
            continue;
        if (setting->option != OPTION_PATTERN && holds_nul(setting->value))
            return rp_job_fail(job, RP_ERROR_USAGE, "the value of an option cannot hold NUL");
        if (setting->option < FIRST_SYNTAX_OPTION)
            job->values[setting->option] = setting->value.text;
        /* Each of these two undoes the other. */
        if (setting->option == OPTION_STRICT)
            job->values[OPTION_NO_WARNINGS] = NULL;
        if (setting->option == OPTION_NO_WARNINGS)
            job->values[OPTION_STRICT] = NULL;
    }
    return true;
}

/* Leaves every argument that may be an operand among the operands. */
static bool gather_candidates(Job *job, const Setting *settings, size_t count, Survey *survey) {
    Operand next = {.syntax = RP_SYNTAX_INIT};
    next.syntax.search = job->question->searches;
    next.syntax.bytes = job->values[OPTION_BYTES];
    next.syntax.split_commas = job->values[OPTION_SPLIT_COMMAS];
    for (next.position = 1; next.position <= count; next.position++) {
        int option = settings[next.position - 1].option;
        next.given = settings[next.position - 1].value;
        next.is_file = option == OPTION_FILE || (option == NO_OPTION && survey->last_file &&
                                                 job->question->takes_more_files);
        next.is_plain = option == NO_OPTION && !next.is_file;
        if (next.is_file && holds_nul(next.given))
            return rp_job_fail(job, RP_ERROR_USAGE, "the name of a file cannot hold NUL");
        if (option >= FIRST_SYNTAX_OPTION) {
            TRY(rp_option_apply(job, option, next.given, &next.syntax));
            survey->last_syntax = next.position;
            survey->last_syntax_option = option;
        } else if (option == OPTION_INPUT_FORMAT) {
            next.format = next.given.text;
            survey->last_format = next.position;
        } else if (next.is_file || next.is_plain || option == OPTION_PATTERN) {
            job->operands[survey->candidates++] = next;
            survey->plain += next.is_plain;
            survey->last_file = next.is_file ? next.position : survey->last_file;
        }
    }
    return true;
}

static bool is_check_alone(const Job *job) { return strcmp(job->question->name, "check") == 0; }

static bool check_options(Job *job) {
    const Question *question = job->question;
    const char *const *values = job->values;
    bool is_checked = job->stored_proof && !is_check_alone(job);
    bool makes_proof = values[OPTION_PROOF] || values[OPTION_VERIFY];
    if (!question->certifies && (is_checked || makes_proof))
        return rp_job_fail(job, RP_ERROR_USAGE, "%s has no certificate", question->name);
    if (is_checked && makes_proof)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "check takes the question without --proof or --verify");
    if (question->operands == 0 && !question->runs_others &&
        (values[OPTION_BYTES] || values[OPTION_ALPHABET] || values[OPTION_FILE]))
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "%s takes no -f, --bytes or --alphabet; usage: reprove %s %s",
                           question->name, question->name, question->usage);
    return true;
}

/* How many of the plain arguments are operands. */
static bool count_plain_operands(Job *job, const Survey *survey, int *count) {
    const Question *question = job->question;
    *count = question->operands - (survey->candidates - survey->plain);
    if (*count < 0 && question->takes_more_operands)
        *count = 0;
    int extras = survey->plain - *count;
    bool are_too_many = *count < 0 || extras > question->most_extras;
    if (are_too_many || extras < question->least_extras ||
        (!job->stored_proof && is_check_alone(job)))
        return rp_job_fail(job, RP_ERROR_USAGE, "too %s arguments; usage: reprove %s %s",
                           are_too_many ? "many" : "few", question->name, question->usage);
    return true;
}

static bool sort_candidates(Job *job, const Survey *survey) {
    int plain_operands;
    TRY(count_plain_operands(job, survey, &plain_operands));
    for (int i = 0; i < survey->candidates; i++) {
        Operand operand = job->operands[i];
        /* After the last file, --input-format is for those that had none. */
        if (!operand.format && survey->last_format > survey->last_file)
            operand.format = job->values[OPTION_INPUT_FORMAT];
        if (!operand.is_plain || plain_operands-- > 0)
            job->operands[job->operand_count++] = operand;
        else if (job->question->extras_are_files && holds_nul(operand.given))
            return rp_job_fail(job, RP_ERROR_USAGE, "the name of a file cannot hold NUL");
        else
            job->extras[job->extra_count++] = operand.given;
    }
    return true;
}

static bool check_order(Job *job, const Survey *survey) {
    size_t last_operand = job->operand_count ? job->operands[job->operand_count - 1].position : 0;
    if (survey->last_syntax > last_operand)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "--%s applies to the operands after it, and there are none",
                           rp_option(NULL, survey->last_syntax_option)->name);
    return !survey->last_format || survey->last_file ||
           rp_job_fail(job, RP_ERROR_USAGE, "--input-format is for files, and no -f is given");
}

bool rp_job_start(Job *job, const Setting *settings, size_t count) {
    Survey survey = {0};
    job->operands = rp_buffer_array(&job->operand_storage, count, sizeof *job->operands);
    job->extras = rp_buffer_array(&job->extra_storage, count, sizeof *job->extras);
    if (!job->operands || !job->extras ||
        !rp_buffer_array(&job->result, 1, job->question->result_size))
        return rp_job_lacks_memory(job);
    TRY(note_values(job, settings, count) && rp_job_make_context(job));
    TRY(gather_candidates(job, settings, count, &survey) && check_options(job));
    TRY(rp_read_limits(job) && sort_candidates(job, &survey) && check_order(job, &survey));
    job->budget.most = job->max_memory;
    job->started = rp_seconds_now();
    return true;
}
