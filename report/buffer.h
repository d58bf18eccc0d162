/* Bytes that grow at the end, within a budget that several buffers and threads may share. */
#ifndef RP_REPORT_BUFFER_H
#define RP_REPORT_BUFFER_H

#include "report/basics.h"

#include <stdatomic.h>

#define NO_LIMIT (SIZE_MAX / 2)

typedef struct Budget {
    void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size);
    void *user;
    size_t most;
    atomic_size_t used;
    atomic_bool was_exceeded;
} Budget;

/* It starts zeroed but for its budget, and is so again once freed. */
typedef struct Buffer {
    Budget *budget;
    char *data; /* aligned for any type */
    size_t length, capacity;
    bool has_overflowed; /* something could not be added */
} Buffer;

/* These are false if the budget or the memory runs out. */
bool rp_buffer_reserve(Buffer *buffer, size_t extra);
bool rp_buffer_append(Buffer *buffer, const void *data, size_t length);

/* Makes an empty buffer an array of zeroed items, and gives it or NULL. */
void *rp_buffer_array(Buffer *buffer, size_t count, size_t size);

rp_writer rp_buffer_writer(Buffer *buffer);
void rp_buffer_free(Buffer *buffer);

static inline String contents_of(const Buffer *buffer) {
    return (String){buffer->data ? buffer->data : "", buffer->length};
}

#endif
