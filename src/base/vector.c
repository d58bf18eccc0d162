/* Vectors double while small and grow by a quarter once large, so that little of the memory budget
 * goes to room that is never used. */
#include "base/vector.h"

#include <string.h>

enum { LARGE_BYTES = 1 << 25, SMALLEST_BYTES = 128 };

void *rp_vector_grow(Pool *pool, void *items, uint32_t *capacity, uint64_t needed, size_t size) {
    const uint64_t most = NONE - 1;
    if (needed > most) {
        rp_fail(pool->context, RP_ERROR_LIMIT, "a table outgrew its 32-bit index");
        return items;
    }
    uint64_t now = *capacity;
    uint64_t wanted = now * size < LARGE_BYTES ? 2 * now + SMALLEST_BYTES / size : now + now / 4;
    wanted = wanted < needed ? needed : wanted > most ? most : wanted;
    void *moved = rp_reallocate(pool, items, (size_t)wanted, size);
    if (!moved)
        return items;
    *capacity = (uint32_t)wanted;
    return moved;
}

bool rp_numbers_append(Pool *pool, Numbers *numbers, const uint32_t *items, size_t count) {
    if (count == 0)
        return true;
    TRY(RESERVE(pool, *numbers, count));
    memcpy(numbers->items + numbers->count, items, count * sizeof *items);
    numbers->count += (uint32_t)count;
    return true;
}

bool rp_text_append(Pool *pool, Text *text, const char *bytes, size_t length) {
    if (length == 0)
        return true;
    TRY(RESERVE(pool, *text, length));
    memcpy(text->items + text->count, bytes, length);
    text->count += (uint32_t)length;
    return true;
}

bool rp_numbers_extend(Pool *pool, Numbers *numbers, uint32_t count, uint32_t fill) {
    if (count <= numbers->count)
        return true;
    TRY(RESERVE(pool, *numbers, count - numbers->count));
    for (uint32_t i = numbers->count; i < count; i++)
        numbers->items[i] = fill;
    numbers->count = count;
    return true;
}
