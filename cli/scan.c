/* reprove scan. The input is read a chunk at a time, unless a certificate has to hold all of it. */
#include "report/scan.h"

#include "cli/input.h"
#include "cli/reply.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

enum { CHUNK = 1 << 16, LONGEST_NUMBER = 20, REST_SHOWN = 24 };

typedef struct Stream {
    Invocation *invocation;
    Scanning *scanning;
    Input source;
    bool has_ended;
    size_t pending; /* lines are gathered, as a call to stdio would cost more than the token */
    char output[CHUNK], input[CHUNK];
    String names[]; /* of the rules */
} Stream;

/* ---- Printing ---- */

static void flush_output(Stream *stream) {
    fwrite(stream->output, 1, stream->pending, stream->invocation->out);
    stream->pending = 0;
}

static char *put_number(char *out, uint64_t number) {
    char digits[2 * LONGEST_NUMBER] = "";
    char *first = digits + LONGEST_NUMBER;
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    memcpy(out, first, LONGEST_NUMBER); /* a fixed size is quicker than the right one */
    return out + (digits + LONGEST_NUMBER - first);
}

static void print_line(Stream *stream, const rp_token *token, uint64_t skipped) {
    enum { ROOM = 2 * LONGEST_NUMBER + 3 };
    String name = stream->names[token->rule];
    if (stream->pending + name.length + ROOM > CHUNK)
        flush_output(stream);
    if (name.length + ROOM > CHUNK) {
        fputs(name.text, stream->invocation->out);
        name.length = 0;
    }
    char *out = stream->output + stream->pending;
    /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): every rule has a name */
    memcpy(out, name.text, name.length);
    out += name.length;
    *out++ = '\t';
    out = put_number(out, skipped + token->start);
    *out++ = '\t';
    out = put_number(out, skipped + token->end);
    *out++ = '\n';
    stream->pending = (size_t)(out - stream->output);
}

static void print_lines(Stream *stream, const rp_tokens *tokens) {
    for (size_t i = 0; i < tokens->count; i++)
        print_line(stream, &tokens->items[i], stream->scanning->skipped);
}

static void print_counts(FILE *out, const Scanning *scanning) {
    for (uint32_t rule = 0; rule < rp_rules_count(scanning->rules); rule++)
        if (scanning->counts[rule] != COUNTED_EARLIER)
            fprintf(out, "%s\t%" PRIu64 "\n", rp_rules_name(scanning->rules, rule),
                    scanning->counts[rule]);
}

static void explain_rest(const Invocation *invocation, const Scanning *scanning, bool has_ended) {
    FILE *err = invocation->err;
    const rp_tokens *last = scanning->tokens;
    const unsigned char *rest = (const unsigned char *)last->rest;
    size_t valid = 0;
    size_t shown = 0;
    for (size_t size; valid < last->rest_length &&
                      (size = invocation->job.bytes ? 1
                                                    : rp_first_character(last->rest + valid,
                                                                         last->rest_length - valid,
                                                                         &(uint32_t){0}));) {
        bool in_line = shown == valid && (valid == 0 || rest[valid] != '\n');
        valid += size;
        shown = in_line && valid <= REST_SHOWN ? valid : shown;
    }
    fflush(invocation->out);
    print_input_name(err, scanning->file);
    fprintf(err, ":%" PRIu64 ":%" PRIu64 ": no rule matches at byte %" PRIu64 ": \"", last->line,
            last->column, scanning->skipped + last->offset);
    print_visible(err, last->rest, shown ? shown : 1);
    fputs("\"\n", err);
    /* A character that the chunk cuts short may yet be valid. */
    if (valid < last->rest_length && (valid == 0 || last->rest_length - valid >= 4 || has_ended))
        fprintf(err, "  byte %" PRIu64 " is not valid UTF-8; convert the input, or use --bytes\n",
                scanning->skipped + last->offset + valid);
    else if (rest[0] == '\r')
        fputs("  the input has CRLF or CR line ends, and no rule takes the carriage return\n", err);
}

/* ---- Scanning ---- */

static bool feed(Stream *stream, bool is_first) {
    Invocation *invocation = stream->invocation;
    Job *job = &invocation->job;
    /* The input may be a person or a slow pipe, who should see the tokens so far. */
    flush_output(stream);
    if (fflush(invocation->out) != 0 || ferror(invocation->out))
        return cannot_write(job, NULL, errno);
    size_t got = CHUNK;
    int error = input_read(&stream->source, stream->input, &got, rp_job_seconds_left(job));
    if (error)
        return cannot_read(job, stream->scanning->file, error);
    if (is_first)
        TRY(rp_scanning_inspect(job, stream->scanning, stream->source.saved,
                                (String){stream->input, got}));
    stream->has_ended = got == 0;
    return rp_job_call(
        job, rp_scanner_feed(stream->scanning->scanner, stream->input, got, stream->has_ended));
}

static bool take_all_tokens(Stream *stream) {
    Invocation *invocation = stream->invocation;
    Job *job = &invocation->job;
    Scanning *scanning = stream->scanning;
    bool prints_lines = !job->wants_json && !job->is_quiet && !scanning->counts_only;
    if (prints_lines)
        begin_streaming(&invocation->progress, invocation->out);
    for (bool is_done = false; !is_done;) {
        TRY(rp_scanning_step(job, scanning));
        const rp_tokens *tokens = scanning->tokens;
        is_done = is_at_end(tokens);
        if (prints_lines)
            print_lines(stream, tokens);
        if (tokens->state == RP_SCAN_NEEDS_INPUT)
            TRY(feed(stream, tokens->offset + tokens->rest_length == 0));
    }
    flush_output(stream);
    return true;
}

static bool scan(Invocation *invocation, Scanning *scanning, bool *has_ended) {
    Job *job = &invocation->job;
    TRY(rp_scanning_start(job, scanning, true));
    uint32_t count = rp_rules_count(scanning->rules);
    Stream *stream = calloc(1, sizeof *stream + count * sizeof *stream->names);
    if (!stream)
        return rp_job_lacks_memory(job);
    stream->invocation = invocation;
    stream->scanning = scanning;
    stream->source.descriptor = -1;
    stream->has_ended = scanning->has_all_text;
    for (uint32_t rule = 0; rule < count; rule++)
        stream->names[rule] = string_of(rp_rules_name(scanning->rules, rule));
    Decoding decoding = job->bytes ? DECODE_NEVER : DECODE_BY_MARK;
    bool is_scanned = (scanning->has_all_text ||
                       input_require(invocation, scanning->file, decoding, &stream->source)) &&
                      take_all_tokens(stream);
    *has_ended = stream->has_ended;
    input_close(&stream->source);
    free(stream);
    return is_scanned;
}

static void run(Invocation *invocation, void *result) {
    const Job *job = &invocation->job;
    Scanning *scanning = result;
    bool has_ended = false;
    if (!reply(invocation, scan(invocation, scanning, &has_ended)) || job->stored_proof ||
        job->is_quiet)
        return;
    if (scanning->counts_only && !job->wants_json)
        print_counts(invocation->out, scanning);
    if (job->outcome == RP_OUTCOME_NO && !invocation->in_batch)
        explain_rest(invocation, scanning, has_ended);
}

const Command scan_command = {
    &rp_report_scan,
    "  $ printf 'WORD [a-z]+\\nSPACE \\\\s+\\n%%skip SPACE\\n' > words.rules\n"
    "  $ echo to be | reprove scan -f words.rules\n"
    "  WORD\t0\t2\n"
    "  WORD\t3\t5\n",
    .run = run,
};
