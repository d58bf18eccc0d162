/* The command's allocator. Large tables are reached at random and filled once, so with ordinary
 * pages much of their cost is page faults and TLB misses. On Linux they get huge pages. */
#define _GNU_SOURCE /* NOLINT: the C library's own name, for mremap */

#include "cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static void *use_libc(void *block, size_t size) {
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

#if defined(MADV_HUGEPAGE) && defined(MREMAP_MAYMOVE) && !defined(REPROVE_PLAIN_ALLOCATOR)

#define HUGE_PAGE ((size_t)2 << 20)
#define LARGE (HUGE_PAGE / 2)

static size_t rounded(size_t size) { return (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE; }

static void *map(void *block, size_t old_size, size_t new_size) {
    if (block && rounded(old_size) == rounded(new_size))
        return block;
    void *mapped = block ? mremap(block, rounded(old_size), rounded(new_size), MREMAP_MAYMOVE)
                         : mmap(NULL, rounded(new_size), PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        return NULL;
    if (!block)
        madvise(mapped, rounded(new_size), MADV_HUGEPAGE);
    return mapped;
}

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user;
    if ((old_size >= LARGE) == (new_size >= LARGE))
        return old_size >= LARGE ? map(block, old_size, new_size) : use_libc(block, new_size);
    void *moved = new_size >= LARGE ? map(NULL, 0, new_size) : use_libc(NULL, new_size);
    if (!moved && new_size > 0)
        return NULL;
    if (block && moved)
        memcpy(moved, block, old_size < new_size ? old_size : new_size);
    if (old_size >= LARGE)
        munmap(block, rounded(old_size));
    else
        free(block);
    return moved;
}

#else

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user;
    (void)old_size;
    return use_libc(block, new_size);
}

#endif
