/* reprove batch: each line of input is the arguments of one command, as a JSON array of strings.
 *
 * Every thread takes a line, answers it into memory and leaves the answer in a ring. Whoever fills
 * the slot that is next in order prints it and all that are ready after it, so the output is the
 * same for any number of threads and a slow line holds up the others only when the ring is full. */
#include "cli/arguments.h"
#include "cli/host.h"
#include "cli/input.h"
#include "cli/json_arguments.h"
#include "cli/memory.h"
#include "cli/reply.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { RING_SIZE = 4096, CHUNK = 1 << 16 };

typedef struct Answer {
    char *text, *warnings; /* NULL if there was no memory for them */
    size_t length, warnings_length;
    bool is_ready;
} Answer;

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
    Answer ring[RING_SIZE];
} Batch;

/* Given to batch, these are each line's defaults. */
static const CommonOption inherited[] = {OPTION_TIMEOUT, OPTION_MAX_MEMORY, OPTION_VERIFY,
                                         OPTION_BYTES,   OPTION_ALPHABET,   OPTION_SPLIT_COMMAS,
                                         OPTION_STRICT,  OPTION_NO_WARNINGS};

static void answer_line(const Invocation *parent, char *line, size_t length, FILE *out, FILE *err) {
    Invocation invocation;
    Job *job = &invocation.job;
    begin_invocation(&invocation, parent->commands, out, err);
    invocation.in_batch = job->wants_json = true;
    for (size_t i = 0; i < COUNT_OF(inherited); i++)
        job->values[inherited[i]] = parent->job.values[inherited[i]];
    /* Every argument takes at least three bytes of the line. */
    String *arguments = malloc((length / 3 + 1) * sizeof *arguments);
    int count = 0;
    if (arguments ? read_json_arguments(job, line, length, arguments, &count)
                  : rp_job_lacks_memory(job))
        invoke(&invocation, arguments, count);
    else
        reply(&invocation, false);
    end_invocation(&invocation);
    free(arguments);
}

static Answer answer_to(const Invocation *parent, char *line, size_t length) {
    Answer answer = {.is_ready = true};
    FILE *out = open_memstream(&answer.text, &answer.length);
    FILE *err = open_memstream(&answer.warnings, &answer.warnings_length);
    if (out && err)
        answer_line(parent, line, length, out, err);
    bool failed = !out || !err || ferror(out);
    if (err)
        fclose(err);
    if ((out && fclose(out) != 0) || failed) {
        free(answer.text);
        answer.text = NULL;
    }
    return answer;
}

static void print_warnings(const Batch *batch, const Answer *answer) {
    if (!answer->warnings || answer->warnings_length == 0 || batch->invocation->job.is_quiet)
        return;
    clear_progress(&batch->invocation->progress);
    fprintf(batch->invocation->err, "question %zu:\n%s", batch->lines_printed + 1,
            answer->warnings);
}

static bool deliver(Batch *batch, size_t number, Answer answer) {
    static const char no_memory[] = "{\"error\": {\"kind\": \"limit\", \"message\": \"the system "
                                    "has no more memory to give\"}}\n";
    FILE *out = batch->invocation->out;
    pthread_mutex_lock(&batch->output_lock);
    while (number - batch->lines_printed >= RING_SIZE)
        pthread_cond_wait(&batch->room_made, &batch->output_lock);
    batch->ring[number % RING_SIZE] = answer;
    for (Answer *next; (next = &batch->ring[batch->lines_printed % RING_SIZE])->is_ready;
         batch->lines_printed++) {
        print_warnings(batch, next);
        fwrite(next->text ? next->text : no_memory, 1,
               next->text ? next->length : strlen(no_memory), out);
        free(next->text);
        free(next->warnings);
        *next = (Answer){0};
    }
    if (fflush(out) != 0 && !batch->write_error)
        batch->write_error = errno;
    show_progress(&batch->invocation->progress, "answering", 0);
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
    if (!append_at_most(line, rest, length, batch->invocation->job.max_memory)) {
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
    Buffer line = command_buffer();
    for (size_t number; take_line(batch, &line, &number);)
        if (!deliver(batch, number, answer_to(batch->invocation, line.data, line.length)))
            break;
    rp_buffer_free(&line);
    free_spare_blocks();
    return NULL;
}

static bool check_streams(Job *job, const Batch *batch) {
    if (batch->read_error == ENOMEM)
        return rp_job_fail(job, RP_ERROR_LIMIT, "a line does not fit in the memory limit");
    if (batch->read_error)
        return cannot_read(job, "the input", batch->read_error);
    return !batch->write_error || cannot_write(job, NULL, batch->write_error);
}

static bool work_together(Batch *batch, pthread_t *threads) {
    Invocation *invocation = batch->invocation;
    batch->read_error = input_open(&batch->input, "-", DECODE_BY_MARK_OR_ZEROS, invocation->out);
    batch->has_ended = batch->read_error;
    begin_streaming(&invocation->progress, invocation->out);
    pthread_mutex_init(&batch->input_lock, NULL);
    pthread_mutex_init(&batch->output_lock, NULL);
    pthread_cond_init(&batch->room_made, NULL);
    unsigned started = 0;
    while (started + 1 < invocation->job.threads &&
           pthread_create(&threads[started], NULL, work, batch) == 0)
        started++;
    work(batch);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    input_close(&batch->input);
    return check_streams(&invocation->job, batch);
}

static bool answer_all(Invocation *invocation) {
    Job *job = &invocation->job;
    if (invocation->in_batch || job->stored_proof || job->values[OPTION_PROOF])
        return rp_job_fail(
            job, RP_ERROR_USAGE,
            "batch cannot be nested or certified as a whole; give each line its --proof");
    Batch *batch = calloc(1, sizeof *batch);
    pthread_t *threads = calloc(job->threads, sizeof *threads);
    if (batch)
        batch->invocation = invocation;
    bool is_done = batch && threads ? work_together(batch, threads) : rp_job_lacks_memory(job);
    free(threads);
    free(batch);
    return is_done;
}

static void run(Invocation *invocation, void *result) {
    (void)result;
    if (!answer_all(invocation))
        reply(invocation, false);
}

/* It has no answer of its own, so report/ does not list it. */
static const Question question = {
    "batch",
    "< QUESTIONS",
    "Answer one JSON array of arguments a line, with one JSON object a line.",
    .certifies = true,
    .runs_others = true,
};

const Command batch_command = {
    &question,
    "  $ printf '%s\\n' '[\"subset\", \"a+\", \"a*\"]' '[\"empty\", \"x{2}\"]' | reprove batch\n"
    "  {\"answer\": true}\n"
    "  {\"answer\": false, \"witness\": \"xx\", \"shortest\": true}\n",
    .run = run,
};
