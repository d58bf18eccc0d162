/* A judge is a process that runs one regular-expression engine for the tests, so that engines in
 * any language can be compared. It is started as `JUDGE DIALECT [bytes]` and answers each line with
 * a line. Fields are separated by tabs; patterns and words are UTF-8, or bytes, in hexadecimal.
 *
 *     words WORD...                 ok
 *     full FLAGS PATTERN            ok, and for each of the latest words 1, 0, or ? if it gave up
 *     search FLAGS PATTERN          the same, for a match anywhere in the word
 *     start FLAGS PATTERN           the same, for a match at the start of the word
 *     find FLAGS PATTERN OFFSET     ok, and for each word 0, ?, or its first match from OFFSET on
 *     find-at FLAGS PATTERN OFFSET  the same, for a match that is tried at OFFSET alone
 *     every FLAGS PATTERN           ok, and each match in the first word, until one is empty
 *
 * Matches are separated by spaces. Each is its span and then those of its groups, as in 0-2,1-2,-
 * where the last group is unset; `every` leaves the groups out. Offsets count code points, or
 * bytes, and one between the halves of a UTF-16 pair ends in .5. The text before OFFSET stays in
 * view of anchors and look-behind.
 *
 * A pattern that is not accepted gets `syntax`, `unsupported` or `limit`, and a message. A judge
 * need not watch the time, since judges.py ends one that takes too long.
 *
 * judge.c is the loop, and each engine that can be called from C supplies the last three functions
 * here. */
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

typedef enum Extent { ANYWHERE, AT_START, WHOLE_WORD } Extent;

typedef struct Request {
    const char *dialect, *command, *flags;
    bool bytes, wants_spans;
    Extent extent;
    Bytes pattern;
} Request;

typedef struct Spans Spans;

/* Adds the span of the next group, in bytes. An unset group starts at -1. */
void judge_add_span(Spans *spans, ptrdiff_t start, ptrdiff_t end);

/* Prints the answer itself, and is false, if there are no verdicts to give. */
bool judge_compile(const Request *request);

/* Looks from the byte `from` on. With a verdict of 1 it adds the spans, if they are wanted. */
char judge_match(const Request *request, Bytes word, size_t from, Spans *spans);
void judge_release(void);

#ifdef __cplusplus
}
#endif

#endif
