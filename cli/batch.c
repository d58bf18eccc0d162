/* reprove batch: each line of input is the arguments of one command, as a JSON array of strings.
 *
 * Every thread takes a line, answers it into memory and leaves the answer in a ring. Whoever fills
 * the slot that is next in order prints it and all that are ready after it, so the output is the
 * same for any number of threads and a slow line holds up the others only when the ring is full. */
#include "input.h"
#include "json_arguments.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { RING_SIZE = 4096, CHUNK = 1 << 16, INHERITED_OPTIONS = 6 };

typedef struct Reply {
    char *text, *warnings; /* NULL if there was no memory for them */
    size_t length, warnings_length;
    bool is_ready;
} Reply;

typedef struct Batch {
    Invocation *invocation;
    pthread_mutex_t input_lock, output_lock;
    pthread_cond_t room_made;
    size_t lines_read, lines_printed;
    int read_error, write_error;
    Input input;
    bool has_ended;
    size_t chunk_at, chunk_length;
    char chunk[CHUNK];
    Reply ring[RING_SIZE];
} Batch;

/* Batch's own options are each line's defaults. Returns how many arguments that takes. */
static int inherit_options(const Invocation *parent, Argument *arguments) {
    static const struct {
        OptionId id;
        const char *flag;
    } inherited[INHERITED_OPTIONS] = {
        {OPTION_TIMEOUT, "--timeout"},   {OPTION_MAX_MEMORY, "--max-memory"},
        {OPTION_VERIFY, "--verify"},     {OPTION_BYTES, "--bytes"},
        {OPTION_ALPHABET, "--alphabet"}, {OPTION_SPLIT_COMMAS, "--split-commas"}};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(inherited); i++) {
        const char *value = parent->values[inherited[i].id];
        if (value)
            arguments[count++] = (Argument){inherited[i].flag, strlen(inherited[i].flag)};
        if (value && common_options[inherited[i].id].value)
            arguments[count++] = (Argument){value, strlen(value)};
    }
    return count;
}

