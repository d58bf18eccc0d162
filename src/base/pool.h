/* Memory, counted against the context's budget and grouped by lifetime.
 *
 * A pool owns every block allocated from it and frees them together, so code that fails half-way
 * just returns. Blocks link back to their pool, so a pool must not be moved or copied. */
#ifndef RP_BASE_POOL_H
#define RP_BASE_POOL_H

#include "base/context.h"

typedef struct Pool {
    rp_context *context;
    Link blocks;
} Pool;

void rp_pool_init(Pool *pool, rp_context *context);

/* Frees all blocks. The pool can be used again. */
void rp_pool_release(Pool *pool);

/* The bytes that it holds, found by visiting every block. */
size_t rp_pool_size(const Pool *pool);

/* NULL only on failure, even for a count of 0. */
void *rp_allocate(Pool *pool, size_t count, size_t size);
void *rp_allocate_filled(Pool *pool, size_t count, size_t size, int byte);

/* On failure the old block stays valid. */
void *rp_reallocate(Pool *pool, void *block, size_t count, size_t size);

/* Frees one block before its pool does. Accepts NULL. */
void rp_deallocate(Pool *pool, void *block);

/* These set `pointer` to a new array, and are true on success. */
#define NEW(pool, pointer, count)                                                                  \
    (((pointer) = rp_allocate(pool, count, sizeof *(pointer))) != NULL)
#define NEW_ZEROED(pool, pointer, count)                                                           \
    (((pointer) = rp_allocate_filled(pool, count, sizeof *(pointer), 0)) != NULL)
#define NEW_ALL_NONE(pool, pointer, count)                                                         \
    (((pointer) = rp_allocate_filled(pool, count, sizeof *(pointer), 0xFF)) != NULL)

/* The first member of whatever the library hands out: a pool that owns the object itself, and that
 * the context frees if the caller does not. */
typedef struct Handle {
    Link link;
    Pool pool;
    void (*close)(struct Handle *handle); /* if not NULL, frees what the pool does not own */
} Handle;

/* A zeroed object of `size` bytes that starts with a Handle. */
void *rp_handle_new(rp_context *context, size_t size);
void rp_handle_free(Handle *handle);

#endif
