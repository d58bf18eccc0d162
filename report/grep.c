/* grep. */
#include "report/grep.h"

#include "report/proof.h"
#include "report/text.h"

enum { COUNT, INVERT, WHOLE_LINE, NUMBERS, IGNORE_CASE, NAMES_ONLY, WITH_NAMES, NO_NAMES };

static bool stop_at_first(void *searching, const rp_line *line) {
    (void)line;
    ((Searching *)searching)->has_enough = true;
    return false;
}

static void plan(Job *job, Searching *searching) {
    searching->show = job->is_quiet                 ? SHOW_NOTHING
                      : own_option(job, NAMES_ONLY) ? SHOW_NAMES
                      : own_option(job, COUNT)      ? SHOW_COUNTS
                                                    : SHOW_LINES;
    searching->with_names =
        (job->extra_count > 1 || own_option(job, WITH_NAMES)) && !own_option(job, NO_NAMES);
    searching->with_numbers = own_option(job, NUMBERS);
    searching->doubts = rp_doubts_about(job, own_option(job, WHOLE_LINE));
    searching->held_text = new_buffer(job);
    for (int i = 0; i < job->operand_count; i++)
        job->operands[i].syntax.ignore_case = own_option(job, IGNORE_CASE);
}

static bool compile(Job *job, const rp_grep_options *how, rp_grep **grep) {
    size_t count = (size_t)job->operand_count;
    rp_options options;
    Buffer storage = new_buffer(job);
    rp_language **languages = rp_buffer_array(&storage, count, sizeof *languages);
    if (!languages)
        return rp_job_lacks_memory(job);
    bool is_compiled =
        rp_job_begin_with(job, languages, &options) &&
        rp_job_call(job, rp_grep_new(rp_job_context(job), (const rp_language *const *)languages,
                                     count, how, &options, grep));
    rp_buffer_free(&storage);
    return is_compiled;
}

bool rp_searching_start(Job *job, Searching *searching,
                        bool (*select)(void *user, const rp_line *line), void *user) {
    plan(job, searching);
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    how.whole_line = own_option(job, WHOLE_LINE);
    how.invert = own_option(job, INVERT);
    how.select = searching->show == SHOW_LINES    ? select
                 : searching->show == SHOW_COUNTS ? NULL
                                                  : stop_at_first;
    how.user = searching->show == SHOW_LINES ? user : searching;
    TRY(compile(job, &how, &searching->grep));
    rp_json_start(&searching->held, rp_buffer_writer(&searching->held_text), job->bytes);
    return answer_is(job, false);
}

const char *rp_searching_file(const Job *job, const Searching *searching, int index) {
    if (searching->show == SHOW_NOTHING && searching->total > 0)
        return NULL;
    return index < job->extra_count ? job->extras[index].text : index == 0 ? "-" : NULL;
}

void rp_searching_begin_file(const Job *job, Searching *searching, const char *name) {
    searching->file = is_dash(name) ? "(standard input)" : name;
    searching->has_enough = false;
    rp_doubts_begin_file(job, &searching->doubts, searching->file);
}

bool rp_searching_feed(Job *job, Searching *searching, String chunk) {
    TRY(rp_doubts_inspect(job, &searching->doubts, chunk));
    rp_job_context(job);
    return rp_job_call(job, rp_grep_feed(searching->grep, chunk.text, chunk.length));
}

void rp_searching_hold_line(Searching *searching, uint64_t number, String text) {
    Json *json = &searching->held;
    rp_json_object(json, NULL);
    rp_json_text(json, "file", searching->file);
    rp_json_number(json, "line", number);
    rp_json_string(json, "text", text, json->words_are_bytes);
    rp_json_end_object(json);
}

static void hold_file(Searching *searching, uint64_t count) {
    Json *json = &searching->held;
    rp_json_object(json, NULL);
    rp_json_text(json, "file", searching->file);
    if (searching->show == SHOW_COUNTS)
        rp_json_number(json, "count", count);
    rp_json_end_object(json);
}

bool rp_searching_end_file(Job *job, Searching *searching, uint64_t *count) {
    TRY(rp_job_call(job, rp_grep_finish(searching->grep, count)));
    if (job->wants_json && lists_file(searching, *count))
        hold_file(searching, *count);
    rp_json_flush(&searching->held);
    searching->total += *count;
    return answer_is(job, searching->total > 0);
}

/* ---- Files that are in memory ---- */

typedef struct WholeFile {
    Searching *searching;
    FileContents contents;
} WholeFile;

static bool hold_whole_line(void *user, const rp_line *line) {
    WholeFile *file = user;
    String text = {file->contents.text.text + line->offset, (size_t)line->earlier + line->length};
    rp_searching_hold_line(file->searching, line->number, text);
    return !file->searching->held.has_failed;
}

static bool search_whole_file(Job *job, WholeFile *file, const char *name) {
    Searching *searching = file->searching;
    TRY(rp_load_text(job, name, &file->contents, &(Saved){0}));
    rp_searching_begin_file(job, searching, name);
    TRY(file->contents.text.length == 0 || rp_searching_feed(job, searching, file->contents.text));
    TRY(rp_searching_end_file(job, searching, &(uint64_t){0}));
    return !searching->held.has_failed || rp_job_lacks_memory(job);
}

static bool answer(Job *job, void *result) {
    WholeFile file = {.searching = result};
    bool is_well = rp_searching_start(job, result, hold_whole_line, &file);
    const char *name;
    for (int i = 0; is_well && (name = rp_searching_file(job, result, i)); i++) {
        is_well = search_whole_file(job, &file, name);
        rp_buffer_free(&file.contents.storage);
    }
    return is_well;
}

/* ---- The JSON ---- */

static void write_json(const Job *job, const void *result, Json *json) {
    const Searching *searching = result;
    (void)job;
    rp_json_bool(json, "answer", searching->total > 0);
    if (searching->show != SHOW_NAMES)
        rp_json_number(json, "count", searching->total);
    rp_json_array(json, searching->show == SHOW_LINES ? "lines" : "files");
    if (searching->copy_held)
        searching->copy_held(searching->held.writer.user, json);
    else
        rp_json_splice(json, contents_of(&searching->held_text));
    rp_json_end_array(json);
}

static void release(void *result) { rp_buffer_free(&((Searching *)result)->held_text); }

const Question rp_report_grep = {
    "grep",
    "A [FILE...]",
    "Print the lines that contain a match of A.",
    .operands = 1,
    .most_extras = ANY_NUMBER,
    .takes_more_operands = true,
    .extras_are_files = true,
    .options =
        {
            [COUNT] = {'c', "count", NULL, "print only how many lines there are"},
            [INVERT] = {'v', "invert-match", NULL, "select the lines without a match"},
            [WHOLE_LINE] = {'x', "line-regexp", NULL, "the whole line must match"},
            [NUMBERS] = {'n', "line-number", NULL, "print each line's number"},
            [IGNORE_CASE] = {'i', "ignore-case", NULL, "ignore case, wherever this option stands"},
            [NAMES_ONLY] = {'l', "files-with-matches", NULL, "print only the names of the files"},
            [WITH_NAMES] = {'H', "with-filename", NULL, "print the file's name, even for one file"},
            [NO_NAMES] = {'h', "no-filename", NULL, "do not print it, even for several"},
        },
    .result_size = sizeof(Searching),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
