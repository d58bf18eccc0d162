/* reprove grep. Each file is read a chunk at a time, and its lines are printed as they are found.
 */
#include "report/grep.h"

#include "cli/grep_recall.h"
#include "cli/memory.h"
#include "cli/reply.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

enum { CHUNK = 1 << 17, GATHERED = 1 << 16 };

typedef struct Search {
    Invocation *invocation;
    Searching *searching;
    FILE *out; /* with --json a temporary file, since the lines may not fit in memory */
    char *chunk;
    Buffer pending; /* output that is not written yet or, with --json, one line */

    char *shown_name; /* the file's or, for a terminal, that escaped */
    size_t shown_length;
    Input input;
    Recall recall;
    int error;
    bool has_skipped_a_file;
} Search;

/* ---- Lines ---- */

static void flush_pending(Search *search) {
    if (search->pending.length > 0)
        fwrite(search->pending.data, 1, search->pending.length, search->out);
    search->pending.length = 0;
}

/* Lines are gathered first, as a call to stdio for each would cost more than finding them. */
static bool put_text(void *user, const char *data, size_t length) {
    Search *search = user;
    if (!append_at_most(&search->pending, data, length, GATHERED)) {
        flush_pending(search);
        fwrite(data, 1, length, search->out);
    }
    return true;
}

static void put_line_number(Search *search, uint64_t number) {
    char digits[24];
    size_t at = sizeof digits;
    for (digits[--at] = ':'; number > 0; number /= 10)
        digits[--at] = (char)('0' + number % 10);
    put_text(search, digits + at, sizeof digits - at);
}

static bool put_line(Search *search, const rp_line *line, const rp_writer *writer) {
    search->error = recall_line(&search->recall, &search->input, line, writer);
    if (!search->error && !writer->write(writer->user, line->text, line->length))
        search->error = ENOMEM;
    return !search->error;
}

static bool print_line(void *user, const rp_line *line) {
    Search *search = user;
    if (search->searching->with_names) {
        put_text(search, search->shown_name, search->shown_length);
        put_text(search, ":", 1);
    }
    if (search->searching->with_numbers)
        put_line_number(search, line->number);
    bool is_whole = put_line(search, line, &(rp_writer){put_text, search});
    return put_text(search, "\n", 1) && is_whole;
}

static bool gather_text(void *user, const char *data, size_t length) {
    Search *search = user;
    return append_at_most(&search->pending, data, length, search->invocation->job.max_memory);
}

static bool hold_line(void *user, const rp_line *line) {
    Search *search = user;
    bool is_whole = put_line(search, line, &(rp_writer){gather_text, search});
    rp_searching_hold_line(search->searching, line->number, contents_of(&search->pending));
    search->pending.length = 0;
    return is_whole;
}

static bool write_held(void *user, const char *data, size_t length) {
    return fwrite(data, 1, length, ((Search *)user)->out) == length;
}

static void copy_held(void *user, Json *json) {
    Search *search = user;
    for (size_t length; (length = fread(search->chunk, 1, CHUNK, search->out)) > 0;)
        rp_json_splice(json, (String){search->chunk, length});
}

/* ---- Files ---- */

static void print_summary(Search *search, uint64_t count) {
    bool with_names = search->searching->with_names;
    clear_progress(&search->invocation->progress);
    if (search->searching->show == SHOW_NAMES)
        fprintf(search->out, "%s\n", search->shown_name);
    else
        fprintf(search->out, "%s%s%" PRIu64 "\n", with_names ? search->shown_name : "",
                with_names ? ":" : "", count);
}

static bool end_chunk(Search *search, size_t length) {
    search->error = recall_keep(&search->recall, &search->input, search->chunk, length);
    flush_pending(search);
    /* A pipe may now be silent for long, so what was found goes out. */
    return ((search->input.origin >= 0 || fflush(search->out) == 0) && !ferror(search->out)) ||
           cannot_write(&search->invocation->job, NULL, errno);
}

