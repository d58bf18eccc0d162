/* reprove grep. */
#include "grep_doubts.h"
#include "grep_recall.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT, INVERT, WHOLE_LINE, NUMBERS, IGNORE_CASE, NAMES_ONLY, WITH_NAMES, NO_NAMES };
enum { CHUNK = 1 << 17, GATHERED = 1 << 16 };

typedef enum Show { SHOW_LINES, SHOW_COUNTS, SHOW_NAMES, SHOW_NOTHING } Show;

typedef struct Search {
    Invocation *invocation;
    rp_grep *grep;
    Show show;
    bool with_names, with_numbers;
    Doubts doubts;
    FILE *out; /* with --json a temporary file, so that an error can be the only object printed */
    char *chunk;
    Buffer pending; /* output that is not written yet or, with --json, one line */

    const char *name;
    char *shown_name; /* the same or, for a terminal, escaped */
    size_t shown_length;
    Input input;
    Recall recall;
    bool has_enough;
    int error;
    uint64_t total, entries;
} Search;

static void flush_pending(Search *search) {
    if (search->pending.length > 0)
        fwrite(search->pending.data, 1, search->pending.length, search->out);
    search->pending.length = 0;
}

/* Lines are gathered first, as a call to stdio for each would cost more than finding them. */
static bool put_text(void *user, const char *data, size_t length) {
    Search *search = user;
    if (search->invocation->json)
        return buffer_append(&search->pending, data, length, search->invocation->max_memory);
    if (!buffer_append(&search->pending, data, length, GATHERED)) {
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

static void begin_entry(Search *search) {
    fputs(search->entries++ ? ", {\"file\": " : "{\"file\": ", search->out);
    print_json_string(search->out, search->name, strlen(search->name), false);
}

static bool print_line(void *user, const rp_line *line) {
    Search *search = user;
    if (search->with_names) {
        put_text(search, search->shown_name, search->shown_length);
        put_text(search, ":", 1);
    }
    if (search->with_numbers)
        put_line_number(search, line->number);
    search->error =
        recall_line(&search->recall, &search->input, line, &(rp_writer){put_text, search});
    if (!search->error && !put_text(search, line->text, line->length))
        search->error = ENOMEM;
    if (!search->invocation->json)
        return put_text(search, "\n", 1) && !search->error;
    begin_entry(search);
    fprintf(search->out, ", \"line\": %" PRIu64 ", \"text\": ", line->number);
    print_json_string(search->out, search->pending.data, search->pending.length,
                      search->invocation->bytes);
    fputc('}', search->out);
    search->pending.length = 0;
    return !search->error;
}

static bool stop_at_first(void *user, const rp_line *line) {
    (void)line;
    ((Search *)user)->has_enough = true;
    return false;
}

static void print_summary(Search *search, uint64_t count) {
    if (search->show != SHOW_COUNTS && (search->show != SHOW_NAMES || count == 0))
        return;
    clear_progress(search->invocation);
    if (search->invocation->json) {
        begin_entry(search);
        if (search->show == SHOW_COUNTS)
            fprintf(search->out, ", \"count\": %" PRIu64, count);
        fputc('}', search->out);
    } else if (search->show == SHOW_NAMES) {
        fprintf(search->out, "%s\n", search->shown_name);
    } else {
        fprintf(search->out, "%s%s%" PRIu64 "\n", search->with_names ? search->shown_name : "",
                search->with_names ? ":" : "", count);
    }
}

/* Leaves a failure to read in `error`. */
static Exit search_input(Search *search) {
    Invocation *invocation = search->invocation;
    doubts_begin_file(&search->doubts, search->name);
    while (!search->error && !search->has_enough) {
        size_t length = CHUNK;
        search->error = is_out_of_time(invocation) ? ETIMEDOUT
                                                   : input_read(&search->input, search->chunk,
                                                                &length, seconds_left(invocation));
        if (search->error || length == 0)
            break;
        doubts_inspect(&search->doubts, search->chunk, length);
        timed_context(invocation);
        if (rp_grep_feed(search->grep, search->chunk, length) != RP_OK)
            return library_failed(invocation);
        if (search->show != SHOW_LINES || search->error)
            continue;
        search->error = recall_keep(&search->recall, &search->input, search->chunk, length);
        flush_pending(search);
        /* A pipe may now be silent for long, so what was found goes out. */
        if ((search->input.origin < 0 && fflush(search->out) != 0) || ferror(search->out))
            return errno == EPIPE ? EXIT_ERROR
                                  : complain(invocation, RP_ERROR_IO, "cannot write the output: %s",
                                             strerror(errno));
    }
    if (search->error == ETIMEDOUT && invocation->timeout > 0)
        return complain(invocation, RP_ERROR_LIMIT, "the time limit was reached");
    if (search->error == ENOMEM)
        return complain(invocation, RP_ERROR_LIMIT, "a line does not fit in the memory limit");
    return GO_ON;
}

static bool take_name(Search *search, const char *name) {
    free(search->shown_name);
    search->name = name;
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

/* A file that cannot be read is reported and sets `is_skipped`, and the search goes on. */
static Exit search_file(Search *search, const char *path, bool *is_skipped) {
    Invocation *invocation = search->invocation;
    bool is_standard = strcmp(path, "-") == 0;
    if (is_standard && (invocation->in_batch || invocation->used_standard_input))
        return complain(invocation, RP_ERROR_USAGE, "standard input is already in use");
    if (!take_name(search, is_standard ? "(standard input)" : path))
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    search->has_enough = false;
    search->error = input_open(&search->input, path,
                               invocation->bytes ? DECODE_NEVER : DECODE_BY_MARK, search->out);
    bool is_open = !search->error;
    bool is_output = search->input.is_output && search->show == SHOW_LINES;
    uint64_t count = 0;
    Exit status = is_output ? GO_ON : search_input(search);
    int error = search->error;
    if (status == GO_ON && rp_grep_finish(search->grep, &count) != RP_OK)
        status = library_failed(invocation);
    error = error ? error : search->error;
    input_close(&search->input);
    recall_close(&search->recall);
    flush_pending(search);
    if (status == GO_ON && is_open)
        print_summary(search, count);
    search->total += count;
    if (status != GO_ON || (!error && !is_output))
        return status;
    *is_skipped = true;
    fflush(search->out);
    status = complain(invocation, RP_ERROR_IO, "cannot search %s: %s", search->name,
                      is_output ? "it is also the output" : strerror(error));
    return invocation->json ? status : GO_ON;
}

static Exit print_json(Search *search) {
    FILE *out = search->invocation->out;
    clear_progress(search->invocation);
    if (ferror(search->out) || fseek(search->out, 0, SEEK_SET) != 0)
        return complain(search->invocation, RP_ERROR_IO, "cannot write a temporary file");
    fprintf(out, "{\"answer\": %s, ", search->total ? "true" : "false");
    if (search->show != SHOW_NAMES)
        fprintf(out, "\"count\": %" PRIu64 ", ", search->total);
    fprintf(out, "\"%s\": [", search->show == SHOW_LINES ? "lines" : "files");
    for (size_t length; (length = fread(search->chunk, 1, CHUNK, search->out)) > 0;)
        fwrite(search->chunk, 1, length, out);
    fputs("]}\n", out);
    return GO_ON;
}

static Exit search_files(Search *search) {
    Invocation *invocation = search->invocation;
    bool is_quiet = search->show == SHOW_NOTHING;
    bool is_skipped = false;
    if (search->show == SHOW_LINES && !invocation->json)
        begin_streaming(invocation);
    Exit status = invocation->extra_count ? GO_ON : search_file(search, "-", &is_skipped);
    for (int i = 0; i < invocation->extra_count && status == GO_ON && !(is_quiet && search->total);
         i++)
        status = search_file(search, invocation->extras[i].text, &is_skipped);
    if (status == GO_ON && invocation->json && !is_quiet)
        status = print_json(search);
    if (status != GO_ON)
        return status;
    return is_skipped && !(is_quiet && search->total) ? EXIT_ERROR
           : search->total                            ? EXIT_YES
                                                      : EXIT_NO;
}

static Search plan_search(Invocation *invocation) {
    bool wants_names = invocation->extra_count > 1 || own_option(invocation, WITH_NAMES);
    return (Search){invocation,
                    .show = invocation->quiet                    ? SHOW_NOTHING
                            : own_option(invocation, NAMES_ONLY) ? SHOW_NAMES
                            : own_option(invocation, COUNT)      ? SHOW_COUNTS
                                                                 : SHOW_LINES,
                    .with_names =
                        wants_names && !own_option(invocation, NO_NAMES) && !invocation->json,
                    .with_numbers = own_option(invocation, NUMBERS) && !invocation->json};
}

static Exit compile_search(Search *search, rp_language **languages) {
    Invocation *invocation = search->invocation;
    rp_options options;
    for (int i = 0; i < invocation->operand_count; i++)
        invocation->operands[i].syntax.ignore_case = own_option(invocation, IGNORE_CASE);
    Exit status = load_operands(invocation, languages, invocation->operand_count);
    if (status != GO_ON || (status = begin_question(invocation, &options)) != GO_ON)
        return status;
    search->doubts = doubts_about(invocation, own_option(invocation, WHOLE_LINE));
    rp_grep_options how = RP_GREP_OPTIONS_INIT;
    how.whole_line = own_option(invocation, WHOLE_LINE);
    how.invert = own_option(invocation, INVERT);
    how.select = search->show == SHOW_LINES    ? print_line
                 : search->show == SHOW_COUNTS ? NULL
                                               : stop_at_first;
    how.user = search;
    return rp_grep_new(timed_context(invocation), (const rp_language *const *)languages,
                       (size_t)invocation->operand_count, &how, &options, &search->grep) == RP_OK
               ? GO_ON
               : library_failed(invocation);
}

static Exit run(Invocation *invocation) {
    Search search = plan_search(invocation);
    rp_language **languages = calloc((size_t)invocation->operand_count, sizeof *languages);
    Exit status =
        languages ? compile_search(&search, languages)
                  : complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    free(languages);
    if (status != GO_ON)
        return status;

    search.chunk = aligned_alloc(4096, CHUNK);
    search.out = invocation->json ? tmpfile() : invocation->out;
    status = search.chunk && search.out ? search_files(&search)
                                        : complain(invocation, RP_ERROR_IO,
                                                   "cannot start the search: %s", strerror(errno));
    if (invocation->json && search.out)
        fclose(search.out);
    buffer_free(&search.pending);
    free(search.chunk);
    free(search.shown_name);
    return status;
}

const Command grep_command = {
    "grep",
    "A [FILE...]",
    "Print the lines that contain a match of A.",
    "  $ printf 'int x;\\nint y; // old\\nprint(z);\\n' | reprove grep -n '\\bint\\b(?!.*//)'\n"
    "  1:int x;\n",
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
    .run = run,
};