static void answer_line(const Invocation *parent, char *line, size_t length, FILE *out, FILE *err) {
    Invocation invocation = {.out = out, .err = err, .in_batch = true, .json = true};
    /* Every argument takes at least three bytes of the line. */
    Argument *arguments = calloc(length / 3 + 2 * INHERITED_OPTIONS + 1, sizeof *arguments);
    if (!arguments) {
        complain(&invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
        return;
    }
    int count = inherit_options(parent, arguments);
    if (read_json_arguments(&invocation, line, length, arguments, &count) == GO_ON)
        invoke(&invocation, arguments, count);
    free(arguments);
}

static Reply reply_to(const Invocation *parent, char *line, size_t length) {
    Reply reply = {.is_ready = true};
    FILE *out = open_memstream(&reply.text, &reply.length);
    FILE *err = open_memstream(&reply.warnings, &reply.warnings_length);
    if (out && err)
        answer_line(parent, line, length, out, err);
    bool failed = !out || !err || ferror(out);
    if (err)
        fclose(err);
    if ((out && fclose(out) != 0) || failed) {
        free(reply.text);
        reply.text = NULL;
    }
    /* JSON may be laid out on several lines, but a line break in it is never more than layout. */
    for (size_t i = 0; reply.text && i + 1 < reply.length; i++)
        if (reply.text[i] == '\n')
            reply.text[i] = ' ';
    return reply;
}

static void print_warnings(const Batch *batch, const Reply *reply) {
    if (!reply->warnings || reply->warnings_length == 0 || batch->invocation->quiet)
        return;
    clear_progress(batch->invocation);
    fprintf(batch->invocation->err, "question %zu:\n%s", batch->lines_printed + 1, reply->warnings);
}

static bool deliver(Batch *batch, size_t number, Reply reply) {
    static const char no_memory[] = "{\"error\": {\"kind\": \"limit\", \"message\": \"the system "
                                    "has no more memory to give\"}}\n";
    FILE *out = batch->invocation->out;
    pthread_mutex_lock(&batch->output_lock);
    while (number - batch->lines_printed >= RING_SIZE)
        pthread_cond_wait(&batch->room_made, &batch->output_lock);
    batch->ring[number % RING_SIZE] = reply;
    for (Reply *next; (next = &batch->ring[batch->lines_printed % RING_SIZE])->is_ready;
         batch->lines_printed++) {
        print_warnings(batch, next);
        fwrite(next->text ? next->text : no_memory, 1,
               next->text ? next->length : strlen(no_memory), out);
        free(next->text);
        free(next->warnings);
        *next = (Reply){0};
    }
    if (fflush(out) != 0 && !batch->write_error)
        batch->write_error = errno;
    show_progress(batch->invocation, "answering", 0);
    bool can_write = !batch->write_error;
    pthread_cond_broadcast(&batch->room_made);
    pthread_mutex_unlock(&batch->output_lock);
    return can_write;
}

/* Appends what is left of the chunk's current line. Returns whether the line has ended. */
static bool extend_line(Batch *batch, Buffer *line) {
    if (batch->chunk_at == batch->chunk_length) {
        batch->chunk_at = 0;
        batch->chunk_length = CHUNK;
        batch->read_error = input_read(&batch->input, batch->chunk, &batch->chunk_length, 0);
        batch->has_ended = batch->read_error || batch->chunk_length == 0;
        if (batch->has_ended)
            return true;
    }
    const char *rest = batch->chunk + batch->chunk_at;
    size_t left = batch->chunk_length - batch->chunk_at;
    size_t length = 0;
    while (length < left && rest[length] != '\n' && rest[length] != '\r')
        length++;
    batch->chunk_at += length + (length < left);
    if (!buffer_append(line, rest, length, batch->invocation->max_memory)) {
        batch->read_error = ENOMEM;
        batch->has_ended = true;
    }
    return length < left || batch->has_ended;
}

static bool is_blank(const Buffer *line) {
    for (size_t at = 0; at < line->length; at++)
        if (line->data[at] != ' ' && line->data[at] != '\t')
            return false;
    return true;
}

/* The next line that is not blank. False at the end. */
static bool take_line(Batch *batch, Buffer *line, size_t *number) {
    bool is_taken = false;
    pthread_mutex_lock(&batch->input_lock);
    while (!is_taken && !batch->has_ended) {
        for (line->length = 0; !extend_line(batch, line);)
            ;
        is_taken = !batch->read_error && !is_blank(line);
    }
    *number = batch->lines_read;
    batch->lines_read += is_taken;
    pthread_mutex_unlock(&batch->input_lock);
    return is_taken;
}

static void *work(void *user) {
    Batch *batch = user;
    Buffer line = {0};
    for (size_t number; take_line(batch, &line, &number);)
        if (!deliver(batch, number, reply_to(batch->invocation, line.data, line.length)))
            break;
    buffer_free(&line);
    free_spare_blocks();
    return NULL;
}

static Exit outcome_of(const Batch *batch) {
    if (batch->write_error == EPIPE)
        return EXIT_ERROR;
    if (batch->read_error == ENOMEM)
        return complain(batch->invocation, RP_ERROR_LIMIT,
                        "a line does not fit in the memory limit");
    if (batch->read_error || batch->write_error)
        return complain(batch->invocation, RP_ERROR_IO, "cannot %s: %s",
                        batch->read_error ? "read the input" : "write the output",
                        strerror(batch->read_error ? batch->read_error : batch->write_error));
    return EXIT_YES;
}

static Exit run(Invocation *invocation) {
    if (invocation->in_batch || invocation->certificate_path || invocation->values[OPTION_PROOF])
        return complain(
            invocation, RP_ERROR_USAGE,
            "batch cannot be nested or certified as a whole; give each line its --proof");
    Batch *batch = calloc(1, sizeof *batch);
    pthread_t *threads = calloc(invocation->threads, sizeof *threads);
    Exit status = EXIT_YES;
    if (batch && threads) {
        batch->invocation = invocation;
        batch->read_error =
            input_open(&batch->input, "-", DECODE_BY_MARK_OR_ZEROS, invocation->out);
        batch->has_ended = batch->read_error;
        begin_streaming(invocation);
        pthread_mutex_init(&batch->input_lock, NULL);
        pthread_mutex_init(&batch->output_lock, NULL);
        pthread_cond_init(&batch->room_made, NULL);
        unsigned started = 0;
        while (started + 1 < invocation->threads &&
               pthread_create(&threads[started], NULL, work, batch) == 0)
            started++;
        work(batch);
        while (started > 0)
            pthread_join(threads[--started], NULL);
        input_close(&batch->input);
        status = outcome_of(batch);
    } else {
        status = complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    }
    free(threads);
    free(batch);
    return status;
}

const Command batch_command = {
    "batch",
    "< QUESTIONS",
    "Answer one JSON array of arguments a line, with one JSON object a line.",
    "  $ printf '%s\\n' '[\"subset\", \"a+\", \"a*\"]' '[\"empty\", \"x{2}\"]' | reprove batch\n"
    "  {\"answer\": true}\n"
    "  {\"answer\": false, \"witness\": \"xx\", \"shortest\": true}\n",
    .certifies = true,
    .runs_others = true,
    .run = run,
};
