/* Certificates are mostly numbers, so those are written two digits at a time. */
#include "base/output.h"

#include <string.h>

enum { BUFFER_SIZE = 1 << 16, LONGEST_FIELD = 11 };

bool rp_output_open(Output *out, Pool *pool, const rp_writer *writer) {
    *out = (Output){.context = pool->context, .writer = *writer};
    TRY(NEW(pool, out->buffer, BUFFER_SIZE));
    out->next = out->buffer;
    out->end = out->buffer + BUFFER_SIZE;
    return true;
}

void rp_output_flush(Output *out) {
    size_t length = (size_t)(out->next - out->buffer);
    out->next = out->buffer;
    if (length > 0 && rp_tick(out->context, length) &&
        !out->writer.write(out->writer.user, out->buffer, length))
        rp_fail(out->context, RP_ERROR_IO, "the output could not be written");
}

void rp_put_string(Output *out, String text) {
    for (size_t i = 0; i < text.length; i++)
        rp_put_char(out, text.text[i]);
}

void rp_put(Output *out, const char *text) {
    for (; *text; text++)
        rp_put_char(out, *text);
}

static inline char *write_digits(char *start, uint32_t number) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int digits = number < 100 ? 1 + (number >= 10)
                 : number < 10000
                     ? 3 + (number >= 1000)
                     : 5 + (number >= 100000) + (number >= 1000000) + (number >= 10000000) +
                           (number >= 100000000) + (number >= 1000000000);
    char *at = start + digits;
    for (; number >= 10; number /= 100) {
        at -= 2;
        memcpy(at, pairs + 2 * (size_t)(number % 100), 2);
    }
    if (at > start)
        *start = (char)('0' + number);
    return start + digits;
}

void rp_put_number(Output *out, uint32_t number) {
    if (out->end - out->next < LONGEST_FIELD)
        rp_output_flush(out);
    out->next = write_digits(out->next, number);
}

void rp_put_field(Output *out, uint32_t number) {
    if (out->end - out->next < LONGEST_FIELD)
        rp_output_flush(out);
    *out->next = ' ';
    out->next = write_digits(out->next + 1, number);
}
