/* The certificate checker as a library. It needs only libc, shares no code with the engine, keeps
 * no global state and prints nothing. docs/certificate-format.md defines what it checks. */
#ifndef REPROVE_CHECKER_H
#define REPROVE_CHECKER_H

#include <stddef.h>

#define CHECK_DEFAULT_MEMORY ((size_t)1 << 31)

typedef enum CheckVerdict {
    CHECK_VALID = 0,
    CHECK_WRONG = 1,
    CHECK_UNREADABLE = 2,
    CHECK_LIMIT = 3
} CheckVerdict;

typedef struct CheckRequest {
    const char *certificate;
    size_t length;
    /* Optional: the lines up to and including `answers` must be these, field by field. */
    const char *statement;
    size_t statement_length;
    size_t max_memory;         /* in bytes; 0 for CHECK_DEFAULT_MEMORY */
    double timeout;            /* in seconds; 0 for no limit */
    void (*pulse)(void *user); /* optional: called many times a second */
    void *user;
} CheckRequest;

typedef struct CheckReport {
    /* The verified claims, or why there are none, as ASCII lines that each end in a line break.
     * The caller frees it. NULL if there was no memory for it. */
    char *text;
    char answer[8]; /* if valid: the first word of the last question's answer */
} CheckReport;

CheckVerdict check_certificate(const CheckRequest *request, CheckReport *report);

#endif