/* Leaves a failure to read in `error`. */
static bool feed_input(Search *search) {
    Job *job = &search->invocation->job;
    while (!search->error && !search->searching->has_enough) {
        size_t length = CHUNK;
        search->error = rp_job_is_late(job) ? ETIMEDOUT
                                            : input_read(&search->input, search->chunk, &length,
                                                         rp_job_seconds_left(job));
        if (search->error || length == 0)
            break;
        TRY(rp_searching_feed(job, search->searching, (String){search->chunk, length}));
        if (search->searching->show == SHOW_LINES && !search->error)
            TRY(end_chunk(search, length));
    }
    if (search->error == ETIMEDOUT && job->timeout > 0)
        return rp_job_fail(job, RP_ERROR_LIMIT, "the time limit was reached");
    return search->error != ENOMEM ||
           rp_job_fail(job, RP_ERROR_LIMIT, "a line does not fit in the memory limit");
}

static bool search_input(Search *search) {
    Job *job = &search->invocation->job;
    uint64_t count;
    TRY(feed_input(search));
    int error = search->error;
    TRY(rp_searching_end_file(job, search->searching, &count));
    search->error = error ? error : search->error;
    if (!job->wants_json && lists_file(search->searching, count))
        print_summary(search, count);
    return true;
}

static bool take_name(Search *search, const char *name) {
    free(search->shown_name);
    search->shown_name = NULL;
    FILE *shown = open_memstream(&search->shown_name, &search->shown_length);
    if (!shown)
        return false;
    if (is_capable_terminal(search->out))
        print_visible(shown, name, strlen(name));
    else
        fputs(name, shown);
    return fclose(shown) == 0;
}

/* A file that cannot be read is reported, and without JSON the search goes on. */
static bool skip_file(Search *search, const char *why) {
    Job *job = &search->invocation->job;
    search->has_skipped_a_file = true;
    fflush(search->out);
    rp_job_fail(job, RP_ERROR_IO, "cannot search %s: %s", search->searching->file, why);
    return !job->wants_json;
}

static bool search_file(Search *search, const char *path) {
    Job *job = &search->invocation->job;
    TRY(check_input_is_free(search->invocation, path));
    rp_searching_begin_file(job, search->searching, path);
    if (!take_name(search, search->searching->file))
        return rp_job_lacks_memory(job);
    search->error =
        input_open(&search->input, path, job->bytes ? DECODE_NEVER : DECODE_BY_MARK, search->out);
    bool is_output = search->input.is_output && search->searching->show == SHOW_LINES;
    bool is_well = search->error || is_output || search_input(search);
    input_close(&search->input);
    recall_close(&search->recall);
    flush_pending(search);
    if (is_well && (search->error || is_output))
        return skip_file(search, is_output ? "it is also the output" : strerror(search->error));
    return is_well;
}

static bool search_files(Search *search) {
    Job *job = &search->invocation->job;
    const Searching *searching = search->searching;
    const char *path;
    for (int i = 0; (path = rp_searching_file(job, searching, i)); i++)
        TRY(search_file(search, path));
    if (search->has_skipped_a_file && !(job->is_quiet && searching->total > 0))
        job->outcome = RP_OUTCOME_ERROR;
    return !job->wants_json || (!ferror(search->out) && fseek(search->out, 0, SEEK_SET) == 0) ||
           rp_job_fail(job, RP_ERROR_IO, "cannot write a temporary file");
}

static bool start(Search *search) {
    Invocation *invocation = search->invocation;
    Job *job = &invocation->job;
    Searching *searching = search->searching;
    TRY(rp_searching_start(job, searching, job->wants_json ? hold_line : print_line, search));
    search->chunk = aligned_alloc(4096, CHUNK);
    search->out = job->wants_json ? tmpfile() : invocation->out;
    if (!search->chunk || !search->out)
        return rp_job_fail(job, RP_ERROR_IO, "cannot start the search: %s", strerror(errno));
    rp_json_start(&searching->held, (rp_writer){write_held, search}, job->bytes);
    searching->copy_held = copy_held;
    if (searching->show == SHOW_LINES && !job->wants_json)
        begin_streaming(&invocation->progress, invocation->out);
    return true;
}

static void run(Invocation *invocation, void *searching) {
    Search search = {invocation, searching, .pending = command_buffer(),
                     .recall.kept = command_buffer()};
    reply(invocation, start(&search) && search_files(&search));
    if (invocation->job.wants_json && search.out)
        fclose(search.out);
    rp_buffer_free(&search.pending);
    free(search.chunk);
    free(search.shown_name);
}

const Command grep_command = {
    &rp_report_grep,
    "  $ printf 'int x;\\nint y; // old\\nprint(z);\\n' | reprove grep -n '\\bint\\b(?!.*//)'\n"
    "  1:int x;\n",
    .run = run,
};
