/* Buffered writing to an rp_writer.
 *
 * Nothing here returns a status: after a failure the rest is dropped, and rp_output_close reports
 * it. Long loops still stop early, because rp_tick fails from then on. */
#ifndef RP_BASE_OUTPUT_H
#define RP_BASE_OUTPUT_H

#include "base/intern.h"

typedef struct Output {
    rp_context *context;
    rp_writer writer;
    char *buffer, *next, *end;
} Output;

bool rp_output_open(Output *out, Pool *pool, const rp_writer *writer);
void rp_output_flush(Output *out);

static inline bool rp_output_close(Output *out) {
    rp_output_flush(out);
    return !rp_failed(out->context);
}

static inline void rp_put_char(Output *out, char byte) {
    if (out->next == out->end)
        rp_output_flush(out);
    *out->next++ = byte;
}

void rp_put(Output *out, const char *text);
void rp_put_string(Output *out, String text);
void rp_put_number(Output *out, uint32_t number);

/* A space, then the number. */
void rp_put_field(Output *out, uint32_t number);

#endif
