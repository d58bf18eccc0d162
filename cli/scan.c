/* reprove scan. The input is read a chunk at a time, unless a certificate has to hold all of it. */
#include "input.h"
#include "rules.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT, MODE, ALL };
enum { CHUNK = 1 << 16, LONGEST_NUMBER = 20, REST_SHOWN = 24 };

typedef struct Name {
    const char *text;
    size_t length;
    uint32_t rule;
} Name;

typedef struct Scan {
    Invocation *invocation;
    const char *path;
    Input source;
    uint64_t skipped; /* the bytes of a byte-order mark, which offsets count */
    bool bytes, counts_only, has_ended;
    rp_rules *rules;
    rp_scanner *scanner;

    FILE *out; /* JSON is held back in memory, so that a failure can still be the one object */
    char *json;
    size_t json_length;
    Name *names;
    uint64_t *counts;
    bool has_printed;
    size_t pending;
    char output[CHUNK], input[CHUNK];
} Scan;

static Exit out_of_memory(Invocation *invocation) {
    return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
}

/* ---- Printing ---- */

static void flush_output(Scan *scan) {
    fwrite(scan->output, 1, scan->pending, scan->out);
    scan->pending = 0;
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

static void print_line(Scan *scan, const rp_token *token) {
    enum { ROOM = 2 * LONGEST_NUMBER + 3 };
    Name name = scan->names[token->rule];
    if (scan->pending + name.length + ROOM > CHUNK)
        flush_output(scan);
    if (name.length + ROOM > CHUNK) {
        fputs(name.text, scan->out);
        name.length = 0;
    }
    char *out = scan->output + scan->pending;
    /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): every rule has a name */
    memcpy(out, name.text, name.length);
    out += name.length;
    *out++ = '\t';
    out = put_number(out, scan->skipped + token->start);
    *out++ = '\t';
    out = put_number(out, scan->skipped + token->end);
    *out++ = '\n';
    scan->pending = (size_t)(out - scan->output);
}

static void print_object(Scan *scan, const rp_token *token) {
    FILE *out = scan->out;
    Name name = scan->names[token->rule];
    fputs(scan->has_printed ? ", {\"name\": " : "{\"name\": ", out);
    print_json_string(out, name.text, name.length, false);
    fprintf(out, ", \"start\": %" PRIu64 ", \"end\": %" PRIu64 "}", scan->skipped + token->start,
            scan->skipped + token->end);
    scan->has_printed = true;
}

static void take_tokens(Scan *scan, const rp_tokens *tokens) {
    if (scan->invocation->quiet)
        return;
    if (scan->counts_only)
        for (size_t i = 0; i < tokens->count; i++)
            scan->counts[tokens->items[i].rule]++;
    else
        for (size_t i = 0; i < tokens->count; i++)
            (scan->invocation->json ? print_object : print_line)(scan, &tokens->items[i]);
}

static int by_text_then_rule(const void *left, const void *right) {
    const Name *a = left;
    const Name *b = right;
    int order = strcmp(a->text, b->text);
    return order ? order : (a->rule > b->rule) - (a->rule < b->rule);
}

/* Rules that share a name are counted under the first. It reorders the names. */
static void print_counts(Scan *scan) {
    FILE *out = scan->out;
    uint32_t count = rp_rules_count(scan->rules);
    qsort(scan->names, count, sizeof *scan->names, by_text_then_rule);
    for (const Name *name = scan->names + count; name > scan->names + 1;) {
        name--;
        if (strcmp(name->text, name[-1].text) == 0) {
            scan->counts[name[-1].rule] += scan->counts[name->rule];
            scan->counts[name->rule] = UINT64_MAX;
        }
    }
    for (uint32_t rule = 0; rule < count; rule++) {
        const char *name = rp_rules_name(scan->rules, rule);
        if (scan->counts[rule] == UINT64_MAX)
            continue;
        if (scan->invocation->json) {
            fputs(rule > 0 ? ", " : "", out);
            print_json_string(out, name, strlen(name), false);
            fprintf(out, ": %" PRIu64, scan->counts[rule]);
        } else {
            fprintf(out, "%s\t%" PRIu64 "\n", name, scan->counts[rule]);
        }
    }
}

/* ---- What is left ---- */

