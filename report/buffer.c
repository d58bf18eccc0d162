/* A buffer's whole capacity counts against its budget, so only growing need look at that. */
#include "report/buffer.h"

/* Doubles it, or takes at most half of what the budget has to spare. */
static size_t generous_growth(const Buffer *buffer, size_t needed) {
    size_t used = buffer->budget->used + needed;
    size_t spare = used < buffer->budget->most ? (buffer->budget->most - used) / 2 : 0;
    size_t wanted = buffer->capacity > needed ? buffer->capacity - needed : 0;
    return needed + (wanted < spare ? wanted : spare);
}

static bool grow(Buffer *buffer, size_t growth) {
    Budget *budget = buffer->budget;
    bool is_allowed = atomic_fetch_add(&budget->used, growth) + growth <= budget->most;
    char *moved = is_allowed ? budget->reallocate(budget->user, buffer->data, buffer->capacity,
                                                  buffer->capacity + growth)
                             : NULL;
    if (!moved) {
        budget->used -= growth;
        budget->was_exceeded = !is_allowed;
        return false;
    }
    buffer->data = moved;
    buffer->capacity += growth;
    return true;
}

bool rp_buffer_reserve(Buffer *buffer, size_t extra) {
    size_t room = buffer->capacity - buffer->length;
    bool fits =
        extra <= room || (extra < NO_LIMIT && grow(buffer, generous_growth(buffer, extra - room)));
    buffer->has_overflowed |= !fits;
    return fits;
}

bool rp_buffer_append(Buffer *buffer, const void *data, size_t length) {
    TRY(rp_buffer_reserve(buffer, length));
    if (length > 0)
        memcpy(buffer->data + buffer->length, data, length);
    buffer->length += length;
    return true;
}

void *rp_buffer_array(Buffer *buffer, size_t count, size_t size) {
    if ((size > 0 && count >= NO_LIMIT / size) || !rp_buffer_reserve(buffer, count * size + 1))
        return NULL;
    buffer->length = count * size;
    return memset(buffer->data, 0, buffer->length);
}

static bool append(void *buffer, const char *data, size_t length) {
    return rp_buffer_append(buffer, data, length);
}

rp_writer rp_buffer_writer(Buffer *buffer) { return (rp_writer){append, buffer}; }

void rp_buffer_free(Buffer *buffer) {
    Budget *budget = buffer->budget;
    if (buffer->data) {
        budget->reallocate(budget->user, buffer->data, buffer->capacity, 0);
        budget->used -= buffer->capacity;
    }
    *buffer = (Buffer){.budget = budget};
}
