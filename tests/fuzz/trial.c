/* Running one input under small limits. Work is limited by steps, so that a run can be repeated. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MEMORY = 16 << 20, MOST_STEPS = 100000, MOST_OUTPUT = 1 << 18 };

_Noreturn void broken(const char *file, int line, const char *what) {
    (void)fprintf(stderr, "%s:%d: broken promise: %s\n", file, line, what);
    abort();
}

void append(Bytes *bytes, const char *data, size_t length) {
    bytes->data = realloc(bytes->data, bytes->length + length + 1);
    PROMISE(bytes->data);
    if (length > 0)
        memcpy(bytes->data + bytes->length, data, length);
    bytes->length += length;
    bytes->data[bytes->length] = '\0';
}

unsigned roll(Trial *trial, unsigned sides) {
    trial->dice = trial->dice * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(trial->dice >> 33) % sides;
}

static bool collect(void *user, const char *data, size_t length) {
    Bytes *bytes = user;
    append(bytes, data, length);
    return bytes->length <= MOST_OUTPUT;
}

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size) {
    Trial *trial = user;
    (void)old_size;
    if (new_size == 0) {
        free(block);
        return NULL;
    }
    return trial->fails_in > 0 && --trial->fails_in == 0 ? NULL : realloc(block, new_size);
}

static bool may_go_on(void *user, const rp_progress *progress) {
    (void)user;
    return progress->work < MOST_STEPS;
}

static void inspect_report(void *user, const rp_error *error) {
    (void)user;
    PROMISE(error->message[0] && !strpbrk(error->message, "\n\r\033"));
    PROMISE(error->excerpt_offset <= error->excerpt_length);
    PROMISE(error->excerpt[error->excerpt_length] == '\0');
}

bool succeeds(Trial *trial, rp_status status) {
    const rp_error *error = rp_last_error(trial->context);
    PROMISE(error->kind == status);
    if (status == RP_ERROR_INTERNAL)
        broken(__FILE__, __LINE__, error->message);
    if (status != RP_OK)
        inspect_report(NULL, error);
    return status == RP_OK;
}

bool finishes(Trial *trial, rp_status status) {
    if (status == RP_ERROR_USAGE || status == RP_ERROR_SYNTAX || status == RP_ERROR_UNSUPPORTED)
        broken(__FILE__, __LINE__, rp_last_error(trial->context)->message);
    return succeeds(trial, status);
}

const rp_options *with_proof(Trial *trial) {
    trial->proof.length = 0;
    return &trial->proving;
}

const rp_writer *to_output(Trial *trial) {
    trial->output.length = 0;
    return &trial->to_output;
}

CheckVerdict check(const char *text, size_t length, CheckReport *report) {
    CheckRequest request = {text, length, .max_memory = MOST_MEMORY, .timeout = 0.2};
    return check_certificate(&request, report);
}

void certify(Trial *trial, const char *answer) {
    CheckReport report;
    CheckVerdict verdict = check(trial->proof.data, trial->proof.length, &report);
    bool is_right = verdict == CHECK_VALID && (!answer || strcmp(report.answer, answer) == 0);
    if (!is_right && verdict != CHECK_LIMIT) {
        (void)fwrite(trial->proof.data, 1, trial->proof.length, stderr);
        broken(__FILE__, __LINE__, report.text);
    }
    trial->certified += verdict == CHECK_VALID;
    free(report.text);
}

unsigned run_target(const Target *target, const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    Trial trial = {.text = (const char *)data + 1, .length = size - 1, .syntax = RP_SYNTAX_INIT};
    trial.syntax.boolean = trial.syntax.split_commas = data[0] & 1;
    trial.syntax.search = data[0] & 2;
    trial.syntax.ignore_case = data[0] & 4;
    trial.syntax.bytes = data[0] & 8;
    trial.to_proof = (rp_writer){collect, &trial.proof};
    trial.to_output = (rp_writer){collect, &trial.output};
    trial.plain = RP_OPTIONS_INIT;
    if (data[0] & 16) {
        trial.plain.alphabet = "[abc01\\n]";
        trial.plain.alphabet_length = strlen(trial.plain.alphabet);
    }
    trial.proving = trial.plain;
    trial.proving.proof = &trial.to_proof;
    for (size_t i = 0; i < size; i++)
        trial.dice = (trial.dice ^ data[i]) * 1099511628211U;

    rp_context_options limits = RP_CONTEXT_OPTIONS_INIT;
    limits.max_memory = MOST_MEMORY;
    limits.user = &trial;
    limits.reallocate = reallocate;
    limits.progress = may_go_on;
    limits.warn = inspect_report;
    PROMISE(rp_context_new(&limits, &trial.context) == RP_OK);
    if (data[0] & 32)
        trial.fails_in = 1 + roll(&trial, 32U << roll(&trial, 7));
    target->run(&trial, target->variant);
    rp_context_free(trial.context);
    free(trial.proof.data);
    free(trial.output.data);
    return trial.certified;
}