static void explain_rest(const Scan *scan, const rp_tokens *last) {
    FILE *err = scan->invocation->err;
    const unsigned char *rest = (const unsigned char *)last->rest;
    size_t valid = 0;
    size_t shown = 0;
    for (size_t size;
         valid < last->rest_length &&
         (size = scan->bytes ? 1
                             : decode_character(last->rest + valid, last->rest_length - valid,
                                                &(unsigned long){0}));) {
        bool in_line = shown == valid && (valid == 0 || rest[valid] != '\n');
        valid += size;
        shown = in_line && valid <= REST_SHOWN ? valid : shown;
    }
    const char *name = strcmp(scan->path, "-") == 0 ? "<stdin>" : scan->path;
    clear_progress(scan->invocation);
    print_visible(err, name, strlen(name));
    fprintf(err, ":%" PRIu64 ":%" PRIu64 ": no rule matches at byte %" PRIu64 ": \"", last->line,
            last->column, scan->skipped + last->offset);
    print_visible(err, last->rest, shown ? shown : 1);
    fputs("\"\n", err);
    /* A character that the chunk cuts short may yet be valid. */
    if (valid < last->rest_length &&
        (valid == 0 || last->rest_length - valid >= 4 || scan->has_ended))
        fprintf(err, "  byte %" PRIu64 " is not valid UTF-8; convert the input, or use --bytes\n",
                scan->skipped + last->offset + valid);
    else if (rest[0] == '\r')
        fputs("  the input has CRLF or CR line ends, and no rule takes the carriage return\n", err);
}

static Exit finish_json(Scan *scan, const rp_tokens *last) {
    fprintf(scan->out, "%c, \"answer\": ", scan->counts_only ? '}' : ']');
    if (last->state == RP_SCAN_DONE)
        fputs("true}\n", scan->out);
    else
        fprintf(scan->out,
                "false, \"rest\": {\"offset\": %" PRIu64 ", \"line\": %" PRIu64
                ", \"column\": %" PRIu64 "}}\n",
                scan->skipped + last->offset, last->line, last->column);
    if (fflush(scan->out) != 0 || ferror(scan->out))
        return out_of_memory(scan->invocation);
    fwrite(scan->json, 1, scan->json_length, scan->invocation->out);
    return GO_ON;
}

static Exit finish(Scan *scan, const rp_tokens *last) {
    Invocation *invocation = scan->invocation;
    Exit answer = last->state == RP_SCAN_DONE ? EXIT_YES : EXIT_NO;
    if (invocation->quiet)
        return answer;
    clear_progress(invocation);
    flush_output(scan);
    if (scan->counts_only)
        print_counts(scan);
    Exit status = invocation->json ? finish_json(scan, last) : GO_ON;
    if (status == GO_ON && answer == EXIT_NO && !invocation->in_batch) {
        fflush(invocation->out);
        explain_rest(scan, last);
    }
    return status == GO_ON ? answer : status;
}

/* ---- Scanning ---- */

