/* The command's allocator. Large tables are reached at random and filled once, so with ordinary
 * pages much of their cost is page faults and TLB misses. On Linux they get huge pages. Small
 * blocks come and go by the million, so each thread keeps some for itself and takes no lock. */
#define _GNU_SOURCE /* NOLINT: the C library's own name, for mremap */

#include "cli/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(REPROVE_PLAIN_ALLOCATOR)

#include <malloc.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LARGE (4 * HUGE_PAGE)
#define HEAP_AHEAD (12 * HUGE_PAGE)
#define AMPLE_MEMORY (64 * HEAP_AHEAD) /* beside which the padding is a few percent */
#define USUAL_TOP_PAD (128 << 10)      /* glibc's default */
#define SMALL_JOB ((size_t)80 << 10)   /* no block is larger; an output buffer is not */

/* Smaller blocks come from malloc, which reuses them. Once a job proves not to be tiny, its
 * thread's heap is grown far ahead, and made to go on from the start of a huge page. */
static _Atomic(char *) main_heap_end;

/* The padding makes every later malloc ask the system for that much more than it needs. */
static bool can_afford_padding(void) {
    struct rlimit space;
    struct rlimit data;
    return getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur >= AMPLE_MEMORY &&
           getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur >= AMPLE_MEMORY;
}

static void stop_padding(void) { mallopt(M_TOP_PAD, USUAL_TOP_PAD); }

static void give_the_heap_huge_pages(void) {
    static _Thread_local bool has_tried;
    static _Thread_local void *volatile padding;
    if (has_tried)
        return;
    has_tried = true;
    if (!can_afford_padding())
        return;
    mallopt(M_MMAP_THRESHOLD, (int)(HEAP_AHEAD + HUGE_PAGE));
    mallopt(M_TRIM_THRESHOLD, (int)(4 * HEAP_AHEAD));
    mallopt(M_TOP_PAD, (int)HEAP_AHEAD);
    /* malloc writes just after the block, which spoils one huge page, so let that be a far one. */
    char *ahead = malloc(HEAP_AHEAD);
    if (!ahead) {
        stop_padding();
        return;
    }
    size_t gap = HUGE_PAGE - (uintptr_t)ahead % HUGE_PAGE;
    madvise(ahead + gap, 2 * HEAP_AHEAD - HUGE_PAGE, MADV_HUGEPAGE);
    main_heap_end = sbrk(0);
    void *shrunk = realloc(ahead, gap);
    padding = shrunk ? shrunk : ahead;
    (void)padding; /* it is only kept */
}

/* Whatever the main heap has gained gets huge pages too. The size is not 0. */
static void *use_heap(void *block, size_t size) {
    void *moved = realloc(block, size);
    if (!moved) {
        stop_padding();
        return realloc(block, size);
    }
    char *known = main_heap_end;
    char *end = known ? sbrk(0) : NULL;
    if (end != known)
        main_heap_end = end;
    if (end > known)
        madvise(known, (size_t)(end - known), MADV_HUGEPAGE);
    return moved;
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

typedef struct Spare {
    struct Spare *next;
} Spare;

enum { GRAIN = 64, GRADES = 128, MOST_SPARE_BYTES = 1 << 20 };

static _Thread_local Spare *spares[GRADES]; /* of `grade * GRAIN` bytes */
static _Thread_local size_t spare_bytes;

static size_t grade_of(size_t size) { return (size + GRAIN - 1) / GRAIN; }

static void *take(size_t size) {
    size_t grade = grade_of(size);
    if (size >= LARGE)
        return map(NULL, 0, size);
    Spare *spare = grade < GRADES ? spares[grade] : NULL;
    if (!spare)
        return use_heap(NULL, grade * GRAIN);
    spares[grade] = spare->next;
    spare_bytes -= grade * GRAIN;
    return spare;
}

static void give_back(void *block, size_t size) {
    size_t grade = grade_of(size);
    if (size >= LARGE) {
        munmap(block, rounded(size));
    } else if (grade < GRADES && spare_bytes < MOST_SPARE_BYTES) {
        *(Spare *)block = (Spare){spares[grade]};
        spares[grade] = block;
        spare_bytes += grade * GRAIN;
    } else {
        free(block);
    }
}

void free_spare_blocks(void) {
    for (size_t grade = 1; grade < GRADES; grade++)
        while (spares[grade])
            free(take(grade * GRAIN));
}

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user;
    if (new_size > SMALL_JOB)
        give_the_heap_huge_pages();
    if (old_size >= LARGE && new_size >= LARGE)
        return map(block, old_size, new_size);
    if (grade_of(old_size) >= GRADES && grade_of(new_size) >= GRADES && old_size < LARGE &&
        new_size < LARGE)
        return use_heap(block, new_size);
    void *moved = new_size > 0 ? take(new_size) : NULL;
    if (!block || (!moved && new_size > 0))
        return moved;
    if (moved)
        memcpy(moved, block, old_size < new_size ? old_size : new_size);
    give_back(block, old_size);
    return moved;
}

#else

void free_spare_blocks(void) {}

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user;
    (void)old_size;
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

#endif

Buffer command_buffer(void) {
    static Budget unlimited = {reallocate_block, .most = NO_LIMIT};
    return (Buffer){.budget = &unlimited};
}

bool append_at_most(Buffer *buffer, const char *data, size_t length, size_t most) {
    return length <= most && buffer->length <= most - length &&
           rp_buffer_append(buffer, data, length);
}
