/* Growing arrays with 32-bit counts. A zeroed vector is empty; its pool frees it.
 *
 * The macros take the vector itself, evaluate it more than once, and are true on success. */
#ifndef RP_BASE_VECTOR_H
#define RP_BASE_VECTOR_H

#include "base/pool.h"

#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

typedef VECTOR(uint32_t) Numbers;
typedef VECTOR(char) Text;

/* Returns the items, moved or not. `capacity` grows to at least `needed` only on success. */
void *rp_vector_grow(Pool *pool, void *items, uint32_t *capacity, uint64_t needed, size_t size);

/* Makes room for `extra` more items. */
#define RESERVE(pool, vector, extra)                                                               \
    ((uint64_t)(vector).count + (extra) <= (vector).capacity ||                                    \
     ((vector).items = rp_vector_grow(pool, (vector).items, &(vector).capacity,                    \
                                      (uint64_t)(vector).count + (extra), sizeof *(vector).items), \
      (uint64_t)(vector).count + (extra) <= (vector).capacity))

/* The item must not be computed by a call that changes the vector. */
#define PUSH(pool, vector, ...)                                                                    \
    (RESERVE(pool, vector, 1) &&                                                                   \
     ((vector).items[(vector).count] = (__VA_ARGS__), (vector).count++, true))

#define POP(vector) ((vector).items[--(vector).count])
#define LAST(vector) ((vector).items[(vector).count - 1])

#define DISCARD(pool, vector)                                                                      \
    (rp_deallocate(pool, (vector).items), (vector).items = NULL,                                   \
     (vector).count = (vector).capacity = 0)

/* `items` must not point into the vector. */
bool rp_numbers_append(Pool *pool, Numbers *numbers, const uint32_t *items, size_t count);
bool rp_text_append(Pool *pool, Text *text, const char *bytes, size_t length);

/* Lengthens `numbers` to at least `count` items, the new ones being `fill`. */
bool rp_numbers_extend(Pool *pool, Numbers *numbers, uint32_t count, uint32_t fill);

#endif
