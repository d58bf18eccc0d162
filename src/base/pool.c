/* Pools as circular lists of blocks. This is the only file that calls the allocator for them. */
#include "base/pool.h"

#include <string.h>

typedef union Header {
    struct {
        Link link;
        size_t size; /* with the header */
    } block;
    max_align_t alignment;
} Header;

static void link_after(Link *list, Link *link) {
    *link = (Link){list, list->next};
    list->next->previous = link;
    list->next = link;
}

static void unlink_from_list(const Link *link) {
    link->previous->next = link->next;
    link->next->previous = link->previous;
}

static void *run_out(rp_context *context, bool over_budget) {
    if (rp_failed(context))
        return NULL;
    size_t limit = context->options.max_memory;
    if (!over_budget)
        rp_fail(context, RP_ERROR_LIMIT, "the system has no more memory to give");
    else if (limit % (1 << 20) == 0)
        rp_fail(context, RP_ERROR_LIMIT, "the memory limit of %zu MiB was reached", limit >> 20);
    else
        rp_fail(context, RP_ERROR_LIMIT, "the memory limit of %zu bytes was reached", limit);
    context->out_of_memory = true;
    return NULL;
}

void rp_pool_init(Pool *pool, rp_context *context) {
    pool->context = context;
    pool->blocks = (Link){&pool->blocks, &pool->blocks};
}

void *rp_reallocate(Pool *pool, void *block, size_t count, size_t size) {
    rp_context *context = pool->context;
    Header *old = block ? (Header *)block - 1 : NULL;
    size_t old_size = old ? old->block.size : 0;
    size_t others = context->memory_used - old_size;
    if (size != 0 && count > (SIZE_MAX / 2) / size)
        return run_out(context, true);
    size_t new_size = count * size + sizeof(Header);
    size_t limit = context->options.max_memory;
    if (new_size > old_size && (others > limit || new_size > limit - others))
        return run_out(context, true);

    Header *header = context->options.reallocate(context->options.user, old, old_size, new_size);
    if (!header)
        return run_out(context, false);
    if (old)
        unlink_from_list(&header->block.link);
    link_after(&pool->blocks, &header->block.link);
    header->block.size = new_size;
    context->memory_used = others + new_size;
    return header + 1;
}

void *rp_allocate(Pool *pool, size_t count, size_t size) {
    return rp_reallocate(pool, NULL, count, size);
}

void *rp_allocate_filled(Pool *pool, size_t count, size_t size, int byte) {
    void *block = rp_allocate(pool, count, size);
    return block ? memset(block, byte, count * size) : NULL;
}

static void free_block(rp_context *context, Header *header) {
    context->memory_used -= header->block.size;
    context->options.reallocate(context->options.user, header, header->block.size, 0);
}

void rp_deallocate(Pool *pool, void *block) {
    if (!block)
        return;
    Header *header = (Header *)block - 1;
    unlink_from_list(&header->block.link);
    free_block(pool->context, header);
}

void rp_pool_release(Pool *pool) {
    for (Link *link = pool->blocks.next, *next; link != &pool->blocks; link = next) {
        next = link->next;
        free_block(pool->context, (Header *)link);
    }
    rp_pool_init(pool, pool->context);
}

size_t rp_pool_size(const Pool *pool) {
    size_t size = 0;
    for (const Link *link = pool->blocks.next; link != &pool->blocks; link = link->next)
        size += ((const Header *)link)->block.size;
    return size;
}

void *rp_handle_new(rp_context *context, size_t size) {
    Pool first;
    rp_pool_init(&first, context);
    Handle *handle = rp_allocate_filled(&first, 1, size, 0);
    if (!handle)
        return NULL;
    rp_pool_init(&handle->pool, context);
    link_after(&context->handles, &handle->link);
    return handle;
}

void rp_handle_free(Handle *handle) {
    if (!handle)
        return;
    if (handle->close)
        handle->close(handle);
    rp_pool_release(&handle->pool);
    unlink_from_list(&handle->link);
    free_block(handle->pool.context, (Header *)handle - 1);
}
