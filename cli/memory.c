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

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(REPROVE_PLAIN_ALLOCATOR)

#include <malloc.h>
#include <stdatomic.h>
#include <unistd.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LARGE (4 * HUGE_PAGE)
#define HEAP_AHEAD (12 * HUGE_PAGE)
#define SMALL_JOB ((size_t)80 << 10) /* no block is larger; an output buffer is not */

/* Smaller blocks come from malloc, which reuses them. Once a job proves not to be tiny, the heap
 * grows far at a time, and each new part is given huge pages. */
static _Atomic uintptr_t advised_end;

static void give_the_heap_huge_pages(void) {
    static atomic_flag done = ATOMIC_FLAG_INIT;
    static void *volatile padding;
    if (atomic_flag_test_and_set(&done))
        return;
    mallopt(M_MMAP_THRESHOLD, (int)LARGE);
    mallopt(M_TRIM_THRESHOLD, (int)(4 * HEAP_AHEAD));
    mallopt(M_TOP_PAD, (int)HEAP_AHEAD);
    /* This makes it go on from the start of a huge page. */
    char *ahead = malloc(HUGE_PAGE);
    if (!ahead)
        return;
    size_t gap = HUGE_PAGE - (uintptr_t)ahead % HUGE_PAGE;
    madvise(ahead + gap, HEAP_AHEAD - HUGE_PAGE, MADV_HUGEPAGE);
    advised_end = (uintptr_t)ahead + gap;
    void *shrunk = realloc(ahead, gap);
    padding = shrunk ? shrunk : ahead;
    (void)padding;
}

static void *use_heap(void *block, size_t size) {
    block = use_libc(block, size);
    uintptr_t start = atomic_load_explicit(&advised_end, memory_order_relaxed);
    char *end = start ? sbrk(0) : NULL;
    if (start && (uintptr_t)end != start) {
        advised_end = (uintptr_t)end;
        if ((uintptr_t)end > start)
            madvise(end - ((uintptr_t)end - start), (uintptr_t)end - start, MADV_HUGEPAGE);
    }
    return block;
}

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
    if (new_size > SMALL_JOB)
        give_the_heap_huge_pages();
    if ((old_size >= LARGE) == (new_size >= LARGE))
        return old_size >= LARGE ? map(block, old_size, new_size) : use_heap(block, new_size);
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
