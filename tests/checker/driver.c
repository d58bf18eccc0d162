/* Runs the checker library on many requests in one process, and waives the condition whose message
 * is the argument, if there is one.
 *
 * A request is a Request and then its certificate and statement; a reply is a Reply and its text.
 * Each input has an allocation of exactly its size, so that a sanitizer sees any read past it. */
#include "state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Request {
    uint32_t length, statement_length, max_memory;
} Request;

typedef struct Reply {
    uint32_t verdict, length;
    char answer[8];
} Reply;

static const char *waived;

bool is_waived(const char *message) { return waived && strcmp(message, waived) == 0; }

static char *read_exactly(uint32_t length) {
    char *bytes = malloc(length ? length : 1);
    if (!bytes || fread(bytes, 1, length, stdin) != length)
        abort();
    return bytes;
}

int main(int count, char **arguments) {
    waived = count > 1 ? arguments[1] : NULL;
    for (Request sizes; fread(&sizes, sizeof sizes, 1, stdin) == 1;) {
        char *certificate = read_exactly(sizes.length);
        char *statement = sizes.statement_length ? read_exactly(sizes.statement_length) : NULL;
        CheckRequest request = {certificate, sizes.length, statement, sizes.statement_length,
                                .max_memory = sizes.max_memory};
        CheckReport report;
        Reply reply = {.verdict = check_certificate(&request, &report)};
        if (!report.text)
            abort();
        reply.length = (uint32_t)strlen(report.text);
        memcpy(reply.answer, report.answer, sizeof reply.answer);
        fwrite(&reply, sizeof reply, 1, stdout);
        fputs(report.text, stdout);
        fflush(stdout);
        free(report.text);
        free(statement);
        free(certificate);
    }
    return 0;
}
