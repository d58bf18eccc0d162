/* A judge is a process that runs one regular-expression engine for the tests, so that engines in
 * any language can be compared. It is started as `JUDGE DIALECT [bytes]` and answers each line with
 * a line. Fields are separated by tabs; patterns and words are UTF-8, or bytes, in hexadecimal.
 *
 *     words WORD...          ok
 *     full FLAGS PATTERN     ok VERDICTS: for each of the latest words 1, 0, or ? if it gave up
 *     search FLAGS PATTERN   the same, for a match anywhere in the word
 *
 * A pattern that is not accepted gets `syntax`, `unsupported` or `limit`, and a message.
 * judge.c is the loop, and each engine that can be called from C supplies these functions. */
#ifndef RP_TESTS_JUDGE_H
#define RP_TESTS_JUDGE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Bytes {
    const char *text; /* with a NUL after it */
    size_t length;
} Bytes;

typedef struct Request {
    const char *dialect, *command, *flags;
    bool bytes, search;
    Bytes pattern;
} Request;

/* Prints the answer itself, and is false, if there are no verdicts to give. */
bool judge_compile(const Request *request);
char judge_verdict(const Request *request, Bytes word);
void judge_release(void);

#ifdef __cplusplus
}
#endif

#endif
