/* Bytes that grow at the end. */
#include "cli.h"

#include <string.h>

bool buffer_reserve(Buffer *buffer, size_t extra) {
    if (extra <= buffer->capacity - buffer->length)
        return true;
    size_t capacity = buffer->length + (extra > buffer->length ? extra : buffer->length);
    char *moved = capacity > buffer->length
                      ? reallocate_block(NULL, buffer->data, buffer->capacity, capacity)
                      : NULL;
    if (moved)
        *buffer = (Buffer){moved, buffer->length, capacity};
    return moved != NULL;
}

bool buffer_append(Buffer *buffer, const char *data, size_t length, size_t most) {
    if (length > most || buffer->length > most - length || !buffer_reserve(buffer, length))
        return false;
    if (length > 0)
        memcpy(buffer->data + buffer->length, data, length);
    buffer->length += length;
    return true;
}

void buffer_free(Buffer *buffer) {
    if (buffer->data)
        reallocate_block(NULL, buffer->data, buffer->capacity, 0);
    *buffer = (Buffer){0};
}