static const char *doubt_about(const Scan *scan, const char *text, size_t length) {
    if (scan->source.is_utf16)
        return "the input is UTF-16, so offsets are those of the same text in UTF-8";
    if (scan->bytes && length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
        return "the input starts with a byte-order mark, which is scanned like any other bytes";
    if (looks_like_utf16(text, length) ||
        (length >= 2 && (memcmp(text, "\xFF\xFE", 2) == 0 || memcmp(text, "\xFE\xFF", 2) == 0)))
        return "the input looks like UTF-16; convert it to UTF-8";
    return NULL;
}

static void look_at_start(Scan *scan, const char *text, size_t length) {
    const char *doubt = doubt_about(scan, text, length);
    if (doubt)
        warn_about(scan->invocation, scan->path, 0, doubt);
    scan->skipped = scan->source.is_utf16 ? 0 : scan->source.mark_length;
}

static Exit feed(Scan *scan, bool is_first) {
    Invocation *invocation = scan->invocation;
    /* The input may be a person or a slow pipe, who should see the tokens so far. */
    flush_output(scan);
    if (fflush(invocation->out) != 0 || ferror(invocation->out))
        return errno == EPIPE ? EXIT_ERROR
                              : complain(invocation, RP_ERROR_IO, "cannot write the output: %s",
                                         strerror(errno));
    size_t got = CHUNK;
    int error = input_read(&scan->source, scan->input, &got, seconds_left(invocation));
    if (error)
        return input_failed(invocation, scan->path, error);
    if (is_first)
        look_at_start(scan, scan->input, got);
    scan->has_ended = got == 0;
    return rp_scanner_feed(scan->scanner, scan->input, got, scan->has_ended) == RP_OK
               ? GO_ON
               : library_failed(invocation);
}

static Exit scan_some(Scan *scan) {
    Invocation *invocation = scan->invocation;
    const rp_tokens *tokens;
    /* The library's limit is for each call, and these calls are short. */
    if (is_out_of_time(invocation))
        return complain(invocation, RP_ERROR_LIMIT, "the time limit was reached");
    show_progress(invocation, "scanning", 0);
    if (rp_scanner_next(scan->scanner, 0, &tokens) != RP_OK)
        return library_failed(invocation);
    take_tokens(scan, tokens);
    if (invocation->json && (size_t)ftell(scan->out) > invocation->max_memory)
        return complain(invocation, RP_ERROR_LIMIT, "the JSON does not fit in the memory limit");
    if (tokens->state == RP_SCAN_NEEDS_INPUT)
        return feed(scan, tokens->offset + tokens->rest_length == 0);
    return tokens->state == RP_SCAN_GOING ? GO_ON : finish(scan, tokens);
}

static Exit find_mode(Scan *scan, const char *name, uint32_t *mode) {
    for (*mode = 0; *mode < rp_rules_modes(scan->rules); ++*mode)
        if (!name || strcmp(name, rp_rules_mode_name(scan->rules, *mode)) == 0)
            return GO_ON;
    return complain(scan->invocation, RP_ERROR_USAGE, "the rules have no mode called '%s'", name);
}

static Exit make_scanner(Scan *scan) {
    Invocation *invocation = scan->invocation;
    rp_scan_options how = RP_SCAN_OPTIONS_INIT;
    rp_options options;
    Buffer text = {0};
    how.keep_skipped = scan->counts_only || own_option(invocation, ALL);
    Exit status = find_mode(scan, own_option(invocation, MODE), &how.mode);
    if (status != GO_ON || (status = begin_question(invocation, &options)) != GO_ON)
        return status;
    scan->bytes = rp_rules_flags(scan->rules) & RP_RULES_BYTES;
    scan->has_ended = options.proof;
    status = input_claim(invocation, scan->path, scan->bytes ? DECODE_NEVER : DECODE_BY_MARK,
                         &scan->source);
    if (status == GO_ON && options.proof)
        status = input_read_all(invocation, scan->path, &scan->source, &text);
    if (status == GO_ON) {
        look_at_start(scan, text.data, text.length);
        rp_context *context = timed_context(invocation);
        invocation->reading = invocation->operands[0].is_file ? invocation->operands[0].text : NULL;
        rp_status made = options.proof
                             ? rp_scan(context, scan->rules, text.data, text.length, &how, &options,
                                       &scan->scanner)
                             : rp_scanner_new(context, scan->rules, &how, &options, &scan->scanner);
        if (!rp_last_error(context)->line)
            invocation->reading = NULL;
        status = settle_question(invocation, made, "tokens");
    }
    buffer_free(&text);
    return status;
}

static Exit start(Scan *scan) {
    Invocation *invocation = scan->invocation;
    Exit status = load_rules(invocation, &scan->rules);
    if (status != GO_ON || (status = make_scanner(scan)) != GO_ON)
        return status;
    uint32_t count = rp_rules_count(scan->rules);
    scan->names = calloc((size_t)count + 1, sizeof *scan->names);
    scan->counts = calloc((size_t)count + 1, sizeof *scan->counts);
    scan->out =
        invocation->json ? open_memstream(&scan->json, &scan->json_length) : invocation->out;
    if (!scan->names || !scan->counts || !scan->out)
        return out_of_memory(invocation);
    for (uint32_t rule = 0; rule < count; rule++) {
        const char *name = rp_rules_name(scan->rules, rule);
        scan->names[rule] = (Name){name, strlen(name), rule};
    }
    if (invocation->json)
        fputs(scan->counts_only ? "{\"counts\": {" : "{\"tokens\": [", scan->out);
    else if (!scan->counts_only)
        begin_streaming(invocation);
    while (status == GO_ON)
        status = scan_some(scan);
    return status;
}

static Exit run(Invocation *invocation) {
    Scan *scan = calloc(1, sizeof *scan);
    if (!scan)
        return out_of_memory(invocation);
    scan->invocation = invocation;
    scan->path = invocation->extra_count ? invocation->extras[0].text : "-";
    scan->source.descriptor = -1;
    scan->counts_only = own_option(invocation, COUNT);
    Exit status = start(scan);
    input_close(&scan->source);
    if (scan->out && invocation->json)
        fclose(scan->out);
    free(scan->json);
    free(scan->names);
    free(scan->counts);
    free(scan);
    return status;
}

const Command scan_command = {
    "scan",
    "-f RULES [FILE]",
    "Cut a file into longest-match tokens: a name, a start and an end a line.",
    "  $ printf 'WORD [a-z]+\\nSPACE \\\\s+\\n%%skip SPACE\\n' > words.rules\n"
    "  $ echo to be | reprove scan -f words.rules\n"
    "  WORD\t0\t2\n"
    "  WORD\t3\t5\n",
    .operands = 1,
    .most_extras = 1,
    .extras_are_files = true,
    .certifies = true,
    .options =
        {
            [COUNT] = {'c', "count", NULL, "print only how many tokens each name has"},
            [MODE] = {0, "mode", "NAME", "start in this mode (default INITIAL)"},
            [ALL] = {0, "all", NULL, "also print the tokens of the rules to skip"},
        },
    .run = run,
};
